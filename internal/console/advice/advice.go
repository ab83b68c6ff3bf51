// Package advice says what to do about each of the console's findings, with the YAML for it.
package advice

import (
	"fmt"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Kind is a kind of finding.
type Kind string

// The values of Kind. They are also labels of a self-metric.
const (
	Unrecognised   Kind = "unrecognised"
	UncountedUsage Kind = "uncounted_usage"
	FreeText       Kind = "free_text"
	NoUsage        Kind = "no_usage"
	WordyName      Kind = "wordy_name"
	NoModel        Kind = "no_model"
	NoPrice        Kind = "no_price"
	NoSession      Kind = "no_session"
	// AllowedText is free text that needs no attention.
	AllowedText Kind = "allowed_text"
)

// Kinds lists those that need attention, the most pressing first.
var Kinds = []Kind{Unrecognised, UncountedUsage, FreeText, NoUsage, WordyName, NoModel, NoPrice, NoSession}

// IsProblem is true if a promise does not hold: of one vocabulary, of no content or of every
// token. The other findings are gaps in what a sender tells.
func (k Kind) IsProblem() bool {
	return slices.Contains([]Kind{Unrecognised, UncountedUsage, FreeText, NoUsage}, k)
}

// Subject is what a finding is about.
type Subject struct {
	Kind Kind `json:"kind"`
	// Scope is empty for a finding of the whole service.
	Scope string `json:"scope"`
	// Where is as in freetext.Hit.
	Where string `json:"where,omitempty"`
	// Key is an attribute's, or the model for NoPrice and NoUsage.
	Key string `json:"key,omitempty"`
	// IsGated is true of text on a GenAI record, which the gate has looked at and kept.
	IsGated bool `json:"gated,omitempty"`
}

// Sender is what is known of a finding's service and scope.
type Sender struct {
	Service string
	// IsGenAI is of the service, and IsUnrecognised of the scope.
	IsGenAI, IsUnrecognised bool
	// Keys and Events are the names on the scope's records that no dialect has explained.
	Keys, Events []string
	// Uncounted are the keys with tokens that nothing counts, which the gate may have removed.
	Uncounted []string
}

// Advice is what to do. YAML is for a second config file, and is empty if only the application can help.
type Advice struct {
	Text string `json:"advice,omitempty"`
	YAML string `json:"yaml,omitempty"`
}

// For gives the advice on a finding.
func For(about Subject, from Sender) Advice {
	switch about.Kind {
	case Unrecognised:
		return Advice{
			"These records look like GenAI ones, and no dialect knows them. They are gated, but neither migrated nor counted. " +
				"This dialect is drafted from their key names alone: check each line before you use it.",
			draft(about.Scope, from),
		}
	case UncountedUsage:
		return Advice{
			"This key seems to hold tokens, and no metric has them. If other spans count the same calls, nothing is missing. " +
				"Otherwise describe it in a dialect. This one is drafted from key names alone, so check each line.",
			draft(about.Scope, from) + "# Or, if nothing is missing:\n# " + reviewYAML(about),
		}
	case FreeText, WordyName:
		return forFreeText(about, from)
	case NoUsage:
		return Advice{Text: "These calls succeeded and reported no tokens, so the totals are too low. Most often they are streams: " +
			`have the application ask for usage, as with stream_options={"include_usage": true} in OpenAI's API.`}
	case NoModel:
		return Advice{
			"These calls name no model, so they have no price. If the spans have it under a key of their own, map that key. " +
				"Otherwise the application has to set " + semconv.RequestModel + ".",
			dialectYAML(about.Scope, from, []string{"mappings:", "  - {from: your.model.key, to: " + semconv.RequestModel + "}"}),
		}
	case NoPrice:
		return Advice{
			"The cost leaves these tokens out. Give tool_span a prices file, or a row with your own prices in place of the zeros.",
			fmt.Sprintf("connectors:\n  tool_span:\n    spend:\n      # prices_file: prices.json\n      prices:\n"+
				"        - {model: %s, input: 0, output: 0}  # US dollars a million tokens\n", pattern(about.Key)),
		}
	case NoSession:
		return Advice{
			"A backend cannot group these calls into conversations. Have the application set " + semconv.ConversationID + " or " +
				semconv.SessionID + ". If it does so on a run's top span only, let the calls wait for that span.",
			"processors:\n  gen_ai:\n    inherit:\n      wait: 30s\n",
		}
	}
	return Advice{}
}
