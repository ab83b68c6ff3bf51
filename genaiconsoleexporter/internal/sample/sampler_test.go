package sample

import (
	"encoding/binary"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const rate = 1000

// traffic gives each trace a new id.
type traffic struct {
	*Sampler
	traces uint64
	// taken and estimated count spans by their names.
	taken, estimated map[string]int
	byTrace          map[pcommon.TraceID]int
}

func newTraffic() *traffic {
	return &traffic{Sampler: New(rate, 16<<20), taken: map[string]int{}, estimated: map[string]int{}, byTrace: map[pcommon.TraceID]int{}}
}

// request has traces of one span for each name. Those named chat are GenAI spans.
func (f *traffic) request(service string, traces int, names ...string) ptrace.Traces {
	request := ptrace.NewTraces()
	resource := request.ResourceSpans().AppendEmpty()
	resource.Resource().Attributes().PutStr(semconv.ServiceName, service)
	spans := resource.ScopeSpans().AppendEmpty().Spans()
	for range traces {
		f.traces++
		for _, name := range names {
			span := spans.AppendEmpty()
			span.SetName(service + " " + name)
			span.SetTraceID(pcommon.TraceID(binary.BigEndian.AppendUint64(make([]byte, 8), f.traces)))
			if name == "chat" {
				span.Attributes().PutStr(semconv.OperationName, name)
			}
		}
	}
	return request
}

func (f *traffic) send(request ptrace.Traces) {
	copied, taken := f.Traces(request)
	i := 0
	for span := range genaispan.Spans(copied) {
		f.taken[span.Name()]++
		f.estimated[span.Name()] += int(taken.Weights[i])
		f.byTrace[span.TraceID()]++
		i++
	}
	f.Done(taken)
}

func (f *traffic) run(seconds int, tenth func()) {
	clear(f.taken)
	clear(f.estimated)
	clear(f.byTrace)
	for range seconds * 10 {
		tenth()
		time.Sleep(time.Second / 10)
	}
}

// apart gives names of services that do not share a lane.
func (f *traffic) apart(t *testing.T, names ...string) {
	for lanes := map[*lane]bool{}; len(lanes) < len(names); {
		clear(lanes)
		f.Sampler = New(rate, 16<<20)
		for _, name := range names {
			c := choice{Sampler: f.Sampler}
			c.enter(f.request(name, 0).ResourceSpans().At(0).Resource(), pcommon.NewInstrumentationScope())
			lanes[c.genAI] = true
		}
	}
	require.Zero(t, f.traces)
}

func TestABurstAndASteadyRateAreTakenWhole(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newTraffic()
		f.send(f.request("a", 2000, "chat", "GET"))
		assert.Equal(t, map[string]int{"a chat": 2000, "a GET": 2000}, f.taken)
		f.run(60, func() { f.send(f.request("a", 40, "chat", "GET")) })
		assert.Equal(t, map[string]int{"a chat": 24_000, "a GET": 24_000}, f.taken)
	})
}

func TestAFloodIsSampledAndHidesNothingQuiet(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newTraffic()
		f.apart(t, "api", "web", "bot")
		flood := func() {
			f.send(f.request("api", 500, "POST", "chat"))
			f.send(f.request("web", 1000, "GET"))
			f.send(f.request("web", 1, "chat"))
			f.send(f.request("bot", 1, "chat"))
		}
		f.run(20, flood)
		assert.Equal(t, []int{200, 200}, []int{f.taken["bot chat"], f.taken["web chat"]}, "from the start")
		f.run(60, flood)
		assert.Equal(t, []int{600, 600}, []int{f.taken["bot chat"], f.taken["web chat"]})
		assert.Less(t, f.taken["api POST"]+f.taken["api chat"]+f.taken["web GET"], (60+savedSeconds)*rate)
		for name, sent := range map[string]int{"api chat": 300_000, "api POST": 300_000, "web GET": 600_000} {
			assert.InDelta(t, sent, f.estimated[name], maxOwed, name)
		}
		assert.GreaterOrEqual(t, f.taken["api POST"], f.taken["api chat"], "a GenAI span's trace is whole")

		f.run(60, func() { f.send(f.request("api", 1, "chat")) })
		f.run(1, func() { f.send(f.request("api", 10, "chat")) })
		assert.Equal(t, []int{100, 100}, []int{f.taken["api chat"], f.estimated["api chat"]}, "once it is over")
	})
}

func TestOneEndlessTraceHidesNothingQuiet(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newTraffic()
		f.apart(t, "loop", "bot")
		endless := f.request("loop", 1, strings.Fields(strings.Repeat("chat ", 500))...)
		f.run(60, func() {
			f.send(endless)
			f.send(f.request("bot", 1, "chat"))
		})
		assert.Equal(t, 600, f.taken["bot chat"])
		assert.Less(t, f.taken["loop chat"], (60+savedSeconds)*rate)
		assert.InDelta(t, 300_000, f.estimated["loop chat"], maxOwed)
	})
}

func TestEstimatesGoOnWithoutCredit(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := newTraffic()
		for range 8 {
			f.send(f.request("a", 8000, "chat"))
		}
		assert.Equal(t, 64_000, f.estimated["a chat"])
		assert.Less(t, f.taken["a chat"], savedSeconds*rate+8)
	})
}

func TestSamplesThatAreNotDoneAreBounded(t *testing.T) {
	f := newTraffic()
	f.Sampler = New(rate, 1<<20)
	request := f.request("a", 100, "chat")
	for span := range genaispan.Spans(request) {
		span.Attributes().PutStr(semconv.Input, strings.Repeat("x", 100_000))
	}
	_, first := f.Traces(request)
	_, second := f.Traces(request)
	assert.Equal(t, []int{9, 91, 0}, []int{len(first.Weights), first.Skipped, len(second.Weights)})
	f.Done(first)
	_, third := f.Traces(request)
	assert.Len(t, third.Weights, 9)
}

func TestAFindingIsTakenWithoutCreditAndItsTraceIsFollowed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := New(1, 1<<20)
		logs := plog.NewLogs()
		records := logs.ResourceLogs().AppendEmpty().ScopeLogs().AppendEmpty().LogRecords()
		for range 2 * savedSeconds {
			records.AppendEmpty().Attributes().PutStr(semconv.Dialect, "any")
		}
		finding := records.AppendEmpty()
		finding.SetEventName(semconv.EventRunLoop)
		finding.SetTraceID(pcommon.TraceID{1})

		copied, taken := s.Logs(logs)
		assert.GreaterOrEqual(t, taken.Skipped, savedSeconds)
		kept := copied.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords()
		assert.Equal(t, semconv.EventRunLoop, kept.At(kept.Len()-1).EventName())
		assert.True(t, s.Follows(pcommon.TraceID{1}))
	})
}
