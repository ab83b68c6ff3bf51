package fakelangfuse

import (
	"maps"
	"math"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// namesOf lists the counts that the server knows, best name first. Any other
// count is a bucket of its own, on top of the rest.
var namesOf = map[string][]string{
	"input":  {"prompt_tokens", "input_tokens", "prompt"},
	"output": {"completion_tokens", "output_tokens", "completion"},
	"total":  {"total_tokens", "total"},
	"input_cached_tokens": {
		"cache_read.input_tokens", "cache_read_input_tokens", "cache_read_tokens", "details.cache_read_tokens",
		"details.cache_read_input_tokens", "prompt_details.cache_read", "input_cached_tokens",
	},
	"input_cache_creation": {
		"cache_creation.input_tokens", "cache_creation_input_tokens", "cache_write_tokens", "details.cache_write_tokens",
		"details.cache_creation_input_tokens", "prompt_details.cache_write", "input_cache_creation",
	},
	"output_reasoning_tokens": {"reasoning.output_tokens", "completion_details.reasoning"},
	"output_audio_tokens":     {"completion_details.audio"},
}

func usage(a attributes, scope string) Usage {
	u := Usage{}
	if explicit, ok := a.object("langfuse.observation.usage_details"); ok {
		for bucket := range explicit {
			u.read(bucket, explicit, bucket)
		}
		return u
	}
	if scope == "ai" {
		u.read("input", a, semconv.LegacyUsagePrompt, semconv.UsageInput)
		u.read("output", a, semconv.LegacyUsageCompletion, semconv.UsageOutput)
		u.read("total", a, "ai.usage.tokens")
		u.read("input_cached_tokens", a, "ai.usage.cachedInputTokens")
		u.read("output_reasoning_tokens", a, "ai.usage.reasoningTokens")
	} else {
		counts := a.under("llm.token_count.")
		maps.Copy(counts, a.under(semconv.UsagePrefix))
		delete(counts, "cost")
		for bucket, names := range namesOf {
			u.read(bucket, counts, names...)
			for _, name := range names {
				delete(counts, name)
			}
		}
		for name := range counts {
			u.read(strings.TrimPrefix(name, "details."), counts, name)
		}
	}
	u.subtract("input", u["input_cached_tokens"]+u["input_cache_creation"])
	u.subtract("output", u["output_reasoning_tokens"]+u["output_audio_tokens"])
	return u
}

// read keeps only whole numbers from zero up.
func (u Usage) read(bucket string, a attributes, keys ...string) {
	if n, ok := a.number(keys...); ok && n >= 0 && n == math.Trunc(n) {
		u[bucket] = int64(n)
	}
}

func (u Usage) subtract(bucket string, parts int64) {
	if whole, ok := u[bucket]; ok {
		u[bucket] = max(whole-parts, 0)
	}
}

func cost(a attributes) map[string]float64 {
	if explicit, ok := a.object("langfuse.observation.cost_details"); ok {
		costs := map[string]float64{}
		for bucket := range explicit {
			if usd, ok := explicit.number(bucket); ok {
				costs[bucket] = usd
			}
		}
		return costs
	}
	if usd, ok := a.number(semconv.UsageCost, "llm.cost.total"); ok {
		return map[string]float64{"total": usd}
	}
	return nil
}
