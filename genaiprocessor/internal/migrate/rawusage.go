package migrate

import (
	"math"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// rawUsage is a usage object as a provider or a framework wrote it.
type rawUsage struct {
	figures
	malformed int64
}

// Where each count is found, by preference.
var (
	inputPaths  = []string{"input_tokens", "prompt_tokens", "inputTokens", "promptTokens", "promptTokenCount", "prompt_token_count", "input"}
	outputPaths = []string{
		"output_tokens", "completion_tokens", "outputTokens", "completionTokens", "candidatesTokenCount", "candidates_token_count", "output",
	}
	totalPaths     = []string{"total_tokens", "totalTokens", "totalTokenCount", "total_token_count", "total", "tokens"}
	cacheReadPaths = []string{
		"prompt_tokens_details.cached_tokens", "input_tokens_details.cached_tokens",
		"input_token_details.cache_read", "cachedContentTokenCount", "cached_content_token_count",
		"cachedContentTokens", "cachedInputTokens", "cached_tokens", "cache_read_tokens", "prompt_cache_hit_tokens", "prompt_cached_tokens",
	}
	cacheWritePaths = []string{
		"input_token_details.cache_creation", "prompt_tokens_details.cache_creation_tokens",
		"prompt_tokens_details.cache_write_tokens", "input_tokens_details.cache_write_tokens", "cache_write_tokens",
		"prompt_cache_creation_tokens",
	}
	reasoningPaths = []string{
		"completion_tokens_details.reasoning_tokens", "output_tokens_details.reasoning_tokens",
		"output_token_details.reasoning", "output_tokens_details.thinking_tokens", "thoughtsTokenCount", "thoughts_token_count",
		"thoughtsTokens", "reasoningTokens", "reasoning_tokens", "completion_reasoning_tokens",
	}
	// The Anthropic and Bedrock APIs give these two beside the input.
	anthropicReadPaths  = []string{"cache_read_input_tokens", "cacheReadInputTokens"}
	anthropicWritePaths = []string{"cache_creation_input_tokens", "cacheWriteInputTokens", "cacheCreationInputTokens"}
	// The Gemini API gives these beside the input and the output.
	geminiToolInputPaths = []string{"toolUsePromptTokenCount", "tool_use_prompt_token_count"}
	geminiReasoningPaths = []string{"thoughtsTokenCount", "thoughts_token_count"}
)

// first gives the count at the first of the paths that has a number.
func (u *rawUsage) first(usage *jsontree.Node, paths []string) int64 {
	for _, path := range paths {
		if count := u.number(usage.Path(path)); count != absent {
			return count
		}
	}
	return absent
}

func readRawUsage(usage *jsontree.Node) rawUsage {
	var u rawUsage
	u.input, u.output, u.total = u.first(usage, inputPaths), u.first(usage, outputPaths), u.first(usage, totalPaths)
	u.cacheRead, u.cacheWrite, u.reasoning = u.first(usage, cacheReadPaths), u.first(usage, cacheWritePaths), u.first(usage, reasoningPaths)
	u.addAnthropicCache(usage, u.first(usage, anthropicReadPaths), u.first(usage, anthropicWritePaths))
	u.inputApart += max(u.first(usage, geminiToolInputPaths), 0)
	u.outputApart = max(u.first(usage, geminiReasoningPaths), 0)
	if usage.Get("input") != nil || usage.Get("output") != nil {
		u.readDisjoint(usage)
	}
	// With a total that has no room for more, nothing was left out.
	if u.total == u.input+max(u.output, 0) && u.inputApart <= u.input {
		u.inputApart, u.outputApart = 0, 0
	}
	return u
}

// addAnthropicCache allows for gateways, which repeat those counts beside an
// inclusive prompt_tokens.
func (u *rawUsage) addAnthropicCache(usage *jsontree.Node, read, write int64) {
	if u.cacheRead == absent && u.cacheWrite == absent && usage.Get("prompt_tokens") == nil {
		u.inputApart = max(read, 0) + max(write, 0)
	}
	u.cacheRead, u.cacheWrite = max(u.cacheRead, read), max(u.cacheWrite, write)
}

// readDisjoint reads the form in which each input_* and output_* has been
// subtracted from input and output. Its total may also hold other units.
func (u *rawUsage) readDisjoint(usage *jsontree.Node) {
	var others int64
	for i := range usage.Items {
		if genaispan.NamesOtherUnit(usage.Items[i].Key) {
			count, _ := parseInteger(usage.Items[i].Text)
			others += min(max(count, 0), math.MaxUint32)
			continue
		}
		side, detail, _ := strings.Cut(usage.Items[i].Key, "_")
		// Service tiers label tokens that other keys already count.
		if detail == "" || side != "input" && side != "output" || containsAny(detail, "priority", "flex", "details") {
			continue
		}
		count := u.number(&usage.Items[i])
		switch {
		case count == absent:
		case side == "output":
			u.outputApart += count
			if strings.Contains(detail, "reasoning") {
				u.reasoning = max(u.reasoning, 0) + count
			}
		default:
			u.inputApart += count
			if containsAny(detail, "cache_creation", "cache_write") {
				u.cacheWrite = max(u.cacheWrite, 0) + count
			} else if strings.Contains(detail, "cache") {
				u.cacheRead = max(u.cacheRead, 0) + count
			}
		}
	}
	if u.total >= max(u.input, 0)+u.inputApart+max(u.output, 0)+u.outputApart+others {
		u.total -= others
	}
	// Details can overlap, as cache writes do with their split by lifetime. The
	// library then subtracts both and stops at 0, so only the total has the sum.
	if room := u.total - max(u.output, 0) - u.outputApart; u.input == 0 && room > 0 && room < u.inputApart {
		u.inputApart = room
	}
}

func (u *rawUsage) number(n *jsontree.Node) int64 {
	if n == nil || n.Text == "" {
		return absent
	}
	count, ok := parseInteger(n.Text)
	if !ok || count < 0 || count > math.MaxUint32 {
		u.malformed++
		return absent
	}
	return count
}
