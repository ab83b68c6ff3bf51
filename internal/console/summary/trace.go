package summary

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	// The sizes leave out names and encodings.
	traceBytes, outlineBytes, logBytes, nameBytes = 640, 208, 64, 32
	// maxSpans and maxLogs bound one trace. Its totals go on.
	maxSpans, maxLogs = 2000, 2000
	maxAwaited        = 256
	maxNames          = 8
)

type trace struct {
	id    pcommon.TraceID
	heard time.Time
	bytes int

	// run has the totals and the names. A view fills in the rest.
	run        Run
	start, end pcommon.Timestamp
	// awaited are the parents that have not come, and are in their child's process.
	awaited []pcommon.SpanID
	// spans and logs are in the order of arrival. The oldest go first, since parents come last.
	spans   []*outline
	logs    []encodedLog
	dropped int
}

// outline is what the waterfall shows of a span.
type outline struct {
	id, parent    pcommon.SpanID
	start, end    pcommon.Timestamp
	name, service string
	role          genaispan.Role
	// states is the span's own usage, and adds the part of it that counts.
	states, adds genaispan.Usage
	cost         float64

	counts, failed, isUncounted bool
	// detail is empty once it has had to make room.
	detail encodedSpan
}

func (o *outline) bytes() int { return outlineBytes + len(o.name) + len(o.service) + o.detail.bytes() }

type encodedLog struct {
	span   pcommon.SpanID
	record []byte
}

func (t *trace) addSpan(placed genaispan.Placed, verdict *ledger.Entry, cost float64, detail encodedSpan) {
	span, facts := placed.Span, &verdict.Facts
	_, isUncounted := span.Attributes().Get(semconv.UncountedUsage)
	added := &outline{
		id: span.SpanID(), parent: span.ParentSpanID(), start: cmp.Or(span.StartTimestamp(), span.EndTimestamp()), end: span.EndTimestamp(),
		name: keep(span.Name()), service: strings.Clone(genaispan.Job(placed.Resource.Resource())),
		role: facts.Role, states: facts.Usage, adds: verdict.Adds, cost: cost, detail: detail,
		counts: verdict.Counts, failed: facts.Failed || span.Status().Code() == ptrace.StatusCodeError, isUncounted: isUncounted,
	}
	t.count(added)
	t.name(added.service, span.Attributes(), facts.AgentName)

	if at := t.indexOf(added.id); at >= 0 {
		earlier := t.spans[at]
		if verdict.Superseded {
			return
		}
		added.adds, added.cost, added.counts = added.adds.Plus(earlier.adds), added.cost+earlier.cost, added.counts || earlier.counts
		t.spans[at], t.bytes = added, t.bytes+added.bytes()-earlier.bytes()
		return
	}
	t.spans, t.bytes = append(t.spans, added), t.bytes+added.bytes()
	t.awaited = slices.DeleteFunc(t.awaited, func(id pcommon.SpanID) bool { return id == added.id })
	if !added.parent.IsEmpty() && !genaispan.HasRemoteParent(span) && t.indexOf(added.parent) < 0 &&
		len(t.awaited) < maxAwaited && !slices.Contains(t.awaited, added.parent) {
		t.awaited = append(t.awaited, added.parent)
	}
}

func (t *trace) indexOf(id pcommon.SpanID) int {
	if id.IsEmpty() {
		return -1
	}
	return slices.IndexFunc(t.spans, func(span *outline) bool { return span.id == id })
}

func (t *trace) count(span *outline) {
	t.run.Tokens += span.adds.Total()
	t.run.Cost = finite(t.run.Cost + span.cost)
	t.start, t.end = min(cmp.Or(t.start, span.start), cmp.Or(span.start, t.start)), max(t.end, span.end)
	switch {
	case span.counts && span.role == genaispan.RoleModel:
		t.run.Calls++
	case span.counts && span.role == genaispan.RoleTool:
		t.run.ToolCalls++
	default:
		return
	}
	if span.failed {
		t.run.FailedCalls++
	}
}

func (t *trace) name(service string, attributes pcommon.Map, agent string) {
	t.run.Services, t.run.Agents = t.withName(t.run.Services, service), t.withName(t.run.Agents, clip(agent))
	t.run.Conversations = t.withName(t.run.Conversations, clip(genaispan.ConversationOf(attributes)))
}

func (t *trace) withName(names []string, name string) []string {
	if name == "" || len(names) == maxNames || slices.Contains(names, name) {
		return names
	}
	t.bytes += nameBytes + len(name)
	return append(names, strings.Clone(name))
}

// addFinding also takes its totals, since the sample may have left out the run's spans so far.
func (t *trace) addFinding(resource pcommon.Resource, record plog.LogRecord) {
	attributes := record.Attributes()
	t.name(genaispan.Job(resource), attributes, genaispan.TextOf(attributes, semconv.AgentName))
	if record.EventName() == semconv.EventRunLoop {
		t.run.Loops = t.withName(t.run.Loops, clip(cmp.Or(genaispan.TextOf(attributes, semconv.ToolName), "a tool")))
	} else {
		t.run.Limits = t.withName(t.run.Limits, clip(genaispan.TextOf(attributes, semconv.RunLimit)))
	}
	if tokens, ok := attributes.Get(semconv.RunTokensSoFar); ok {
		t.run.Tokens = max(t.run.Tokens, min(tokens.Int(), math.MaxInt64/2))
	}
	if cost, ok := attributes.Get(semconv.RunCostSoFar); ok {
		t.run.Cost = max(t.run.Cost, finite(cost.Double()))
	}
	t.start, t.end = cmp.Or(t.start, record.Timestamp()), max(t.end, record.Timestamp())
}

func (t *trace) findingCount() int { return len(t.run.Loops) + len(t.run.Limits) }

func (t *trace) addLog(span pcommon.SpanID, record []byte) {
	t.logs, t.bytes = append(t.logs, encodedLog{span, record}), t.bytes+logBytes+len(record)
}

// shrink gives up the oldest log records, then the oldest details, then the oldest outlines.
func (t *trace) shrink(maxBytes int) {
	for len(t.logs) > maxLogs || len(t.logs) > 0 && t.bytes > maxBytes {
		t.bytes -= logBytes + len(t.logs[0].record)
		t.logs = slices.Delete(t.logs, 0, 1)
	}
	for i := 0; i < len(t.spans) && t.bytes > maxBytes; i++ {
		t.bytes -= t.spans[i].detail.bytes()
		t.spans[i].detail = encodedSpan{}
	}
	for len(t.spans) > maxSpans || len(t.spans) > 0 && t.bytes > maxBytes {
		t.bytes -= t.spans[0].bytes()
		t.spans, t.dropped = slices.Delete(t.spans, 0, 1), t.dropped+1
	}
}

// finite keeps what JSON cannot write out of a view.
func finite(dollars float64) float64 {
	if math.IsNaN(dollars) || math.IsInf(dollars, 0) {
		return 0
	}
	return dollars
}

func timeOf(at pcommon.Timestamp) time.Time { return min(at, math.MaxInt64).AsTime() }

// between is 0 if the times are out of order.
func between(from, to pcommon.Timestamp) time.Duration {
	return time.Duration(min(max(from, to)-from, math.MaxInt64))
}
