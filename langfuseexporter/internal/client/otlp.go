package client

import (
	"context"
	"net/http"
)

const otlpPath = "/api/public/otel/v1/traces"

// SendOTLP sends observation records in protobuf. Only this route can decompress.
func (c *Client) SendOTLP(ctx context.Context, body []byte) Result {
	header := http.Header{
		"Content-Type": {"application/x-protobuf"},
		// Without this, a server that is moving to v4 shows data minutes late.
		"X-Langfuse-Ingestion-Version": {"4"},
	}
	if c.set.Gzip {
		var err error
		if body, err = c.compressor.compress(body); err != nil {
			return Result{Outcome: OutcomeRejected, Err: err}
		}
		header.Set("Content-Encoding", "gzip")
	}
	return c.post(ctx, otlpPath, header, body)
}

// acknowledgesOTLP allows for an OTLP relay, which answers in protobuf or with
// an empty message. Langfuse itself always sends a JSON object.
func acknowledgesOTLP(mediaType string, form replyForm) bool {
	return form == replyObject || mediaType == "application/x-protobuf" || form == replyEmpty && mediaType == "application/json"
}
