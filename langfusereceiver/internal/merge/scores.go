package merge

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

// Scores gives an evaluation result for each score among the events that is no
// repeat. They do not wait: call SentScores once the next component has them.
func (s *Store) Scores(publicKey string, events []event.Event, now pcommon.Timestamp) (logs plog.Logs, repeats int) {
	logs = plog.NewLogs()
	resource := logs.ResourceLogs().AppendEmpty()
	scope := resource.ScopeLogs().AppendEmpty()
	Source{publicKey, serviceOfSDKs}.put(resource.Resource(), scope.Scope())

	s.mu.Lock()
	defer s.mu.Unlock()
	inRequest := map[otelid.Digest]bool{}
	for i := range events {
		e := &events[i]
		if e.Kind != event.KindScore {
			continue
		}
		if _, seen := s.seen.Get(eventKey(publicKey, e)); seen || inRequest[e.Digest] {
			repeats++
			continue
		}
		inRequest[e.Digest] = true
		log := scope.LogRecords().AppendEmpty()
		log.SetEventName(semconv.EventEvaluationResult)
		log.SetTimestamp(e.At)
		log.SetObservedTimestamp(now)
		s.putTarget(log, publicKey, e)
		event.Put(log.Attributes(), e.Fields, event.KeyScoreMetadata)
	}
	return logs, repeats
}

// SentScores makes repeats of the scores among the events.
func (s *Store) SentScores(publicKey string, events []event.Event) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range events {
		if e := &events[i]; e.Kind == event.KindScore {
			s.seen.Put(eventKey(publicKey, e), struct{}{}, bounded.EntryBytes)
		}
	}
}

func (s *Store) putTarget(log plog.LogRecord, publicKey string, score *event.Event) {
	traceID := score.Trace
	if traceID == "" && score.Observation != "" {
		traceID, _ = s.traceOf.Get(otelid.DigestOf(publicKey, score.Observation))
	}
	if traceID == "" {
		return
	}
	t := s.active[key{publicKey, traceID}]
	if t == nil {
		t, _ = s.resting.Get(key{publicKey, traceID})
	}
	ids, isHarns := s.harnIDs.Get(otelid.DigestOf(publicKey, traceID, score.Observation))
	if !isHarns {
		if ids.Trace = event.TraceID(traceID); t != nil {
			ids.Trace = t.traceID
		}
		if score.Observation != "" {
			ids.Span = event.SpanID(ids.Trace, score.Observation)
		}
	}
	log.SetTraceID(ids.Trace)
	log.SetSpanID(ids.Span)

	// The score is filed under its trace's environment, and the gate's rules may test its user.
	for _, name := range [...]string{event.KeyEnvironment, semconv.SessionID, semconv.UserID} {
		if t != nil && t.text(name) != "" {
			log.Attributes().PutStr(name, t.text(name))
		}
	}
}
