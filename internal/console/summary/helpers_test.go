package summary

import (
	"encoding/binary"
	"maps"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	window = 30 * time.Minute
	prose  = "what was said"
)

type attributes = map[string]any

func newSummary() *Summary { return New(Settings{MaxBytes: 6 << 20, Window: window}) }

type spanSpec struct {
	service, scope    string
	trace, id, parent uint64
	failed            bool
	attributes        attributes
}

func with(base, more attributes) attributes {
	maps.Copy(base, more)
	return base
}

func chat(input int, more attributes) attributes {
	return with(attributes{
		semconv.Dialect: "semconv", semconv.OperationName: "chat", semconv.RequestModel: "m", semconv.ConversationID: "c",
		semconv.UsageInput: input, semconv.UsageOutput: 1,
	}, more)
}

func agent(name string, more attributes) attributes {
	return with(attributes{semconv.Dialect: "semconv", semconv.OperationName: "invoke_agent", semconv.AgentName: name}, more)
}

func traceID(n uint64) pcommon.TraceID {
	return pcommon.TraceID(binary.BigEndian.AppendUint64(make([]byte, 8), n))
}

func spanID(n uint64) pcommon.SpanID { return pcommon.SpanID(binary.BigEndian.AppendUint64(nil, n)) }

// spans are read-only, as a pipeline with several exporters hands them on.
func spans(tb testing.TB, specs ...spanSpec) ptrace.Traces {
	traces := ptrace.NewTraces()
	for _, spec := range specs {
		resource := traces.ResourceSpans().AppendEmpty()
		resource.Resource().Attributes().PutStr(semconv.ServiceName, spec.service)
		scope := resource.ScopeSpans().AppendEmpty()
		scope.Scope().SetName(spec.scope)
		span := scope.Spans().AppendEmpty()
		span.SetName("work")
		span.SetTraceID(traceID(spec.trace))
		span.SetSpanID(spanID(spec.id))
		span.SetParentSpanID(spanID(spec.parent))
		span.SetStartTimestamp(pcommon.Timestamp(time.Hour + time.Duration(spec.id)*time.Second))
		span.SetEndTimestamp(pcommon.Timestamp(2 * time.Hour))
		if spec.failed {
			span.Status().SetCode(ptrace.StatusCodeError)
		}
		require.NoError(tb, span.Attributes().FromRaw(spec.attributes))
	}
	traces.MarkReadOnly()
	return traces
}

func (s *Summary) send(tb testing.TB, specs ...spanSpec) { s.AddTraces(spans(tb, specs...), nil, nil) }

func (s *Summary) sendLog(tb testing.TB, trace, span uint64, event string, body any, with attributes) {
	logs := plog.NewLogs()
	resource := logs.ResourceLogs().AppendEmpty()
	resource.Resource().Attributes().PutStr(semconv.ServiceName, "shop")
	record := resource.ScopeLogs().AppendEmpty().LogRecords().AppendEmpty()
	record.SetTraceID(traceID(trace))
	record.SetSpanID(spanID(span))
	record.SetEventName(event)
	require.NoError(tb, record.Body().FromRaw(body))
	require.NoError(tb, record.Attributes().FromRaw(with))
	logs.MarkReadOnly()
	s.AddLogs(logs, nil)
}
