// Package fakelangfuse is a Langfuse server for tests. It derives observations
// from every key that the real server reads, so that usage left under any of
// them shows up on the bill.
package fakelangfuse

import (
	"compress/gzip"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"slices"
	"sync"
	"testing"
	"time"
)

// The key pair that every server accepts.
const (
	PublicKey = "pk-lf-fake"
	SecretKey = "sk-lf-fake-secret"
)

// The OTLP route and the batch route.
const (
	TracesPath    = "/api/public/otel/v1/traces"
	IngestionPath = "/api/public/ingestion"
)

const waitLimit = 2 * time.Minute

// Request is one request to the OTLP or batch route, accepted or not.
type Request struct {
	Path      string
	PublicKey string
	Header    http.Header
	// Body is uncompressed.
	Body   []byte
	Status int
	At     time.Time
}

// Server listens on loopback until its test ends.
type Server struct {
	// URL is the base URL, as the exporter's endpoint takes it.
	URL string

	closing chan struct{}

	mu           sync.Mutex
	profile      Profile
	secretKeys   map[string]string
	script       []Reply
	fault        func(Request) *Reply
	eventFaults  map[string][]int
	healthChecks int
	requests     []Request
	observations []Observation
	traces       map[string]Trace
	scores       []Score
}

// New starts a v4 server.
func New(tb testing.TB) *Server {
	s := &Server{
		closing:     make(chan struct{}),
		profile:     V4,
		secretKeys:  map[string]string{PublicKey: SecretKey},
		eventFaults: map[string][]int{},
		traces:      map[string]Trace{},
	}
	mux := http.NewServeMux()
	mux.HandleFunc("POST "+TracesPath, s.serve)
	mux.HandleFunc("POST "+IngestionPath, s.serve)
	mux.HandleFunc("GET /api/public/health", s.serveHealth)
	mux.HandleFunc("GET /api/public/observations", s.serveObservations)
	mux.HandleFunc("GET /api/public/v2/observations", s.serveObservations)
	server := httptest.NewServer(mux)
	tb.Cleanup(func() {
		close(s.closing)
		server.Close()
	})
	s.URL = server.URL
	return s
}

// Become changes the server's release, and keeps what is stored.
func (s *Server) Become(profile Profile) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.profile = profile
}

// AddProject accepts another key pair.
func (s *Server) AddProject(publicKey, secretKey string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.secretKeys[publicKey] = secretKey
}

// Requests returns the requests so far.
func (s *Server) Requests() []Request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.requests)
}

// HealthChecks counts the requests to the health route.
func (s *Server) HealthChecks() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.healthChecks
}

// Observations returns what is stored, in order of arrival. Like v4 it never
// merges, so a span that came twice is there twice. One that came by batch has
// its trace's session, user and tags.
func (s *Server) Observations() Observations {
	s.mu.Lock()
	defer s.mu.Unlock()
	list := slices.Clone(s.observations)
	for i := range list {
		o := &list[i]
		if t, ok := s.traces[o.Project+"/"+o.TraceID]; ok {
			o.TraceName, o.SessionID, o.UserID, o.Tags, o.Release = t.Name, t.SessionID, t.UserID, t.Tags, t.Release
		}
	}
	return list
}

// Trace returns a trace that came by batch under PublicKey.
func (s *Server) Trace(id string) (Trace, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	trace, ok := s.traces[PublicKey+"/"+id]
	return trace, ok
}

// Scores returns the scores in order of arrival, repeats included.
func (s *Server) Scores() []Score {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.scores)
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

func (s *Server) serveHealth(w http.ResponseWriter, _ *http.Request) {
	s.mu.Lock()
	s.healthChecks++
	reply := Reply{Status: http.StatusOK, Body: `{"status":"OK","version":"` + s.profile.Version + `"}`}
	if s.profile.HideHealth {
		reply = page(http.StatusOK)
	}
	s.mu.Unlock()
	reply.write(w)
}

// serveObservations reads a trace back. The shape of the rows is the fake's own.
func (s *Server) serveObservations(w http.ResponseWriter, r *http.Request) {
	public, _, _ := r.BasicAuth()
	rows := s.Observations().Where(func(o Observation) bool { return o.Project == public && o.TraceID == r.URL.Query().Get("traceId") })
	body, _ := json.Marshal(map[string]Observations{"data": rows})
	Reply{Status: http.StatusOK, Body: string(body)}.write(w)
}

func (s *Server) serve(w http.ResponseWriter, r *http.Request) {
	body, err := readBody(r)
	public, secret, _ := r.BasicAuth()
	request := Request{Path: r.URL.Path, PublicKey: public, Header: r.Header.Clone(), Body: body, At: time.Now()}

	s.mu.Lock()
	reply := failure(http.StatusBadRequest, "the body cannot be read")
	if err == nil {
		reply = s.answer(request, secret)
	}
	request.Status = reply.Status
	s.requests = append(s.requests, request)
	s.mu.Unlock()

	if reply.Hang {
		select {
		case <-r.Context().Done():
		case <-s.closing:
		}
		panic(http.ErrAbortHandler)
	}
	reply.write(w)
}

func (s *Server) answer(r Request, secret string) Reply {
	if reply := s.scripted(r); reply != nil {
		return *reply
	}
	switch {
	case s.profile.ProxyLimit > 0 && len(r.Body) > s.profile.ProxyLimit:
		return page(http.StatusRequestEntityTooLarge)
	case r.Path == TracesPath && !s.profile.since(3, 22):
		return page(http.StatusNotFound)
	case secret == "" || s.secretKeys[r.PublicKey] != secret:
		return failure(http.StatusUnauthorized, "wrong key pair")
	case r.Path == TracesPath:
		return s.ingestOTLP(r)
	}
	return s.ingestBatch(r)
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
