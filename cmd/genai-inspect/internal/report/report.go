// Package report defines the result and prints it. Its JSON names are a
// promise to scripts, documented in docs/inspect.md.
package report

import (
	"encoding/json"
	"io"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/findings"
)

// Report is the result of one run.
type Report struct {
	Files      int         `json:"files"`
	Spans      int         `json:"spans"`
	LogRecords int         `json:"log_records"`
	Processors []Processor `json:"processors"`
	Warnings   []string    `json:"warnings"`
}

// Processor is what one gen_ai processor did.
type Processor struct {
	ID         string               `json:"id"`
	Dialects   []Dialect            `json:"dialects"`
	Models     []Model              `json:"models"`
	Spend      []Spend              `json:"spend"`
	ToolCalls  int64                `json:"tool_calls"`
	Removed    []Removal            `json:"removed"`
	Redactions []Redaction          `json:"redactions"`
	Malformed  []Malformed          `json:"malformed"`
	FreeText   []findings.FreeText  `json:"free_text"`
	Uncounted  []findings.Uncounted `json:"uncounted_usage"`
}

// Dialect counts the records of one instrumentation.
type Dialect struct {
	Dialect    string `json:"dialect"`
	Spans      int64  `json:"spans"`
	LogRecords int64  `json:"log_records"`
}

// Model counts the calls to one model. Input includes cache, and output reasoning.
type Model struct {
	Provider         string `json:"provider"`
	Model            string `json:"model"`
	Calls            int64  `json:"calls"`
	FailedCalls      int64  `json:"failed_calls"`
	InputTokens      int64  `json:"input_tokens"`
	OutputTokens     int64  `json:"output_tokens"`
	CacheReadTokens  int64  `json:"cache_read_tokens"`
	CacheWriteTokens int64  `json:"cache_write_tokens"`
	ReasoningTokens  int64  `json:"reasoning_tokens"`
}

// Spend is what the calls to one model cost, in US dollars.
type Spend struct {
	Provider string  `json:"provider"`
	Model    string  `json:"model"`
	Cost     float64 `json:"cost_usd"`
	// StatedCost is the part of Cost that is the senders' own figure.
	StatedCost     float64 `json:"stated_cost_usd"`
	UnpricedTokens int64   `json:"unpriced_tokens"`
	// HasCost tells a model that is free from one that has no price.
	HasCost bool `json:"has_cost"`
}

// Removal is the content of one class that the gate held back.
type Removal struct {
	Class  string `json:"class"`
	Values int64  `json:"values"`
	Bytes  int64  `json:"bytes"`
}

// Redaction counts the matches of one detector.
type Redaction struct {
	Detector string `json:"detector"`
	Matches  int64  `json:"matches"`
}

// Malformed counts the values with one fault.
type Malformed struct {
	Fault  string `json:"fault"`
	Values int64  `json:"values"`
}

// HasFreeText reports whether any processor leaves free text that is not allowed.
func (r *Report) HasFreeText() bool {
	for _, processor := range r.Processors {
		for _, finding := range processor.FreeText {
			if !finding.Allowed {
				return true
			}
		}
	}
	return false
}

// WriteJSON prints the report for scripts.
func (r *Report) WriteJSON(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}
