// Package genaispan reads what counting needs from a span that follows any
// version of the GenAI conventions. It knows no dialect.
package genaispan

import "github.com/otelcol-genai/otelcol-genai/internal/semconv"

// Role is the part that a span plays in counting.
type Role uint8

const (
	// RoleNone is an ordinary span.
	RoleNone Role = iota
	// RoleModel is a request to a model.
	RoleModel
	// RoleTool is a tool call.
	RoleTool
	// RoleAgent is a run of an agent or a workflow.
	RoleAgent
	// RoleStep is a part of a run whose usage and model are repeats.
	RoleStep
	// RoleOther is any other GenAI or MCP operation, such as a retrieval.
	RoleOther
)

// Facts is what a span says of itself. Strings are valid UTF-8, and empty when
// absent. An ordinary span has the zero value, but for MarkDecisions.
type Facts struct {
	Role Role
	// Kind is the kind of Operation, and KindUnknown on a step.
	Kind semconv.OperationKind
	// Failed is true exactly when ErrorType is set.
	Failed bool
	// OwnUsage is true on an agent span whose usage is no roll-up.
	OwnUsage bool
	// Cumulative is true on a model span whose usage includes that of its tool loop
	// so far, and LoopGoesOn if such a span asked for a tool.
	Cumulative, LoopGoesOn bool

	// FromLog is true on a span that was made from log records, which may repeat a real one.
	FromLog bool
	// Housekeeping is true on a step that is of interest only as a parent.
	Housekeeping bool

	// Operation is inferred for old model calls and MCP tool calls.
	Operation string
	StepKind  string
	ErrorType string

	// Provider has its current spelling.
	Provider      string
	RequestModel  string
	ResponseModel string
	ResponseID    string
	RequestID     string
	ServerAddress string
	// ServerPort is 0 when absent.
	ServerPort int64
	// ServiceTier and SystemFingerprint are of an OpenAI response.
	ServiceTier       string
	SystemFingerprint string
	// Speed is the one that was asked for.
	Speed string

	AgentName  string
	ToolName   string
	ToolType   string
	ToolCallID string
	MCPMethod  string
	// Arguments is a hash that is the same for a tool's same arguments, given MarkArguments.
	Arguments uint64

	// Usage is as the span reports it. The ledger says how much of it counts.
	Usage                                   Usage
	InputSplit, OutputSplit, CacheReadSplit Modalities
	// HourWrite is the part of Usage.CacheWrite that is cached for an hour.
	HourWrite Count
	// Cost is the one that the span states, in US dollars, or 0.
	Cost float64
	// FirstChunk is the time to the first chunk in seconds, or 0.
	FirstChunk float64

	// Marks are what else the span reports.
	Marks Marks
	// Subagent is true when the span says that another agent started its run.
	Subagent bool
	// Turns is the runtime's own figure for a run.
	Turns Count
	// Outcome is how the runtime says that a run ended.
	Outcome string
	// Utilization is the share of the context window in use, given MarkUtilization.
	Utilization float64
}
