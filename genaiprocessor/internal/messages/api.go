package messages

import "github.com/otelcol-genai/otelcol-genai/internal/jsontree"

func ReadInput(*jsontree.Parser, *node) (Conversation, bool)    { return Conversation{}, false }
func ReadOutput(*jsontree.Parser, *node) (Conversation, bool)   { return Conversation{}, false }
func ReadSystem(*jsontree.Parser, *node) ([]Part, bool)         { return nil, false }
func ReadTools(*jsontree.Parser, *node) ([]Tool, bool)          { return nil, false }
func ReadToolCalls(*jsontree.Parser, *node) ([]Part, bool)      { return nil, false }
func ReadEvent(*jsontree.Parser, string, *node) (Message, bool) { return Message{}, false }
func FinishReason(raw string) string                            { return raw }
func MessagesNode([]Message) node                               { return node{} }
func PartsNode([]Part) node                                     { return node{} }
func ToolsNode([]Tool) node                                     { return node{} }
