package fakelangfuse

import (
	"maps"
	"math"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// bucketOf names the counts that the server knows. Any other is a bucket of
// its own, on top of the rest.
var bucketOf = map[string]string{
	"input_tokens": "input", "prompt_tokens": "input", "prompt": "input",
	"output_tokens": "output", "completion_tokens": "output", "completion": "output",
	"total_tokens":                 "total",
	"cache_read.input_tokens":      "input_cached_tokens",
	"prompt_details.cache_read":    "input_cached_tokens",
	"cache_creation.input_tokens":  "input_cache_creation",
	"prompt_details.cache_write":   "input_cache_creation",
	"reasoning.output_tokens":      "output_reasoning_tokens",
	"completion_details.reasoning": "output_reasoning_tokens",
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
		for _, name := range slices.Sorted(maps.Keys(counts)) {
			bucket, known := bucketOf[name]
			if !known {
				bucket = name
			}
			u.read(bucket, counts, name)
		}
	}
	u.subtract("input", u["input_cached_tokens"]+u["input_cache_creation"])
	u.subtract("output", u["output_reasoning_tokens"])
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
