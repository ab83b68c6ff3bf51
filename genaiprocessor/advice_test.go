package genaiprocessor

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/otelcol-genai/otelcol-genai/internal/console/advice"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func (c *capture) onTheConsole() summary.Senders {
	console := summary.New(summary.Settings{MaxBytes: 64 << 20})
	for _, traces := range c.traces {
		console.AddTraces(traces, nil, nil)
	}
	for _, logs := range c.logs {
		console.AddLogs(logs, nil)
	}
	return console.Senders(summary.Query{})
}

// draftsOf joins the console's drafts into one config of the processor.
func draftsOf(senders summary.Senders) (config string) {
	for _, service := range senders.Services {
		for _, found := range service.Findings {
			if _, dialect, _ := strings.Cut(found.YAML, "dialects:\n"); found.Kind == advice.Unrecognised && !strings.Contains(config, strings.SplitAfter(dialect, "\n")[0]) {
				config += dialect
			}
		}
	}
	return "dialects:\n" + config
}

// TestDraftedDialects pastes the console's drafts as they are, for frameworks that no table knows.
func TestDraftedDialects(t *testing.T) {
	d := disguise{rand.New(rand.NewPCG(*disguiseSeed, 0)), map[string]string{}}
	outcomes, tried := map[string][]string{}, 0
	for _, c := range loadCaptures(t, "../testdata/traces/*/*", "../testdata/field/*") {
		known := c.through(start(t, closed))
		want := known.onTheConsole().Total.Tokens
		if want == 0 {
			continue
		}
		tried++
		d.capture(&c)
		before := c.through(start(t, closed))
		after := c.through(start(t, draftsOf(before.onTheConsole())))

		wasLeft, isLeft := before.wire(t), after.wire(t)
		for _, marker := range slices.Concat(c.truth.Markers, c.truth.Content) {
			assert.False(t, strings.Contains(isLeft, marker) && !strings.Contains(wasLeft, marker), "with its draft, %s leaks %q", c.name, marker)
		}
		outcome := "exact"
		switch got := after.onTheConsole().Total.Tokens; {
		case got == 0:
			outcome = "uncounted"
		case got < want:
			outcome = "too low"
		case got > want:
			outcome = "too high"
		}
		outcomes[outcome] = append(outcomes[outcome], c.name)
	}
	for outcome, names := range outcomes {
		t.Logf("%s in %d of %d: %v", outcome, len(names), tried, names)
	}
	assert.Greater(t, len(outcomes["exact"]), tried/2, "a draft should be right more often than not")
}

func freeTextOf(senders summary.Senders) map[advice.Subject]string {
	yamls := map[advice.Subject]string{}
	for _, service := range senders.Services {
		for _, found := range service.Findings {
			if found.Kind == advice.FreeText {
				yamls[found.Subject] = found.YAML
			}
		}
	}
	return yamls
}

// TestAdviceOnFreeText pastes each finding's YAML. It leaves out what the advice says that it cannot do:
// remove a title, or what an open policy lets through under a class of its own.
func TestAdviceOnFreeText(t *testing.T) {
	followed := 0
	for _, c := range loadCaptures(t, "../testdata/traces/*/*", "../testdata/field/*") {
		for _, mode := range []string{"none", "redact"} {
			before := c.through(start(t, "content: {mode: "+mode+"}"))
			for about, yaml := range freeTextOf(before.onTheConsole()) {
				settings, isForTheGate := strings.CutPrefix(yaml, "processors:\n  gen_ai:\n    content:\n")
				mayHaveClass := about.IsGated || freetext.IsField(about.Key) || semconv.HoldsContent(about.Key) && !advice.IsErrorText(about.Key)
				if !isForTheGate || about.Key == freetext.KeyName || mayHaveClass && mode != "none" {
					continue
				}
				settings = strings.ReplaceAll(settings, "${env:GEN_AI_PSEUDONYM_KEY}", strings.Repeat("k", 16))
				advised := start(t, "content:\n      mode: "+mode+"\n"+settings)
				c.through(advised) // So that it knows the service.
				after := c.through(advised)
				_, stays := freeTextOf(after.onTheConsole())[about]
				assert.False(t, stays, "%s, %s: %+v", c.name, mode, about)
				followed++
			}
		}
	}
	t.Logf("%d findings", followed)
	assert.Positive(t, followed)
}
