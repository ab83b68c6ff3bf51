package message

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

var roles = words.NewVocabulary(map[string]string{
	RoleSystem:    "system developer",
	RoleUser:      "user human",
	RoleAssistant: "assistant ai model bot chatbot agent tool_call choice",
	RoleTool:      "tool function ipython tool_response tool_result",
})

// messageTypes are the types and classes by which a framework gives a role.
var messageTypes = words.NewVocabulary(map[string]string{
	RoleSystem:    "system system_message system_message_chunk",
	RoleUser:      "human user human_message human_message_chunk",
	RoleAssistant: "ai assistant ai_message ai_message_chunk",
	RoleTool:      "tool tool_message tool_message_chunk function_message function_message_chunk",
})

// messageKinds stand for the role of a message that has parts and no role.
var messageKinds = map[string]string{"request": RoleUser, "response": RoleAssistant}

// IsRole reports whether a word is some library's name for a role.
func IsRole(word string) bool { return knownRole(word) != "" }

func knownRole(s string) string { return roles.Lookup(enumMember(s)) }

// impliedRole returns the role that a message's type, class or kind stands for.
func impliedRole(n *node) string {
	if role := messageTypes.Lookup(n.Get("type").String()); role != "" {
		return role
	}
	if class := n.Get("id"); isArray(class) && n.Get("lc") != nil {
		name := class.At(len(class.Items) - 1).String()
		if strings.Contains(name, "Message") {
			return messageTypes.Lookup(name)
		}
	}
	if isArray(n.Get("parts")) {
		return messageKinds[n.Get("kind").String()]
	}
	return ""
}
