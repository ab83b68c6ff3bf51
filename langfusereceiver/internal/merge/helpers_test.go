package merge

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/langfusereceiver/internal/event"
)

const (
	wait, lateWait, maxAge = 5 * time.Second, 15 * time.Second, 10 * time.Minute

	lo      = "langfuse.observation."
	started = `"startTime":"2026-01-01T00:00:01Z"`
	ended   = `"endTime":"2026-01-01T00:00:03Z"`
)

// clocked is a Store with a clock that the test moves.
type clocked struct {
	*Store
	t   *testing.T
	now time.Time
}

func newClocked(t *testing.T) *clocked {
	return &clocked{New(Settings{Wait: wait, LateWait: lateWait, MaxAge: maxAge, MaxBytes: 1 << 20}), t, time.Unix(1_800_000_000, 0)}
}

// envelope gives an event that its client made in a second of 2026's first minute.
func envelope(second int, kind, body string) string {
	return fmt.Sprintf(`{"id":"e","type":%q,"timestamp":"2026-01-01T00:00:%02dZ","body":{%s}}`, kind, second, body)
}

func (c *clocked) read(envelopes ...string) []event.Event {
	batch, err := event.ReadBatch(`{"batch":[`+strings.Join(envelopes, ",")+`]}`, pcommon.NewTimestampFromTime(c.now))
	require.NoError(c.t, err)
	require.Len(c.t, batch.Events, len(envelopes))
	return batch.Events
}

func (c *clocked) add(envelopes ...string) Dropped {
	dropped, err := c.Add("pk", c.read(envelopes...), c.now)
	require.NoError(c.t, err)
	return dropped
}

// after gives what is due once some time has passed.
func (c *clocked) after(passed time.Duration) []ptrace.Span {
	c.now = c.now.Add(passed)
	return c.release(c.Take(c.now))
}

func (c *clocked) release(spans []Span) []ptrace.Span {
	defer c.Release(spans)
	if len(spans) == 0 {
		return nil
	}
	return slices.Collect(genaispan.Spans(Traces(spans)))
}

func names(spans []ptrace.Span) (all []string) {
	for _, span := range spans {
		all = append(all, span.Name())
	}
	return all
}

func attribute(span ptrace.Span, key string) any { return span.Attributes().AsRaw()[key] }
