package lineage

import (
	"encoding/binary"
	"fmt"
	"strconv"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/pcommon"
)

func id(name string) (id pcommon.SpanID) {
	copy(id[:], name)
	return id
}

// plain gives an ordinary span, whose name is its id.
func plain(name, parent string) Span {
	return Span{ID: id(name), ParentID: id(parent), Name: name, Route: Undecided}
}

func chat(name, parent string) Span { s := plain(name, parent); s.Selected = true; return s }

func (s Span) to(route Project) Span    { s.Route = route; return s }
func (s Span) remote() Span             { s.RemoteParent = true; return s }
func (s Span) session(name string) Span { s.Own.Spans = &Context{Session: name}; return s }

// place sketches each placement: the span, in brackets if it is an outline, then
// its project, its position and any session.
func place(tree *Tree, spans ...Span) string {
	var all []string
	for _, p := range tree.Place(spans, nil) {
		name := spans[p.Index].Name
		if p.Outline != nil {
			name = "[" + p.Outline.Name + "]"
		}
		text := fmt.Sprint(name, " ", p.Project, " ", [...]string{Child: "child", Orphan: "orphan", Entry: "entry", Root: "root"}[p.Position])
		if p.Contexts.Spans != nil {
			text += " " + p.Contexts.Spans.Session
		}
		all = append(all, text)
	}
	return strings.Join(all, ", ")
}

func TestPlace(t *testing.T) {
	type request struct {
		spans []Span
		want  string
	}
	send := func(want string, spans ...Span) request { return request{spans, want} }
	a, b, c := plain("a", ""), plain("b", "a"), chat("c", "b")
	for name, tt := range map[string]struct {
		settings Settings
		requests []request
	}{
		"only selected spans and their ancestors": {requests: []request{send("a 0 root, c 0 child, b 0 child", a, c, plain("x", "a"), b, plain("y", "c"))}},
		"children first": {requests: []request{send("c 0 orphan", c), send("b 0 orphan", b), send("a 0 root", a)}},
		"ancestors first are outlined once": {requests: []request{
			send("", a, b), send("c 0 child, [b] 0 child, [a] 0 root", c), send("d 0 child", chat("d", "b")), send("", a, b),
		}},
		"a parent that was sent is not outlined": {requests: []request{send("b 0 root", chat("b", "")), send("c 0 child", c)}},
		"another trace is apart":                 {requests: []request{send("c 0 orphan", Span{TraceID: pcommon.TraceID{1}, ID: id("b"), Route: Undecided}, c)}},

		"a remote parent":      {requests: []request{send("c 0 entry", c.remote()), send("b 0 orphan", b)}},
		"detached":             {Settings{DetachRemoteParents: true}, []request{send("c 0 root", c.remote()), send("", b)}},
		"arrived, so attached": {Settings{DetachRemoteParents: true}, []request{send("c 0 child, b 0 orphan", c.remote(), b)}},

		"the nearest session":  {requests: []request{send("a 0 root far, b 0 child near, c 0 child near", a.session("far"), b.session("near"), c)}},
		"a session from below": {requests: []request{send("c 0 orphan s", c.session("s")), send("a 0 root s, b 0 child s", a, b)}},

		"the default project":     {Settings{Default: 2}, []request{send("c 2 orphan", c)}},
		"a route from above":      {requests: []request{send("a 1 root, b 1 child, c 1 child", a.to(1), b, c)}},
		"a route from below":      {Settings{Default: Nowhere}, []request{send("c 1 orphan", c.to(1)), send("a 1 root, b 1 child", a, b)}},
		"nowhere, unoutlined":     {Settings{Default: Nowhere}, []request{send("", a, b), send("c -1 child", c)}},
		"the first project stays": {requests: []request{send("c 0 orphan", c), send("c 0 orphan", c.to(1))}},
		"no outline crosses to the first project": {Settings{DetachRemoteParents: true}, []request{
			send("c 0 root", c.remote()), send("", b.to(1)), send("c 0 child", c.remote()),
		}},
		"an ancestor follows its routed child": {Settings{Default: Nowhere}, []request{
			send("c -1 orphan, d 1 orphan", c, chat("d", "b").to(1)), send("b 1 orphan", b),
		}},
		"shared ancestors are outlined, each with its project's session": {requests: []request{
			send("c 1 orphan one, d 2 orphan two", c.to(1).session("one"), chat("d", "b").to(2).session("two")),
			send("[b] 1 orphan one, [b] 2 orphan two", b),
		}},
		"a parent in another project is not seen": {requests: []request{
			send("b 1 root s", chat("b", "").to(1).session("s")), send("c 2 root", c.to(2)),
		}},
		"nor is one that comes later": {requests: []request{send("c 2 orphan", c.to(2)), send("", b.to(1), a)}},

		"its own parent":          {requests: []request{send("c 0 root", chat("c", "c"))}},
		"a cycle":                 {requests: []request{send("c 0 child, b 0 root", c, plain("b", "c"))}},
		"a cycle that came first": {requests: []request{send("", plain("a", "b"), b), send("c 0 child, [b] 0 child, [a] 0 root", c)}},
	} {
		t.Run(name, func(t *testing.T) {
			tree := New(tt.settings)
			for i, r := range tt.requests {
				assert.Equal(t, r.want, place(tree, r.spans...), "request %d", i)
				assert.Equal(t, r.want, place(tree, r.spans...), "request %d, resent", i)
			}
		})
	}
}

func TestTheDrawingInThePackageComment(t *testing.T) {
	tree := New(Settings{})
	node := func(name string) *node { return tree.find(key{span: id(name)}) }
	sizes := func() []int { return []int{tree.unneeded.Len(), tree.needed.Len()} }

	assert.Empty(t, place(tree, plain("a", "").session("s")))
	assert.Equal(t, []int{1, 0}, sizes())

	assert.Equal(t, "c 0 orphan", place(tree, chat("c", "b")))
	assert.Equal(t, []int{1, 2}, sizes())
	assert.Equal(t, []need{{raisedBy: id("c")}}, node("b").neededBy)

	assert.Equal(t, "b 0 child s, [a] 0 root s", place(tree, plain("b", "a")))
	assert.Equal(t, []int{1, 3}, sizes())
	assert.Equal(t, []need{{raisedBy: id("b"), late: true, contexts: node("a").contexts}}, node("a").neededBy)
	assert.Equal(t, []Project{Undecided, 0, 0}, []Project{node("a").project, node("b").project, node("c").project})
}

func TestSpansAndResourcesAreInheritedApart(t *testing.T) {
	a, b := plain("a", ""), chat("b", "a")
	a.Own = Contexts{Spans: &Context{User: "far span"}, Resources: &Context{User: "far resource", Release: "1"}}
	b.Own = Contexts{Resources: &Context{User: "near resource"}}
	assert.Equal(t, Placement{
		Position: Child, RootName: "a",
		Contexts: Contexts{Spans: &Context{User: "far span"}, Resources: &Context{User: "near resource", Release: "1"}},
	}, New(Settings{}).Place([]Span{b, a}, nil)[0])
}

func TestWithFallback(t *testing.T) {
	far := &Context{"s", "u", "n", "e", "r", "v", []string{"x", "y"}, []Member{{"k", "2"}, {"l", "3"}}}
	tags := []string{"y", "spare"}
	near := &Context{Session: "own", Tags: tags[:1], Metadata: []Member{{"k", "1"}}}
	merged := near.WithFallback(far)
	assert.Equal(t, &Context{"own", "u", "n", "e", "r", "v", []string{"y", "x"}, []Member{{"k", "1"}, {"l", "3"}}}, merged)
	assert.Equal(t, &Context{Session: "own", Tags: []string{"y"}, Metadata: []Member{{"k", "1"}}}, near, "it is shared")
	assert.Equal(t, "spare", tags[1], "and so is its array")
	assert.Same(t, merged, merged.WithFallback(far), "nothing to add")

	var many Context
	for i := range MaxListLen {
		many.Tags, many.Metadata = append(many.Tags, strconv.Itoa(i)), append(many.Metadata, Member{Key: strconv.Itoa(i)})
	}
	merged = near.WithFallback(&many)
	assert.Equal(t, append([]string{"y"}, many.Tags[:MaxListLen-1]...), merged.Tags)
	assert.Equal(t, append([]Member{{"k", "1"}}, many.Metadata[:MaxListLen-1]...), merged.Metadata)
}

func TestFind(t *testing.T) {
	tree := New(Settings{})
	place(tree, chat("placed", "default").session("s"), plain("routed", "").to(2), plain("unneeded", ""),
		chat("x", "awaited").to(1), chat("y", "shared").to(1), chat("z", "shared").to(2))
	for name, want := range map[string]Project{
		"placed": 0, "routed": 2, "awaited": 1,
		"default": Undecided, "shared": Undecided, "unneeded": Undecided, "unknown": Undecided,
	} {
		got, _ := tree.Find(pcommon.TraceID{}, id(name))
		assert.Equal(t, want, got, name)
	}
	_, contexts := tree.Find(pcommon.TraceID{}, id("placed"))
	assert.Equal(t, &Context{Session: "s"}, contexts.Spans)
}

func inTrace(number int, spans ...Span) []Span {
	for i := range spans {
		binary.BigEndian.PutUint64(spans[i].TraceID[:], uint64(number))
	}
	return spans
}

func TestOnlyGenAITrafficPushesOutGenAITraces(t *testing.T) {
	tree := New(Settings{})
	flood := func(span Span) {
		span.Name = strings.Repeat("x", 1<<20)
		for i := range neededBytes / len(span.Name) {
			tree.Place(inTrace(i+1, span), nil)
		}
	}
	place(tree, chat("a", ""), plain("b", ""))
	flood(plain("x", ""))
	assert.Equal(t, "c 0 child, d 0 orphan", place(tree, chat("c", "a"), chat("d", "b")))
	flood(chat("y", ""))
	assert.Equal(t, "e 0 orphan", place(tree, chat("e", "a")))
}

func TestOldSpansAreForgotten(t *testing.T) {
	for age, want := range map[time.Duration]string{
		MaxAge:               "c 0 child, d 0 child, [b] 0 root",
		MaxAge + time.Second: "c 0 orphan, d 0 orphan",
	} {
		synctest.Test(t, func(t *testing.T) {
			tree := New(Settings{})
			place(tree, chat("a", ""), plain("b", ""))
			time.Sleep(age)
			place(tree) // Spans age out at the end of a request.
			assert.Equal(t, want, place(tree, chat("c", "a"), chat("d", "b")))
		})
	}
}

func TestConcurrentChildrenOutlineTheirParentOnce(t *testing.T) {
	const senders, each = 8, 200
	tree := New(Settings{})
	place(tree, plain("a", "").to(1))
	var running sync.WaitGroup
	sent := make([]string, senders)
	for sender := range senders {
		running.Go(func() {
			for i := range each {
				name := strconv.Itoa(sender*each + i)
				sent[sender] += place(tree, chat(name, "a"))
				project, _ := tree.Find(pcommon.TraceID{}, id(name))
				assert.Equal(t, Project(1), project)
			}
		})
	}
	running.Wait()
	all := strings.Join(sent, "")
	assert.Equal(t, senders*each, strings.Count(all, " 1 child"))
	assert.Equal(t, 1, strings.Count(all, "[a] 1 root"))
}
