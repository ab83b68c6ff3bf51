package prices

import (
	"cmp"
	"encoding/json"
	"errors"
	"math"
	"slices"
)

// The keys of the file that the user's rows have too. All but keyRequests are per million tokens.
const (
	keyInput       = "input_mtok"
	keyOutput      = "output_mtok"
	keyCacheRead   = "cache_read_mtok"
	keyCacheWrite  = "cache_write_mtok"
	keyHourWrite   = "cache_write_1h_mtok"
	keyInputAudio  = "input_audio_mtok"
	keyOutputAudio = "output_audio_mtok"
	keyRequests    = "requests_kcount"
)

// rateKeys has the keys that cover each kind of token, the most specific first.
var rateKeys = [kinds][]string{
	input:            {keyInput},
	input + text:     {"input_text_mtok", keyInput},
	input + image:    {"input_image_mtok", keyInput},
	input + audio:    {keyInputAudio, keyInput},
	cached:           {keyCacheRead, keyInput},
	cached + text:    {"cache_text_read_mtok", keyCacheRead, "input_text_mtok", keyInput},
	cached + image:   {"cache_image_read_mtok", keyCacheRead, "input_image_mtok", keyInput},
	cached + audio:   {"cache_audio_read_mtok", keyCacheRead, keyInputAudio, keyInput},
	output:           {keyOutput},
	output + text:    {"output_text_mtok", keyOutput},
	output + image:   {"output_image_mtok", keyOutput},
	output + audio:   {keyOutputAudio, keyOutput},
	reasoning:        {"output_reasoning_mtok", keyOutput},
	written:          {"cache_write_5m_mtok", keyCacheWrite, keyInput},
	writtenForAnHour: {keyHourWrite, keyCacheWrite, keyInput},
}

// rate is a price in US dollars, which may step up with the size of a call's input.
type rate struct {
	base float64
	// tiers are in ascending order.
	tiers []tier
}

type tier struct{ start, price float64 }

// at gives the price of all of a call's tokens, not only of those past the tier's start.
func (r *rate) at(inputTokens int64) float64 {
	for _, t := range slices.Backward(r.tiers) {
		if float64(inputTokens) > t.start {
			return t.price
		}
	}
	return r.base
}

var errRate = errors.New("a price must be a number from zero up, or a base with tiers that each have a start and a price")

func (r *rate) UnmarshalJSON(data []byte) error {
	var tiered struct {
		Base  *float64
		Tiers []struct {
			Start, Price *float64
		}
	}
	if json.Unmarshal(data, &tiered.Base) != nil {
		if tiered.Base = nil; json.Unmarshal(data, &tiered) != nil {
			return errRate
		}
	}
	if !isPrice(tiered.Base) {
		return errRate
	}
	r.base = *tiered.Base
	for _, t := range tiered.Tiers {
		if t.Start == nil || !isPrice(t.Price) {
			return errRate
		}
		r.tiers = append(r.tiers, tier{*t.Start, *t.Price})
	}
	slices.SortStableFunc(r.tiers, func(a, b tier) int { return cmp.Compare(a.start, b.start) })
	return nil
}

// isPrice has a bound so that no product of a price and a count is infinite.
func isPrice(n *float64) bool { return n != nil && *n >= 0 && *n <= math.MaxUint32 }

// rates are a model's prices by the file's keys. None at all is how the file says that a model is free.
type rates map[string]*rate

func (r rates) charge(t *Tokens) (c Charge) {
	if len(r) == 0 {
		return Charge{IsPriced: true}
	}
	size := t.Usage.Input.Value()
	if t.IsSum {
		size = 0
	}
	for kind, count := range t.byKind() {
		if count == 0 {
			continue
		}
		if found := r.first(rateKeys[kind]); found != nil {
			c.Cost, c.IsPriced = c.Cost+float64(count)*found.at(size)/1e6, true
		} else {
			c.Unpriced += count
		}
	}
	if fee := r[keyRequests]; fee != nil && t.Usage.HasTokens() {
		c.Cost, c.IsPriced = c.Cost+fee.at(size)/1e3, true
	}
	return c
}

func (r rates) first(keys []string) *rate {
	for _, key := range keys {
		if found := r[key]; found != nil {
			return found
		}
	}
	return nil
}
