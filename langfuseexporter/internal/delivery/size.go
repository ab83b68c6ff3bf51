package delivery

import (
	"context"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/ingestion"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

const (
	// maxBatchItems keeps the reply, which lists every event, within what is read.
	maxBatchItems = 1000
	// fitMargin makes one cut enough in most cases.
	fitMargin = 0.95
)

// asQueued gives the job's records in protobuf, if the pass is to send them all
// and they fit in a request. Most do, and need no measuring or copying one by one.
func (p *pass) asQueued() []byte {
	if p.api != OTLP || p.job.shrunk || len(p.items) == 0 || len(p.items) < p.job.queued.SpanCount() {
		return nil
	}
	body, err := (&ptrace.ProtoMarshaler{}).MarshalTraces(p.job.queued)
	if err != nil || len(body) > p.job.sender.set.MaxRequestBytes {
		return nil
	}
	return body
}

// parts yields the items in lists that fit in a request.
func (p *pass) parts(yield func([]*item) bool) {
	start, size := 0, 0
	for i, it := range p.items {
		if i > start {
			size += p.sizeAfter(p.items[i-1], it)
			if size <= p.job.sender.set.MaxRequestBytes && (p.api == OTLP || i-start < maxBatchItems) {
				continue
			}
			if !yield(p.items[start:i]) {
				return
			}
		}
		start, size = i, p.sizeAfter(nil, it)
	}
	if start < len(p.items) {
		yield(p.items[start:])
	}
}

// sizeAfter bounds what an item adds to a request, which is empty if there is
// no previous one.
func (p *pass) sizeAfter(previous, it *item) (size int) {
	if p.api == OTLP {
		if previous == nil || !it.Beside(previous.Entry) {
			size = it.HeaderBytes()
		}
		return size + it.SpanBytes()
	}
	if previous == nil {
		size = ingestion.BatchBytes
	}
	for _, event := range it.events {
		size += len(event.JSON) + len(",")
	}
	return size
}

// fit readies an item for the API. Records are trimmed to the limit before they
// are queued, but JSON is longer than protobuf, and the limit may have changed.
func (p *pass) fit(ctx context.Context, it *item) error {
	limit := p.job.sender.set.MaxRequestBytes
	if p.api == OTLP && it.SpanBytes() < limit/2 {
		// A resource is never that large, and measuring it takes a copy.
		return nil
	}
	if err := p.encode(it); err != nil {
		return err
	}
	for {
		size := p.sizeAfter(nil, it)
		if size <= limit || !p.shrink(ctx, it, fitMargin*float64(limit)/float64(size)) {
			return nil
		}
	}
}

func (p *pass) encode(it *item) error {
	if p.api == OTLP {
		return nil
	}
	return p.job.encode(it, p.version)
}

// shrink cuts an item's text to a fraction, and gives up its resource once that
// is the larger part or all that is left. It reports whether the item is smaller.
func (p *pass) shrink(ctx context.Context, it *item, fraction float64) bool {
	counted := mapping.Trimmed(it.Span)
	hasResource := it.Resource.Attributes().Len() > 0
	switch {
	case (!hasResource || it.HeaderBytes() < it.SpanBytes()) && mapping.Shrink(it.Span, fraction):
		if !counted {
			p.job.sender.set.OnTrim(ctx)
		}
	case hasResource:
		it.Resource = pcommon.NewResource()
	default:
		return false
	}
	it.events, p.job.shrunk = nil, true
	return p.encode(it) == nil
}
