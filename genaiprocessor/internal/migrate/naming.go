package migrate

import (
	"cmp"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// offerSubject names the tool or the agent after the span, unless a key does.
func (m *Migrator) offerSubject(name string) {
	operation := m.Operation()
	if rest, ok := strings.CutPrefix(name, operation); ok && (rest == "" || rest[0] == ' ') {
		name = strings.TrimSpace(rest)
	}
	switch semconv.KindOf(operation) {
	case semconv.KindTool:
		m.offerText(idToolName, name)
	case semconv.KindAgent:
		if name != m.text(idRequestModel) {
			m.offerText(idAgentName, name)
		}
	}
}

// rename gives model, tool, agent, plan and retrieval spans the conventions' name and kind.
func (m *Migrator) rename(span ptrace.Span) {
	if m.has(idMCPMethod) {
		return // MCP has its own rule, and a client and a server side.
	}
	operation := m.Operation()
	if firstWord, _, _ := strings.Cut(m.name, " "); firstWord == operation {
		m.offerSubject(m.name)
	}
	subject, kind := "", ptrace.SpanKindInternal
	switch {
	case m.rec.Kind.IsModelCall():
		subject, kind = cmp.Or(m.text(idRequestModel), m.text(idResponseModel)), ptrace.SpanKindClient
	case m.rec.Kind == semconv.KindTool:
		subject = m.text(idToolName)
	case m.rec.Kind == semconv.KindAgent:
		subject = m.text(idAgentName)
		// Before v1.41 every agent span was a client, remote or not.
		if span.Kind() == ptrace.SpanKindClient && m.has(idServerAddress) {
			kind = ptrace.SpanKindClient
		}
	case operation == semconv.OpPlan:
		subject = m.text(idAgentName)
	case m.rec.Kind == semconv.KindRetrieval:
		// The deprecated client form is named after its data source.
		if span.Kind() == ptrace.SpanKindClient {
			subject, kind = m.text(idDataSource), ptrace.SpanKindClient
		}
	default:
		return
	}
	// Service graphs need the spans through which a request enters.
	if span.Kind() != ptrace.SpanKindServer && span.Kind() != ptrace.SpanKindConsumer {
		span.SetKind(kind)
	}
	if len(subject) > policy.MaxMetadataBytes {
		subject = "" // The gate takes it for content, and names pass the gate.
	}
	if isNamed(m.name, operation, subject) {
		return
	}
	m.offerText(idOriginalName, m.name)
	if subject == "" {
		span.SetName(operation)
	} else {
		span.SetName(operation + " " + subject)
	}
}

func isNamed(name, operation, subject string) bool {
	rest, ok := strings.CutPrefix(name, operation)
	if subject == "" {
		return ok && rest == ""
	}
	return ok && rest != "" && rest[0] == ' ' && rest[1:] == subject
}
