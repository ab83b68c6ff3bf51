package tests

import (
	"encoding/binary"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
)

// spanBySpan splits lines of OTLP/JSON into a request for each span, as they end.
func spanBySpan(t *testing.T, lines []byte) [][]byte {
	t.Helper()
	traces, err := testtraces.Decode(lines)
	require.NoError(t, err)
	var bodies [][]byte
	for _, request := range testtraces.OneByOne(traces) {
		bodies = append(bodies, tracesRequest(t, request))
	}
	return bodies
}

func tracesRequest(t *testing.T, traces ptrace.Traces) []byte {
	t.Helper()
	body, err := (&ptrace.JSONMarshaler{}).MarshalTraces(traces)
	require.NoError(t, err)
	return body
}

const numberedCallTokens = 10

// numberedCalls returns a request with the model calls from first to last, and
// their span ids in order. traceOf numbers each call's trace.
func numberedCalls(t *testing.T, first, last uint64, traceOf func(call uint64) uint64) (request []byte, ids []string) {
	t.Helper()
	traces := ptrace.NewTraces()
	resource := traces.ResourceSpans().AppendEmpty()
	resource.Resource().Attributes().PutStr("service.name", "numbered")
	spans := resource.ScopeSpans().AppendEmpty().Spans()
	now := time.Now()
	for call := first; call <= last; call++ {
		var traceID pcommon.TraceID
		var spanID pcommon.SpanID
		binary.BigEndian.PutUint64(traceID[:], traceOf(call))
		binary.BigEndian.PutUint64(spanID[:], call)
		span := spans.AppendEmpty()
		span.SetTraceID(traceID)
		span.SetSpanID(spanID)
		span.SetStartTimestamp(pcommon.NewTimestampFromTime(now.Add(-time.Second)))
		span.SetEndTimestamp(pcommon.NewTimestampFromTime(now))
		require.NoError(t, span.Attributes().FromRaw(map[string]any{
			"gen_ai.operation.name":     "chat",
			"gen_ai.provider.name":      "openai",
			"gen_ai.request.model":      "small",
			"gen_ai.response.id":        fmt.Sprintf("response-%d", call),
			"gen_ai.usage.input_tokens": numberedCallTokens,
		}))
		ids = append(ids, spanID.String())
	}
	return tracesRequest(t, traces), ids
}

func traceEach(call uint64) uint64 { return call }

func oneTrace(uint64) uint64 { return 1 }
