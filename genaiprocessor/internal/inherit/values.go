package inherit

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// Values are what a span can hand down. They never change, and nil has none.
type Values struct {
	session, user, agent string
	// extra is nil, or has a place for each of Rules.Keys. An absent one is zero.
	extra []pcommon.Value
}

// Over returns v with its gaps filled from an ancestor's values.
func (v *Values) Over(ancestor *Values) *Values {
	if v == nil || ancestor == nil {
		return cmp.Or(v, ancestor)
	}
	merged := &Values{cmp.Or(v.session, ancestor.session), cmp.Or(v.user, ancestor.user), cmp.Or(v.agent, ancestor.agent), ancestor.extra}
	if v.extra != nil {
		merged.extra = slices.Clone(v.extra)
		for i, value := range ancestor.extra {
			merged.extra[i] = cmp.Or(v.extra[i], value)
		}
	}
	return merged
}

// OfTrace returns the values that hold for a whole trace, which an agent's name does not.
func (v *Values) OfTrace() *Values {
	if v == nil || v.session == "" && v.user == "" && v.extra == nil {
		return nil
	}
	return &Values{session: v.session, user: v.user, extra: v.extra}
}

// Bytes is about the memory that the values take.
func (v *Values) Bytes() int {
	if v == nil {
		return 0
	}
	const header, perKey = 80, 64
	size := header + len(v.session) + len(v.user) + len(v.agent)
	for _, value := range v.extra {
		if size += perKey; value != (pcommon.Value{}) {
			size += len(value.AsString())
		}
	}
	return size
}

// Read returns what a span can hand down.
func (r *Rules) Read(span ptrace.Span) *Values {
	var v Values
	for key, value := range span.Attributes().All() {
		switch key {
		case semconv.ConversationID:
			v.session = r.text(span, key, value)
		case semconv.UserID:
			v.user = r.text(span, key, value)
		case semconv.AgentName:
			v.agent = r.text(span, key, value)
		}
		if i := slices.Index(r.Keys, key); i >= 0 && r.MayCopy(span, key, value) {
			if v.extra == nil {
				v.extra = make([]pcommon.Value, len(r.Keys))
			}
			v.extra[i] = pcommon.NewValueEmpty()
			value.CopyTo(v.extra[i])
		}
	}
	if !IsGenAI(span) {
		r.readAliases(&v, span)
	}
	if v.session == "" && v.user == "" && v.agent == "" && v.extra == nil {
		return nil
	}
	return new(v)
}

func (r *Rules) readAliases(v *Values, span ptrace.Span) {
	for key, value := range span.Attributes().All() {
		switch alias := r.Aliases[key]; {
		case alias == semconv.ConversationID && v.session == "":
			v.session = r.text(span, key, value)
		case alias == semconv.UserID && v.user == "":
			v.user = r.text(span, key, value)
		}
	}
}

func (r *Rules) text(span ptrace.Span, key string, value pcommon.Value) string {
	if !utf8.ValidString(value.Str()) {
		value = pcommon.NewValueStr(validtext.Repair(value.Str())) // As the gate will on the span itself.
	}
	if kind := value.Type(); kind != pcommon.ValueTypeStr && kind != pcommon.ValueTypeInt || !r.MayCopy(span, key, value) {
		return ""
	}
	return value.AsString()
}

// LacksKey reports whether a GenAI span would be without one of Keys after Fill.
func (r *Rules) LacksKey(span ptrace.Span, v *Values) bool {
	for i, key := range r.Keys {
		if _, has := span.Attributes().Get(key); !has && (v == nil || v.extra == nil || v.extra[i] == pcommon.Value{}) {
			return IsGenAI(span)
		}
	}
	return false
}

// Fill gives a GenAI span the values whose keys it lacks.
func (r *Rules) Fill(span ptrace.Span, v *Values) {
	if v != nil && IsGenAI(span) {
		r.Append(span.Attributes(), v)
	}
}

// Append is Fill for the attributes of any record.
func (r *Rules) Append(attributes pcommon.Map, v *Values) {
	if v == nil {
		return
	}
	lacks := func(key string) bool {
		_, has := attributes.Get(key)
		return !has
	}
	if v.session != "" && lacks(semconv.ConversationID) {
		attributes.PutStr(semconv.ConversationID, v.session)
	}
	if v.user != "" && lacks(semconv.UserID) {
		attributes.PutStr(semconv.UserID, v.user)
	}
	// An agent's span never takes another agent's name.
	if v.agent != "" && lacks(semconv.AgentName) && semconv.KindOf(genaispan.TextOf(attributes, semconv.OperationName)) != semconv.KindAgent {
		attributes.PutStr(semconv.AgentName, v.agent)
	}
	for i, value := range v.extra {
		if value != (pcommon.Value{}) && lacks(r.Keys[i]) {
			value.CopyTo(attributes.PutEmpty(r.Keys[i]))
		}
	}
}
