// Package inherit copies the session, the user and the agent's name from a
// span's ancestors, and can hold spans back until those have arrived.
package inherit

import (
	"cmp"
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Rules say what is inherited.
type Rules struct {
	// Keys are inherited besides the session, the user and the agent's name.
	Keys []string
	// Aliases maps other names of the session and the user to the conventions'.
	// Ordinary spans are not migrated, so they may use those.
	Aliases map[string]string
	// Allows reports whether a value is metadata. Spans are gated before they
	// inherit, and an ancestor may have had another policy or none.
	Allows func(key string, value pcommon.Value) bool
}

// values are what a span has, or can hand down. Absent ones are zero.
type values struct {
	session, user, agent string
	// extra is nil, or has a value for each of Rules.Keys.
	extra []pcommon.Value
}

// over returns v with its gaps filled from an ancestor's values. Either may be
// nil, and neither is changed.
func (v *values) over(ancestor *values) *values {
	if v == nil || ancestor == nil {
		return cmp.Or(v, ancestor)
	}
	session, user, agent := cmp.Or(v.session, ancestor.session), cmp.Or(v.user, ancestor.user), cmp.Or(v.agent, ancestor.agent)
	if ancestor.extra == nil && len(session)+len(user)+len(agent) == len(v.session)+len(v.user)+len(v.agent) {
		return v // It had no gap to fill.
	}
	merged := &values{session, user, agent, slices.Clone(v.extra)}
	if v.extra == nil {
		merged.extra = ancestor.extra
	} else if ancestor.extra != nil {
		for i := range v.extra {
			merged.extra[i] = cmp.Or(v.extra[i], ancestor.extra[i])
		}
	}
	return merged
}

func (v *values) isEmpty() bool {
	return v.session == "" && v.user == "" && v.agent == "" && v.extra == nil
}

// reading is what one look at a span's attributes finds.
type reading struct {
	values
	// isGenAI is true of a span that the processor has migrated. Only those inherit.
	isGenAI bool
	presence
}

// presence says which of the keys a span has, even with a value that cannot be
// handed down. An agent's span never takes another agent's name.
type presence struct{ hasSession, hasUser, hasAgent bool }

// lacks reports whether there is anything that the span could inherit.
func (r *reading) lacks(rules *Rules) bool {
	complete := r.hasSession && r.hasUser && r.hasAgent && len(r.extra) == len(rules.Keys) && !slices.Contains(r.extra, pcommon.Value{})
	return r.isGenAI && !complete
}

// read fills a zero reading.
func (rules *Rules) read(r *reading, attributes pcommon.Map) {
	for key, value := range attributes.All() {
		switch key {
		case semconv.ConversationID:
			r.session, r.hasSession = rules.text(key, value), true
		case semconv.UserID:
			r.user, r.hasUser = rules.text(key, value), true
		case semconv.AgentName:
			r.agent, r.hasAgent = rules.text(key, value), true
		case semconv.OperationName:
			r.hasAgent = r.hasAgent || semconv.KindOf(value.Str()) == semconv.KindAgent
		case semconv.Dialect:
			r.isGenAI = true
		}
		if len(rules.Keys) == 0 {
			continue
		}
		if i := slices.Index(rules.Keys, key); i >= 0 && rules.Allows(key, value) {
			if r.extra == nil {
				r.extra = make([]pcommon.Value, len(rules.Keys))
			}
			r.extra[i] = pcommon.NewValueEmpty()
			value.CopyTo(r.extra[i])
		}
	}
	if !r.isGenAI {
		rules.readAliases(&r.values, attributes)
	}
}

func (rules *Rules) readAliases(v *values, attributes pcommon.Map) {
	for key, value := range attributes.All() {
		switch alias := rules.Aliases[key]; {
		case alias == semconv.ConversationID && v.session == "":
			v.session = rules.text(key, value)
		case alias == semconv.UserID && v.user == "":
			v.user = rules.text(key, value)
		}
	}
}

func (rules *Rules) text(key string, value pcommon.Value) string {
	if kind := value.Type(); kind != pcommon.ValueTypeStr && kind != pcommon.ValueTypeInt || !rules.Allows(key, value) {
		return ""
	}
	return value.AsString()
}

// fill gives a span the values that it lacks.
func (rules *Rules) fill(attributes pcommon.Map, has presence, v *values) {
	if v == nil {
		return
	}
	if !has.hasSession && v.session != "" {
		attributes.PutStr(semconv.ConversationID, v.session)
	}
	if !has.hasUser && v.user != "" {
		attributes.PutStr(semconv.UserID, v.user)
	}
	if !has.hasAgent && v.agent != "" {
		attributes.PutStr(semconv.AgentName, v.agent)
	}
	for i, value := range v.extra {
		if _, taken := attributes.Get(rules.Keys[i]); !taken && value != (pcommon.Value{}) {
			value.CopyTo(attributes.PutEmpty(rules.Keys[i]))
		}
	}
}
