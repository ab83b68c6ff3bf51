package semconv

import "strings"

// Values of ProviderName that code refers to.
const (
	ProviderOpenAI         = "openai"
	ProviderAnthropic      = "anthropic"
	ProviderBedrock        = "aws.bedrock"
	ProviderAzureOpenAI    = "azure.ai.openai"
	ProviderAzureInference = "azure.ai.inference"
	ProviderGoogle         = "gcp.gen_ai"
	ProviderVertex         = "gcp.vertex_ai"
	ProviderGemini         = "gcp.gemini"
	ProviderMistral        = "mistral"
	ProviderXAI            = "x_ai"
)

// renamedProviders maps each retired value to its successor.
var renamedProviders = map[string]string{
	"vertex_ai":       ProviderVertex,
	"gemini":          ProviderGemini,
	"az.ai.inference": ProviderAzureInference,
	"az.ai.openai":    ProviderAzureOpenAI,
	"xai":             ProviderXAI,
	"mistral_ai":      ProviderMistral,
}

// CurrentProvider gives the target's value for a provider name of any version.
func CurrentProvider(name string) string {
	if name == "" || name == ProviderOpenAI || name == ProviderAnthropic {
		return name // Most are.
	}
	name = strings.ToLower(name)
	if current, ok := renamedProviders[name]; ok {
		return current
	}
	return name
}

// LegacyProvider gives the value that LegacySystem had last, in v1.36.
func LegacyProvider(current string) string {
	switch current {
	case ProviderXAI:
		return "xai"
	case ProviderMistral:
		return "mistral_ai"
	}
	return current
}
