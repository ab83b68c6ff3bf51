package shape

import (
	"strings"
	"unicode/utf8"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// hints is the set of those that a record's values have borne out.
type hints uint32

const telling hints = 1<<hintSomePrompt | 1<<hintToolData | 1<<hintKind | 1<<hintSetting | 1<<hintLLM | 1<<hintName

// suffice wants a proof, or a hint that tells and any other.
func (h hints) suffice() bool { return h&(1<<proof) != 0 || h&telling != 0 && h&(h-1) != 0 }

func (f *Finder) note(h hint, borneOut bool) {
	if borneOut {
		f.found |= 1 << h
	}
}

// scalar is a value, or the start of one. A map or a list is its opening bracket.
type scalar struct {
	text     string
	isNumber bool
}

func (s scalar) isCount() bool {
	return s.isNumber || s.text != "" && len(s.text) < 12 && strings.Trim(s.text, "0123456789") == ""
}

// isSaid tells a prompt from the "login consent" of OAuth.
func (s scalar) isSaid() bool {
	lead := s.text[:min(len(s.text), maxLead)]
	return lead != "" && (lead[0] >= utf8.RuneSelf || strings.Count(lead, " ") > 1 || strings.ContainsAny(lead, "{[,.?"))
}

// neighbours is what stands in one object, or under one prefix of dotted keys.
type neighbours struct {
	rolePrefix, contentPrefix string
	hasRole, hasContent       bool
}

var (
	roles = words.NewSet("user assistant system tool model developer human ai")
	// Of the roles, only these are never the type of something else.
	typesOfMessage = words.NewSet("human ai")
	// kinds are what frameworks call their spans.
	kinds = words.NewVocabulary(map[hint]string{
		proof:    "llm llm_call llm_request execute_tool invoke_agent create_agent generate_content text_completion chat_completion",
		hintKind: "chat generation inference embedding embeddings tool agent chain retriever reranker guardrail",
	})
	mcpMethods   = map[string]bool{"tools/call": true, "resources/read": true, "prompts/get": true}
	eventEndings = []string{"assistant.message", "tool.message", "content.prompt", "content.completion", "user_prompt", "tool_call", "tool_result"}
)

// pair weighs a key with its value.
func (f *Finder) pair(key string, value scalar, beside *neighbours) {
	switch h := f.key(key).hint; h {
	case hintNone:
	case hintTokenCount:
		f.note(proof, value.isCount())
	case hintToolCall:
		f.note(proof, value.text != "")
	case hintFunctionCall:
		f.note(proof, strings.HasPrefix(value.text, "{"))
	case hintPrompt:
		f.note(proof, value.isSaid())
		f.note(hintExchange, value.text != "")
	case hintTurnRole:
		f.note(proof, roles.Lookup(value.text))
	case hintDatabase:
		f.note(proof, IsVectorStore(value.text))
	case hintEventName:
		f.eventName(value.text)
	case hintName:
		f.note(h, isKnownModel(value.text))
	case hintModel, hintLLM:
		f.note(proof, isKnownModel(value.text))
		f.note(h, value.text != "")
	case hintRole, hintContent:
		f.note(proof, beside.add(h, key, value))
	case hintKind:
		kind := kinds.Lookup(value.text)
		f.note(kind, kind != hintNone)
	default:
		f.note(h, value.text != "" || h == hintSetting)
	}
}

// add reports whether a role now stands beside content.
func (n *neighbours) add(h hint, key string, value scalar) bool {
	switch prefix, _ := words.CutLast(key); {
	case h == hintContent:
		n.contentPrefix, n.hasContent = prefix, true
	case typesOfMessage.Lookup(value.text), key != "type" && roles.Lookup(value.text):
		n.rolePrefix, n.hasRole = prefix, true
	}
	return n.hasRole && n.hasContent && (n.rolePrefix == n.contentPrefix || n.rolePrefix != "" && strings.HasPrefix(n.contentPrefix, n.rolePrefix))
}

// IsVectorStore knows the values of db.system whose queries and rows are a model's text.
func IsVectorStore(system string) bool {
	switch system {
	case "chroma", "chromadb", "pinecone", "weaviate", "qdrant", "milvus", "lancedb", "marqo", "faiss", "turbopuffer":
		return true
	}
	return false
}

func (f *Finder) spanName(name string) {
	if operation, subject, ok := strings.Cut(name, " "); ok && name[0] >= 'a' { // Unlike GET and SELECT.
		kind := kinds.Lookup(operation)
		f.note(proof, kind == proof || kind == hintKind && isKnownModel(subject) || mcpMethods[operation])
	}
}

func (f *Finder) eventName(name string) {
	for _, ending := range eventEndings {
		f.note(proof, strings.HasSuffix(name, ending))
	}
}

// ShowsTool reports whether an attribute says that its span is a tool's, or an MCP request's.
func ShowsTool(key, text string) bool {
	before, last := words.CutLast(key)
	_, previous := words.CutLast(before)
	switch vocabulary.Lookup(last) {
	case wordName:
		return vocabulary.Lookup(previous) == wordTool || text == "execute_tool" || mcpMethods[text]
	case wordKind:
		return strings.EqualFold(text, "tool")
	}
	return false
}
