// Package dialect describes how each instrumentation names things. A dialect is
// a table, in a file of its own; package lookup compiles the tables.
package dialect

import "github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"

// Dialect is one instrumentation's table. A key in it is exact, or ends in *
// to cover a prefix; where two cover a key, the longer one decides.
//
// What the table says of a key applies to records of the dialect, and, for
// keys in its Namespaces, to any GenAI record: libraries borrow single keys.
type Dialect struct {
	// Name is the value of agentic.dialect.
	Name string
	// Title is the name that people know it by.
	Title string
	// Tried says what it has been tried on.
	Tried Evidence
	// Notes tell users of its traps and limits, on the generated page.
	Notes string

	// Scopes are globs of the instrumentation scopes that identify it.
	Scopes []string
	// Markers are the keys that identify it.
	Markers []string
	// SharedScopes and SpanNames are exact, and identify it only on a span that
	// is GenAI for another reason.
	SharedScopes []string
	SpanNames    []string
	// NamePrefixes start the names of spans and log events that identify it.
	NamePrefixes []string
	// Ambient keys are copied to ordinary spans too, so they identify no dialect.
	Ambient []string
	// Namespaces are the keys that it owns. Unknown text there is content, and
	// a content key there identifies the dialect.
	Namespaces []string
	// Fallback makes it apply to every GenAI record that no other dialect claims.
	Fallback bool
	// Yields lets a user's dialect have its name, and trust its content keys. Every new
	// table sets it, since a config may have described the same library first.
	Yields bool

	// Operations say what a span is. The first row that matches decides.
	Operations []Operation
	// Mappings fill the conventions' attributes. An earlier row wins.
	Mappings []Mapping
	// Content lists the keys that hold content. An earlier row is the better source.
	Content []Content
	// Bodies lists the plain log lines that hold content. A row's Key is the
	// text that the line starts with, and the rest of the line moves.
	Bodies []Content
	// Metadata lists keys that are safe to keep, besides the sources of Mappings.
	Metadata []string
	// Caller lists keys whose values the application chose: identifiers stay.
	Caller []string
	// CallerWithin lists further keys and prefixes that may hold what the application chose. They
	// are gated as the rest of the table says, and only searched for the user's inherit.keys.
	CallerWithin []string
	// Failures are the ways in which it reports a failure without the status.
	Failures []Condition
	// FailedToolEvent lists the exact values of a span event that reports a failed tool.
	FailedToolEvent []Condition
	// Events describes its span events and log records.
	Events []Event
	// Records say what part of a turn a log record reports. The first row that matches decides.
	Records []Record
	// RecordsSayMore is true if its spans lack usage or outcomes that its records have.
	RecordsSayMore bool

	// Quirk is code for what a table cannot say. It runs after the table.
	Quirk func(Span)
}

// Condition tests one attribute, or the span's name when Key is empty.
type Condition struct {
	Key string
	// Is is a glob for the value as text. Empty matches any value but "".
	Is string
}

// Operation classifies the spans that meet a condition.
type Operation struct {
	When Condition
	// With is a key that the span must also have.
	With string
	// Root limits the row to spans without a parent.
	Root bool

	// Operation is the value of gen_ai.operation.name. Give it or Step.
	Operation string
	// Step is the value of agentic.step.kind.
	Step string
	// Named says that the span's name names the tool or agent: the part that *
	// matched when the condition is on the name, else all of it.
	Named bool
	// Override lets the row win over a standard operation name on the span.
	Override bool
}

// Record classifies the log records of one event name.
type Record struct {
	// Name is a glob.
	Name string
	// With is a key that the record must also have.
	With string

	// Kind is the value of agentic.record.kind, and Operation that of a call's gen_ai.operation.name.
	Kind, Operation string
	// Milliseconds is the key that says how long it took.
	Milliseconds string
	// Failed says that the name itself reports a failure.
	Failed bool
}

// Mapping copies a value to an attribute of the conventions, in that one's type.
type Mapping struct {
	From string
	// Path selects a member, such as a.b.0, when From holds JSON or a map.
	Path string
	To   string
	// On limits the row to spans of one operation or step kind.
	On string
	// Unit is how the source states a duration or a position.
	Unit Unit
	// Values translates the source's values; "" drops one. Others pass.
	Values map[string]string
	// Override lets the row win over a value that the span already has in To.
	Override bool
	// Retired marks a former name of the conventions, which `latest` removes.
	Retired bool
}

// Unit converts a source's number to the target's.
type Unit string

const (
	// UnitMilliseconds becomes seconds.
	UnitMilliseconds Unit = "ms"
	// UnitTimestamp is an RFC 3339 time, and becomes seconds since the span began.
	UnitTimestamp Unit = "timestamp"
	// UnitIndex counts from 0, and becomes a count from 1.
	UnitIndex Unit = "index"
)

// Content describes a key that holds content.
type Content struct {
	Key string
	// Class applies while the value stays under its key.
	Class policy.Class
	// To is the content attribute that the value moves to, if any. With
	// agentic.input or agentic.output, the span's operation picks it. Keys
	// under a prefix are first put together into one value.
	To string
	// Part says that the value is one piece of a message, not whole messages.
	Part Part
	// EventList says that the value is a list of message events, each with its
	// event.name. The choices among them move to the output messages.
	EventList bool
	// ByRole says that a message is an object whose one key is its role, and may be JSON text.
	ByRole bool
	// Anywhere says that the key can only be GenAI content, whoever sets it.
	Anywhere bool
	// ToolOnly limits the row to tool spans.
	ToolOnly bool
	// Yields is as in Dialect, for a row that is newer than its table.
	Yields bool
}

// Part is a piece of a message that a dialect keeps under a key of its own.
type Part string

// The pieces of a message.
const (
	PartText      Part = "text"
	PartReasoning Part = "reasoning"
	PartToolCalls Part = "tool_calls"
	// PartTexts is a text, or a list of texts in JSON.
	PartTexts Part = "texts"
)

// Event describes span events and log records of one name.
type Event struct {
	// Name is a glob.
	Name string
	// Role makes the event one message of the conversation, in this role
	// unless it says otherwise. Choice puts the message in the output.
	Role   string
	Choice bool
	// OfSpan says that the event's attributes are really the span's.
	OfSpan bool
	// Under is OfSpan for an event whose name and keys are too common to mean anything
	// elsewhere: on the dialect's spans, the keys that it lists with this prefix move.
	Under string
	// FirstChunk says that the first such event marks the first chunk.
	FirstChunk bool
	// Chunk is the key of a piece of streamed output, Sequence that of its
	// position, and Details that of JSON which may hold a finish_reason.
	Chunk, Sequence, Details string
	// Response is the key of a piece of the provider's response, which may hold its usage.
	Response string
	// Opaque makes all text in the event, and a log's body, content of Class.
	Opaque bool
	Class  policy.Class
	// Set gives the event a key and its value. Copy copies from one key to another.
	Set, Copy [2]string
}

// HoldsContent reports whether the event exists to carry content, and so
// shows that its span or log record is a GenAI one.
func (e *Event) HoldsContent() bool { return e.Opaque || e.Moves() }

// Moves reports whether the event's content belongs in the span's attributes.
func (e *Event) Moves() bool { return e.Role != "" || e.OfSpan || e.Chunk != "" }

// Evidence says what a dialect has been tried on. A higher one is better.
type Evidence uint8

const (
	// Constructed is spans that were written from its source or documentation.
	Constructed Evidence = iota
	// RebuiltRecording is other people's data, put back into OTLP from another form.
	RebuiltRecording
	// PublicRecording is other people's recording, which the project does not hold.
	PublicRecording
	// OwnRecording is the real library's output, under testdata/traces.
	OwnRecording
)
