package advice

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/confmap/provider/fileprovider"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector"
)

type config struct {
	Processors struct {
		GenAI *genaiprocessor.Config `mapstructure:"gen_ai"`
	} `mapstructure:"processors"`
	Connectors struct {
		ToolSpan *toolspanconnector.Config `mapstructure:"tool_span"`
	} `mapstructure:"connectors"`
	Exporters map[string]map[string][]string `mapstructure:"exporters"`
}

// load reads YAML as a collector does. It has no provider for ${env:…}, so one that is left to expand fails.
func load(t *testing.T, yaml string) (c config) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "advice.yaml")
	require.NoError(t, os.WriteFile(path, []byte(yaml), 0o600))
	resolver, err := confmap.NewResolver(confmap.ResolverSettings{URIs: []string{"file:" + path}, ProviderFactories: []confmap.ProviderFactory{fileprovider.NewFactory()}})
	require.NoError(t, err)
	conf, err := resolver.Resolve(t.Context())
	require.NoError(t, err, yaml)
	c.Processors.GenAI = genaiprocessor.NewFactory().CreateDefaultConfig().(*genaiprocessor.Config)
	c.Connectors.ToolSpan = toolspanconnector.NewFactory().CreateDefaultConfig().(*toolspanconnector.Config)
	require.NoError(t, conf.Unmarshal(&c), yaml)
	require.NoError(t, confmap.Validate(&c), yaml)
	return c
}

var names = []string{"acme.note", "no", "null", "1.5", "a: b # c", "${env:HOME}", "$$x", "a]\n      mode: full #", "é\u2028\x00'\"\\", "@scope/pkg", "a[0", "{a,b"}

func TestAllAdviceIsAConfigThatLoads(t *testing.T) {
	for _, kind := range Kinds {
		for _, name := range append(names, "", "@body", "@key") {
			for _, where := range []string{"span", "scope"} {
				for _, isUnrecognised := range []bool{true, false} {
					from := Sender{Service: name, IsUnrecognised: isUnrecognised, Keys: []string{name + ".model"}, Uncounted: []string{name}, Events: []string{name}}
					got := For(Subject{kind, name, where, "k" + name, isUnrecognised}, from)
					assert.NotEmpty(t, got.Text, kind)
					if got.YAML != "" {
						assert.Equal(t, genaiprocessor.NewFactory().CreateDefaultConfig().(*genaiprocessor.Config).Content.Mode, load(t, got.YAML).Processors.GenAI.Content.Mode)
					}
				}
			}
		}
	}
}

func TestANameStaysOneValue(t *testing.T) {
	for _, name := range names[:len(names)-2] {
		yaml := For(Subject{Kind: FreeText, Where: "span", Key: name}, Sender{}).YAML
		assert.Equal(t, []string{name}, load(t, yaml).Processors.GenAI.Content.ContentKeys)
		_, alternative, _ := strings.Cut(yaml, "harmless:\n# ")
		assert.Equal(t, []string{"span:" + name}, load(t, alternative).Exporters["gen_ai_console"]["reviewed_keys"])
	}
}

func TestTargetsAreGuessedInAnyStyle(t *testing.T) {
	for key, want := range map[string]string{
		"bot.promptTokens": semconv.UsageInput, "tokens_in": semconv.UsageInput, "x.usage.input": semconv.UsageInput,
		"x.token_count.completion": semconv.UsageOutput, "x.cachedInputTokens": semconv.UsageCacheRead,
		"x.cache_creation_input_tokens": semconv.UsageCacheWrite, "x.reasoning_output_tokens": semconv.UsageReasoning,
		"model": semconv.RequestModel, "x.modelName": semconv.RequestModel, "x.response.model": semconv.ResponseModel,
		"x.model.provider": semconv.ProviderName, "x.sessionId": semconv.ConversationID, "x.agent": semconv.AgentName,
		"x.toolCall.name": semconv.ToolName, "x.tool_call_id": semconv.ToolCallID, "x.prompt": semconv.Input, "x.output.messages": semconv.Output,
		"x.total_tokens": "", "x.max_tokens": "", "x.audio_input_tokens": "", "user_agent": "", "x.messages.3.tool_call_id": "",
		semconv.RequestModel: "", semconv.SessionID: "", semconv.Input: "",
	} {
		assert.Equal(t, want, targetOf(key), key)
	}
}

func TestADraftForAKnownDialectClaimsOnlyTheRecordsWithItsKey(t *testing.T) {
	from := Sender{Service: "Shop API", Uncounted: []string{"app.usage"}}
	drafted := load(t, For(Subject{Kind: UncountedUsage, Scope: "openai"}, from).YAML).Processors.GenAI.Dialects[0]
	assert.Equal(t, []any{"my_shop_api", []string(nil), []string{"app.usage"}}, []any{drafted.Name, drafted.Scopes, drafted.Markers})
	assert.Equal(t, genaiprocessor.MappingConfig{From: "app.usage", Path: "input_tokens", To: semconv.UsageInput}, drafted.Mappings[0])
}
