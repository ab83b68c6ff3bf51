package langfusereceiver

import (
	"bytes"
	"mime"
	"net/http"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/merge"
)

var (
	refusedMediaType = &refusal{http.StatusUnsupportedMediaType, "the Content-Type must be application/x-protobuf or application/json"}
	refusedOTLP      = &refusal{http.StatusBadRequest, "the body is not an OTLP request with traces"}
)

// serveOTLP hands spans straight on: they are whole, and in the SDKs' own attributes.
func (r *langfuseReceiver) serveOTLP(w http.ResponseWriter, request *http.Request) *refusal {
	var decoder ptrace.Unmarshaler
	var format string
	switch mediaType, _, _ := mime.ParseMediaType(request.Header.Get("Content-Type")); mediaType {
	case "application/x-protobuf":
		decoder, format = &ptrace.ProtoUnmarshaler{}, formatProtobuf
	case contentTypeJSON:
		decoder, format = &ptrace.JSONUnmarshaler{}, formatJSON
	default:
		return refusedMediaType
	}
	var body bytes.Buffer
	if why := r.copyBody(&body, request); why != nil {
		return why
	}
	traces, err := decoder.UnmarshalTraces(body.Bytes())
	if err != nil {
		return refusedOTLP
	}
	if r.traces == nil {
		r.telemetry.dropped(request.Context(), traces.SpanCount(), reasonNoTraces)
	} else if traces.SpanCount() > 0 {
		putPublicKey(traces, publicKey(request))
		if err := r.consumeTraces(request.Context(), traces, format); err != nil {
			return refusalOfPipeline(err)
		}
	}
	// Langfuse answers protobuf in JSON too.
	reply(w, http.StatusOK, struct{}{})
	return nil
}

// putPublicKey removes what the sender has put there, so that it cannot choose another's project.
func putPublicKey(traces ptrace.Traces, key string) {
	for _, resource := range traces.ResourceSpans().All() {
		attributes := resource.Resource().Attributes()
		attributes.RemoveIf(isPublicKey)
		if key != "" {
			attributes.PutStr(merge.KeyPublicKey, key)
		}
	}
	for span := range genaispan.Spans(traces) {
		span.Attributes().RemoveIf(isPublicKey)
	}
}

func isPublicKey(key string, _ pcommon.Value) bool { return key == merge.KeyPublicKey }
