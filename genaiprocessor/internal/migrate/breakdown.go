package migrate

import (
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var modalities = [...]string{semconv.TokenModalityText, semconv.TokenModalityAudio, semconv.TokenModalityImage}

// modalitySplit says where usage objects split one count by modality.
type modalitySplit struct {
	targets [len(modalities)]lookup.TargetID
	// details are the paths of objects such as {"audio_tokens": 9}, or of Gemini's lists.
	details []string
	// prefix starts the members that have the same without an object.
	prefix string
}

func splitOf(text, audio, image, prefix string, details ...string) modalitySplit {
	return modalitySplit{[...]lookup.TargetID{lookup.MustTarget(text), lookup.MustTarget(audio), lookup.MustTarget(image)}, details, prefix}
}

var modalitySplits = [...]modalitySplit{
	splitOf(semconv.UsageTextInput, semconv.UsageAudioInput, semconv.UsageImageInput, "input_",
		"prompt_tokens_details", "input_tokens_details", "input_token_details", "promptTokensDetails"),
	splitOf(semconv.UsageTextOutput, semconv.UsageAudioOutput, semconv.UsageImageOutput, "output_",
		"completion_tokens_details", "output_tokens_details", "output_token_details",
		"candidatesTokensDetails", "candidates_tokens_details", "responseTokensDetails", "response_tokens_details"),
	splitOf(semconv.UsageTextCacheRead, semconv.UsageAudioCacheRead, semconv.UsageImageCacheRead, "",
		"input_token_details.cached_tokens_details", "cacheTokensDetails", "cache_tokens_details"),
}

var hourWritePaths = []string{
	"cache_creation.ephemeral_1h_input_tokens", "input_token_details.ephemeral_1h_input_tokens",
	"prompt_tokens_details.cache_creation_token_details.ephemeral_1h_input_tokens", "input_cache_creation_1h",
}

// readBreakdown takes the parts of a usage object that have a price of their own.
func (r *Reader) readBreakdown(usage *jsontree.Node) {
	var raw rawUsage
	r.offerCount(idHourWrite, max(raw.first(usage, hourWritePaths), raw.bedrockHourWrite(usage)))
	for i := range modalitySplits {
		split := &modalitySplits[i]
		// Text alone says nothing that the total does not.
		if counts := raw.byModality(usage, split); slices.Max(counts[1:]) > 0 {
			for m, count := range counts {
				r.offerCount(split.targets[m], count)
			}
		}
	}
}

func (r *Reader) offerCount(id lookup.TargetID, count int64) {
	if count > 0 && r.count(id) == 0 {
		r.setCount(id, count)
	}
}

func (u *rawUsage) byModality(usage *jsontree.Node, split *modalitySplit) (counts [len(modalities)]int64) {
	note := func(name string, count *jsontree.Node) {
		if m := slices.Index(modalities[:], strings.TrimSuffix(name, "_tokens")); m >= 0 {
			counts[m] = max(counts[m], u.number(count))
		}
	}
	for _, path := range split.details {
		details := usage.Path(path)
		for i := 0; details != nil && i < len(details.Items); i++ {
			if item := &details.Items[i]; details.Kind == jsontree.Object {
				note(item.Key, item)
			} else {
				modality := strings.ToLower(item.Get("modality").String())
				note(modality, item.Get("tokenCount"))
				note(modality, item.Get("token_count"))
			}
		}
	}
	for i := range usage.Items {
		if name, ok := strings.CutPrefix(usage.Items[i].Key, split.prefix); ok && split.prefix != "" {
			note(name, &usage.Items[i])
		}
	}
	return counts
}

func (u *rawUsage) bedrockHourWrite(usage *jsontree.Node) int64 {
	details := usage.Get("cacheDetails")
	for i := 0; details != nil && i < len(details.Items); i++ {
		if item := &details.Items[i]; item.Get("ttl").String() == "1h" {
			return u.number(item.Get("inputTokens"))
		}
	}
	return absent
}
