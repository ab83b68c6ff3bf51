// Package show plays recordings as a day's traffic would come, for `make demo-live`,
// the README's screenshot and the browser's tests.
package show

import (
	"context"
	"math/rand/v2"
	"strconv"
	"time"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

// ExamplePrices are round numbers, and no provider's. Some models have none, to show what then happens.
const ExamplePrices = `
connectors:
  tool_span:
    # Some recordings lack a parent span, and a demo does not wait five minutes for it.
    ledger: {max_wait: 1s}
    spend:
      prices:
        - {model: "gpt-*", input: 1, cache_read: 0.5, output: 4}
        - {model: "claude-*", input: 3, cache_read: 0.3, cache_write: 4, output: 15}
`

// The services that are there for one thing.
const (
	// Talker's content is let through, redacted. Two instrumentations report each of its calls.
	Talker = "support-agent"
	// Looper has one run, which calls the same tool for ever.
	Looper = "booking-agent"
	// Stranger has a framework that no dialect knows.
	Stranger = "in-house-bot"
)

// settings show more, and sooner, than the shipped ones.
const settings = `
processors:
  gen_ai:
    content:
      rules:
        - {condition: 'resource.attributes["service.name"] == "` + Talker + `"', mode: redact}
connectors:
  tool_span:
    flush_interval: 1s
    runs: {max_tokens: 50000}
exporters:
  gen_ai_console: {window: 5m}
`

// Interval is the time between two calls of Next.
const Interval = 2 * time.Second

// loopRepeats is more than the default of tool_span, so that the loop shows at once.
const loopRepeats = 12

// Show is a collector and its traffic.
type Show struct {
	*harness.Collector
	cast []recording.Recording
	loop recording.Recording
	// plays numbers them, which gives each its own ids.
	plays int
}

// Start runs configs/collector.yaml on free ports, with these overlays. The caller must Close it.
func Start(ctx context.Context, overlays ...string) (*Show, error) {
	cast, loop, err := load()
	if err != nil {
		return nil, err
	}
	args := []string{"--config", harness.ConfigPath("collector.yaml")}
	for _, overlay := range append([]string{ExamplePrices, settings}, overlays...) {
		args = append(args, "--config", "yaml:"+overlay)
	}
	cmd, err := harness.Command(nil, args...)
	if err != nil {
		return nil, err
	}
	collector, err := harness.StartCommand(ctx, cmd)
	if err != nil {
		return nil, err
	}
	return &Show{Collector: collector, cast: cast, loop: loop}, nil
}

// Open plays each recording once, and the loop until it is one.
func (s *Show) Open(ctx context.Context) error {
	for _, r := range s.cast {
		if err := s.play(ctx, r, 0, false); err != nil {
			return err
		}
	}
	for i := range loopRepeats {
		if err := s.play(ctx, s.loop, Interval*time.Duration(loopRepeats-1-i), true); err != nil {
			return err
		}
	}
	return nil
}

// Next plays any one recording, and one more round of the loop.
func (s *Show) Next(ctx context.Context) error {
	if err := s.play(ctx, s.cast[rand.IntN(len(s.cast))], 0, false); err != nil {
		return err
	}
	return s.play(ctx, s.loop, 0, true)
}

func (s *Show) play(ctx context.Context, r recording.Recording, ago time.Duration, inSameRun bool) error {
	s.plays++
	return renewed(r, strconv.Itoa(s.plays), time.Now().Add(-ago), inSameRun).Play(ctx, s.Collector)
}
