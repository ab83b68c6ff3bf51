package dialect

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// ProviderSpellings maps what libraries call a provider to the conventions'
// value. Frameworks that put their own name there map to "".
var ProviderSpellings = map[string]string{
	"aws": semconv.ProviderBedrock, "bedrock": semconv.ProviderBedrock, "amazon-bedrock": semconv.ProviderBedrock,
	"amazon_bedrock": semconv.ProviderBedrock, "aws_bedrock": semconv.ProviderBedrock,
	"bedrock_converse": semconv.ProviderBedrock, "aws.anthropic": semconv.ProviderBedrock,

	"azure": semconv.ProviderAzureOpenAI, "azure.openai": semconv.ProviderAzureOpenAI,
	"azure-openai": semconv.ProviderAzureOpenAI, "azure_openai": semconv.ProviderAzureOpenAI,
	"azure_ai": semconv.ProviderAzureInference,

	"google": semconv.ProviderGoogle, "google_genai": semconv.ProviderGoogle, "google-genai": semconv.ProviderGoogle,
	"google.generative-ai": semconv.ProviderGemini, "google-gla": semconv.ProviderGemini, "googleai": semconv.ProviderGemini,
	"vertex": semconv.ProviderVertex, "vertexai": semconv.ProviderVertex, "google.vertex": semconv.ProviderVertex,
	"google-vertex": semconv.ProviderVertex, "google_vertexai": semconv.ProviderVertex,
	"vertex_ai_beta": semconv.ProviderVertex, "gcp.anthropic": semconv.ProviderVertex, "vertex.anthropic": semconv.ProviderVertex,

	"mistralai": semconv.ProviderMistral, "moonshot": "moonshot_ai", "moonshotai": "moonshot_ai",
	"watsonx": "ibm.watsonx.ai",

	"strands-agents": "", "gcp.vertex.agent": "", "langchain": "", "langgraph": "", "spring_ai": "",
	"microsoft.agent_framework": "", "crewai": "", "autogen": "", "unknown": "", "none": "",
}

// APISuffixes name one of a provider's APIs, as in openai.responses.
var APISuffixes = []string{
	".chat", ".responses", ".messages", ".completion", ".completions", ".embedding", ".embeddings",
	".image", ".reranking", ".textembeddingmodel",
}

// Placeholders are what libraries write, in any case, for a name or an id that they lack.
var Placeholders = []string{"none", "unknown", "undefined", "<not specified>"}

// AgentSpanNames are globs of span names that other instrumentations take for the
// agent's name. What * matches is the real one.
var AgentSpanNames = []string{adkAgentSpan, adkAppSpan}

// MadeUpResponseIDs are globs of the ids that frameworks invent when the
// provider gave none, or before they have seen it.
var MadeUpResponseIDs = []string{
	"run-*", "lc_run-*", "lc_run_*", // LangChain. OpenAI's own runs start with run_.
	"aitxt-*", "aiobj-*", // Vercel AI SDK
}

// PlaceholderResponseIDs are the same on every call.
var PlaceholderResponseIDs = []string{"__fake_id__", "unknown", "undefined", "n/a"}

// ControlFlowExceptions pause a run for a human or hand it on, and are no failures.
// Each has the packages that define it.
var ControlFlowExceptions = map[string][]string{
	"GraphInterrupt":     {"langgraph"},
	"NodeInterrupt":      {"langgraph"},
	"GraphBubbleUp":      {"langgraph"},
	"ParentCommand":      {"langgraph"},
	"ApprovalRequired":   {"pydantic_ai"},
	"CallDeferred":       {"pydantic_ai"},
	"InterruptException": {"strands"},
	"WaitingForEvent":    {"llama_index", "workflows"},
}

// UnspecificErrorTypes say nothing of which exception it was.
var UnspecificErrorTypes = []string{"", semconv.ErrorTypeOther, semconv.ErrorTypeTool, "Error", "Exception", "error"}

// InterruptRepr starts the message of a GraphInterrupt, where its type is not recorded.
const InterruptRepr = "Interrupt(value="

// standardInput are the conventions' keys for the input count.
var standardInput = []string{semconv.UsageInput, semconv.LegacyUsagePrompt}

// ServesClaude reports whether a span's counts come from the Anthropic or the
// Bedrock API, whose input count leaves cached tokens out.
func ServesClaude(s Span) bool {
	provider := s.Target(semconv.ProviderName)
	return provider == semconv.ProviderAnthropic || provider == semconv.ProviderBedrock ||
		provider == semconv.ProviderVertex && strings.Contains(s.Target(semconv.RequestModel), "claude")
}
