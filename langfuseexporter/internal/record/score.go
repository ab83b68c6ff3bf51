package record

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// The attributes of a score record. Langfuse never sees them: it takes scores
// only by its batch API.
const (
	keyScoreID       = "langfuse.score.id"
	keyScoreValue    = "langfuse.score.value"
	keyScoreComment  = "langfuse.score.comment"
	keyScoreMetadata = "langfuse.score.metadata"
)

// ScoreType is Langfuse's dataType of a score.
type ScoreType string

// The types of score that the exporter makes.
const (
	ScoreNumeric     ScoreType = "NUMERIC"
	ScoreCategorical ScoreType = "CATEGORICAL"
)

// Score is one result of an evaluation. Strings are valid UTF-8.
type Score struct {
	// ID is the same whenever the same result is sent again.
	ID string
	// A score has either a TraceID, with or without an ObservationID, or a Session.
	TraceID       pcommon.TraceID
	ObservationID pcommon.SpanID
	Session       string

	Time pcommon.Timestamp
	Name string
	Type ScoreType
	// Value is finite, and is the value of a numeric score. Label is that of a
	// categorical one.
	Value float64
	Label string

	// Comment, Metadata and Environment may be empty. Metadata is a JSON object.
	Comment, Metadata, Environment string
}

// Store writes s into an empty span of a list from AppendScores.
func (s *Score) Store(span ptrace.Span) {
	span.SetTraceID(s.TraceID)
	span.SetSpanID(s.ObservationID)
	span.SetName(s.Name)
	span.SetStartTimestamp(s.Time)
	span.SetEndTimestamp(s.Time)

	attrs := span.Attributes()
	put(attrs, keyScoreID, s.ID)
	if s.Type == ScoreCategorical {
		attrs.PutStr(keyScoreValue, s.Label)
	} else {
		attrs.PutDouble(keyScoreValue, s.Value)
	}
	put(attrs, keyScoreComment, s.Comment)
	put(attrs, keyScoreMetadata, s.Metadata)
	put(attrs, KeySession, s.Session)
	put(attrs, KeyEnvironment, s.Environment)
}

// ReadScore reads a span of a list for which HoldsScores is true.
func ReadScore(span ptrace.Span) Score {
	s := Score{TraceID: span.TraceID(), ObservationID: span.SpanID(), Name: span.Name(), Time: span.StartTimestamp(), Type: ScoreNumeric}
	for key, value := range span.Attributes().All() {
		switch key {
		case keyScoreID:
			s.ID = value.Str()
		case keyScoreValue:
			s.Value, s.Label = value.Double(), value.Str()
			if value.Type() == pcommon.ValueTypeStr {
				s.Type = ScoreCategorical
			}
		case keyScoreComment:
			s.Comment = value.Str()
		case keyScoreMetadata:
			s.Metadata = value.Str()
		case KeySession:
			s.Session = value.Str()
		case KeyEnvironment:
			s.Environment = value.Str()
		}
	}
	return s
}
