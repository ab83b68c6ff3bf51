package langfuseexporter

import (
	"context"

	"go.opentelemetry.io/collector/exporter/exporterhelper"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// accept queues the records that the project does not have yet.
func (p *project) accept(ctx context.Context, records ptrace.Traces) error {
	count := records.SpanCount()
	if count > 1 && p.outgrowsQueue(records) {
		// Whole, it would be refused for ever. If the second half has to wait, the
		// sender's retry gets past the first, which is then a repeat.
		entries := record.Entries(records)
		if err := p.accept(ctx, record.Collect(entries[:count/2])); err != nil {
			return err
		}
		return p.accept(ctx, record.Collect(entries[count/2:]))
	}

	claim, err := p.accepted.claim(ctx, p.to.number, records)
	if err != nil {
		return err
	}
	defer claim.end()
	p.telemetry.repeated(ctx, count-len(claim.fresh))
	if len(claim.fresh) == 0 {
		return nil
	}
	err = p.ConsumeTraces(ctx, records)
	// Without a queue, some may have arrived, and send has forgotten the others.
	if err != nil && p.cfg.QueueConfig.HasValue() {
		p.accepted.forget(claim.fresh...)
	}
	return err
}

func (p *project) outgrowsQueue(records ptrace.Traces) bool {
	queue := p.cfg.QueueConfig.Get()
	return queue != nil && queue.Sizer == exporterhelper.RequestSizerTypeBytes &&
		int64((&ptrace.ProtoMarshaler{}).TracesSize(records)) > queue.QueueSize
}

// forget is for a record that was accepted, and will not arrive.
func (p *project) forget(span ptrace.Span) { p.accepted.forget(record.Identify(span, p.to.number)) }
