package mapping

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// name gives a tool call its tool's name, as Langfuse does by itself. Any other span gets back
// a name that its application chose, since users filter by it.
func name(span ptrace.Span, facts *genaispan.Facts) string {
	if facts.Role == genaispan.RoleTool && facts.ToolName != "" {
		return facts.ToolName
	}
	if facts.Role != genaispan.RoleNone && facts.Role != genaispan.RoleStep {
		attrs := span.Attributes()
		if original := genaispan.TextOf(attrs, semconv.OriginalName); original != "" && !strings.HasPrefix(original, semconv.DigestPrefix) {
			if _, fromSDK := attrs.Get(record.KeyType); fromSDK || !isLibraryName(original, facts) {
				return original
			}
		}
	}
	return validtext.Repair(span.Name())
}

// libraryWords are those of which libraries make their spans' names.
var libraryWords = words.NewSet(`a achat acompletion acreate aembedding agent ai api async call chat chats client complete completion completions
	content converse create embed embedding embeddings execute gen generate generation generative handle image images inference invocation invoke
	language llm message messages model open predict query raw request rerank response responses retrieval retrieve run stream streaming sync text
	with workflow anthropic azure bedrock cohere gemini google groq lite litellm mistral ollama openai vertex`)

// isLibraryName is true of a method's or a route's name, and of one that only says what the
// conventions' name does. In doubt it is false, which shows what Langfuse would without us.
func isLibraryName(name string, facts *genaispan.Facts) bool {
	if facts.Role == genaispan.RoleAgent && facts.AgentName != "" && strings.Contains(name, facts.AgentName) {
		return name != facts.AgentName // The application chose only that part, which the conventions' name has too.
	}
	rest := name
	for _, model := range [...]string{facts.ResponseModel, facts.RequestModel} {
		if model != "" {
			rest = strings.ReplaceAll(rest, model, " model ")
		}
	}
	var unknown, known int
	for word := range words.Backward(rest) {
		if libraryWords.Lookup(word) {
			known++
		} else {
			unknown++
		}
	}
	if strings.ContainsAny(rest, "./(") {
		return known > 0
	}
	// People write kebab-case, and libraries do not.
	return known > 0 && unknown == 0 && !strings.ContainsFunc(rest, func(r rune) bool { return r >= 0x80 || r == '-' })
}
