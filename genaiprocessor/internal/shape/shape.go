// Package shape recognises GenAI records that no dialect knows, by what they hold:
// messages, token counts, a known model's name, a tool call or a prompt. It goes by
// the words of keys and never by their namespace, and looks at a bounded part of each value.
package shape

import (
	"regexp"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// The bounds of the look at one value.
const (
	headBytes, tailBytes = 3072, 1024
	maxItems             = 64
	maxDepth             = 8
	// maxLead is how much text may stand before the JSON or the repr in an attribute.
	maxLead = 64
)

// Finder looks at one record after another, and does not allocate. The zero value is ready.
type Finder struct {
	// IsSign, if set, tells the keys by which a dialect knows a record.
	IsSign func(key string) bool

	// known spares reading a key again: a request has few keys, many times.
	known [64][2]knownKey
	found hints
	// items is how many more members of the value at hand may be looked at.
	items int
}

type knownKey struct {
	name   string
	hint   hint
	isSign bool
}

// IsDull reports, in one quick pass, that a span has no shape and no key that IsSign knows.
// Most of a collector's spans are, so this sets what they cost.
func (f *Finder) IsDull(span ptrace.Span) bool {
	if span.Events().Len() > 0 || span.Links().Len() > 0 {
		return false
	}
	for name, value := range span.Attributes().All() {
		key, text := f.key(name), value.Str()
		if key.isSign || key.hint != hintNone && (key.hint != hintDatabase || IsVectorStore(text)) || mayBeStructured(text) || text == "" && isTree(value) {
			return false
		}
	}
	f.found = 0
	f.spanName(span.Name())
	return f.found == 0
}

// Span reports whether a span has the shape of a GenAI one.
func (f *Finder) Span(span ptrace.Span) bool {
	f.found = 0
	f.spanName(span.Name())
	f.attributes(span.Attributes())
	for _, event := range span.Events().All() {
		f.eventName(event.Name())
		f.attributes(event.Attributes())
	}
	return f.found.suffice()
}

// Log is Span for a log record.
func (f *Finder) Log(log plog.LogRecord) bool {
	f.found = 0
	f.eventName(log.EventName())
	f.attributes(log.Attributes())
	if body := log.Body(); body.Type() == pcommon.ValueTypeStr {
		if line := body.Str(); opensStructure(line[:min(len(line), headBytes)]) {
			f.text(line)
		}
	} else {
		f.items = maxItems
		f.nested(body, 0)
	}
	return f.found.suffice()
}

// Point is Span for a data point of the named metric.
func (f *Finder) Point(metric string, attributes pcommon.Map) bool {
	f.found = 0
	f.pair(metric, scalar{isNumber: true}, new(neighbours))
	f.attributes(attributes)
	return f.found.suffice()
}

// IsStructured is true of a map, a list, and a line of text with JSON or a repr in it.
func IsStructured(body pcommon.Value) bool {
	line := body.Str()[:min(len(body.Str()), headBytes)]
	return isTree(body) || opensStructure(line) && quotedMember.MatchString(line)
}

// quotedMember is the start of JSON or a repr, unlike a route's {id} or a line's {idle=2}.
var quotedMember = regexp.MustCompile(`[{(]\s*(\\*["'][^"']*["']\s*:|\w+\s*[:=]\s*["'\[])`)

func isTree(value pcommon.Value) bool {
	kind := value.Type()
	return kind == pcommon.ValueTypeMap || kind == pcommon.ValueTypeSlice
}

func (f *Finder) attributes(attributes pcommon.Map) {
	var beside neighbours
	for key, value := range attributes.All() {
		f.items = maxItems
		f.member(key, value, &beside, 0)
	}
}

func (f *Finder) member(key string, value pcommon.Value, beside *neighbours, depth int) {
	switch value.Type() {
	case pcommon.ValueTypeStr:
		f.pair(key, scalar{text: value.Str()}, beside)
	case pcommon.ValueTypeInt, pcommon.ValueTypeDouble:
		f.pair(key, scalar{isNumber: true}, beside)
		return
	case pcommon.ValueTypeMap, pcommon.ValueTypeSlice:
		f.pair(key, scalar{text: "{"}, beside)
	}
	f.nested(value, depth)
}

func (f *Finder) nested(value pcommon.Value, depth int) {
	if f.items--; f.items < 0 || depth > maxDepth {
		return
	}
	switch value.Type() {
	case pcommon.ValueTypeStr:
		if text := value.Str(); mayBeStructured(text) {
			f.text(text)
		}
	case pcommon.ValueTypeSlice:
		for i := range min(value.Slice().Len(), maxItems) {
			f.nested(value.Slice().At(i), depth+1)
		}
	case pcommon.ValueTypeMap:
		var beside neighbours
		left := maxItems
		for key, member := range value.Map().All() {
			if left--; left < 0 {
				break
			}
			f.member(key, member, &beside, depth+1)
		}
	}
}

func mayBeStructured(text string) bool {
	return len(text) >= len(`{"prompt":"a b"}`) && (text[0] == '[' || opensStructure(text[:min(len(text), maxLead)]))
}

// opensStructure finds a brace, or a call with a named argument as a repr has.
func opensStructure(text string) bool {
	call := strings.IndexByte(text, '(')
	return strings.IndexByte(text, '{') >= 0 || call > 0 && isKeyByte(text[call-1]) && strings.Contains(text[call:], "=")
}

func (f *Finder) key(name string) *knownKey {
	n := uint(len(name))
	hash := n
	if n > 0 {
		hash = n*31 + uint(name[0])*7 + uint(name[n/2])*3 + uint(name[n-1])
	}
	pair := &f.known[hash%uint(len(f.known))]
	if pair[1].name == name {
		return &pair[1]
	}
	if pair[0].name != name {
		pair[0], pair[1] = knownKey{name, readKey(name), f.IsSign != nil && f.IsSign(name)}, pair[0]
	}
	return &pair[0]
}
