package catalog

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
)

// label is an attribute of a metric.
type label struct {
	key string
	// text reads the value. It is nil where the value is no text, or is the
	// measure's to give.
	text func(*ledger.Entry) string
}

var (
	operation     = label{semconv.OperationName, func(e *ledger.Entry) string { return e.Facts.Operation }}
	provider      = label{semconv.ProviderName, func(e *ledger.Entry) string { return e.Facts.Provider }}
	requestModel  = label{semconv.RequestModel, func(e *ledger.Entry) string { return e.Facts.RequestModel }}
	responseModel = label{semconv.ResponseModel, func(e *ledger.Entry) string { return e.Facts.ResponseModel }}
	serverAddress = label{semconv.ServerAddress, func(e *ledger.Entry) string { return e.Facts.ServerAddress }}
	serviceTier   = label{semconv.OpenAIResponseServiceTier, func(e *ledger.Entry) string { return e.Facts.ServiceTier }}
	fingerprint   = label{semconv.OpenAISystemFingerprint, func(e *ledger.Entry) string { return e.Facts.SystemFingerprint }}
	errorType     = label{semconv.ErrorType, func(e *ledger.Entry) string { return e.Facts.ErrorType }}
	toolName      = label{semconv.ToolName, func(e *ledger.Entry) string { return e.Facts.ToolName }}
	toolType      = label{semconv.ToolType, func(e *ledger.Entry) string { return e.Facts.ToolType }}
	stepKind      = label{semconv.StepKind, func(e *ledger.Entry) string { return e.Facts.StepKind }}
	mcpMethod     = label{semconv.MCPMethodName, func(e *ledger.Entry) string { return e.Facts.MCPMethod }}
	agentName     = label{semconv.AgentName, func(e *ledger.Entry) string { return withoutID(e.Facts.AgentName) }}
	outcome       = label{semconv.RunOutcome, outcomeOf}

	serverPort = label{key: semconv.ServerPort}
	modality   = label{key: semconv.TokenModality}
	tokenType  = label{key: semconv.LegacyTokenType}
	subagent   = label{key: semconv.Subagent}
	costSource = label{key: semconv.CostSource}
	runLimit   = label{key: semconv.RunLimit}
)

var (
	modelLabels     = []label{operation, provider, requestModel, responseModel, serverAddress, serverPort}
	inferenceLabels = with(modelLabels, serviceTier, fingerprint)
	mcpLabels       = []label{
		mcpMethod, operation, toolName, errorType, attribute(semconv.PromptName), attribute(semconv.RPCStatusCode),
		attribute(semconv.MCPProtocolVersion), attribute(semconv.JSONRPCProtocolVersion),
		attribute(semconv.NetworkTransport), attribute(semconv.NetworkProtocolName), attribute(semconv.NetworkProtocolVersion),
	}
)

func with(labels []label, more ...label) []label { return slices.Concat(labels, more) }

func union(labels, more []label) []label {
	for _, l := range more {
		if !slices.ContainsFunc(labels, func(other label) bool { return other.key == l.key }) {
			labels = append(labels, l)
		}
	}
	return labels
}

// attribute is a label that too few spans have to be among their facts.
func attribute(key string) label {
	return label{key, func(e *ledger.Entry) string { return genaispan.TextOf(e.Span.Attributes(), key) }}
}

func (l *label) addTo(id *aggregate.Identity, e *ledger.Entry) {
	if l.text != nil {
		id.AddText(l.key, l.text(e))
	} else if l.key == semconv.ServerPort {
		id.AddNumber(l.key, e.Facts.ServerPort)
	}
}

// IsBuiltInLabel reports whether a metric has a label of this name already, in
// OTLP or in Prometheus.
func IsBuiltInLabel(key string) bool {
	name := PrometheusLabel(key)
	if slices.Contains([]string{"job", "instance", "le", PrometheusLabel(semconv.MetricOverflow)}, name) ||
		strings.HasPrefix(name, "otel_scope_") || strings.HasPrefix(name, "__") {
		return true
	}
	return slices.ContainsFunc(allRows, func(r row) bool {
		return slices.ContainsFunc(r.labels, func(l label) bool { return PrometheusLabel(l.key) == name })
	})
}

// PrometheusLabel gives a key as Prometheus spells it, where different keys can meet.
func PrometheusLabel(key string) string {
	return strings.Map(func(r rune) rune {
		if isAlphanumeric(r) {
			return r
		}
		return '_'
	}, key)
}
