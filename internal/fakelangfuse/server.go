// Package fakelangfuse is a Langfuse server for tests. It derives observations
// from every key that the real server reads, so that usage left under any of
// them shows up on the bill.
package fakelangfuse

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

// The key pair that the server accepts.
const (
	PublicKey = "pk-lf-fake"
	SecretKey = "sk-lf-fake-secret"
)

// TracesPath is the OTLP route.
const TracesPath = "/api/public/otel/v1/traces"

const (
	version             = "4.16.0"
	maxIngestionVersion = 4
	waitLimit           = 20 * time.Second
)

// Request is one request to the OTLP route, accepted or not.
type Request struct {
	Header http.Header
	// Body is uncompressed.
	Body   []byte
	Status int
	At     time.Time
}

// Reply is a scripted answer.
type Reply struct {
	Status int
	Header http.Header
	Body   string
}

// Server listens on loopback until its test ends.
type Server struct {
	// URL is the base URL, as the exporter's endpoint takes it.
	URL string

	mu           sync.Mutex
	script       []Reply
	requests     []Request
	observations []Observation
}

// New starts a server.
func New(tb testing.TB) *Server {
	s := &Server{}
	mux := http.NewServeMux()
	mux.HandleFunc("POST "+TracesPath, s.serveTraces)
	mux.HandleFunc("GET /api/public/health", func(w http.ResponseWriter, _ *http.Request) {
		Reply{Status: http.StatusOK, Body: `{"status":"OK","version":"` + version + `"}`}.write(w)
	})
	server := httptest.NewServer(mux)
	tb.Cleanup(server.Close)
	s.URL = server.URL
	return s
}

// ReplyNext answers the next requests with replies, in order, and stores
// nothing of those requests.
func (s *Server) ReplyNext(replies ...Reply) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.script = append(s.script, replies...)
}

// Requests returns the requests so far.
func (s *Server) Requests() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

// Observations returns what is stored, in order of arrival. Like the real
// server it never merges, so a span that came twice is there twice.
func (s *Server) Observations() Observations {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.observations)
}

// Wait returns the observations once there are at least n, or fails the test.
func (s *Server) Wait(tb testing.TB, n int) Observations {
	tb.Helper()
	for deadline := time.Now().Add(waitLimit); ; time.Sleep(5 * time.Millisecond) {
		got := s.Observations()
		if len(got) >= n {
			return got
		}
		if time.Now().After(deadline) {
			tb.Fatalf("Langfuse has %d observations after %s, want %d", len(got), waitLimit, n)
		}
	}
}

func (s *Server) serveTraces(w http.ResponseWriter, r *http.Request) {
	body, err := readBody(r)
	reply, stored := failure(http.StatusBadRequest, "the body cannot be read"), Observations(nil)
	if err == nil {
		reply, stored = ingest(r, body)
	}

	s.mu.Lock()
	if len(s.script) > 0 {
		reply, stored, s.script = s.script[0], nil, s.script[1:]
	}
	s.requests = append(s.requests, Request{Header: r.Header.Clone(), Body: body, Status: reply.Status, At: time.Now()})
	s.observations = append(s.observations, stored...)
	s.mu.Unlock()

	reply.write(w)
}

func ingest(r *http.Request, body []byte) (Reply, Observations) {
	if public, secret, _ := r.BasicAuth(); public != PublicKey || secret != SecretKey {
		return failure(http.StatusUnauthorized, "wrong key pair"), nil
	}
	if header := r.Header.Get("X-Langfuse-Ingestion-Version"); header != "" {
		if n, err := strconv.Atoi(header); err != nil || n > maxIngestionVersion {
			return failure(http.StatusBadRequest, "unknown ingestion version"), nil
		}
	}
	traces, err := decode(r.Header.Get("Content-Type"), body)
	if err != nil {
		return failure(http.StatusBadRequest, err.Error()), nil
	}
	observations, err := Derive(traces)
	if errors.Is(err, errNoIDs) {
		return failure(http.StatusBadRequest, err.Error()), nil
	}
	// Any other fault strikes after the answer, and the request is lost.
	return Reply{Status: http.StatusOK, Body: "{}"}, observations
}

func readBody(r *http.Request) ([]byte, error) {
	if r.Header.Get("Content-Encoding") != "gzip" {
		return io.ReadAll(r.Body)
	}
	unzipped, err := gzip.NewReader(r.Body)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(unzipped)
}

func decode(contentType string, body []byte) (ptrace.Traces, error) {
	switch contentType {
	case "application/x-protobuf":
		return (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(body)
	case "application/json":
		return (&ptrace.JSONUnmarshaler{}).UnmarshalTraces(body)
	}
	return ptrace.Traces{}, fmt.Errorf("unknown content type %q", contentType)
}

func failure(status int, message string) Reply {
	return Reply{Status: status, Body: `{"message":` + strconv.Quote(message) + `}`}
}

func (r Reply) write(w http.ResponseWriter) {
	w.Header().Set("Content-Type", "application/json")
	for name, values := range r.Header {
		w.Header()[http.CanonicalHeaderKey(name)] = values
	}
	w.WriteHeader(r.Status)
	_, _ = io.WriteString(w, r.Body)
}
