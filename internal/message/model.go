// Package message reads the many shapes in which libraries record prompts,
// completions and tool definitions into one model, and writes that as the
// conventions' messages. Shapes are recognised by their structure, never by their source.
//
// What the readers return may share nodes with their input and with the Parser.
package message

import "github.com/otelcol-genai/otelcol-genai/internal/jsontree"

// The roles that the conventions know.
const (
	RoleSystem    = "system"
	RoleUser      = "user"
	RoleAssistant = "assistant"
	RoleTool      = "tool"
)

// The types of part that the conventions know.
const (
	PartText               = "text"
	PartReasoning          = "reasoning"
	PartTranscription      = "transcription"
	PartCompaction         = "compaction"
	PartToolCall           = "tool_call"
	PartToolResponse       = "tool_call_response"
	PartServerToolCall     = "server_tool_call"
	PartServerToolResponse = "server_tool_call_response"
	PartBlob               = "blob"
	PartURI                = "uri"
	PartFile               = "file"
)

// Message is one turn. Role, Name and FinishReason are short identifiers.
type Message struct {
	Role, Name, FinishReason string
	Parts                    []Part
}

// Part is one piece of a message. Type, ID, Name, Modality and MimeType are
// short identifiers; Content, URI, FileID and Value may hold anything.
type Part struct {
	Type, Content, ID, Name, Modality, MimeType, URI, FileID string
	// Size is a blob's decoded length in bytes.
	Size int64
	// Value is a call's arguments, a response, a server tool's body or, for a
	// type that the conventions do not know, an object of the other fields.
	Value jsontree.Node
}

// Tool is a tool's definition. Type and Name are short identifiers.
type Tool struct {
	Type, Name string
	// Details is an object with the description, parameters and anything else.
	Details jsontree.Node
}

// Conversation is what a request, a response or a list of messages holds.
type Conversation struct {
	Messages                  []Message
	System                    []Part
	Tools                     []Tool
	ResponseID, ResponseModel string
	Usage                     *jsontree.Node
	// Extras is an object of the content that has no other place, or null.
	Extras jsontree.Node
}

type node = jsontree.Node
