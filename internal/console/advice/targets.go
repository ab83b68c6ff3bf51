package advice

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// word is a set of the words that tell what a key holds.
type word uint32

const (
	wordInput word = 1 << iota
	wordOutput
	wordCache
	wordWrite
	wordReasoning
	// wordPart makes a count a part of another, or the sum of two.
	wordPart
	wordModel
	wordResponse
	wordProvider
	wordSession
	wordUser
	wordTool
	wordCall
	wordAgent
	wordName
	wordID
	wordMessages
	wordAnswer
)

var vocabulary = words.NewVocabulary(map[word]string{
	wordInput: "input in prompt", wordOutput: "output out completion candidates generated",
	wordCache: "cache cached", wordWrite: "write creation", wordReasoning: "reasoning thinking thoughts",
	wordPart:  "total audio image text video tool_use accepted rejected",
	wordModel: "model", wordResponse: "response", wordProvider: "provider vendor", wordSession: "session conversation",
	wordUser: "user", wordTool: "tool", wordCall: "call", wordAgent: "agent", wordName: "name", wordID: "id",
	wordMessages: "messages history", wordAnswer: "answer reply",
})

// mappedTargets is the order of a draft's mappings.
var mappedTargets = []string{
	semconv.ProviderName, semconv.RequestModel, semconv.ResponseModel, semconv.ResponseID,
	semconv.UsageInput, semconv.UsageOutput, semconv.UsageCacheRead, semconv.UsageCacheWrite, semconv.UsageReasoning,
	semconv.ConversationID, semconv.AgentName, semconv.ToolName, semconv.ToolCallID,
}

// IsOfUse is true of a key that a draft may name.
func IsOfUse(key string) bool { return targetOf(key) != "" }

// targetOf guesses a key's place in the conventions, or gives "".
func targetOf(key string) string {
	var all, last, previous word
	count := 0
	for text := range words.Backward(key) {
		w := vocabulary.Lookup(text)
		if all |= w; count == 0 {
			last = w
		} else if count == 1 {
			previous = w
		}
		count++
	}
	to := targetOfWords(all, last, previous, genaispan.NamesTokens(key))
	// A member of a flattened list is one of many, and ours and the conventions' keys are in place.
	if to == "" || to == key || key == semconv.SessionID || strings.HasPrefix(key, semconv.AgenticNamespace) || freetext.WithoutIndexes(key) != key {
		return ""
	}
	return to
}

func targetOfWords(all, last, previous word, countsTokens bool) string {
	has := func(some word) bool { return all&some != 0 }
	// names is true of x, x.name and x_id.
	names := func(thing word) bool { return last == thing || previous == thing && last&(wordName|wordID) != 0 }
	switch {
	case countsTokens && has(wordCache) && has(wordWrite):
		return semconv.UsageCacheWrite
	case countsTokens && has(wordCache):
		return semconv.UsageCacheRead
	case countsTokens && has(wordReasoning):
		return semconv.UsageReasoning
	case countsTokens && has(wordOutput) && !has(wordPart|wordTool):
		return semconv.UsageOutput
	case countsTokens && has(wordInput) && !has(wordPart|wordTool):
		return semconv.UsageInput
	case countsTokens:
		return ""
	case names(wordModel) && has(wordResponse):
		return semconv.ResponseModel
	case names(wordModel):
		return semconv.RequestModel
	case names(wordProvider):
		return semconv.ProviderName
	case previous == wordResponse && last == wordID:
		return semconv.ResponseID
	case names(wordSession) && last != wordName:
		return semconv.ConversationID
	case names(wordAgent) && last != wordID && !has(wordUser):
		return semconv.AgentName
	case has(wordTool) && previous == wordCall && last == wordID:
		return semconv.ToolCallID
	case (names(wordTool) || has(wordTool) && names(wordCall) && last == wordName) && last != wordID:
		return semconv.ToolName
	case last&(wordOutput|wordAnswer|wordResponse) != 0, last == wordMessages && previous == wordOutput:
		return semconv.Output
	case last&(wordInput|wordMessages) != 0:
		return semconv.Input
	}
	return ""
}
