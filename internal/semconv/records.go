package semconv

// Attributes of ours on log records, from which the log_span connector makes spans.
const (
	// RecordKind says what part of an agent's turn a log record reports: a Record value.
	RecordKind = "agentic.record.kind"
	// RecordDuration is the seconds from the start of that part until the record.
	RecordDuration = "agentic.record.duration"
	// TurnID is shared by the records of one turn of a session.
	TurnID = "agentic.turn.id"
	// FromLog is true on a span that was made from log records.
	FromLog = "agentic.span.from_log"
)

// Values of RecordKind.
const (
	// RecordPrompt begins a turn.
	RecordPrompt = "prompt"
	// RecordRequest begins a model call.
	RecordRequest = "request"
	// RecordCall is a finished model or tool call.
	RecordCall = "call"
	// RecordAnswer is what the model said in a call.
	RecordAnswer = "answer"
	// RecordRepeat says again what records of the other kinds say.
	RecordRepeat = "repeat"
)
