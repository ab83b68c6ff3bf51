package soak

import (
	"context"
	"flag"
	"math/rand/v2"
	"net/http/httptest"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/load"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

const (
	cycles  = 4
	senders = 4
	poll    = 20 * time.Millisecond
	// flushInterval leaves a collector under the race detector time for its spans.
	flushInterval = 2 * time.Second
	// patience is reached only if the collector is stuck.
	patience = 3 * time.Minute
	// maxGrowth allows for where the garbage collector's cycles fall while the queue fills.
	maxGrowth = 1.25
)

// shortOverlay makes overload and recovery take moments instead of minutes.
const shortOverlay = `
exporters:
  langfuse:
    sending_queue: {queue_size: 8}
    retry_on_failure: {initial_interval: 100ms, max_interval: 1s}`

var (
	duration = flag.Duration("duration", 0, "how long the faults go on; 0 skips the soak")
	seed     = flag.Uint64("seed", 1, "decides the order of the faults")
	binary   = flag.String("binary", harness.Path("bin", "otelcol-genai"), "the collector")
)

// soak is a collector between its senders and a flaky Langfuse.
type soak struct {
	langfuse  *flakyLangfuse
	collector *load.Process
	sender    *load.Sender
	// truth is what one request holds.
	truth harness.Usage
}

// With -short the queue is small, and memory is not judged.
func TestSoak(t *testing.T) {
	if *duration == 0 {
		t.Skip("needs -duration")
	}
	s := start(t)
	topRate := s.topRate(t)
	t.Logf("top rate: %.0f spans a second", topRate*float64(s.sender.Workload.Spans))

	sending, stopSending := s.sendAt(t, topRate/2)
	random := rand.New(rand.NewPCG(*seed, 0))
	var peaks []float64
	for cycle := range cycles {
		faults := []condition{stalled, throttling, failing, losingAnswers}
		random.Shuffle(len(faults), func(i, j int) { faults[i], faults[j] = faults[j], faults[i] })
		s.runCycle(sending, t, faults)
		peak, err := s.collector.PeakMiB()
		require.NoError(t, err)
		peaks = append(peaks, peak)
		t.Logf("cycle %d %q: peak %.0f MiB; so far %d requests acknowledged, %d refusals", cycle+1, faults, peak, s.sender.Acknowledged(), s.sender.Refusals())
	}
	require.NoError(t, stopSending(), "a sender got something other than success or a retryable refusal")
	require.NoError(t, s.collector.Drain(t.Context()))

	s.assertExact(t)
	if !testing.Short() {
		assert.LessOrEqual(t, slices.Max(peaks[cycles/2:]), maxGrowth*slices.Max(peaks[:cycles/2]), "memory grows")
	}
	// A collector built with -race exits with an error if it saw a race, and the error holds its log.
	require.NoError(t, s.collector.Stop())
}

func start(t *testing.T) *soak {
	all, err := recording.All()
	require.NoError(t, err)
	s := &soak{}
	var captures [][]byte
	for _, r := range all {
		if r.Exact() {
			captures = append(captures, r.Traces)
			s.truth = s.truth.Plus(r.Truth.Usage)
		}
	}
	workload, err := load.Merge(captures)
	require.NoError(t, err)

	s.langfuse = &flakyLangfuse{bill: newBill(workload), condition: healthy}
	server := httptest.NewServer(s.langfuse)
	t.Cleanup(func() {
		s.langfuse.become(healthy) // Close waits for stalled requests.
		server.Close()
	})

	command := load.Shipped(*binary, server.URL).
		WithEnv("OTELCOL_INHERIT_WAIT=0s").
		WithArgs("--set=connectors.tool_span.flush_interval="+flushInterval.String(), "--set=exporters.langfuse.spans=all")
	if testing.Short() {
		command = command.WithYAML(shortOverlay)
	}
	s.collector, err = command.Start(t.Context())
	require.NoError(t, err)
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(s.collector.Log())
		}
		s.collector.Close()
	})
	s.sender = &load.Sender{Address: s.collector.HTTP, Workload: workload}
	return s
}

// topRate is the requests a second that get all the way to a healthy Langfuse.
func (s *soak) topRate(t *testing.T) float64 {
	began := time.Now()
	require.NoError(t, s.sender.Run(t.Context(), senders, load.For(min(max(*duration/20, time.Second), 10*time.Second))))
	require.NoError(t, s.collector.Drain(t.Context()))
	return float64(s.sender.Acknowledged()) / time.Since(began).Seconds()
}

// sendAt sends in the background. The context ends if a sender fails; stop
// waits until the requests under way are acknowledged.
func (s *soak) sendAt(t *testing.T, requestsPerSecond float64) (sending context.Context, stop func() error) {
	ticker := time.NewTicker(time.Duration(float64(time.Second) / requestsPerSecond))
	t.Cleanup(ticker.Stop)
	sending, cancel := context.WithCancelCause(t.Context())
	var stopped atomic.Bool
	result := make(chan error, 1)
	go func() {
		err := s.sender.Run(sending, senders, func() bool {
			select {
			case <-ticker.C:
			case <-sending.Done():
			}
			return !stopped.Load()
		})
		cancel(err)
		result <- err
	}()
	return sending, func() error {
		stopped.Store(true)
		return <-result
	}
}

// runCycle gives each fault a twelfth of the cycle, and recovery twice that. A
// fault also lasts until it has had its effect, however slow the machine.
func (s *soak) runCycle(sending context.Context, t *testing.T, faults []condition) {
	twelfth := *duration / cycles / 12
	for _, fault := range faults {
		refusals := s.sender.Refusals()
		s.hold(sending, t, fault, twelfth, func(met int) bool {
			return met > 0 && (fault != stalled || s.sender.Refusals() > refusals)
		})
		acknowledged := s.sender.Acknowledged()
		s.hold(sending, t, healthy, 2*twelfth, func(met int) bool { return met > 0 && s.sender.Acknowledged() > acknowledged })
	}
}

func (s *soak) hold(sending context.Context, t *testing.T, c condition, atLeast time.Duration, tookEffect func(met int) bool) {
	s.langfuse.become(c)
	for began := time.Now(); ; time.Sleep(poll) {
		require.NoError(t, context.Cause(sending), "a sender failed while Langfuse was %s", c)
		if _, met := s.langfuse.state(); time.Since(began) >= atLeast && tookEffect(met) {
			return
		}
		require.Less(t, time.Since(began), atLeast+patience, "nothing came of Langfuse being %s", c)
	}
}

func (s *soak) assertExact(t *testing.T) {
	n := s.sender.Acknowledged()
	want := harness.Usage{
		Calls: n * s.truth.Calls, FailedCalls: n * s.truth.FailedCalls,
		InputTokens: n * s.truth.InputTokens, OutputTokens: n * s.truth.OutputTokens,
	}
	stored, repeats := s.langfuse.bill.read()
	t.Logf("Langfuse has %d spans, and got %d repeats", stored.spans, repeats)
	require.NoError(t, s.langfuse.err())
	assert.Equal(t, totals{n * int64(s.sender.Workload.Spans), tokens{want.InputTokens, want.OutputTokens}}, stored, "in Langfuse")

	// Totals only grow, so a second look shows whether they went too far.
	var counted harness.Usage
	for began, reached := time.Now(), 0; reached < 2 && time.Since(began) < patience; {
		time.Sleep(flushInterval)
		metrics, err := s.collector.CurrentMetrics(t.Context())
		require.NoError(t, err)
		if counted = metrics.Usage(); counted.Calls >= want.Calls {
			reached++
		}
	}
	assert.Equal(t, want, counted, "in the metrics")
}
