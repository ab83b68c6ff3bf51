package harnconnector

import (
	"context"
	"fmt"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/connector"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/logline"
	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/metadata"
	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/once"
	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/spans"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type harnConnector struct {
	component.StartFunc

	next        consumer.Traces
	telemetry   *telemetry
	memory      *once.Memory
	serviceName string
	version     string
}

func newConnector(set connector.Settings, cfg *Config, next consumer.Traces) (*harnConnector, error) {
	telemetry, err := newTelemetry(set.TelemetrySettings)
	if err != nil {
		return nil, fmt.Errorf("creating self-metrics: %w", err)
	}
	return &harnConnector{
		next:        next,
		telemetry:   telemetry,
		memory:      once.NewMemory(cfg.MaxCalls),
		serviceName: cfg.DefaultServiceName,
		version:     set.BuildInfo.Version,
	}, nil
}

func (*harnConnector) Capabilities() consumer.Capabilities {
	return consumer.Capabilities{MutatesData: false}
}

func (c *harnConnector) Shutdown(context.Context) error {
	c.telemetry.builder.Shutdown()
	return nil
}

// ConsumeLogs fails only when the traces pipeline does.
func (c *harnConnector) ConsumeLogs(ctx context.Context, logs plog.Logs) error {
	var reader logline.Reader
	ends := make([]int, logs.ResourceLogs().Len())
	for i, resource := range logs.ResourceLogs().All() {
		for _, scope := range resource.ScopeLogs().All() {
			for _, log := range scope.LogRecords().All() {
				reader.Read(log)
			}
		}
		ends[i] = len(reader.Calls)
	}
	claims := c.memory.Claim(reader.Calls)
	if traces := c.traces(logs, ends, claims); traces.ResourceSpans().Len() > 0 {
		if err := c.next.ConsumeTraces(ctx, traces); err != nil {
			// The request may come again, and must not be taken for a duplicate.
			c.memory.Release(claims)
			return err
		}
	}
	c.telemetry.report(ctx, &reader, claims)
	return nil
}

// traces writes what was claimed. The claims of resource i end at ends[i].
func (c *harnConnector) traces(logs plog.Logs, ends []int, claims []once.Claim) ptrace.Traces {
	traces, start := ptrace.NewTraces(), 0
	for i, end := range ends {
		written := ptrace.NewSpanSlice()
		for _, claim := range claims[start:end] {
			if claim.Span {
				spans.AppendCall(written, claim.Call, claim.IDs)
			}
			if claim.Layers {
				spans.AppendLayers(written, claim.Call, claim.IDs)
			}
		}
		if start = end; written.Len() > 0 {
			written.MoveAndAppendTo(c.appendResource(traces, logs.ResourceLogs().At(i)))
		}
	}
	return traces
}

func (c *harnConnector) appendResource(traces ptrace.Traces, from plog.ResourceLogs) ptrace.SpanSlice {
	to := traces.ResourceSpans().AppendEmpty()
	to.SetSchemaUrl(from.SchemaUrl())
	from.Resource().CopyTo(to.Resource())
	if attributes := to.Resource().Attributes(); genaispan.TextOf(attributes, semconv.ServiceName) == "" {
		attributes.PutStr(semconv.ServiceName, c.serviceName)
	}
	scope := to.ScopeSpans().AppendEmpty()
	scope.Scope().SetName(metadata.ScopeName)
	scope.Scope().SetVersion(c.version)
	return scope.Spans()
}
