package mapping

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// maxScoreWord bounds a score's name, label, session and ids.
	maxScoreWord = 800
	// scoreShare is the part of a request that a comment or metadata may take.
	// It leaves room for JSON's escapes.
	scoreShare = 16
)

func countEvaluations(span ptrace.Span) (n int) {
	for _, e := range span.Events().All() {
		if e.Name() == semconv.EventEvaluationResult {
			n++
		}
	}
	return n
}

// scoreEvents makes a score on o of each evaluation result among its events.
func (m *mapper) scoreEvents(p *lineage.Placement, o *record.Observation) {
	for _, e := range m.source.events {
		if e.Name() != semconv.EventEvaluationResult {
			continue
		}
		score := record.Score{TraceID: o.TraceID, ObservationID: o.ID, Time: e.Timestamp(), Environment: o.Trace.Environment}
		if score.Time == 0 {
			score.Time = o.End
		}
		if m.complete(&score, e.Attributes()) {
			m.storeScore(p.Project, &score)
		}
	}
}

// complete reads a result into a score that has its target, time and
// environment. It reports whether the result makes a score.
func (m *mapper) complete(s *record.Score, result pcommon.Map) bool {
	s.Name = genaispan.Clip(genaispan.TextOf(result, semconv.EvaluationName), maxScoreWord)
	label := genaispan.Clip(genaispan.TextOf(result, semconv.EvaluationScoreLabel), maxScoreWord)
	value, numeric := scoreValue(result)
	limit := m.settings.MaxRequestBytes / scoreShare
	switch stated := record.ScoreType(genaispan.TextOf(result, record.KeyScoreType)); {
	case stated == record.ScoreBoolean && numeric && (value == 0 || value == 1):
		s.Type, s.Value = stated, value
	case numeric:
		s.Type, s.Value = record.ScoreNumeric, value
	case stated == record.ScoreText, stated == record.ScoreCorrection:
		label = m.shorten(genaispan.TextOf(result, record.KeyScoreText), limit)
		s.Type, s.Label = stated, label
	default:
		s.Type, s.Label = record.ScoreCategorical, label
	}
	if s.Name == "" || !numeric && label == "" {
		m.stats.IncompleteScores++
		return false
	}
	s.Config = genaispan.Clip(genaispan.TextOf(result, record.KeyScoreConfig), maxScoreWord)
	s.Comment = genaispan.TextOf(result, semconv.EvaluationExplanation)
	// Langfuse replaces a score that has the same id, which is how an application changes one.
	if s.ID = genaispan.Clip(genaispan.TextOf(result, record.KeyScoreID), maxScoreWord); s.ID == "" {
		s.ID = scoreID(s, label, genaispan.TextOf(result, semconv.ResponseID))
	}
	s.Comment, s.Metadata = m.shorten(s.Comment, limit), m.shortenObject(m.scoreMetadata(result, numeric), limit)
	return true
}

func scoreValue(result pcommon.Map) (float64, bool) {
	v, found := result.Get(semconv.EvaluationScoreValue)
	switch {
	case !found:
		return 0, false
	case v.Type() == pcommon.ValueTypeBool && v.Bool():
		return 1, true
	case v.Type() == pcommon.ValueTypeBool:
		return 0, true
	}
	value, err := strconv.ParseFloat(v.AsString(), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}

// scoreID must stay the same from release to release. It leaves out the time, so
// that a result sent both as a span event and as a log record is one score. Only
// the time tells equal results on one session apart, though.
func scoreID(s *record.Score, label, responseID string) string {
	var at uint64
	if s.Session != "" {
		at = uint64(s.Time)
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%x %x %x %d %x %x %x %x %x",
		s.TraceID[:], s.ObservationID[:], s.Session, at, responseID, s.Name, math.Float64bits(s.Value), label, s.Comment))
	return hex.EncodeToString(sum[:16])
}

func (m *mapper) scoreMetadata(result pcommon.Map, numeric bool) string {
	m.writer.start()
	for key, value := range result.All() {
		switch {
		case key == semconv.EvaluationName, key == semconv.EvaluationExplanation, key == semconv.EventName:
		case key == semconv.EvaluationScoreValue && numeric, key == semconv.EvaluationScoreLabel && !numeric:
		case key == record.KeyScoreID, key == record.KeyScoreType, key == record.KeyScoreConfig, key == record.KeyScoreText:
		default:
			m.writeValue(strings.TrimPrefix(key, record.ScoreMetadataPrefix), value)
		}
	}
	return m.writer.finish()
}
