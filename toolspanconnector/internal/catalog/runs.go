package catalog

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// isRun is true once per run.
func isRun(e *ledger.Entry) bool { return e.Counts && !e.RepeatsRun }

// makesOwnCalls is false for a run whose calls are made by others.
func makesOwnCalls(e *ledger.Entry) bool {
	return isRun(e) && !e.OnlyDelegates && (!isClient(e) || e.Run != ledger.Run{})
}

func runDuration(o *observer, e *ledger.Entry) {
	if isRun(e) && !isClient(e) {
		duration(o, e)
	}
}

func remoteRunDuration(o *observer, e *ledger.Entry) {
	if isClient(e) {
		duration(o, e)
	}
}

func inferenceCallsPerRun(o *observer, e *ledger.Entry) { callsPerRun(o, e, e.Run.InferenceCalls) }
func toolCallsPerRun(o *observer, e *ledger.Entry)      { callsPerRun(o, e, e.Run.ToolCalls) }

func callsPerRun(o *observer, e *ledger.Entry, calls int64) {
	if calls > 0 || makesOwnCalls(e) {
		o.observe(float64(calls))
	}
}

func tokensPerRun(o *observer, e *ledger.Entry) {
	input, output := e.Run.InputTokens, e.Run.OutputTokens
	if !e.Counts { // a fuller record of the agent's own usage
		input, output = e.Adds.Input.Value(), e.Adds.Output.Value()
	}
	if input > 0 {
		o.observeWith(semconv.LegacyTokenType, semconv.TokenTypeInput, input)
	}
	if output > 0 {
		o.observeWith(semconv.LegacyTokenType, semconv.TokenTypeOutput, output)
	}
}

func turnsPerRun(o *observer, e *ledger.Entry) {
	if turns := cmp.Or(e.Facts.Turns.Value(), e.Run.Turns, e.Run.InferenceCalls); turns > 0 && isRun(e) {
		o.observe(float64(turns))
	}
}

// runOutcome waits for the spans above, unless the run says that it is a sub-agent's.
func runOutcome(o *observer, e *ledger.Entry) {
	switch {
	case !isRun(e):
	case e.Facts.Subagent:
		o.countWith(semconv.Subagent, true)
	default:
		o.countOnceKnown(&isSubagent)
	}
}

var isSubagent = question{ask: (*ledger.Ledger).IsSubagent, label: semconv.Subagent}

func outcomeOf(e *ledger.Entry) string {
	switch said := e.Facts.Outcome; {
	case said == semconv.OutcomeFailed || said == semconv.OutcomeCancelled || said == semconv.OutcomeIncomplete:
		return said
	case e.Facts.Failed:
		return semconv.OutcomeFailed
	}
	return semconv.OutcomeCompleted
}
