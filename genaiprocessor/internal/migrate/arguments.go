package migrate

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/fingerprint"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// fingerprintArguments is for a record that has not been migrated. What its sender put under our key goes.
func (r *Reader) fingerprintArguments(events ptrace.SpanEventSlice) {
	r.unset(idFingerprint)
	if r.meta.Kind != semconv.KindTool || r.FingerprintKey == "" {
		return
	}
	arguments := r.bestContent(semconv.ToolCallArguments)
	if arguments == nil {
		arguments = r.argumentsInMessage(events)
	}
	if arguments == nil || fingerprint.IsPlaceholder(arguments) {
		return
	}
	// With content off, some libraries write an empty object on both sides.
	if isEmpty(arguments) {
		if result := r.bestContent(semconv.ToolCallResult); arguments.Kind != jsontree.Object || result != nil && isEmpty(result) {
			return
		}
	}
	if r.fingerprints == nil {
		r.fingerprints = fingerprint.New(r.FingerprintKey)
	}
	r.replace(idFingerprint, r.fingerprints.Of(r.text(idToolName), arguments))
}

// argumentsInMessage is for libraries that record a tool's input as a message.
func (r *Reader) argumentsInMessage(events ptrace.SpanEventSlice) *jsontree.Node {
	if part := r.bestContent(semconv.InputMessages).Path("0.parts.0"); part.Get("type").String() == message.PartToolCall {
		return part.Get("arguments")
	}
	for _, event := range events.All() {
		known, _ := r.Lookup.Event(event.Name())
		if content, ok := event.Attributes().Get("content"); ok && known != nil && known.Role != "" && !known.Choice {
			return r.readable(content)
		}
	}
	return nil
}

// bestContent gives what the Converter would move to a key, or nil. It counts no fault.
func (r *Reader) bestContent(key string) *jsontree.Node {
	sources := r.sources()
	i := slices.IndexFunc(sources, func(s source) bool { return r.destination(s.row) == key })
	if i < 0 {
		return nil
	}
	if sources[i].attribute == nil {
		tree, _ := r.parseSource(sources[i])
		return tree
	}
	return r.readable(sources[i].attribute.value)
}

// readable gives a value's tree or its text, or else nil.
func (v *view) readable(value pcommon.Value) *jsontree.Node {
	if tree, shape := v.parse(value); shape != shapeUnreadable {
		return &tree
	}
	return nil
}
