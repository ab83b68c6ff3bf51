package fakelangfuse

import "cmp"

// prices are dollars a million, for some models and keys of Langfuse 4.16's table.
var prices = map[string]map[string]float64{
	"gpt-4o":       {"input": 2.5, "input_cached_tokens": 1.25, "output": 10},
	"gpt-5":        {"input": 1.25, "input_cached_tokens": 0.125, "output": 10, "output_reasoning_tokens": 10},
	"gpt-5.4-mini": {"input": 0.75, "input_cached_tokens": 0.075, "output": 4.5},
	"gpt-4o-audio-preview": {
		"input_text_tokens": 2.5, "output_text_tokens": 10, "input_audio_tokens": 100, "output_audio_tokens": 200,
	},
	"gpt-4o-realtime-preview": {
		"input_text_tokens": 5, "input_cached_text_tokens": 2.5, "output_text_tokens": 20,
		"input_audio_tokens": 100, "input_cached_audio_tokens": 20, "output_audio_tokens": 200,
	},
	"claude-sonnet-4-5": {
		"input": 3, "input_tokens": 3, "output": 15, "output_tokens": 15, "input_cached_tokens": 0.3, "cache_read_input_tokens": 0.3,
		"input_cache_creation": 3.75, "cache_creation_input_tokens": 3.75, "input_cache_creation_5m": 3.75, "input_cache_creation_1h": 6,
	},
	"gemini-2.5-flash":                   {"input": 0.3, "input_cached_tokens": 0.03, "input_audio_tokens": 1, "output": 2.5, "output_reasoning_tokens": 2.5},
	"gemini-live-2.5-flash-native-audio": {"input_text": 0.5, "input_audio": 3, "input_image": 3, "output_text": 2, "output_audio": 12},
	// As a user would define it.
	CustomModel: {"images": 40_000, "characters": 15},
}

// CustomModel is priced by images and characters.
const CustomModel = "in-house-painter"

// tiers are what a service tier does to the prices of the gpt-5 models.
var tiers = map[string]float64{"flex": 0.5, "priority": 2, "fast": 2}

// Price is the cost in dollars that the server shows. A stated cost stands, even
// of 0. Otherwise a usage key is priced by exact match, and any other is free.
func (o *Observation) Price() (usd float64) {
	if len(o.Cost) > 0 {
		return o.Cost["total"]
	}
	for key, count := range o.Usage {
		usd += prices[o.Model][key] * float64(count) / 1e6
	}
	if tier, _ := o.ModelParameters["service_tier"].(string); o.Model == "gpt-5" || o.Model == "gpt-5.4-mini" {
		usd *= cmp.Or(tiers[tier], 1)
	}
	return usd
}
