package ingestion

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
)

// legacyUsage is all that a server before 3.2.0 knows of usage and cost.
type legacyUsage struct {
	Input      *int64   `json:"input,omitempty"`
	Output     *int64   `json:"output,omitempty"`
	Total      *int64   `json:"total,omitempty"`
	Unit       string   `json:"unit"`
	InputCost  *float64 `json:"inputCost,omitempty"`
	OutputCost *float64 `json:"outputCost,omitempty"`
	TotalCost  *float64 `json:"totalCost,omitempty"`
}

func newLegacyUsage(usage map[string]int64, cost map[string]float64) *legacyUsage {
	if len(usage) == 0 && len(cost) == 0 {
		return nil
	}
	legacy := &legacyUsage{Unit: "TOKENS"}
	if len(usage) > 0 {
		// Zeros are sent too: the server may bill an estimate for a count that is missing.
		input, output, total := sums(usage)
		legacy.Input, legacy.Output, legacy.Total = &input, &output, &total
	}
	if len(cost) > 0 {
		input, output, total := sums(cost)
		legacy.TotalCost = &total
		if input+output > 0 {
			legacy.InputCost, legacy.OutputCost = &input, &output
		}
	}
	return legacy
}

func buckets[T int64 | float64](encoded string) (decoded map[string]T) {
	// The mapping writes only such numbers, so this fails only when there is no text.
	_ = json.Unmarshal([]byte(encoded), &decoded)
	return decoded
}

// sums adds disjoint buckets up as later servers do for display.
func sums[T int64 | float64](amounts map[string]T) (input, output, total T) {
	// In order, or rounding could change the body, and with it the envelope's id.
	for _, bucket := range slices.Sorted(maps.Keys(amounts)) {
		total += amounts[bucket]
		if strings.Contains(bucket, "input") {
			input += amounts[bucket]
		} else if strings.Contains(bucket, "output") {
			output += amounts[bucket]
		}
	}
	if stated, ok := amounts["total"]; ok {
		total = stated
	}
	return input, output, total
}

func hasBreakdown(usage map[string]int64) bool {
	for bucket := range usage {
		if bucket != "input" && bucket != "output" && bucket != "total" {
			return true
		}
	}
	return false
}
