package record

// Type is the type of an observation.
type Type string

// The types that Langfuse knows.
const (
	TypeSpan       Type = "span"
	TypeGeneration Type = "generation"
	TypeEmbedding  Type = "embedding"
	TypeAgent      Type = "agent"
	TypeTool       Type = "tool"
	TypeRetriever  Type = "retriever"
	TypeGuardrail  Type = "guardrail"
	TypeEvaluator  Type = "evaluator"
	TypeChain      Type = "chain"
	TypeEvent      Type = "event"
)

// Valid reports whether Langfuse knows the type.
func (t Type) Valid() bool {
	switch t {
	case TypeSpan, TypeGeneration, TypeEmbedding, TypeAgent, TypeTool, TypeRetriever, TypeGuardrail, TypeEvaluator, TypeChain, TypeEvent:
		return true
	}
	return false
}

// IsModelCall reports whether Langfuse counts the type as a call to a model.
func (t Type) IsModelCall() bool { return t == TypeGeneration || t == TypeEmbedding }

// Level is the severity of an observation.
type Level string

// The levels that Langfuse knows.
const (
	LevelDebug   Level = "DEBUG"
	LevelDefault Level = "DEFAULT"
	LevelWarning Level = "WARNING"
	LevelError   Level = "ERROR"
)
