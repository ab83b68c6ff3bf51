// Package spans writes Harn's calls as spans of the GenAI conventions.
package spans

import (
	"cmp"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/logline"
	"github.com/otelcol-genai/otelcol-genai/internal/harnid"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

const dialect = "harn"

// failedLayer lists the statuses with which a layer ends a call.
var failedLayer = []string{"error", "timeout", "blocked", "denied"}

// AppendCall appends the call's execute_tool span.
func AppendCall(to ptrace.SpanSlice, call *logline.Call, ids otelid.IDs) {
	span := appendSpan(to, call, ids)
	span.SetName(strings.TrimSpace(semconv.OpExecuteTool + " " + call.Tool))
	span.SetStartTimestamp(call.Start)
	span.SetEndTimestamp(call.End)

	attributes := span.Attributes()
	attributes.PutStr(semconv.OperationName, semconv.OpExecuteTool)
	putText(attributes, semconv.ToolName, call.Tool)
	putText(attributes, semconv.ToolCallID, call.ID)
	putContent(attributes, semconv.ToolDescription, call.Description)
	putContent(attributes, semconv.ToolCallArguments, call.Arguments)
	putContent(attributes, semconv.ToolCallResult, call.Result)
	putCallFields(attributes, call)
	if call.Failed {
		fail(span, call.Error, cmp.Or(word(call.ErrorCategory), errorType(call.Status)))
	}
	for _, from := range call.Events {
		event := span.Events().AppendEmpty()
		event.SetName(cmp.Or(word(from.Name), "tool_call.event"))
		event.SetTimestamp(from.Time)
		putMembers(event.Attributes(), eventPrefix, from.Attributes, nil)
	}
}

// AppendLayers appends a step below the call for each of its middleware layers.
func AppendLayers(to ptrace.SpanSlice, call *logline.Call, ids otelid.IDs) {
	for i, layer := range call.Layers {
		span := appendSpan(to, call, otelid.IDs{Trace: ids.Trace, Span: harnid.Layer(ids.Span, i), Parent: ids.Span})
		span.SetName(cmp.Or(word(layer.Name), "layer"))
		span.SetStartTimestamp(layer.Start)
		span.SetEndTimestamp(layer.End)
		span.Attributes().PutStr(semconv.StepKind, semconv.StepWrapper)
		putText(span.Attributes(), keyStatus, word(layer.Status))
		putMembers(span.Attributes(), layerPrefix, layer.Attributes, nil)
		if layer.Error != "" || slices.Contains(failedLayer, layer.Status) {
			fail(span, layer.Error, errorType(layer.Status))
		}
	}
}

func appendSpan(to ptrace.SpanSlice, call *logline.Call, ids otelid.IDs) ptrace.Span {
	span := to.AppendEmpty()
	span.SetTraceID(ids.Trace)
	span.SetSpanID(ids.Span)
	span.SetParentSpanID(ids.Parent)
	span.SetKind(ptrace.SpanKindInternal)
	span.Attributes().PutStr(semconv.Dialect, dialect)
	putText(span.Attributes(), semconv.ConversationID, call.Session)
	putText(span.Attributes(), semconv.AgentName, call.Persona)
	return span
}

func fail(span ptrace.Span, message, kind string) {
	span.Status().SetCode(ptrace.StatusCodeError)
	span.Status().SetMessage(message)
	span.Attributes().PutStr(semconv.ErrorType, kind)
}

// errorType uses a status that says more than that the call failed.
func errorType(status string) string {
	if status = word(status); status == "" || status == "error" || status == "ok" {
		return semconv.ErrorTypeTool
	}
	return status
}

func putText(attributes pcommon.Map, key, text string) {
	if text != "" {
		attributes.PutStr(key, text)
	}
}
