package ingestion

import (
	"cmp"
	"encoding/json"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

type observationBody struct {
	ID            string `json:"id"`
	TraceID       string `json:"traceId"`
	ParentID      string `json:"parentObservationId,omitempty"`
	Name          string `json:"name,omitempty"`
	Start         string `json:"startTime"`
	End           string `json:"endTime,omitempty"`
	Level         string `json:"level,omitempty"`
	StatusMessage string `json:"statusMessage,omitempty"`
	Version       string `json:"version,omitempty"`
	Environment   string `json:"environment,omitempty"`
	Input         any    `json:"input,omitempty"`
	Output        any    `json:"output,omitempty"`
	Metadata      object `json:"metadata,omitempty"`

	Model           string             `json:"model,omitempty"`
	Parameters      object             `json:"modelParameters,omitempty"`
	CompletionStart string             `json:"completionStartTime,omitempty"`
	PromptName      string             `json:"promptName,omitempty"`
	PromptVersion   *int64             `json:"promptVersion,omitempty"`
	Usage           *legacyUsage       `json:"usage,omitempty"`
	UsageDetails    map[string]int64   `json:"usageDetails,omitempty"`
	CostDetails     map[string]float64 `json:"costDetails,omitempty"`
}

func (e *Encoder) observation(entry record.Entry) (Event, error) {
	span, attrs := entry.Span, entry.Span.Attributes()
	body := observationBody{
		ID:            span.SpanID().String(),
		TraceID:       span.TraceID().String(),
		ParentID:      span.ParentSpanID().String(),
		Name:          span.Name(),
		Start:         timestamp(span.StartTimestamp()),
		Level:         text(attrs, record.KeyLevel),
		StatusMessage: text(attrs, record.KeyStatusMessage),
		Version:       text(attrs, record.KeyVersion),
		Input:         content(text(attrs, record.KeyInput)),
		Output:        content(text(attrs, record.KeyOutput)),
		Metadata:      metadata(entry),
	}
	body.Environment = e.environment(text(attrs, record.KeyEnvironment), body.Metadata)

	stored := cmp.Or(record.Type(text(attrs, record.KeyType)), record.TypeSpan)
	billed := cmp.Or(text(attrs, record.KeyUsage), text(attrs, record.KeyCost)) != ""
	kind := e.eventType(stored, billed)
	if kind != stored {
		body.Metadata["observationType"] = stored
	}
	if kind != record.TypeEvent {
		body.End = timestamp(span.EndTimestamp())
	}
	if kind != record.TypeEvent && kind != record.TypeSpan {
		e.addCall(&body, attrs)
	}
	return envelope(string(kind), span.EndTimestamp(), &body)
}

// eventType gives the nearest type that the server has. Spans and events have
// no fields for usage, so what is billed cannot be one of them.
func (e *Encoder) eventType(stored record.Type, billed bool) record.Type {
	switch {
	case e.version.HasAgentTypes() && stored != record.TypeSpan && stored != record.TypeEvent:
		return stored
	case billed, stored.IsModelCall():
		return record.TypeGeneration
	case stored == record.TypeEvent:
		return stored
	}
	return record.TypeSpan
}

// metadata is what the OTLP route would make of the record.
func metadata(entry record.Entry) object {
	all := object{}
	if attrs := entry.Resource.Attributes(); attrs.Len() > 0 {
		resource := make(object, attrs.Len())
		for key, value := range attrs.All() {
			resource[key] = plain(value)
		}
		all["resourceAttributes"] = resource
	}
	all.addAttributes(entry.Span.Attributes(), record.KeyMetadata)
	if echo, _ := all[record.MetadataEcho].(json.RawMessage); string(echo) == "{}" {
		delete(all, record.MetadataEcho) // This API repeats nothing.
	}
	return all
}

func (e *Encoder) addCall(body *observationBody, attrs pcommon.Map) {
	body.Model = text(attrs, record.KeyModel)
	body.Parameters = parameters(text(attrs, record.KeyParameters))
	body.CompletionStart = text(attrs, record.KeyCompletionStart)
	if version, ok := attrs.Get(record.KeyPromptVersion); ok {
		body.PromptName, body.PromptVersion = text(attrs, record.KeyPromptName), new(version.Int())
	}

	usage, cost := buckets[int64](text(attrs, record.KeyUsage)), buckets[float64](text(attrs, record.KeyCost))
	if e.version.HasUsageDetails() {
		body.UsageDetails, body.CostDetails = usage, cost
		return
	}
	body.Usage = newLegacyUsage(usage, cost)
	if hasBreakdown(usage) {
		body.Metadata["usageDetails"] = usage
	}
}

// parameters turns into text what the server would reject the event for:
// anything but a scalar or an array of strings.
func parameters(encoded string) object {
	all := object{}
	all.add(encoded)
	for key, value := range all {
		raw := value.(json.RawMessage)
		if raw[0] == '{' || raw[0] == '[' && !onlyStrings(raw) {
			all[key] = string(raw)
		}
	}
	return all
}

func onlyStrings(array json.RawMessage) bool {
	var items []json.RawMessage
	_ = json.Unmarshal(array, &items) // It has been parsed before.
	for _, item := range items {
		if item[0] != '"' {
			return false
		}
	}
	return true
}
