package mapping

import (
	"strconv"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// maxFirstChunk is the longest believable wait for a first chunk.
const maxFirstChunk = 24 * time.Hour

// parameters includes the service tier, by which Langfuse picks a price.
func (m *mapper) parameters() string {
	const tierKey = "service_tier"
	m.writer.start()
	hasTier := false
	if chosen, ok := m.object(fieldParameters); ok {
		m.source.take(fieldParameters)
		m.writer.members(chosen.Items)
		hasTier = chosen.Get(tierKey) != nil
	} else {
		for i := range m.source.own {
			a := &m.source.own[i]
			if name, ok := strings.CutPrefix(a.key, semconv.RequestPrefix); ok && a.key != semconv.RequestModel && a.key != semconv.RequestID && !isBlank(a.value) {
				a.taken, hasTier = true, hasTier || name == tierKey
				m.writeValue(name, a.value)
			}
		}
	}
	if tier := m.source.peek(fieldServiceTier); tier != "" && !hasTier {
		m.writer.text(tierKey, tier)
	}
	return m.writer.finish()
}

func (m *mapper) completionStart(start pcommon.Timestamp, firstChunk float64) time.Time {
	if chosen := m.source.peek(fieldCompletionStart); chosen != "" {
		// Langfuse's SDKs put the time in JSON quotes.
		if at, err := time.Parse(time.RFC3339Nano, strings.Trim(chosen, `"`)); err == nil {
			m.source.take(fieldCompletionStart)
			return at
		}
		m.stats.MalformedAttributes++
	}
	if firstChunk <= 0 || firstChunk > maxFirstChunk.Seconds() {
		return time.Time{}
	}
	return start.AsTime().Add(time.Duration(firstChunk * float64(time.Second)).Round(time.Microsecond))
}

// promptLink needs a name and a whole version: Langfuse v3 drops an
// observation that has anything less.
func (m *mapper) promptLink() (name string, version int64) {
	if m.source.peek(fieldPromptName) == "" {
		return "", 0
	}
	version, err := strconv.ParseInt(m.source.peek(fieldPromptVersion), 10, 32)
	if err != nil || version < 0 {
		return "", 0
	}
	m.source.take(fieldPromptVersion)
	return m.source.text(fieldPromptName), version
}
