package mapping

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// maxFirstChunk is the longest believable wait for a first chunk.
const maxFirstChunk = 24 * time.Hour

// tierParameters are those by which Langfuse picks a price.
var tierParameters = [...]struct {
	name  string
	field field
}{{"service_tier", fieldServiceTier}, {"speed", fieldSpeed}}

func (m *mapper) parameters() string {
	m.writer.start()
	var written [len(tierParameters)]string
	note := func(name, value string) {
		for i := range tierParameters {
			if name == tierParameters[i].name {
				written[i] = cmp.Or(value, name)
			}
		}
	}
	if chosen, ok := m.object(fieldParameters); ok {
		m.source.take(fieldParameters)
		m.writer.members(chosen.Items)
		for i := range chosen.Items {
			note(chosen.Items[i].Key, chosen.Items[i].Text)
		}
	} else {
		for i := range m.source.own {
			a := &m.source.own[i]
			if name, ok := strings.CutPrefix(a.key, semconv.RequestPrefix); ok && a.key != semconv.RequestModel && a.key != semconv.RequestID && !isBlank(a.value) {
				a.taken = true
				m.writeValue(name, a.value)
				note(name, a.value.Str())
			}
		}
	}
	for i, tier := range tierParameters {
		switch value := m.source.peek(tier.field); {
		case value == "":
		case written[i] == "":
			m.writer.text(tier.name, m.source.text(tier.field))
		case written[i] == value:
			m.source.take(tier.field)
		}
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
