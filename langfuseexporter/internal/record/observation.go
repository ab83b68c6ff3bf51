package record

import (
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Observation is all that Langfuse is told of one span. Strings are valid
// UTF-8, and empty ones are left out.
type Observation struct {
	TraceID      pcommon.TraceID
	ID, ParentID pcommon.SpanID
	Start, End   pcommon.Timestamp

	Type          Type
	Name          string
	Level         Level
	StatusMessage string
	// Input and Output are text or JSON. Metadata is a JSON object.
	Input, Output, Metadata string

	// Call is empty unless the observation is billed.
	Call  Call
	Trace Trace
	// Extra holds what the application told Langfuse about traces and experiments.
	Extra []Attribute
}

// Call is what Langfuse prices, and what describes the priced call.
type Call struct {
	Model string
	// Parameters, Usage and Cost are JSON objects. Usage's buckets are disjoint.
	Parameters, Usage, Cost string
	CompletionStart         time.Time
	// PromptName and PromptVersion are set together or not at all.
	PromptName    string
	PromptVersion int64
}

// Trace is repeated on each observation, because Langfuse v4 inherits nothing.
type Trace struct {
	Session, User, Name, Environment, Release, Version string
	Tags                                               []string
	// Metadata is a JSON object.
	Metadata string
	// Input and Output are not repeated, and a root needs neither.
	Input, Output string
}

// Attribute is a string, number or boolean under one of Langfuse's keys.
type Attribute struct {
	Key   string
	Value pcommon.Value
}

// usualAttributes is enough room for a model call.
const usualAttributes = 10

// Store writes o into an empty span.
func (o *Observation) Store(span ptrace.Span) {
	span.SetTraceID(o.TraceID)
	span.SetSpanID(o.ID)
	span.SetParentSpanID(o.ParentID)
	span.SetName(o.Name)
	span.SetStartTimestamp(o.Start)
	span.SetEndTimestamp(o.End)
	if o.Level == LevelError {
		span.Status().SetCode(ptrace.StatusCodeError)
	}

	attrs := span.Attributes()
	attrs.EnsureCapacity(usualAttributes + len(o.Extra))
	put(attrs, KeyType, string(o.Type))
	put(attrs, KeyLevel, string(o.Level))
	put(attrs, KeyStatusMessage, o.StatusMessage)
	put(attrs, KeyInput, o.Input)
	put(attrs, KeyOutput, o.Output)
	put(attrs, KeyMetadata, o.Metadata)
	o.Call.store(attrs)
	o.Trace.store(attrs)
	for _, extra := range o.Extra {
		extra.Value.CopyTo(attrs.PutEmpty(extra.Key))
	}
}

func (c *Call) store(attrs pcommon.Map) {
	put(attrs, KeyModel, c.Model)
	put(attrs, KeyParameters, c.Parameters)
	put(attrs, KeyUsage, c.Usage)
	put(attrs, KeyCost, c.Cost)
	if !c.CompletionStart.IsZero() {
		put(attrs, KeyCompletionStart, c.CompletionStart.UTC().Format("2006-01-02T15:04:05.000Z"))
	}
	if c.PromptName != "" {
		put(attrs, KeyPromptName, c.PromptName)
		attrs.PutInt(KeyPromptVersion, c.PromptVersion)
	}
}

func (t *Trace) store(attrs pcommon.Map) {
	put(attrs, KeySession, t.Session)
	put(attrs, KeyUser, t.User)
	put(attrs, KeyEnvironment, t.Environment)
	put(attrs, KeyRelease, t.Release)
	put(attrs, KeyVersion, t.Version)
	put(attrs, KeyTraceName, t.Name)
	put(attrs, KeyTraceMetadata, t.Metadata)
	put(attrs, KeyTraceInput, t.Input)
	put(attrs, KeyTraceOutput, t.Output)
	if len(t.Tags) > 0 {
		tags := attrs.PutEmptySlice(KeyTags)
		tags.EnsureCapacity(len(t.Tags))
		for _, tag := range t.Tags {
			tags.AppendEmpty().SetStr(tag)
		}
	}
}

func put(attrs pcommon.Map, key, value string) {
	if value != "" {
		attrs.PutStr(key, value)
	}
}
