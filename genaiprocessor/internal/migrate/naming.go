package migrate

import (
	"cmp"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// offerSubject names the tool or the agent after the span, unless a key does.
func (r *Reader) offerSubject(name string) {
	operation := r.Operation()
	if rest, ok := strings.CutPrefix(name, operation); ok && (rest == "" || rest[0] == ' ') {
		name = strings.TrimSpace(rest)
	}
	switch semconv.KindOf(operation) {
	case semconv.KindTool:
		r.offerText(idToolName, name)
	case semconv.KindAgent:
		if name != r.text(idRequestModel) {
			r.offerText(idAgentName, name)
		}
	}
}

// rename gives model, tool, agent, plan and retrieval spans the conventions' name and kind.
func (r *Reader) rename(span ptrace.Span) {
	if r.has(idMCPMethod) {
		return // MCP has its own rule, and a client and a server side.
	}
	operation := r.Operation()
	if firstWord, _, _ := strings.Cut(r.meta.name, " "); firstWord == operation {
		r.offerSubject(r.meta.name)
	}
	subject, kind := "", ptrace.SpanKindInternal
	switch {
	case r.meta.Kind.IsModelCall():
		subject, kind = cmp.Or(r.text(idRequestModel), r.text(idResponseModel)), ptrace.SpanKindClient
	case r.meta.Kind == semconv.KindTool:
		subject = r.text(idToolName)
	case r.meta.Kind == semconv.KindAgent:
		subject = r.text(idAgentName)
		// Before v1.41 every agent span was a client, remote or not.
		if span.Kind() == ptrace.SpanKindClient && r.has(idServerAddress) {
			kind = ptrace.SpanKindClient
		}
	case operation == semconv.OpPlan:
		subject = r.text(idAgentName)
	case r.meta.Kind == semconv.KindRetrieval:
		// The deprecated client form is named after its data source.
		if span.Kind() == ptrace.SpanKindClient {
			subject, kind = r.text(idDataSource), ptrace.SpanKindClient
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
	if isNamed(r.meta.name, operation, subject) {
		return
	}
	r.offerText(idOriginalName, r.meta.name)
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
