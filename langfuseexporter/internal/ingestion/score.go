package ingestion

import (
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

type scoreBody struct {
	ID            string           `json:"id"`
	TraceID       string           `json:"traceId,omitempty"`
	ObservationID string           `json:"observationId,omitempty"`
	Session       string           `json:"sessionId,omitempty"`
	Name          string           `json:"name"`
	Type          record.ScoreType `json:"dataType"`
	Value         any              `json:"value"`
	Config        string           `json:"configId,omitempty"`
	Comment       string           `json:"comment,omitempty"`
	Environment   string           `json:"environment,omitempty"`
	Metadata      object           `json:"metadata,omitempty"`
}

func (e *Encoder) score(span ptrace.Span) (Event, error) {
	s := record.ReadScore(span)
	body := scoreBody{ID: s.ID, Name: s.Name, Type: s.Type, Value: s.Value, Config: s.Config, Comment: s.Comment, Metadata: object{}}
	if !s.Type.IsNumber() {
		body.Value = s.Label
	}
	// The server rejects a score that has more than one subject.
	if s.TraceID.IsEmpty() {
		body.Session = s.Session
	} else {
		body.TraceID, body.ObservationID = s.TraceID.String(), s.ObservationID.String()
	}
	body.Metadata.add(s.Metadata)
	body.Environment = e.environment(s.Environment, body.Metadata)
	return envelope("score", s.Time, &body)
}
