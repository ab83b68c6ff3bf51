package migrate

import (
	"math"
	"math/bits"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

const absent = -1

// rawUsage is a usage object as a provider or a framework wrote it.
type rawUsage struct {
	input, output, total, cacheRead, cacheWrite, reasoning int64
	// inputApart and outputApart are tokens that input and output leave out.
	inputApart, outputApart int64
	malformed               int64
}

// usageCount is a count that a usage object may have.
type usageCount uint8

const (
	countInput usageCount = iota
	countOutput
	countTotal
	countCacheRead
	countCacheWrite
	countReasoning
	// The Anthropic and Bedrock APIs give these two beside the input.
	countClaudeRead
	countClaudeWrite
	usageCounts
)

// usagePaths lists where each count is found, by preference.
var usagePaths = [usageCounts][]string{
	countInput: {"input_tokens", "prompt_tokens", "inputTokens", "promptTokens", "promptTokenCount", "prompt_token_count", "input"},
	countOutput: {
		"output_tokens", "completion_tokens", "outputTokens", "completionTokens", "candidatesTokenCount", "candidates_token_count", "output",
	},
	countTotal: {"total_tokens", "totalTokens", "totalTokenCount", "total_token_count", "total"},
	countCacheRead: {
		"prompt_tokens_details.cached_tokens", "input_tokens_details.cached_tokens",
		"input_token_details.cache_read", "cachedContentTokenCount", "cached_content_token_count",
		"cachedContentTokens", "cachedInputTokens", "cached_tokens", "cache_read_tokens", "prompt_cache_hit_tokens",
	},
	countCacheWrite: {
		"input_token_details.cache_creation", "prompt_tokens_details.cache_creation_tokens",
		"prompt_tokens_details.cache_write_tokens", "input_tokens_details.cache_write_tokens", "cache_write_tokens",
	},
	countReasoning: {
		"completion_tokens_details.reasoning_tokens", "output_tokens_details.reasoning_tokens",
		"output_token_details.reasoning", "output_tokens_details.thinking_tokens", "thoughtsTokenCount", "thoughts_token_count",
		"thoughtsTokens", "reasoningTokens", "reasoning_tokens",
	},
	countClaudeRead:  {"cache_read_input_tokens", "cacheReadInputTokens"},
	countClaudeWrite: {"cache_creation_input_tokens", "cacheWriteInputTokens", "cacheCreationInputTokens"},
}

// usagePath is a position in usagePaths.
type usagePath struct {
	count      usageCount
	preference uint8
}

// usageMembers has usagePaths by their first step: an object has few members.
var usageMembers = func() map[string][]usagePath {
	members := map[string][]usagePath{}
	for count, paths := range usagePaths {
		for preference, path := range paths {
			member, _, _ := strings.Cut(path, ".")
			members[member] = append(members[member], usagePath{usageCount(count), uint8(preference)})
		}
	}
	return members
}()

// readCounts gives each count from the first of its paths that has a number.
func (u *rawUsage) readCounts(usage *jsontree.Node) (counts [usageCounts]int64) {
	var possible [usageCounts]uint64 // a bit for each path
	for i := range usage.Items {
		for _, path := range usageMembers[usage.Items[i].Key] {
			possible[path.count] |= 1 << path.preference
		}
	}
	for count, paths := range possible {
		for counts[count] = absent; paths != 0 && counts[count] == absent; paths &= paths - 1 {
			counts[count] = u.number(usage.Path(usagePaths[count][bits.TrailingZeros64(paths)]))
		}
	}
	return counts
}

func readRawUsage(usage *jsontree.Node) rawUsage {
	var u rawUsage
	counts := u.readCounts(usage)
	u.input, u.output, u.total = counts[countInput], counts[countOutput], counts[countTotal]
	u.cacheRead, u.cacheWrite, u.reasoning = counts[countCacheRead], counts[countCacheWrite], counts[countReasoning]
	u.addClaudeCache(usage, counts[countClaudeRead], counts[countClaudeWrite])
	if usage.Get("input") != nil || usage.Get("output") != nil {
		u.readDisjoint(usage)
	}
	// With a total that has no room for more, nothing was left out.
	if u.total == u.input+max(u.output, 0) && u.inputApart <= u.input {
		u.inputApart, u.outputApart = 0, 0
	}
	if cache := max(u.cacheRead, 0) + max(u.cacheWrite, 0); u.inputApart == 0 && u.total == u.input+cache+u.output {
		u.inputApart = cache
	}
	return u
}

// addClaudeCache allows for gateways, which repeat those counts beside an
// inclusive prompt_tokens.
func (u *rawUsage) addClaudeCache(usage *jsontree.Node, read, write int64) {
	if u.cacheRead == absent && u.cacheWrite == absent && usage.Get("prompt_tokens") == nil {
		u.inputApart = max(read, 0) + max(write, 0)
	}
	u.cacheRead, u.cacheWrite = max(u.cacheRead, read), max(u.cacheWrite, write)
}

// readDisjoint reads Langfuse's form, where each input_* and output_* has been
// subtracted from input and output.
func (u *rawUsage) readDisjoint(usage *jsontree.Node) {
	for i := range usage.Items {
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
