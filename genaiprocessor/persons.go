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

var personKeys = [...]string{semconv.UserID, semconv.UserEmail}

// person has a value or "" for each of personKeys.
type person [len(personKeys)]string

// persons has each trace's user, for the coding agents that name one only in log
// records. The values are as they came, so they go on a span before it is gated.
type persons struct {
	byTrace bounded.Recent[pcommon.TraceID, person]
}

func newPersons() *persons {
	return &persons{bounded.Recent[pcommon.TraceID, person]{Size: rememberedPersons}}
}

func (p *persons) note(log plog.LogRecord) {
	var named person
	for i, key := range personKeys {
		if text := genaispan.TextOf(log.Attributes(), key); len(text) <= policy.MaxMetadataBytes {
			named[i] = strings.Clone(text)
		}
	}
	if named != (person{}) && !log.TraceID().IsEmpty() {
		p.byTrace.Put(log.TraceID(), named, nil)
	}
}

// name leaves a span alone that says anything of its user.
func (p *persons) name(span ptrace.Span) {
	for _, key := range personKeys {
		if _, has := span.Attributes().Get(key); has {
			return
		}
	}
	named, _ := p.byTrace.Get(span.TraceID())
	for i, key := range personKeys {
		if named[i] != "" {
			span.Attributes().PutStr(key, named[i])
		}
	}
}
