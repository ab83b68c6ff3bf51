package emit_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/emit"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type attrs = map[string]any

// write gives a span a history of equal messages, through an open gate.
func write(t *testing.T, span ptrace.Span, settings emit.Settings, count int) attrs {
	index, err := lookup.Compile()
	require.NoError(t, err)
	redactor, err := redact.New(nil, nil)
	require.NoError(t, err)
	history := slices.Repeat([]message.Message{{Role: "user", Parts: []message.Part{{Type: "text", Content: "hi"}}}}, count)
	contents := []migrate.Content{{Key: semconv.InputMessages, Form: migrate.FormMessages, Messages: history}}
	var counts tally.Counts
	g := gate.New(&gate.Settings{Lookup: index, Redactor: redactor}, &counts)
	emit.NewWriter(settings, &counts).Span(span, g.Span(span, migrate.Metadata{}, contents, policy.Policy{Modes: policy.NewModes(policy.Full, nil)}))
	return span.Attributes().AsRaw()
}

func TestFormats(t *testing.T) {
	assert.Equal(t, attrs{semconv.InputMessages: `[{"role":"user","parts":[{"type":"text","content":"hi"}]}]`},
		write(t, ptrace.NewSpan(), emit.Settings{MaxBytes: 256}, 1))
	assert.Equal(t, attrs{semconv.InputMessages: []any{attrs{"role": "user", "parts": []any{attrs{"type": "text", "content": "hi"}}}}},
		write(t, ptrace.NewSpan(), emit.Settings{MaxBytes: 256, Structured: true}, 1))

	span := ptrace.NewSpan()
	assert.Empty(t, write(t, span, emit.Settings{MaxBytes: 256, AsEvents: true}, 2))
	require.Equal(t, 2, span.Events().Len())
	assert.Equal(t, attrs{"role": "user", "content": "hi"}, span.Events().At(1).Attributes().AsRaw())
}

func TestDroppedMessagesAddToThoseOfAnEarlierProcessor(t *testing.T) {
	span := ptrace.NewSpan()
	span.Attributes().PutInt(semconv.DroppedMessages, 10)
	got := write(t, span, emit.Settings{MaxBytes: 256, Structured: true}, 100)
	assert.Len(t, got[semconv.InputMessages], 4)
	assert.EqualValues(t, 106, got[semconv.DroppedMessages])
}
