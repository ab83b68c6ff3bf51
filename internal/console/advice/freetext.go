package advice

import (
	"fmt"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// IsOurs is true of a key that metrics and backends read, so that removing it would do harm.
func IsOurs(key string) bool {
	return strings.HasPrefix(key, semconv.Namespace) || strings.HasPrefix(key, semconv.AgenticNamespace)
}

// IsErrorText is true of a freetext.Hit's key whose class is errors.
func IsErrorText(key string) bool {
	return key == freetext.KeyStatus || slices.Contains(semconv.ErrorText, key)
}

// NamesUser is true of a key that the gate keeps in every mode, unless it is told to pseudonymize.
func NamesUser(key string) bool { return key == semconv.UserID || key == semconv.UserEmail }

func forFreeText(about Subject, from Sender) Advice {
	const leaves, ifHarmless = "Every backend behind this gate gets this text. ", " If it is harmless, say so."
	review := reviewYAML(about)
	orReview := "# Or, if the text is harmless:\n# " + review
	isMadeOfData := about.Key == freetext.KeyItself || about.Key == freetext.KeyOthers
	closed := "classes: {other: none}"
	if IsErrorText(about.Key) {
		closed = "classes: {other: none, errors: none}"
	}

	switch {
	case about.Kind == WordyName:
		return Advice{"The gate takes these for short titles, and keeps them. If they can hold what a user said, change them in the application. " +
			"If they are harmless, say so.", review}
	case NamesUser(about.Key):
		return Advice{
			leaves + "The gate keeps who the user is. This replaces that with a digest, under a secret of 16 bytes or more.",
			contentYAML("pseudonymize_users: true", "pseudonym_key: ${env:GEN_AI_PSEUDONYM_KEY}") + orReview,
		}
	case about.IsGated && (IsOurs(about.Key) || freetext.IsField(about.Key)):
		return Advice{leaves + "Unless your policy lets content through, the gate has kept it as metadata, so change it in the application." + ifHarmless, review}
	case about.Where == freetext.WhereScope, about.Where == freetext.WhereResource && isMadeOfData, about.Key == freetext.KeyTraceState, about.Key == freetext.KeySeverity:
		return Advice{leaves + "No setting of the gate reaches it, so change it in the application." + ifHarmless, review}
	case isMadeOfData:
		return Advice{
			leaves + "The keys are made of data, so they cannot be listed. This gates all records, and removes every key that no dialect knows.",
			contentYAML("strict: true", "gate_all: true") + orReview,
		}
	case !freetext.IsField(about.Key):
		return Advice{
			leaves + "This makes the key content of the class other, and closes that class. " +
				"If the gate knows the key as another class, which your policy lets through, close that one in content.classes.",
			contentYAML("content_keys: ["+pattern(about.Key)+"]", closed) + orReview,
		}
	}
	reach, whom := "gate_all: true", "every record"
	if from.IsGenAI {
		reach, whom = "reach: services", "all of a service’s records from its first GenAI one on"
	}
	return Advice{
		leaves + "These are no GenAI records. This has the gate reach " + whom + ". The text then follows your policy, and a short title stays.",
		contentYAML(reach) + orReview,
	}
}

func reviewYAML(about Subject) string {
	return fmt.Sprintf("exporters: {gen_ai_console: {reviewed_keys: [%s]}}\n", scalar(about.Where+":"+about.Key))
}
