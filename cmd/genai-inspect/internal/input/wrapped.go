package input

import (
	"regexp"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// oldScopeMember finds the names that scopes had before OTLP 0.15.
var oldScopeMember = regexp.MustCompile(`"instrumentationLibrary(Spans)?("\s*:)`)

// wrappedResources finds OTLP's resourceSpans in an answer of Tempo's API, in
// Grafana's download of one, or in an answer of Jaeger's api/v3.
func wrappedResources(answer object) gjson.Result {
	batches := answer.members["batches"]
	first := batches.Get("0")
	if batches.IsArray() && (!first.Exists() || first.Get("scopeSpans").Exists() || first.Get("instrumentationLibrarySpans").Exists()) {
		return batches
	}
	if resources := answer.members["trace"].Get("resourceSpans"); resources.Exists() {
		return resources
	}
	return answer.members["result"].Get("resourceSpans")
}

func (r *reader) decodeWrapped(answer object) error {
	if answer.members["status"].Str == "PARTIAL" {
		r.warn(warnIncomplete)
	}
	resources := wrappedResources(answer)
	request := []byte(`{"resourceSpans":` + resources.Raw + `}`)
	request = oldScopeMember.ReplaceAll(request, []byte(`"scope$1$2`))
	request = withHexIDs(request, func(id []byte, text string) bool { return fromBase64(id, text) || fromHex(id, text) })
	err := decodeSignal(r, request, unmarshalTraces, ptrace.Traces.SpanCount, func(traces ptrace.Traces) error {
		removeJaegerWarnings(traces)
		return r.sink.Traces(traces)
	})
	return faultAt(answer.text, resources.Index, err)
}

// removeJaegerWarnings takes out Jaeger's own remarks, which would count as the program's free text.
func removeJaegerWarnings(traces ptrace.Traces) {
	for span := range genaispan.Spans(traces) {
		span.Attributes().Remove("@jaeger@warnings")
	}
}
