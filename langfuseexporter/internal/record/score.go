package record

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// What an evaluation result may say in Langfuse's own words. A score record has the first three too.
const (
	KeyScoreID     = "langfuse.score.id"
	KeyScoreType   = "langfuse.score.data_type"
	KeyScoreConfig = "langfuse.score.config_id"
	// KeyScoreText is the value of a type that is free text.
	KeyScoreText = "langfuse.score.text"
	// ScoreMetadataPrefix starts each key of the application's metadata.
	ScoreMetadataPrefix = keyScoreMetadata + "."
)

// The other attributes of a score record. Langfuse never sees them: it takes
// scores only by its batch API.
const (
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
	ScoreBoolean     ScoreType = "BOOLEAN"
	ScoreText        ScoreType = "TEXT"
	ScoreCorrection  ScoreType = "CORRECTION"
)

// IsNumber reports whether a score of this type has a Value, and not a Label.
func (t ScoreType) IsNumber() bool { return t == ScoreNumeric || t == ScoreBoolean }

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
	// Value is finite, and is the value of a numeric or boolean score. Label is
	// that of any other.
	Value float64
	Label string

	// These may be empty. Metadata is a JSON object, and Config the id of a score config.
	Comment, Metadata, Environment, Config string
}

// Store writes s into an empty span of a list from AppendScores.
func (s *Score) Store(span ptrace.Span) {
	span.SetTraceID(s.TraceID)
	span.SetSpanID(s.ObservationID)
	span.SetName(s.Name)
	span.SetStartTimestamp(s.Time)
	span.SetEndTimestamp(s.Time)

	attrs := span.Attributes()
	put(attrs, KeyScoreID, s.ID)
	if s.Type.IsNumber() {
		attrs.PutDouble(keyScoreValue, s.Value)
	} else {
		attrs.PutStr(keyScoreValue, s.Label)
	}
	if s.Type != ScoreNumeric && s.Type != ScoreCategorical { // The value shows those two.
		put(attrs, KeyScoreType, string(s.Type))
	}
	put(attrs, KeyScoreConfig, s.Config)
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
		case KeyScoreID:
			s.ID = value.Str()
		case keyScoreValue:
			s.Value, s.Label = value.Double(), value.Str()
			if value.Type() == pcommon.ValueTypeStr && s.Type == ScoreNumeric {
				s.Type = ScoreCategorical
			}
		case KeyScoreType:
			s.Type = ScoreType(value.Str())
		case KeyScoreConfig:
			s.Config = value.Str()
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
