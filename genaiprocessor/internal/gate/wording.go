package gate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// namesContentOrSecret goes by a key's own words, whatever the tables say.
func namesContentOrSecret(key string) bool { return namesContent(key) || redact.IsSecretName(key) }

var (
	// classWords and contentWords end the names of keys that hold content. Under
	// them even one word is no identifier: "yes" is a whole prompt.
	classWords = words.NewVocabulary(map[policy.Class]string{
		policy.System:    "instructions",
		policy.Input:     "prompt prompts input inputs question questions query queries transcript utterance",
		policy.Output:    "output outputs completion answer answers reply response",
		policy.Reasoning: "reasoning thinking thought thoughts",
		policy.Documents: "document documents chunk chunks",
		policy.Mixed:     "content contents text message messages body payload request",
	})
	contentWords = words.NewSet("summary description args arguments params parameters command cmd binary sql statement result results comment feedback")
	// formWords may follow them, as in app.input.value.
	formWords = words.NewSet("value data json str raw preview")
	// speakers say whose a prompt or a message is.
	speakers = words.NewVocabulary(map[policy.Class]string{policy.System: "system", policy.Input: "user human", policy.Output: "assistant"})
)

// namesContent goes by the last word of a key in any style: app.user_prompt,
// x-user-query, finalAnswer, app.input.value.
func namesContent(key string) bool {
	_, word := cutLastWord(key)
	return contentWords.Lookup(word) || classWords.Lookup(word) != policy.Other
}

func cutLastWord(key string) (before, word string) {
	if before, word = words.CutLast(key); formWords.Lookup(word) {
		return words.CutLast(before)
	}
	return before, word
}

// classOfWording is the class that a key's last two words name, as in system_prompt, prompt_rendered or response_text.
func classOfWording(key string) policy.Class {
	before, last := cutLastWord(key)
	_, previous := words.CutLast(before)
	class := classWords.Lookup(last)
	switch speaker, ofPrevious := speakers.Lookup(previous), classWords.Lookup(previous); {
	case class != policy.Other && speaker != policy.Other:
		return speaker
	case (class == policy.Other || class == policy.Mixed) && ofPrevious != policy.Other && ofPrevious != policy.Mixed:
		return ofPrevious
	}
	return class
}

// toolWord is what a word says in the key of a tool's span.
type toolWord uint8

const (
	toolArgument toolWord = iota + 1
	toolResult
	toolPlace
	// toolMeasure and toolOutcome describe a tool's data when they end a key.
	toolMeasure
	toolOutcome
)

var toolWords = words.NewVocabulary(map[toolWord]string{
	toolArgument: "arg args argv kwargs argument arguments param params parameter parameters variable variables",
	toolResult:   "result results return returns retval",
	toolPlace:    "input inputs output outputs path paths pathname file files filename filepath dir directory folder cwd workdir uri url",
	toolMeasure:  "count size length len bytes chars lines tokens ms duration",
	toolOutcome:  "type kind format status code",
})

// namesToolData reports whether any word of a key names arguments or results. On
// a tool's own span paths count too, which elsewhere are routes and source files.
func (c *check) namesToolData(key string, value pcommon.Value) bool {
	if c.TrustsWording || !c.runsTool() || value.Type() == pcommon.ValueTypeBool {
		return false
	}
	_, lastWord := words.CutLast(key)
	last := toolWords.Lookup(lastWord)
	if last == toolMeasure && isHarmless(value) {
		return false
	}
	for word := range words.Backward(key) {
		// An argument may have any name, status too.
		meaning := toolWords.Lookup(word)
		if meaning == toolArgument || last != toolOutcome && (meaning == toolResult || meaning == toolPlace && c.meta.Kind == semconv.KindTool) {
			return true
		}
	}
	return false
}

// userSuffixes end the keys that identify a person, once case and separators are gone.
var userSuffixes = []string{
	"userid", "userids", "usersid", "useruuid", "username", "userfullname", "useraccountid", "useraccountuuid", "email", "emailaddress",
}

func namesUser(key string) bool {
	var buffer [16]byte
	start := len(buffer)
	for i := len(key) - 1; i >= 0 && start > 0; i-- {
		if letter := key[i] | 0x20; 'a' <= letter && letter <= 'z' {
			start--
			buffer[start] = letter
		}
	}
	for _, suffix := range userSuffixes {
		if strings.HasSuffix(string(buffer[start:]), suffix) {
			return true
		}
	}
	return false
}
