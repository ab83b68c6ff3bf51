package client

import (
	"context"
	"net/http"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

const otlpPath = "/api/public/otel/v1/traces"

// SendOTLP sends observation records, which are OTLP spans as they stand.
func (c *Client) SendOTLP(ctx context.Context, records ptrace.Traces) Result {
	body, err := (&ptrace.ProtoMarshaler{}).MarshalTraces(records)
	if err != nil {
		return Result{Outcome: OutcomeRejected, Err: err}
	}
	return c.post(ctx, c.otlp, otlpPath, http.Header{
		"Content-Type": {"application/x-protobuf"},
		// Without this, a server that is moving to v4 shows data minutes late.
		"X-Langfuse-Ingestion-Version": {"4"},
	}, body)
}
