package fakelangfuse

import (
	"errors"
	"fmt"
	"net/http"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

const maxIngestionVersion = 4

func (s *Server) ingestOTLP(r Request) Reply {
	if r.Header.Get("Content-Encoding") != "" && !s.profile.since(3, 30) {
		return failure(http.StatusBadRequest, "the body cannot be parsed")
	}
	traces, err := decode(r.Header.Get("Content-Type"), r.Body)
	if err != nil {
		return failure(http.StatusBadRequest, err.Error())
	}
	// A request without resources is answered before this header is read.
	if header := r.Header.Get("X-Langfuse-Ingestion-Version"); header != "" && s.profile.since(4) && traces.ResourceSpans().Len() > 0 {
		if n, err := strconv.Atoi(header); err != nil || n > maxIngestionVersion {
			return failure(http.StatusBadRequest, "unknown ingestion version")
		}
	}
	if !s.profile.since(3, 59) {
		forgetObservationKeys(traces)
	}
	// Any fault but missing ids strikes after the answer, and the request is lost.
	observations, err := Derive(traces)
	if errors.Is(err, errNoIDs) {
		return failure(http.StatusBadRequest, err.Error())
	}
	for i := range observations {
		o := &observations[i]
		o.Project = r.PublicKey
		if !s.profile.since(3, 102) && o.Type != "GENERATION" && o.Type != "EVENT" {
			o.Type = "SPAN"
		}
	}
	s.observations = append(s.observations, observations...)

	switch {
	case !s.profile.since(3, 38):
		return batchReply{}.as(http.StatusMultiStatus)
	case !s.profile.since(3, 108):
		return batchReply{}.as(http.StatusOK)
	}
	return Reply{Status: http.StatusOK, Body: "{}"}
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

func forgetObservationKeys(traces ptrace.Traces) {
	for _, rs := range traces.ResourceSpans().All() {
		for _, ss := range rs.ScopeSpans().All() {
			for _, span := range ss.Spans().All() {
				span.Attributes().RemoveIf(func(key string, _ pcommon.Value) bool {
					return strings.HasPrefix(key, "langfuse.observation.")
				})
			}
		}
	}
}
