package langfusereceiver

import (
	"net/http"
	"path"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
)

const (
	apiPrefix  = "/api/public/"
	healthPath = apiPrefix + "health"
)

// route stands in for http.ServeMux, whose refusals and redirects are not JSON.
func (r *langfuseReceiver) route(w http.ResponseWriter, request *http.Request) {
	// A base URL that ends in a slash makes some SDKs send two.
	route := path.Clean(request.URL.Path)
	var serve func(http.ResponseWriter, *http.Request) *refusal
	method := http.MethodPost
	switch {
	case route == apiPrefix+"ingestion":
		serve = r.serveBatch
	case route == apiPrefix+"otel/v1/traces":
		serve = r.serveOTLP
	case route == apiPrefix+"scores":
		serve = r.serveScores
	case route == apiPrefix+"media":
		serve = r.serveMedia
	case path.Dir(route) == apiPrefix+"media":
		method, serve = http.MethodPatch, serveMediaStatus
	case route == apiPrefix+"projects":
		method, serve = http.MethodGet, serveProjects
	case route == healthPath:
		method, serve = http.MethodGet, serveHealth
	case promptRoute.MatchString(route):
		method, serve = http.MethodGet, r.servePrompt
	default:
		r.refuse(w, refusedRoute)
		return
	}
	if request.Method != method {
		w.Header().Set("Allow", method)
		r.refuse(w, refusedMethod)
	} else if why := serve(w, request); why != nil {
		r.refuse(w, why)
	}
}

// refuseForMiddleware answers for confighttp, whose own text may quote a header.
func (r *langfuseReceiver) refuseForMiddleware(w http.ResponseWriter, request *http.Request, _ string, status int) {
	switch {
	case status != http.StatusUnauthorized:
		r.refuse(w, refusedEncoding)
	case request.Method == http.MethodGet && path.Clean(request.URL.Path) == healthPath:
		serveHealth(w, request) // As in Langfuse, it needs no keys.
	default:
		r.refuse(w, refusedKeys)
	}
}

// publicKey gives the key that an authenticator has checked, if there is one. It never
// reads a bearer token, which may be a secret: browsers send their key in a header too.
func publicKey(request *http.Request) string {
	key, _, isBasic := request.BasicAuth()
	if !isBasic {
		key = request.Header.Get("X-Langfuse-Public-Key")
	}
	// The keys may have been swapped.
	if strings.HasPrefix(key, "sk-") || !ident.IsName(key) {
		return ""
	}
	return strings.Clone(key) // The secret is in the same string.
}
