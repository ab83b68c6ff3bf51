package ingestion

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// maxTraceName is the server's limit, above which it rejects the event.
const maxTraceName = 1000

type traceBody struct {
	ID          string   `json:"id"`
	Timestamp   string   `json:"timestamp,omitempty"`
	Name        string   `json:"name,omitempty"`
	Session     string   `json:"sessionId,omitempty"`
	User        string   `json:"userId,omitempty"`
	Environment string   `json:"environment,omitempty"`
	Release     string   `json:"release,omitempty"`
	Version     string   `json:"version,omitempty"`
	Tags        []string `json:"tags,omitempty"`
	Public      bool     `json:"public,omitempty"`
	Input       any      `json:"input,omitempty"`
	Output      any      `json:"output,omitempty"`
	Metadata    object   `json:"metadata,omitempty"`
}

// trace gives what a span knows of its trace. Every span has such an event, since
// its root may never come, and the server shows no observation without a trace.
func (e *Encoder) trace(entry record.Entry) (Event, error) {
	span, attrs := entry.Span, entry.Span.Attributes()
	name, input, output := text(attrs, record.KeyTraceName), text(attrs, record.KeyTraceInput), text(attrs, record.KeyTraceOutput)
	body := traceBody{
		ID:       span.TraceID().String(),
		Session:  text(attrs, record.KeySession),
		User:     text(attrs, record.KeyUser),
		Release:  text(attrs, record.KeyRelease),
		Version:  text(attrs, record.KeyVersion),
		Tags:     tags(attrs),
		Public:   text(attrs, record.KeyPublic) == "true",
		Metadata: object{},
	}
	root := span.ParentSpanID().IsEmpty() || text(attrs, record.KeyAsRoot) == "true"
	if root {
		name = cmp.Or(name, span.Name())
		input, output = cmp.Or(input, text(attrs, record.KeyInput)), cmp.Or(output, text(attrs, record.KeyOutput))
		body.Metadata = metadata(entry)
	}
	body.Name, body.Input, body.Output = genaispan.Clip(name, maxTraceName), content(input), content(output)
	body.Metadata.addAttributes(attrs, record.KeyTraceMetadata)
	body.Environment = e.environment(text(attrs, record.KeyEnvironment), body.Metadata)

	if root {
		body.Timestamp = timestamp(span.StartTimestamp())
		return envelope("trace", span.EndTimestamp(), &body)
	}
	said, err := marshal(&body)
	if event, ok := e.traces[string(said)]; ok || err != nil {
		return event, err
	}
	body.Timestamp = timestamp(span.StartTimestamp())
	event, err := envelope("trace", span.StartTimestamp(), &body)
	e.traces[string(said)] = event
	return event, err
}

func tags(attrs pcommon.Map) (list []string) {
	if stored, ok := attrs.Get(record.KeyTags); ok && stored.Type() == pcommon.ValueTypeSlice {
		for _, tag := range stored.Slice().All() {
			list = append(list, tag.Str())
		}
	}
	return list
}
