package langfusereceiver

import (
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strings"

	"go.opentelemetry.io/collector/consumer/consumererror"
)

const contentTypeJSON = "application/json"

// refusal has a fixed text, so it is safe to log and to send back. The form is
// Langfuse's, and also that of OTLP's Status.
type refusal struct {
	status  int
	Message string `json:"message"`
}

var (
	refusedKeys     = &refusal{http.StatusUnauthorized, "the collector does not accept these keys"}
	refusedRoute    = &refusal{http.StatusNotFound, "this is an OpenTelemetry Collector, which takes traces and scores and has no such route: call Langfuse itself"}
	refusedMethod   = &refusal{http.StatusMethodNotAllowed, "this is an OpenTelemetry Collector, which does not take that method on this route: call Langfuse itself"}
	refusedSize     = &refusal{http.StatusRequestEntityTooLarge, "the body is larger than the collector's max_request_body_size"}
	refusedEncoding = &refusal{http.StatusBadRequest, "the body is cut off, or its Content-Encoding is unsupported or wrong"}
	refusedForNow   = &refusal{http.StatusServiceUnavailable, "the collector's pipeline refuses data for now: try again later"}
	refusedForGood  = &refusal{http.StatusBadRequest, "the collector's pipeline rejected the data"}
)

// refusalOfPipeline hides the error's text, which another component may have made from content.
func refusalOfPipeline(err error) *refusal {
	if consumererror.IsPermanent(err) {
		return refusedForGood // The SDKs would retry a 500.
	}
	return refusedForNow
}

func (r *langfuseReceiver) refuse(w http.ResponseWriter, why *refusal) {
	r.telemetry.warn("Refused a request: " + why.Message + ".")
	if why.status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	reply(w, why.status, why)
}

func reply(w http.ResponseWriter, status int, body any) {
	w.Header().Set("Content-Type", contentTypeJSON)
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // It fails only if the client has gone.
}

// copyBody copies a request's body, which confighttp decompresses and bounds.
func (r *langfuseReceiver) copyBody(to io.Writer, request *http.Request) *refusal {
	if request.ContentLength > r.cfg.ServerConfig.MaxRequestBodySize {
		return refusedSize
	}
	_, err := io.Copy(to, request.Body)
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return refusedSize
	} else if err != nil {
		return refusedEncoding
	}
	return nil
}

func (r *langfuseReceiver) readText(request *http.Request) (string, *refusal) {
	var body strings.Builder
	why := r.copyBody(&body, request)
	return strings.TrimPrefix(body.String(), "\uFEFF"), why
}
