package load

import (
	"io"
	"net/http"
	"net/http/httptest"
)

// NewSink starts a loopback server that takes any request without decoding it,
// with an answer that suits both otlp_http and langfuse. The caller must Close it.
func NewSink() *httptest.Server {
	return httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.Copy(io.Discard, r.Body)
		Accept(w)
	}))
}

// Accept answers as a healthy Langfuse v4 does, on each of its routes.
func Accept(w http.ResponseWriter) {
	w.Header().Set("Content-Type", "application/json")
	_, _ = io.WriteString(w, `{"status":"OK","version":"4.16.0","errors":[]}`)
}
