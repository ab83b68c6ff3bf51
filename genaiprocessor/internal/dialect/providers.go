package dialect

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// providerSpellings maps what libraries call a provider to the conventions'
// value. Frameworks that put their own name there map to "".
var providerSpellings = map[string]string{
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
	"microsoft.agent_framework": "", "crewai": "", "unknown": "", "none": "",
}

// apiSuffixes name one of a provider's APIs, as in openai.responses.
var apiSuffixes = []string{
	".chat", ".responses", ".messages", ".completion", ".completions", ".embedding", ".embeddings",
	".image", ".reranking", ".textembeddingmodel",
}

// Provider gives the conventions' value for what a library wrote as the
// provider, or "" when that names none.
func Provider(written string) string {
	if written == semconv.ProviderOpenAI || written == semconv.ProviderAnthropic {
		return written // Most are.
	}
	name := strings.ToLower(written)
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		for _, suffix := range apiSuffixes {
			if name[dot:] == suffix {
				name = name[:dot]
				break
			}
		}
	}
	if standard, ok := providerSpellings[name]; ok {
		return standard
	}
	return semconv.CurrentProvider(name)
}

// servesClaude reports whether a span's counts come from the Anthropic or the
// Bedrock API, whose input count leaves cached tokens out.
func servesClaude(s Span) bool {
	provider := s.Target(semconv.ProviderName)
	return provider == semconv.ProviderAnthropic || provider == semconv.ProviderBedrock ||
		provider == semconv.ProviderVertex && strings.Contains(s.Target(semconv.RequestModel), "claude")
}
