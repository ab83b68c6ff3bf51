package lineage

import (
	"cmp"
	"slices"
)

// MaxListLen bounds the tags of a Context, and its metadata.
const MaxListLen = 64

// Context is what a span or a resource says of its whole trace. It is shared,
// and so never changed. A nil Context says nothing.
type Context struct {
	Session, User, TraceName      string
	Environment, Release, Version string
	Tags                          []string
	Metadata                      []Member
}

// Member is one key of a trace's metadata, with its value as JSON.
type Member struct{ Key, JSON string }

// WithFallback gives c with its gaps filled from other. It allocates only if that
// adds something.
func (c *Context) WithFallback(other *Context) *Context {
	if c == nil || other == nil || c == other {
		return cmp.Or(c, other)
	}
	merged := *c
	if !merged.Fill(other) {
		return c
	}
	return new(merged)
}

// Fill is WithFallback in place, for a Context that is not shared yet.
func (c *Context) Fill(other *Context) (changed bool) {
	if other == nil {
		return false
	}
	fill := func(field *string, value string) {
		if *field == "" && value != "" {
			*field, changed = value, true
		}
	}
	fill(&c.Session, other.Session)
	fill(&c.User, other.User)
	fill(&c.TraceName, other.TraceName)
	fill(&c.Environment, other.Environment)
	fill(&c.Release, other.Release)
	fill(&c.Version, other.Version)
	items := len(c.Tags) + len(c.Metadata)
	c.Tags = union(c.Tags, other.Tags, func(tag string) string { return tag })
	c.Metadata = union(c.Metadata, other.Metadata, func(m Member) string { return m.Key })
	return changed || len(c.Tags)+len(c.Metadata) > items
}

// union never writes into the array of either list.
func union[T any](list, more []T, key func(T) string) []T {
	if len(list) == 0 {
		return more
	}
	list = slices.Clip(list)
	for _, item := range more {
		if len(list) < MaxListLen && !slices.ContainsFunc(list, func(have T) bool { return key(have) == key(item) }) {
			list = append(list, item)
		}
	}
	return list
}

func (c *Context) bytes() int {
	if c == nil {
		return 0
	}
	const header, item = 144, 32
	n := header + len(c.Session) + len(c.User) + len(c.TraceName) + len(c.Environment) + len(c.Release) + len(c.Version)
	for _, tag := range c.Tags {
		n += item + len(tag)
	}
	for _, member := range c.Metadata {
		n += item + len(member.Key) + len(member.JSON)
	}
	return n
}

// Contexts keeps apart what spans say and what resources say, since any ancestor
// span comes before the nearest resource.
type Contexts struct{ Spans, Resources *Context }

func (c Contexts) withFallback(other Contexts) Contexts {
	return Contexts{c.Spans.WithFallback(other.Spans), c.Resources.WithFallback(other.Resources)}
}
