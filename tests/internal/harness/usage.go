package harness

import "github.com/prometheus/common/model"

// Prometheus names of tool_span's metrics.
const (
	CallCount     = "gen_ai_client_operation_duration_seconds_count"
	TokenSum      = "gen_ai_client_token_usage_sum"
	ToolCallCount = "gen_ai_execute_tool_duration_seconds_count"

	SpendTokens    = "agentic_spend_tokens_total"
	SpendCost      = "agentic_spend_cost_total"
	UnpricedTokens = "agentic_spend_unpriced_tokens_total"
	largestRunAge  = "agentic_run_open_largest_age_seconds"
)

// Usage sums up model calls. Its JSON form is that of a recording's truth.json.
type Usage struct {
	Calls        int64 `json:"model_calls"`
	FailedCalls  int64 `json:"failed_model_calls"`
	InputTokens  int64 `json:"input_tokens"`
	OutputTokens int64 `json:"output_tokens"`
}

// Plus returns the sum of both.
func (u Usage) Plus(other Usage) Usage {
	return Usage{
		Calls:        u.Calls + other.Calls,
		FailedCalls:  u.FailedCalls + other.FailedCalls,
		InputTokens:  u.InputTokens + other.InputTokens,
		OutputTokens: u.OutputTokens + other.OutputTokens,
	}
}

// Usage returns the total over all models.
func (m Metrics) Usage() Usage {
	var total Usage
	for _, usage := range m.UsageByModel() {
		total = total.Plus(usage)
	}
	return total
}

// UsageByModel groups by the requested model, or else by the one that answered.
func (m Metrics) UsageByModel() map[string]Usage {
	byModel := map[string]Usage{}
	add := func(sample *model.Sample, usage Usage) {
		name := string(sample.Metric["gen_ai_request_model"])
		if name == "" {
			name = string(sample.Metric["gen_ai_response_model"])
		}
		byModel[name] = byModel[name].Plus(usage)
	}
	for _, sample := range m.series(CallCount, nil) {
		usage := Usage{Calls: int64(sample.Value)}
		if sample.Metric["error_type"] != "" {
			usage.FailedCalls = usage.Calls
		}
		add(sample, usage)
	}
	for _, sample := range m.series(TokenSum, Labels{"gen_ai_token_type": "input"}) {
		add(sample, Usage{InputTokens: int64(sample.Value)})
	}
	for _, sample := range m.series(TokenSum, Labels{"gen_ai_token_type": "output"}) {
		add(sample, Usage{OutputTokens: int64(sample.Value)})
	}
	return byModel
}
