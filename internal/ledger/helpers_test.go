package ledger

import (
	"encoding/binary"
	"maps"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// epoch keeps a time of 0 from meaning that there is none.
const epoch = 1_700_000_000_000

// span describes a test span. Times are in milliseconds.
type span struct {
	trace, id, parent uint64
	start, end        int64
	scope, host       string
	failed            bool
	attributes        map[string]any
}

func plain(id, parent uint64, start, end int64) span {
	return span{trace: 1, id: id, parent: parent, start: start, end: end}
}

func chat(id, parent uint64, start, end int64) span {
	return plain(id, parent, start, end).with(semconv.OperationName, semconv.OpChat)
}

func attempt(id, parent uint64, start, end int64) span {
	return plain(id, parent, start, end).with(semconv.StepKind, semconv.StepWrapper)
}

func summed(id, parent uint64, start, end int64, finishReason string) span {
	return chat(id, parent, start, end).with(semconv.CumulativeUsage, true).with(semconv.ResponseFinishReasons, []any{finishReason})
}

func agent(id, parent uint64, start, end int64) span {
	return plain(id, parent, start, end).with(semconv.OperationName, semconv.OpInvokeAgent)
}

func tool(name string, id, parent uint64, start, end int64) span {
	return plain(id, parent, start, end).with(semconv.OperationName, semconv.OpExecuteTool).with(semconv.ToolName, name)
}

func (s span) with(key string, value any) span {
	attributes := map[string]any{}
	maps.Copy(attributes, s.attributes)
	attributes[key] = value
	s.attributes = attributes
	return s
}

func (s span) using(input, output int64) span {
	return s.with(semconv.UsageInput, input).with(semconv.UsageOutput, output)
}

func (s span) response(id string) span { return s.with(semconv.ResponseID, id) }
func (s span) model(name string) span  { return s.with(semconv.RequestModel, name) }
func (s span) callID(id string) span   { return s.with(semconv.ToolCallID, id) }
func (s span) from(scope string) span  { s.scope = scope; return s }
func (s span) in(trace uint64) span    { s.trace = trace; return s }
func (s span) on(host string) span     { s.host = host; return s }
func (s span) failing() span           { s.failed = true; return s }

func spanID(n uint64) (id pcommon.SpanID) {
	binary.BigEndian.PutUint64(id[:], n)
	return id
}

func traceID(n uint64) (id pcommon.TraceID) {
	binary.BigEndian.PutUint64(id[:], n)
	return id
}

func request(spans ...span) ptrace.Traces {
	traces := ptrace.NewTraces()
	var scopes ptrace.ScopeSpansSlice
	for i, s := range spans {
		if i == 0 || s.host != spans[i-1].host {
			resource := traces.ResourceSpans().AppendEmpty()
			resource.Resource().Attributes().PutStr("host.name", s.host)
			scopes = resource.ScopeSpans()
		}
		if scopes.Len() == 0 || s.scope != spans[i-1].scope {
			scopes.AppendEmpty().Scope().SetName(s.scope)
		}
		out := scopes.At(scopes.Len() - 1).Spans().AppendEmpty()
		out.SetTraceID(traceID(s.trace))
		out.SetSpanID(spanID(s.id))
		out.SetParentSpanID(spanID(s.parent))
		out.SetStartTimestamp(pcommon.NewTimestampFromTime(time.UnixMilli(epoch + s.start)))
		out.SetEndTimestamp(pcommon.NewTimestampFromTime(time.UnixMilli(epoch + s.end)))
		if s.failed {
			out.Status().SetCode(ptrace.StatusCodeError)
		}
		if err := out.Attributes().FromRaw(s.attributes); err != nil {
			panic(err)
		}
	}
	return traces
}

// verdicts records one request.
func verdicts(l *Ledger, spans ...span) []Verdict {
	batch := l.Record(request(spans...))
	defer batch.Release()
	var all []Verdict
	for i := range batch.Entries {
		all = append(all, batch.Entries[i].Verdict)
	}
	return all
}
