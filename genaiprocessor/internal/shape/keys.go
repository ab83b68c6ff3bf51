package shape

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// hint is what a key says that its value may be.
type hint uint8

const (
	hintNone hint = iota
	// These prove a record to be GenAI, given a value that fits.
	hintTokenCount
	hintToolCall
	hintFunctionCall
	hintPrompt
	hintTurnRole
	hintDatabase
	hintEventName
	// These prove it together.
	hintRole
	hintContent
	// These tell of GenAI, but forms, shops and build tools have them too.
	hintSomePrompt
	hintToolData
	hintKind
	hintSetting
	hintLLM
	hintName
	// These only support one that tells.
	hintModel
	hintActor
	hintExchange
	// proof is no key's hint: it is what has been found when nothing more is needed.
	proof
)

// word is a set of the words that matter in a key.
type word uint64

const (
	wordTokens word = 1 << iota
	wordToken
	wordCount
	wordLimit
	wordPrompt
	wordInOut
	wordCompletion
	wordThinking
	wordUser
	wordSystem
	wordInstructions
	wordMessages
	wordTemplate
	wordContent
	wordText
	wordValue
	wordWay
	wordRole
	wordTool
	wordFunction
	wordCall
	wordData
	wordModel
	wordName
	wordID
	wordKind
	wordStep
	wordFinish
	wordReason
	wordLLM
	wordRetrieval
	wordAgent
	wordAnswer
)

var vocabulary = words.NewVocabulary(map[word]string{
	wordTokens: "tokens", wordToken: "token", wordCount: "count usage", wordLimit: "max total",
	wordPrompt: "prompt prompts", wordInOut: "input inputs output outputs", wordCompletion: "completion completions",
	wordThinking: "reasoning thoughts thinking candidates", wordUser: "user", wordSystem: "system", wordInstructions: "instructions instruction",
	wordMessages: "messages message", wordTemplate: "template variables", wordContent: "content contents parts", wordText: "text", wordValue: "value", wordWay: "in out",
	wordRole: "role", wordTool: "tool tools", wordFunction: "function", wordCall: "call calls use definitions",
	wordData: "args arguments parameters params result", wordModel: "model deployment engine", wordName: "name", wordID: "id",
	wordKind: "kind type", wordStep: "span observation operation run step", wordFinish: "finish", wordReason: "reason reasons",
	wordLLM: "llm genai", wordRetrieval: "embedding embeddings embedder retriever", wordAgent: "agent", wordAnswer: "answer response question query",
})

// plumbing are the namespaces of the general conventions whose keys hint at nothing.
var plumbing = words.NewSet(`http url db net network server client rpc messaging process host os k8s cloud container
	code device browser thread exception user_agent`)

func readKey(key string) hint {
	switch namespace, _, dotted := strings.Cut(key, "."); {
	case key == "db.system" || key == "db.system.name":
		return hintDatabase
	case key == "event.name":
		return hintEventName
	case key == "type":
		return hintRole // As LangChain stores a message.
	case dotted && plumbing.Lookup(namespace):
		return hintNone
	}
	const maxWords = 12
	var all, last word
	count := 0
	for text := range words.Backward(key) {
		w := vocabulary.Lookup(text)
		if count++; count == 1 {
			last = w
		}
		if all |= w; count == maxWords {
			break
		}
	}
	return hintOfWords(all, last, count)
}

func hintOfWords(all, last word, count int) hint {
	has := func(some word) bool { return all&some != 0 }
	ends := func(some word) bool { return last&some != 0 }
	counts := has(wordTokens) || has(wordToken) && has(wordCount)
	switch {
	case counts && has(wordPrompt|wordInOut|wordWay|wordCompletion|wordThinking|wordLLM):
		return hintTokenCount
	case counts && has(wordLimit), has(wordFinish) && has(wordReason):
		return hintSetting
	case has(wordTool) && has(wordCall):
		return hintToolCall
	case has(wordFunction) && ends(wordCall):
		return hintFunctionCall
	case ends(wordRole) && has(wordPrompt|wordCompletion|wordMessages) && count > 2:
		return hintTurnRole
	case ends(wordRole):
		return hintRole
	case all == wordPrompt && count == 1, all == wordPrompt|wordText && count == 2,
		has(wordPrompt) && has(wordUser|wordSystem|wordLLM|wordTemplate|wordContent), has(wordSystem) && ends(wordInstructions):
		return hintPrompt
	case ends(wordContent):
		return hintContent
	case has(wordPrompt) && ends(wordPrompt|wordText|wordValue):
		return hintSomePrompt
	case has(wordTool) && has(wordData|wordInOut):
		return hintToolData
	case has(wordModel) && ends(wordModel|wordName|wordID):
		return hintModel
	case has(wordStep) && ends(wordKind|wordName):
		return hintKind
	case has(wordLLM | wordRetrieval):
		return hintLLM
	case has(wordTool|wordAgent) && !has(wordUser) && ends(wordTool|wordAgent|wordName|wordID):
		return hintActor
	case ends(wordName):
		return hintName
	case has(wordInOut|wordCompletion) || ends(wordAnswer):
		return hintExchange
	case ends(wordText):
		return hintContent
	}
	return hintNone
}
