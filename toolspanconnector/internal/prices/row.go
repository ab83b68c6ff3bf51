package prices

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/glob"
)

// Row is a price or a discount of the user's own.
type Row struct {
	// Provider and Model are globs. An empty one matches any.
	Provider, Model string
	// The rates are per million tokens. With any of them, the file's are not used.
	Input, Output, CacheRead, CacheWrite, HourWrite, InputAudio, OutputAudio *float64
	// Discount is the share that is taken off.
	Discount float64
}

// Validate reports what would give a wrong price, or none.
func (r *Row) Validate() error {
	own := r.rates()
	switch {
	case !(r.Discount >= 0 && r.Discount <= 1):
		return fmt.Errorf("discount must be from 0 to 1, as 0.2 for 20%% off, not %v", r.Discount)
	case len(own) == 0 && r.Discount == 0:
		return errors.New("give input and output, in US dollars a million tokens, or a discount")
	case len(own) > 0 && r.Model == "":
		return errors.New(`a price needs a model, or "*" for all`)
	case len(own) > 0 && r.Input == nil:
		return errors.New("a price needs input, since it replaces all of the file's for its model")
	}
	for _, price := range own {
		if !isPrice(&price.base) {
			return fmt.Errorf("a price must be a number from zero up, not %v", price.base)
		}
	}
	for _, pattern := range []string{r.Provider, r.Model} {
		if err := glob.Check(pattern); err != nil {
			return fmt.Errorf("%q is no glob: %w", pattern, err)
		}
	}
	return nil
}

func (r *Row) rates() rates {
	own := rates{}
	for key, price := range map[string]*float64{
		keyInput: r.Input, keyOutput: r.Output, keyCacheRead: r.CacheRead, keyCacheWrite: r.CacheWrite,
		keyHourWrite: r.HourWrite, keyInputAudio: r.InputAudio, keyOutputAudio: r.OutputAudio,
	} {
		if price != nil {
			own[key] = &rate{base: *price}
		}
	}
	return own
}

type compiledRow struct {
	provider, model func(name string) bool
	// prices is nil in a row that has only a discount.
	prices   schedule
	discount float64
}

func (r *Row) compile() compiledRow {
	matcher := func(pattern string) func(string) bool {
		if pattern == "" {
			pattern = "*"
		}
		return glob.New(strings.ToLower(pattern)).Match
	}
	row := compiledRow{provider: matcher(r.Provider), model: matcher(r.Model), discount: r.Discount}
	if own := r.rates(); len(own) > 0 {
		row.prices = schedule{{Prices: own}}
	}
	return row
}

func (r *compiledRow) matches(providers, names []string) bool {
	return slices.ContainsFunc(providers, r.provider) && slices.ContainsFunc(names, r.model)
}
