package hold

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"maps"
	"slices"
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/client"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/inherit"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const wait = 10 * time.Second

var errFull = errors.New("the queue is full")

type attrs = map[string]any

// spec is a span. Its name says which it is in what the next component got.
type spec struct {
	name              string
	trace, id, parent uint64
	attrs             attrs
}

// call is a GenAI span under the root of its trace.
func call(name string, trace uint64) spec {
	return spec{name, trace, 2, 1, attrs{semconv.Dialect: "otel"}}
}

// root is an ordinary span with a session.
func root(name string, trace uint64) spec {
	return spec{name, trace, 1, 0, attrs{semconv.ConversationID: "s1"}}
}

func (s spec) with(key string, value any) spec {
	s.attrs = maps.Clone(s.attrs)
	s.attrs[key] = value
	return s
}

func (s spec) at(id, parent uint64) spec {
	s.id, s.parent = id, parent
	return s
}

func numbered(count int, of func(string, uint64) spec) (specs []spec) {
	for i := range count {
		specs = append(specs, of("", uint64(i+1)))
	}
	return specs
}

func tracesOf(t *testing.T, specs ...spec) ptrace.Traces {
	spanID := func(n uint64) (id pcommon.SpanID) {
		binary.BigEndian.PutUint64(id[:], n)
		return id
	}
	traces := ptrace.NewTraces()
	spans := traces.ResourceSpans().AppendEmpty().ScopeSpans().AppendEmpty().Spans()
	for _, s := range specs {
		var traceID pcommon.TraceID
		binary.BigEndian.PutUint64(traceID[8:], s.trace)
		span := spans.AppendEmpty()
		span.SetName(s.name)
		span.SetTraceID(traceID)
		span.SetSpanID(spanID(s.id))
		span.SetParentSpanID(spanID(s.parent))
		require.NoError(t, span.Attributes().FromRaw(s.attrs))
	}
	return traces
}

type delivery struct {
	traces ptrace.Traces
	from   client.Info
}

// rig is a Holder with its next component, which empties what it refuses, as one that mutates may.
type rig struct {
	*Holder
	t *testing.T

	mu       sync.Mutex
	answer   func(context.Context, ptrace.Traces) error
	offered  [][]string
	taken    []delivery
	released map[Reason]int
}

func newRig(t *testing.T, settings Settings) *rig {
	r := &rig{t: t, released: map[Reason]int{}}
	next, err := consumer.NewTraces(r.consume)
	require.NoError(t, err)
	r.Holder = New(Settings{
		Rules: &inherit.Rules{Keys: cmp.Or(settings.Rules, new(inherit.Rules)).Keys, MayCopy: func(ptrace.Span, string, pcommon.Value) bool { return true }},
		Wait:  cmp.Or(settings.Wait, wait), MaxBytes: cmp.Or(settings.MaxBytes, 16<<20), MaxRequestBytes: cmp.Or(settings.MaxRequestBytes, 3<<20),
		Next: next,
		OnRelease: func(reason Reason, spans int) {
			r.mu.Lock()
			defer r.mu.Unlock()
			r.released[reason] += spans
		},
	})
	return r
}

// run gives a test a started rig on a fake clock.
func run(t *testing.T, settings Settings, test func(*testing.T, *rig)) {
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t, settings)
		r.Start()
		defer func() {
			r.refuse(nil)
			require.Zero(t, r.Shutdown(t.Context()))
			require.Zero(t, r.store.waiting.Weight(), "all that was weighed is taken back")
			require.Equal(t, newScale(), r.store.scale)
			require.Equal(t, newScale(), r.store.backlog.scale)
		}()
		test(t, r)
	})
}

func (r *rig) consume(ctx context.Context, traces ptrace.Traces) error {
	r.mu.Lock()
	answer := r.answer
	r.offered = append(r.offered, namesIn(traces))
	r.mu.Unlock()
	err := ctx.Err()
	if err == nil && answer != nil {
		err = answer(ctx, traces)
	}
	if err != nil {
		traces.MoveTo(ptrace.NewTraces())
		return err
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	r.taken = append(r.taken, delivery{traces, client.FromContext(ctx)})
	return nil
}

func (r *rig) answerWith(answer func(context.Context, ptrace.Traces) error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.answer = answer
}

func (r *rig) refuse(err error) {
	r.answerWith(func(context.Context, ptrace.Traces) error { return err })
}

// sendAs cancels the request's context once it is answered, as a receiver does.
func (r *rig) sendAs(info client.Info, traces ptrace.Traces) error {
	ctx, cancel := context.WithCancel(client.NewContext(r.t.Context(), info))
	defer cancel()
	return r.ConsumeTraces(ctx, traces)
}

func (r *rig) try(specs ...spec) error { return r.sendAs(client.Info{}, tracesOf(r.t, specs...)) }

func (r *rig) accept(specs ...spec) {
	r.t.Helper()
	require.NoError(r.t, r.try(specs...))
}

// pass lets time go by, and whatever it sets off come to rest.
func pass(duration time.Duration) {
	time.Sleep(duration)
	synctest.Wait()
}

func (r *rig) deliveries() []delivery {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.taken)
}

// offers has the names of the spans in each request, whether it was taken or not.
func (r *rig) offers() [][]string {
	r.mu.Lock()
	defer r.mu.Unlock()
	return slices.Clone(r.offered)
}

// got has the names of the spans in each request that was taken.
func (r *rig) got() (requests [][]string) {
	for _, d := range r.deliveries() {
		requests = append(requests, namesIn(d.traces))
	}
	return requests
}

// sessions has the session of each named span that was taken.
func (r *rig) sessions() map[string]string {
	sessions := map[string]string{}
	for _, d := range r.deliveries() {
		for span := range genaispan.Spans(d.traces) {
			sessions[span.Name()] = genaispan.TextOf(span.Attributes(), semconv.ConversationID)
		}
	}
	return sessions
}

func namesIn(traces ptrace.Traces) (names []string) {
	for span := range genaispan.Spans(traces) {
		names = append(names, span.Name())
	}
	return names
}
