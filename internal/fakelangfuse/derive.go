package fakelangfuse

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var (
	errNoIDs   = errors.New("a span has no trace id or span id")
	errNoValue = errors.New("an attribute has no value")

	validEnvironment = regexp.MustCompile(`^[a-z0-9_-]+$`)

	observationTypes = []string{"span", "generation", "event", "embedding", "agent", "tool", "chain", "retriever", "guardrail", "evaluator"}
	typeOfSpanKind   = map[string]string{
		"LLM": "GENERATION", "EMBEDDING": "EMBEDDING", "AGENT": "AGENT", "TOOL": "TOOL", "CHAIN": "CHAIN",
		"RETRIEVER": "RETRIEVER", "GUARDRAIL": "GUARDRAIL", "EVALUATOR": "EVALUATOR",
	}
	typeOfOperation = map[string]string{
		semconv.OpChat: "GENERATION", semconv.OpTextCompletion: "GENERATION", semconv.OpGenerateContent: "GENERATION",
		"completion": "GENERATION", "generate": "GENERATION", semconv.OpEmbeddings: "EMBEDDING",
		semconv.OpInvokeAgent: "AGENT", semconv.OpCreateAgent: "AGENT", semconv.OpExecuteTool: "TOOL",
	}
)

// Derive gives the observations that the server stores for traces, or the
// fault for which it stores none.
func Derive(traces ptrace.Traces) (Observations, error) {
	var list Observations
	for _, rs := range traces.ResourceSpans().All() {
		resource := attributes(rs.Resource().Attributes().AsRaw())
		for _, ss := range rs.ScopeSpans().All() {
			for _, span := range ss.Spans().All() {
				if span.TraceID().IsEmpty() || span.SpanID().IsEmpty() {
					return nil, errNoIDs
				}
				attrs := attributes(span.Attributes().AsRaw())
				if lacksValue(attrs) || lacksValue(resource) {
					return nil, errNoValue
				}
				list = append(list, derive(span, attrs, resource, ss.Scope()))
			}
		}
	}
	return list, nil
}

func lacksValue(a attributes) bool {
	for _, value := range a {
		if value == nil {
			return true
		}
	}
	return false
}

func derive(span ptrace.Span, a, resource attributes, scope pcommon.InstrumentationScope) Observation {
	o := Observation{
		TraceID:       span.TraceID().String(),
		ID:            span.SpanID().String(),
		ParentID:      span.ParentSpanID().String(),
		Name:          cmp.Or(a.first(semconv.ToolName, "genkit:name", "logfire.msg", "ai.toolCall.name", "ai.operationId"), span.Name()),
		Start:         span.StartTimestamp().AsTime().Truncate(time.Millisecond),
		End:           span.EndTimestamp().AsTime().Truncate(time.Millisecond),
		Level:         level(span, a),
		StatusMessage: cmp.Or(a.first("langfuse.observation.status_message"), span.Status().Message()),
		Model: a.first("langfuse.observation.model.name", semconv.ResponseModel, "ai.model.id", semconv.RequestModel,
			"llm.response.model", "llm.model_name", "model"),
		ModelParameters: parameters(a),
		Usage:           usage(a, scope.Name()),
		Cost:            cost(a),
		TraceName:       a.first("langfuse.trace.name"),
		SessionID:       a.first("langfuse.session.id", semconv.SessionID, semconv.ConversationID, "ai.telemetry.metadata.sessionId"),
		UserID:          a.first("langfuse.user.id", semconv.UserID, "ai.telemetry.metadata.userId"),
		Tags:            tags(a),
		Environment:     environment(a, resource),
		Release:         cmp.Or(a.first("langfuse.release"), resource.first("langfuse.release")),
		Version:         cmp.Or(a.first("langfuse.version"), resource.first(semconv.ServiceVersion)),
		Metadata:        metadata(a, resource, scope),
	}
	o.Type = observationType(a, o.Model)
	o.CompletionStart = completionStart(a, o.Start)
	o.Input, o.Output = content(span, a, scope.Name())
	if operation := a.first(semconv.OperationName); operation == semconv.OpInvokeAgent || operation == "agent_step" {
		o.Model, o.Usage, o.Cost = "", nil, nil
	}
	o.Tokenised = o.Model != "" && len(o.Usage) == 0 && len(o.Cost) == 0 && o.Input+o.Output != ""
	if version, ok := a.number("langfuse.observation.prompt.version", "langfuse.prompt.version"); ok && o.Type == "GENERATION" {
		o.PromptName, o.PromptVersion = a.first("langfuse.observation.prompt.name", "langfuse.prompt.name"), int64(version)
	}
	return o
}

func observationType(a attributes, model string) string {
	if explicit := a.first("langfuse.observation.type"); slices.Contains(observationTypes, explicit) {
		return strings.ToUpper(explicit)
	}
	if mapped := cmp.Or(typeOfSpanKind[a.first("openinference.span.kind")], typeOfOperation[a.first(semconv.OperationName)]); mapped != "" {
		return mapped
	}
	switch {
	case a.first(semconv.ToolName, semconv.ToolCallID, "ai.toolCall.name") != "":
		return "TOOL"
	case model != "" && strings.HasPrefix(a.first("ai.operationId"), "ai.embed"):
		return "EMBEDDING"
	case model != "":
		return "GENERATION"
	}
	return "SPAN"
}

func level(span ptrace.Span, a attributes) string {
	if explicit := a.first("langfuse.observation.level"); slices.Contains([]string{"DEBUG", "DEFAULT", "WARNING", "ERROR"}, explicit) {
		return explicit
	}
	if span.Status().Code() == ptrace.StatusCodeError {
		return "ERROR"
	}
	return "DEFAULT"
}

func parameters(a attributes) map[string]any {
	for _, key := range []string{"langfuse.observation.model.parameters", "llm.invocation_parameters", "model_config"} {
		if decoded, ok := a.object(key); ok {
			return decoded
		}
	}
	found := a.under(semconv.RequestPrefix)
	delete(found, "model")
	return found
}

func completionStart(a attributes, start time.Time) time.Time {
	if at, err := time.Parse(time.RFC3339Nano, strings.Trim(a.first("langfuse.observation.completion_start_time"), `"`)); err == nil {
		return at.UTC().Truncate(time.Millisecond)
	}
	if ms, ok := a.number("ai.response.msToFirstChunk", "ai.stream.msToFirstChunk"); ok {
		return start.Add(time.Duration(ms) * time.Millisecond)
	}
	return time.Time{}
}

func tags(a attributes) (list []string) {
	value := a.first("langfuse.trace.tags", "langfuse.tags", "ai.telemetry.metadata.tags", "tag.tags")
	if value == "" || json.Unmarshal([]byte(value), &list) == nil {
		return list
	}
	for tag := range strings.SplitSeq(value, ",") {
		list = append(list, strings.TrimSpace(tag))
	}
	return list
}

func environment(a, resource attributes) string {
	var name string
	for _, key := range []string{"langfuse.environment", semconv.DeploymentEnvironment, semconv.LegacyDeploymentEnvironment} {
		name = cmp.Or(name, a.first(key), resource.first(key))
	}
	name = strings.TrimPrefix(strings.ToLower(name), "langfuse")
	if name = name[:min(len(name), 40)]; validEnvironment.MatchString(name) {
		return name
	}
	return "default"
}

func metadata(a, resource attributes, scope pcommon.InstrumentationScope) map[string]any {
	rest := maps.Clone(a)
	for _, pair := range contentPairs {
		delete(rest, pair.input)
		delete(rest, pair.output)
	}
	maps.DeleteFunc(rest, func(key string, _ any) bool {
		return strings.HasPrefix(key, "langfuse.observation.metadata") || strings.HasPrefix(key, "langfuse.trace.metadata")
	})
	all := map[string]any{
		"attributes":         map[string]any(rest),
		"resourceAttributes": map[string]any(resource),
		"scope":              map[string]any{"name": scope.Name(), "version": scope.Version()},
	}

	// Explicit keys replace the server's own three.
	for _, key := range []string{"langfuse.metadata", "langfuse.observation.metadata", "langfuse.trace.metadata"} {
		decoded, _ := a.object(key)
		maps.Copy(all, decoded)
		maps.Copy(all, a.under(key+"."))
	}
	maps.Copy(all, a.under("ai.telemetry.metadata."))
	return all
}
