package mapping

import (
	"regexp"
	"strings"
)

// priceKeys are the usage keys that Langfuse prices a model by. It takes a key only by
// exact match, and one without a price is free. They are those of Langfuse 4.16's table.
type priceKeys struct {
	// builtIn is true of the makers whose models are in that table. Any other has the user's prices.
	builtIn bool
	// reasoning has a price, which is always that of output. Left in output it is never wrong.
	reasoning bool
	// bareTokens says that input_tokens and output_tokens have prices too.
	bareTokens bool
	// media are the keys for a side of a call that has audio or images, or for any call if onlyByMedia.
	media       *mediaKeys
	onlyByMedia bool
}

func (k priceKeys) forSide(hasMedia bool) *mediaKeys {
	if k.media != nil && (hasMedia || k.onlyByMedia) {
		return k.media
	}
	return &plainKeys
}

// mediaKeys has "" where a modality goes with text.
type mediaKeys struct {
	input, output, cached modalityKeys
}

type modalityKeys struct{ text, audio, image string }

var (
	plainKeys = mediaKeys{
		input: modalityKeys{text: "input"}, output: modalityKeys{text: "output"}, cached: modalityKeys{text: "input_cached_tokens"},
	}
	openAIMedia = mediaKeys{
		input:  modalityKeys{"input_text_tokens", "input_audio_tokens", "input_image_tokens"},
		output: modalityKeys{"output_text_tokens", "output_audio_tokens", "output_image_tokens"},
		cached: modalityKeys{text: "input_cached_text_tokens", audio: "input_cached_audio_tokens"},
	}
	geminiLiveMedia = mediaKeys{
		input:  modalityKeys{"input_text", "input_audio", "input_image"},
		output: modalityKeys{text: "output_text", audio: "output_audio"},
		cached: plainKeys.cached,
	}
	geminiFlashMedia = mediaKeys{input: modalityKeys{text: "input", audio: "input_audio_tokens"}, output: plainKeys.output, cached: plainKeys.cached}
)

// priceTable is matched against a model's name without its route and date. The first row that fits decides.
var priceTable = []struct {
	models *regexp.Regexp
	keys   priceKeys
}{
	{regexp.MustCompile(`^gpt-4o-(audio|realtime)-preview$`), priceKeys{media: &openAIMedia, onlyByMedia: true}},
	{regexp.MustCompile(`^gpt-.*(audio|realtime|image)`), priceKeys{media: &openAIMedia}},
	{regexp.MustCompile(`^gemini-live-2\.5-flash-native-audio$`), priceKeys{media: &geminiLiveMedia, onlyByMedia: true}},
	{regexp.MustCompile(`^gemini-.*(live|native-audio)`), priceKeys{media: &geminiLiveMedia}},
	{regexp.MustCompile(`^gemini-(2\.5-flash(-lite)?|3\.1-flash-lite(-preview)?)$`), priceKeys{reasoning: true, media: &geminiFlashMedia}},
	{regexp.MustCompile(`^gemini-(2\.5-pro|3(\.1)?-pro-preview|3-flash-preview|3\.[5-7]-flash|3\.5-flash-lite)$`), priceKeys{reasoning: true}},
	{regexp.MustCompile(`^(o1(-preview|-mini|-pro)?|o3(-mini|-pro)?|o4-mini)$`), priceKeys{reasoning: true}},
	{regexp.MustCompile(`^gpt-5(-mini|-nano|-pro|-chat-latest|\.1|\.[245](-pro)?|\.3-codex|\.6-(sol|terra|luna))?$`), priceKeys{reasoning: true}},
	{regexp.MustCompile(`claude`), priceKeys{bareTokens: true}},
	{regexp.MustCompile(`^(ft:|chat)?(gpt-[0-9]|gemini-|text-embedding-)`), priceKeys{}},
}

var modelDate = regexp.MustCompile(`-\d{4}-\d\d-\d\d$`)

// maxModelsKept bounds the models whose keys a mapper remembers, and maxModelBytes their names.
const maxModelsKept, maxModelBytes = 64, 256

func (m *mapper) priceKeysOf(model string) priceKeys {
	keys, known := m.priceKeys[model]
	if known || len(model) > maxModelBytes {
		return keys
	}
	name := modelDate.ReplaceAllString(strings.ToLower(model[strings.LastIndexByte(model, '/')+1:]), "")
	for _, row := range priceTable {
		if row.models.MatchString(name) {
			keys, keys.builtIn = row.keys, true
			break
		}
	}
	if len(m.priceKeys) == maxModelsKept {
		clear(m.priceKeys)
	}
	m.priceKeys[strings.Clone(model)] = keys
	return keys
}
