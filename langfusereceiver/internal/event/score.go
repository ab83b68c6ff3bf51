package event

import (
	"cmp"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	scoreBoolean     = "BOOLEAN"
	scoreCategorical = "CATEGORICAL"
)

// freeTextScores are the types whose value is content, and not a label.
var freeTextScores = []string{"TEXT", "CORRECTION"}

func (r *reader) score(e *Event, body *jsontree.Node) {
	e.Kind, e.ID = KindScore, cmp.Or(short(body.Get("id")), e.EnvelopeID)
	e.Trace, e.Observation = short(body.Get("traceId")), short(body.Get("observationId"))
	e.At = cmp.Or(timestamp(body.Get("timestamp")), e.At)
	name, session := short(body.Get("name")), short(body.Get("sessionId"))
	hasTarget := e.Trace != "" || e.Observation != "" || session != ""
	if !hasTarget && !isAbsent(body.Get("datasetRunId")) {
		r.batch.Ignored = append(r.batch.Ignored, e.EnvelopeID)
		return
	}
	e.put(semconv.EvaluationName, name)
	e.put(semconv.EvaluationExplanation, serialized(body.Get("comment")))
	e.put(semconv.SessionID, session)
	e.put(KeyEnvironment, short(body.Get("environment")))
	e.put(keyScoreConfig, short(body.Get("configId")))
	if ident.IsName(e.ID) {
		e.put(keyScoreID, e.ID)
	} else {
		e.put(keyScoreID, TraceID(e.ID).String()) // The gate would remove it.
	}
	e.readMetadata(KeyScoreMetadata, body.Get("metadata"))
	r.keep(e, name != "" && hasTarget && e.readScoreValue(body.Get("value"), strings.ToUpper(text(body.Get("dataType")))))
}

func (e *Event) readScoreValue(value *jsontree.Node, dataType string) (sound bool) {
	if value.Is(jsontree.Bool) {
		dataType = cmp.Or(dataType, scoreBoolean)
		if value.Text == "true" {
			value = new(jsontree.Int(1))
		} else {
			value = new(jsontree.Int(0))
		}
	}
	amount, isNumber := number(value)
	switch {
	case text(value) == "":
		return false
	case slices.Contains(freeTextScores, dataType):
		e.put(keyScoreType, dataType)
		e.put(keyScoreText, text(value))
	case value.Kind == jsontree.String && (dataType == "" || dataType == scoreCategorical):
		e.put(semconv.EvaluationScoreLabel, short(value))
	case !isNumber:
		return false
	default:
		if dataType == scoreBoolean {
			e.put(keyScoreType, dataType)
		}
		if !strings.ContainsAny(amount.Text, ".e") {
			amount.Text += ".0" // The conventions want a double.
		}
		e.Fields = append(e.Fields, Field{GroupAttribute, amount.Named(semconv.EvaluationScoreValue)})
	}
	return true
}
