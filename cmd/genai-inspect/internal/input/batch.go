package input

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// A batch is as large as an SDK's, so that most parents meet their children in it.
const (
	maxBatchRecords = 512
	maxBatchBytes   = 16 << 20
)

// origin is the resource and scope of a record, in forms that repeat them for each one.
type origin struct {
	// The ids are equal for equal resources and scopes.
	resourceID, scopeID string
	resource            pcommon.Resource
	scope               pcommon.InstrumentationScope
}

// batch groups single records by their origin, as OTLP does.
type batch struct {
	traces         ptrace.Traces
	logs           plog.Logs
	records, bytes int
	resourceSpans  map[string]ptrace.ResourceSpans
	resourceLogs   map[string]plog.ResourceLogs
	scopeSpans     map[[2]string]ptrace.ScopeSpans
	scopeLogs      map[[2]string]plog.ScopeLogs
}

func newBatch() *batch {
	return &batch{
		traces:        ptrace.NewTraces(),
		logs:          plog.NewLogs(),
		resourceSpans: map[string]ptrace.ResourceSpans{},
		resourceLogs:  map[string]plog.ResourceLogs{},
		scopeSpans:    map[[2]string]ptrace.ScopeSpans{},
		scopeLogs:     map[[2]string]plog.ScopeLogs{},
	}
}

func (b *batch) addSpan(from origin, span ptrace.Span) {
	resource, found := b.resourceSpans[from.resourceID]
	if !found {
		resource = b.traces.ResourceSpans().AppendEmpty()
		from.resource.CopyTo(resource.Resource())
		b.resourceSpans[from.resourceID] = resource
	}
	key := [2]string{from.resourceID, from.scopeID}
	scope, found := b.scopeSpans[key]
	if !found {
		scope = resource.ScopeSpans().AppendEmpty()
		from.scope.CopyTo(scope.Scope())
		b.scopeSpans[key] = scope
	}
	span.MoveTo(scope.Spans().AppendEmpty())
	b.records++
}

func (b *batch) addLog(from origin, record plog.LogRecord) {
	resource, found := b.resourceLogs[from.resourceID]
	if !found {
		resource = b.logs.ResourceLogs().AppendEmpty()
		from.resource.CopyTo(resource.Resource())
		b.resourceLogs[from.resourceID] = resource
	}
	key := [2]string{from.resourceID, from.scopeID}
	scope, found := b.scopeLogs[key]
	if !found {
		scope = resource.ScopeLogs().AppendEmpty()
		from.scope.CopyTo(scope.Scope())
		b.scopeLogs[key] = scope
	}
	record.MoveTo(scope.LogRecords().AppendEmpty())
	b.records++
}

func (b *batch) isFull() bool { return b.records >= maxBatchRecords || b.bytes >= maxBatchBytes }

// flush hands over the spans first, since they tell which log records are near a GenAI call.
func (r *reader) flush() error {
	full := r.pending
	if full.records == 0 {
		return nil
	}
	r.pending = newBatch()
	if len(full.resourceSpans) > 0 {
		if err := r.sink.Traces(full.traces); err != nil {
			return err
		}
	}
	if len(full.resourceLogs) > 0 {
		return r.sink.Logs(full.logs)
	}
	return nil
}
