package dialect

import "slices"

// LibraryScopes are globs of the scopes of agent frameworks, model clients and vector
// stores. Their records that no table knows are gated as if they had the shape of GenAI
// ones, which a pipeline's input or a task's text need not have.
var LibraryScopes = slices.Concat(
	withModules("haystack", "crewai", "lmnr", "monocle_apptrace", "llama_index", "langchain", "langchain_core", "langgraph",
		"autogen", "autogen_core", "agno", "smolagents", "dspy", "beeai_framework", "ai.koog", "pipecat", "fastmcp",
		"braintrust", "agentops", "letta", "mem0", "gemini-cli", "qwen-code", "github.copilot", "copilot-chat",
		"openai", "anthropic", "google_genai", "google_adk", "LiteLLM", "chromadb", "weaviate", "qdrant_client", "pymilvus", "pinecone"),
	[]string{
		"opentelemetry.instrumentation.{weaviate,chromadb,chroma,pinecone,qdrant,milvus,lancedb,marqo}*",
		"opentelemetry.instrumentation.{crewai,haystack,langchain,llamaindex,agno,ag2,openai_agents,mcp}*",
		"@traceloop/instrumentation-*",
	})

// withModules adds the loggers and tracers below each name.
func withModules(names ...string) (globs []string) {
	for _, name := range names {
		globs = append(globs, name, name+".*")
	}
	return globs
}
