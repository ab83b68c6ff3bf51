package genaiprocessor

import (
	"slices"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const (
	callStartsBytes, callStartsAge = 2 << 20, time.Hour
	// maxCallStarts is more than one request has of a trace.
	maxCallStarts = 256
)

// callStart is what a span that began a model call knows, and the span that ends it lacks.
type callStart struct {
	at    pcommon.Timestamp
	model string
}

// callStarts has each trace's latest. The two spans need not be related, or come together.
type callStarts struct {
	byTrace *bounded.SyncMap[pcommon.TraceID, []callStart]
}

func newCallStarts() callStarts {
	return callStarts{bounded.NewSync[pcommon.TraceID, []callStart](callStartsBytes, callStartsAge)}
}

// complete gives the spans that end a call its start and its model. Each span has its metadata at its position.
func (c callStarts) complete(spans []ptrace.Span, metadata []migrate.Metadata) {
	for i, span := range spans {
		if metadata[i].BeginsCall && !span.TraceID().IsEmpty() && span.StartTimestamp() != 0 {
			c.add(span)
		}
	}
	for i, span := range spans {
		if metadata[i].EndsCall {
			c.apply(span)
		}
	}
}

func (c callStarts) add(span ptrace.Span) {
	model := shortText(span.Attributes(), semconv.RequestModel)
	if model == "" {
		return
	}
	c.byTrace.Update(span.TraceID(), func(starts []callStart, _ bool) ([]callStart, int) {
		// A copy, since another request may be reading the list.
		starts = slices.Concat(starts[max(len(starts)+1-maxCallStarts, 0):], []callStart{{span.StartTimestamp(), model}})
		const startBytes = 32
		bytes := bounded.EntryBytes
		for _, start := range starts {
			bytes += startBytes + len(start.model)
		}
		return starts, bytes
	})
}

func (c callStarts) apply(span ptrace.Span) {
	if _, hasModel := span.Attributes().Get(semconv.RequestModel); hasModel {
		return
	}
	var latest callStart
	starts, _ := c.byTrace.Get(span.TraceID())
	for _, start := range starts {
		if start.at > latest.at && start.at <= span.StartTimestamp() {
			latest = start
		}
	}
	if latest.at == 0 {
		return
	}
	span.SetStartTimestamp(latest.at)
	span.Attributes().PutStr(semconv.RequestModel, latest.model)
	span.SetName(genaispan.TextOf(span.Attributes(), semconv.OperationName) + " " + latest.model)
}
