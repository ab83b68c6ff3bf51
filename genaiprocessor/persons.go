package genaiprocessor

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const rememberedPersons = 10_000

var personAttributes = [...]string{semconv.UserID, semconv.UserEmail}

// person has a value or "" for each of personAttributes.
type person [len(personAttributes)]string

// personKey is a trace or a session.
type personKey struct {
	trace   pcommon.TraceID
	session string
}

// persons has the user of each, for the coding agents that name one only in log records.
// The values are as they came, so a span that gets them must be gated afterwards.
type persons struct {
	known bounded.Recent[personKey, person]
}

func newPersons() *persons {
	return &persons{bounded.Recent[personKey, person]{Size: rememberedPersons}}
}

func shortText(attributes pcommon.Map, key string) string {
	if text := genaispan.TextOf(attributes, key); len(text) <= policy.MaxMetadataBytes {
		return strings.Clone(text)
	}
	return ""
}

func personKeysOf(trace pcommon.TraceID, attributes pcommon.Map) [2]personKey {
	return [...]personKey{{trace: trace}, {session: shortText(attributes, semconv.ConversationID)}}
}

func (p *persons) note(log plog.LogRecord) {
	var named person
	for i, attribute := range personAttributes {
		named[i] = shortText(log.Attributes(), attribute)
	}
	for _, key := range personKeysOf(log.TraceID(), log.Attributes()) {
		if named != (person{}) && key != (personKey{}) {
			p.known.Put(key, named, nil)
		}
	}
}

// name reports whether it has given a span its user. It leaves one alone that says anything of that.
func (p *persons) name(span ptrace.Span) bool {
	for _, attribute := range personAttributes {
		if _, has := span.Attributes().Get(attribute); has {
			return false
		}
	}
	for _, key := range personKeysOf(span.TraceID(), span.Attributes()) {
		if named, found := p.known.Get(key); found {
			for i, attribute := range personAttributes {
				if named[i] != "" {
					span.Attributes().PutStr(attribute, named[i])
				}
			}
			return true
		}
	}
	return false
}
