package semconv

// AgenticNamespace starts every name of ours: what the conventions lack.
const AgenticNamespace = "agentic."

// Metadata attributes of ours.
const (
	// Dialect names the instrumentation that a span was migrated from.
	Dialect = "agentic.dialect"
	// Unrecognised is true on a record that has the shape of a GenAI one, and no dialect.
	Unrecognised = "agentic.unrecognised"
	// UncountedUsage names a key of the record that seems to hold tokens, which nothing counts.
	UncountedUsage = "agentic.usage.uncounted"
	// OriginalName is a span's name before it got the convention's.
	OriginalName = "agentic.span.original_name"
	// OriginalEventName is the same for a log record's event name.
	OriginalEventName = "agentic.event.original_name"
	// StepKind marks a span that is part of a run, but no model call, tool
	// call or run itself. Usage and models on it are repeats.
	StepKind = "agentic.step.kind"
	// Housekeeping is true on a step that is a runtime's own work, of interest only as a parent.
	Housekeeping = "agentic.step.housekeeping"
	// OwnUsage is true on an agent span whose usage is no roll-up, because its
	// instrumentation has no model spans.
	OwnUsage = "agentic.usage.own"
	// CumulativeUsage is true on a model span whose usage includes that of the
	// earlier calls of its tool loop.
	CumulativeUsage = "agentic.usage.cumulative"
	// UsageHourWrite is the part of UsageCacheWrite that is cached for an hour, at a higher price.
	UsageHourWrite = "agentic.usage.cache_write.1h.input_tokens"
	// SentUsagePrefix goes before the key of usage or a cost that no backend should add up.
	SentUsagePrefix = "agentic.usage.sent."
	// StatedCost is what the sender says that a call cost, in US dollars. It is not under
	// UsageCost, where a backend would take a library's estimate in place of its own prices.
	StatedCost = "agentic.usage.stated_cost"
	// RequestSpeed is the speed that a call asked for, where that picks a price.
	RequestSpeed = "agentic.request.speed"

	// RequestedToolNames and RequestedToolIDs list the tool calls that a model
	// asked for, which need not have run.
	RequestedToolNames = "agentic.response.tool_call.names"
	RequestedToolIDs   = "agentic.response.tool_call.ids"

	// ToolFingerprint is a keyed digest of a tool call's arguments, by which a loop shows without them.
	ToolFingerprint = "agentic.tool.call.fingerprint"

	// DroppedMessages is the number of older messages that a size limit left out.
	DroppedMessages = "agentic.content.dropped_messages"
	// RemovedClasses lists the classes of content that the gate took from a record.
	RemovedClasses = "agentic.content.removed"
	// DigestPrefix starts the value that the hash mode leaves in place of content.
	DigestPrefix = "hmac-sha256:"

	CorrelationID = "agentic.correlation.id"
	InvocationID  = "agentic.invocation.id"

	// RunOutcome is how the runtime says that a run ended: an Outcome value.
	RunOutcome = "agentic.run.outcome"
	// RunTurns is the number of turns that the runtime says a run took.
	RunTurns = "agentic.run.turns"
	// Subagent is true on a run that another agent started.
	Subagent = "agentic.run.subagent"
	// ContextUtilization is the share of the context window in use, 0 to 1.
	ContextUtilization = "agentic.context.utilization"
	// Attempt counts the tries at an operation from 1, so above 1 is a retry.
	Attempt = "agentic.retry.attempt"
	// FallbackUsed is true on a model call that replaced a failed provider.
	FallbackUsed = "agentic.fallback.used"

	// Guardrail and egress attributes are on a span or on a span event.
	GuardrailDecision = "agentic.guardrail.decision"
	GuardrailName     = "agentic.guardrail.name"
	GuardrailStage    = "agentic.guardrail.stage"
	EgressDecision    = "agentic.egress.decision"
)

// Content attributes of ours. Each is a string: plain text or JSON.
const (
	// Input and Output hold what a span took and gave when that is not messages.
	Input  = "agentic.input"
	Output = "agentic.output"
	// RequestExtras and ResponseExtras hold what is left of a provider's
	// request or response once its messages and tools have been moved out.
	RequestExtras  = "agentic.request.extras"
	ResponseExtras = "agentic.response.extras"
)

// Values of RemovedClasses.
const (
	ClassOther           = "other"
	ClassSystem          = "system"
	ClassInput           = "input"
	ClassOutput          = "output"
	ClassReasoning       = "reasoning"
	ClassToolDefinitions = "tool_definitions"
	ClassToolArguments   = "tool_arguments"
	ClassToolResults     = "tool_results"
	ClassDocuments       = "documents"
	ClassErrors          = "errors"
	ClassMixed           = "mixed"
)

// Values of StepKind.
const (
	StepGeneric       = "step"
	StepWrapper       = "wrapper"
	StepTurn          = "turn"
	StepCompaction    = "compaction"
	StepGuardrail     = "guardrail"
	StepEvaluation    = "evaluation"
	StepHandoff       = "handoff"
	StepReasoning     = "reasoning"
	StepRetry         = "retry"
	StepErrorHandling = "error_handling"
	StepRecursion     = "recursion"
	StepFinalOutput   = "final_output"
	StepCheckpoint    = "checkpoint"
	// StepToolExecution is the inner part of its parent tool call. When it
	// fails, the call has failed, even if the parent does not say so.
	StepToolExecution = "tool_execution"
)

// Values of RunOutcome.
const (
	OutcomeCompleted = "completed"
	OutcomeFailed    = "failed"
	OutcomeCancelled = "cancelled"
	// OutcomeIncomplete is a run that stopped without an answer or an error.
	OutcomeIncomplete = "incomplete"
)

// Values of GuardrailDecision and EgressDecision.
const (
	DecisionAllow  = "allow"
	DecisionBlock  = "block"
	DecisionRedact = "redact"
	DecisionWarn   = "warn"
	DecisionOther  = "other"
)

// WrappedValue is the only member of an object that stands for a text, a
// number or a list where the conventions want an object.
const WrappedValue = "value"
