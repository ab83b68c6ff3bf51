package mapping

import (
	"strconv"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// maxFirstChunk is the longest believable wait for a first chunk.
const maxFirstChunk = 24 * time.Hour

// parameters includes the service tier, by which Langfuse picks a price.
func (m *mapper) parameters() string {
	parameters, chosen := m.object(fieldParameters)
	if chosen {
		m.source.take(fieldParameters)
	} else {
		start := len(m.members)
		for i := range m.source.own {
			a := &m.source.own[i]
			if name, ok := strings.CutPrefix(a.key, semconv.RequestPrefix); ok && a.key != semconv.RequestModel && !isBlank(a.value) {
				a.taken = true
				m.members = append(m.members, m.node(a.value).Named(name))
			}
		}
		parameters = m.membersFrom(start)
	}
	if tier := m.source.peek(fieldServiceTier); tier != "" && parameters.Get("service_tier") == nil {
		parameters.Items = append(parameters.Items, jsontree.Str(tier).Named("service_tier"))
	}
	if len(parameters.Items) == 0 {
		return ""
	}
	return parameters.JSON()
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
