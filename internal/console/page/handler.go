package page

import (
	"bytes"
	"encoding/json"
	"net/http"
	"net/url"

	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
)

// policy lets the page load its own assets and itself, and leaves a script no way to make markup of text.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"form-action 'self'; base-uri 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'"

// maxRenderings bounds the CPU and memory that readers take from the pipeline.
const maxRenderings = 2

type handler struct {
	summary    *summary.Summary
	logger     *zap.Logger
	renderings chan struct{}
}

// Handler serves the screens, and each one's data under /api. It checks no Host.
func Handler(of *summary.Summary, logger *zap.Logger) http.Handler {
	h := &handler{of, logger, make(chan struct{}, maxRenderings)}
	mux := http.NewServeMux()
	for name, path := range map[string]string{screenSenders: "/{$}", screenUsage: "/usage", screenRuns: "/runs", screenTrace: "/trace"} {
		mux.Handle("GET "+path, h.serve(name, defaultLimits[name], "text/html; charset=utf-8", writePage))
		mux.Handle("GET /api/"+name, h.serve(name, 0, "application/json", writeJSON))
	}
	mux.Handle("GET /assets/{name}", http.FileServerFS(files))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("Cross-Origin-Resource-Policy", "same-origin")
		// A page may hold prompts.
		w.Header().Set("Cache-Control", "no-store")
		mux.ServeHTTP(w, r)
	})
}

func (h *handler) serve(name string, limit int, contentType string, write func(*bytes.Buffer, *screen) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		select {
		case h.renderings <- struct{}{}:
		case <-r.Context().Done():
			return
		}
		var body bytes.Buffer
		s, err := h.render(&body, name, r.URL.Query(), limit, write)
		if err != nil {
			h.logger.Error("Cannot render a screen", zap.String("screen", name), zap.Error(err))
			http.Error(w, "The console cannot render this screen. The collector's log says why.", http.StatusInternalServerError)
			return
		}
		w.Header().Set("Content-Type", contentType)
		if name == screenTrace && s.Trace == nil {
			w.WriteHeader(http.StatusNotFound)
		}
		_, _ = body.WriteTo(w) // The reader has left.
	}
}

// render gives back its turn before the answer is sent, so that a slow reader holds up no other.
func (h *handler) render(body *bytes.Buffer, name string, params url.Values, limit int, write func(*bytes.Buffer, *screen) error) (*screen, error) {
	defer func() { <-h.renderings }()
	s := newScreen(h.summary, name, params, limit)
	return s, write(body, s)
}

func writePage(w *bytes.Buffer, s *screen) error { return templates().ExecuteTemplate(w, "page", s) }

func writeJSON(w *bytes.Buffer, s *screen) error {
	encoder := json.NewEncoder(w)
	switch {
	case s.Senders != nil:
		return encoder.Encode(s.Senders)
	case s.Usage != nil:
		return encoder.Encode(s.Usage)
	case s.Runs != nil:
		return encoder.Encode(s.Runs)
	case s.Trace != nil:
		return encoder.Encode(s.Trace)
	}
	return encoder.Encode(map[string]string{"error": "the console does not have this trace"})
}
