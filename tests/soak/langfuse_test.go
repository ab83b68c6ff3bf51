package soak

import (
	"compress/gzip"
	"errors"
	"io"
	"net/http"
	"sync"
	"time"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/load"
)

type condition string

const (
	healthy       condition = "healthy"
	stalled       condition = "stalled"
	throttling    condition = "throttling"
	failing       condition = "failing"
	losingAnswers condition = "losing answers"
)

// flakyLangfuse reads observations as fakelangfuse does, but keeps only their bill.
type flakyLangfuse struct {
	bill *bill

	mu        sync.Mutex
	condition condition
	// met counts the requests that came in the current condition.
	met int
	// firstErr is the first request that Langfuse should never have got.
	firstErr error
}

func (l *flakyLangfuse) become(c condition) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.condition, l.met = c, 0
}

func (l *flakyLangfuse) state() (c condition, met int) {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.condition, l.met
}

func (l *flakyLangfuse) meet() condition {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.met++
	return l.condition
}

func (l *flakyLangfuse) err() error {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.firstErr
}

func (l *flakyLangfuse) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if r.URL.Path != fakelangfuse.TracesPath {
		load.Accept(w)
		return
	}
	body, err := unzip(r.Body)
	if err != nil {
		panic(http.ErrAbortHandler) // The exporter timed out, and will try again.
	}
	switch l.meet() {
	case healthy:
		l.store(body)
		load.Accept(w)
	case stalled:
		// The request is stored late, even if the exporter has given up on it.
		for c, _ := l.state(); c == stalled; c, _ = l.state() {
			time.Sleep(poll)
		}
		l.store(body)
		load.Accept(w)
	case throttling:
		w.Header().Set("Retry-After", "1")
		w.WriteHeader(http.StatusTooManyRequests)
	case failing:
		w.WriteHeader(http.StatusInternalServerError)
	case losingAnswers:
		l.store(body)
		panic(http.ErrAbortHandler)
	}
}

func (l *flakyLangfuse) store(body []byte) {
	if err := l.addToBill(body); err != nil {
		l.mu.Lock()
		defer l.mu.Unlock()
		if l.firstErr == nil {
			l.firstErr = err
		}
	}
}

func (l *flakyLangfuse) addToBill(body []byte) error {
	traces, err := (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(body)
	if err != nil {
		return err
	}
	observations, err := fakelangfuse.Derive(traces)
	for i := range observations {
		err = errors.Join(err, l.bill.add(&observations[i]))
	}
	return err
}

func unzip(body io.Reader) ([]byte, error) {
	reader, err := gzip.NewReader(body)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(reader)
}
