package toolspanconnector

import (
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/prices"
)

// spendSeriesFactor gives the spend counters room for a dimension with a hundred values.
const spendSeriesFactor = 10

// SpendConfig configures the spend counters.
type SpendConfig struct {
	// PricesFile is a file in the format of pydantic/genai-prices. It is read again when it changes.
	PricesFile string `mapstructure:"prices_file"`
	// Prices win over the file. The first row that matches a call applies.
	Prices []PriceConfig `mapstructure:"prices"`
	// Dimensions are further labels, on the spend counters alone.
	Dimensions []DimensionConfig `mapstructure:"dimensions"`
	// MaxSeries limits each of those counters. The default, 0, is ten times the connector's.
	MaxSeries int `mapstructure:"max_series"`

	_ struct{} // prevents unkeyed literals
}

// Validate reports a setting that is out of range.
func (c *SpendConfig) Validate() error { return rejectNegative("max_series", c.MaxSeries) }

// PriceConfig is a model's prices, in US dollars a million tokens, or a discount.
type PriceConfig struct {
	// Provider and Model are globs. An empty one matches any, but prices need a Model.
	Provider string `mapstructure:"provider"`
	Model    string `mapstructure:"model"`
	// Input and Output replace all the file's prices of the model.
	Input  *float64 `mapstructure:"input"`
	Output *float64 `mapstructure:"output"`
	// CacheRead, CacheWrite and InputAudio default to Input, CacheWriteHour to CacheWrite, and OutputAudio to Output.
	CacheRead      *float64 `mapstructure:"cache_read"`
	CacheWrite     *float64 `mapstructure:"cache_write"`
	CacheWriteHour *float64 `mapstructure:"cache_write_1h"`
	InputAudio     *float64 `mapstructure:"input_audio"`
	OutputAudio    *float64 `mapstructure:"output_audio"`
	// Discount is the share that is taken off these prices, or else the file's: 0.2 for 20%.
	Discount float64 `mapstructure:"discount"`

	_ struct{} // prevents unkeyed literals
}

// Validate reports a row that would give a wrong price, or none.
func (c *PriceConfig) Validate() error { return new(c.row()).Validate() }

func (c *PriceConfig) row() prices.Row {
	return prices.Row{
		Provider: c.Provider, Model: c.Model, Discount: c.Discount,
		Input: c.Input, Output: c.Output, CacheRead: c.CacheRead, CacheWrite: c.CacheWrite, HourWrite: c.CacheWriteHour,
		InputAudio: c.InputAudio, OutputAudio: c.OutputAudio,
	}
}
