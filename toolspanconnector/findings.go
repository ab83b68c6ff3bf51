package toolspanconnector

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"time"

	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/consumer/consumererror"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/openruns"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
)

// maxUnsentFindings bounds the records that wait for a flush.
const maxUnsentFindings = 2_000

// findingLog writes each finding to the collector's own log at once, and to a logs pipeline at the next flush.
type findingLog struct {
	// next is nil without such a pipeline.
	next       consumer.Logs
	logger     *zap.Logger
	telemetry  *metadata.TelemetryBuilder
	version    string
	dimensions []owner.Dimension

	mu     sync.Mutex
	unsent []timedFinding
}

type timedFinding struct {
	*openruns.Finding
	observed time.Time
}

func newFindingLog(set connector.Settings, dimensions []owner.Dimension, telemetry *metadata.TelemetryBuilder) *findingLog {
	return &findingLog{logger: set.Logger, telemetry: telemetry, version: set.BuildInfo.Version, dimensions: dimensions}
}

func (l *findingLog) add(ctx context.Context, f *openruns.Finding) {
	event, message := describe(f.Problem)
	fields := []zap.Field{
		zap.String("event", event), zap.Stringer("trace_id", f.Span.Trace), zap.String(semconv.ServiceName, f.Owner.Service.Name),
	}
	for key, value := range l.attributesOf(f).All() {
		fields = append(fields, zap.Any(key, value.AsRaw()))
	}
	l.logger.Warn(message, fields...)
	if l.next == nil {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if len(l.unsent) < maxUnsentFindings {
		l.unsent = append(l.unsent, timedFinding{f, time.Now()})
	} else {
		l.telemetry.ConnectorToolSpanUnsentFindings.Add(ctx, 1)
	}
}

func describe(problem openruns.Problem) (event, message string) {
	if problem == openruns.Loop {
		return semconv.EventRunLoop, "A run is in a loop"
	}
	return semconv.EventRunOverLimit, "A run is over its limit of " + problem.Limit()
}

func (l *findingLog) attributesOf(f *openruns.Finding) pcommon.Map {
	attributes := pcommon.NewMap()
	put := func(key, text string) {
		if text != "" {
			attributes.PutStr(key, text)
		}
	}
	put(semconv.ConversationID, f.Conversation)
	put(semconv.AgentName, f.Owner.Agent)
	put(semconv.ToolName, f.Tool)
	put(semconv.RunLimit, f.Problem.Limit())
	for i, d := range l.dimensions {
		put(d.Key, cmp.Or(f.Owner.Values[i], d.Default))
	}
	attributes.PutInt(semconv.RunTokensSoFar, f.Tokens)
	if f.Cost > 0 {
		attributes.PutDouble(semconv.RunCostSoFar, f.Cost)
	}
	return attributes
}

// flush keeps what is refused for the next time. It must not run beside itself.
func (l *findingLog) flush(ctx context.Context) error {
	l.mu.Lock()
	offered := l.unsent
	l.mu.Unlock()
	if len(offered) == 0 {
		return nil
	}
	logs := plog.NewLogs()
	for _, f := range offered {
		l.write(logs.ResourceLogs().AppendEmpty(), f)
	}
	err := l.next.ConsumeLogs(ctx, logs)
	if consumererror.IsPermanent(err) {
		l.telemetry.ConnectorToolSpanUnsentFindings.Add(ctx, int64(len(offered)))
	}
	if err == nil || consumererror.IsPermanent(err) {
		l.mu.Lock()
		l.unsent = append([]timedFinding(nil), l.unsent[len(offered):]...)
		l.mu.Unlock()
	}
	if err != nil {
		return fmt.Errorf("flushing findings: %w", err)
	}
	return nil
}

func (l *findingLog) write(resource plog.ResourceLogs, f timedFinding) {
	f.Owner.Service.PutIn(resource.Resource().Attributes())
	scope := resource.ScopeLogs().AppendEmpty()
	scope.Scope().SetName(metadata.ScopeName)
	scope.Scope().SetVersion(l.version)

	record := scope.LogRecords().AppendEmpty()
	event, message := describe(f.Problem)
	record.SetEventName(event)
	record.Body().SetStr(message)
	record.SetSeverityNumber(plog.SeverityNumberWarn)
	record.SetSeverityText("WARN")
	record.SetTimestamp(f.At)
	record.SetObservedTimestamp(pcommon.NewTimestampFromTime(f.observed))
	record.SetTraceID(f.Span.Trace)
	record.SetSpanID(f.Span.Span)
	l.attributesOf(f.Finding).MoveTo(record.Attributes())
}
