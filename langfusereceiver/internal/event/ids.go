package event

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
)

// TraceID keeps the digits of a hex id or a UUID. It hashes any other id as the
// SDKs' create_trace_id(seed) does, so that an application can work out the result.
func TraceID(id string) pcommon.TraceID {
	var kept pcommon.TraceID
	if ident.IsUUID(id) && otelid.Decode(kept[:], strings.ReplaceAll(id, "-", "")) {
		return kept
	}
	return pcommon.TraceID(otelid.DigestOfBytes([]byte(id)))
}

// SpanID keeps a hex id. It hashes any other with its trace, in which alone it need be unique.
func SpanID(trace pcommon.TraceID, id string) pcommon.SpanID {
	var kept pcommon.SpanID
	if otelid.Decode(kept[:], id) {
		return kept
	}
	return DerivedSpanID(trace, "observation", id)
}

// DerivedSpanID is the same in every collector.
func DerivedSpanID(trace pcommon.TraceID, role, id string) pcommon.SpanID {
	sum := otelid.DigestOf(string(trace[:]), role, id)
	return pcommon.SpanID(sum[:8])
}
