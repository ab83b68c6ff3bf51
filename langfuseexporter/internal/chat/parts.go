package chat

import (
	"cmp"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

func isText(part *jsontree.Node) bool {
	kind := part.Get("type").String()
	return kind == "text" || kind == "transcription" || part.Is(jsontree.String)
}

func textOf(part *jsontree.Node) string {
	if part.Is(jsontree.String) {
		return part.Text
	}
	return plain(cmp.Or(part.Get("content"), part.Get("text")))
}

func isToolResult(part *jsontree.Node) bool {
	kind := part.Get("type").String()
	return kind == "tool_call_response" || kind == "server_tool_call_response"
}

func toolResult(part *jsontree.Node) jsontree.Node {
	// The example in v1.37 said "result", and libraries followed it.
	response := cmp.Or(part.Get("response"), part.Get("server_tool_call_response"), part.Get("result"))
	return jsontree.Map(text("role", roleTool), text("tool_call_id", plain(part.Get("id"))), text("content", plain(response)))
}

func toolCall(part *jsontree.Node) jsontree.Node {
	arguments := plain(cmp.Or(part.Get("arguments"), part.Get("server_tool_call")))
	function := jsontree.Map(text("name", plain(part.Get("name"))), text("arguments", cmp.Or(arguments, "{}")))
	return jsontree.Map(text("id", plain(part.Get("id"))), text("type", "function"), function.Named("function"))
}

// contentItem gives text or an image. Langfuse shows the whole conversation as
// raw JSON when one item is of a type that it does not know.
func contentItem(part *jsontree.Node) jsontree.Node {
	var shown string
	switch kind := part.Get("type").String(); {
	case isText(part):
		shown = textOf(part)
	case kind == "uri" && isWebImage(part):
		return jsontree.Map(text("type", "image_url"), jsontree.Map(text("url", part.Get("uri").String())).Named("image_url"))
	case kind == "uri":
		shown = describeMedia(part, plain(part.Get("uri")))
	case kind == "file":
		shown = describeMedia(part, plain(part.Get("file_id")))
	case kind == "blob" && part.Get("size_bytes") != nil:
		shown = describeMedia(part, plain(part.Get("size_bytes"))+" bytes")
	case kind == "blob":
		shown = describeMedia(part, "")
	default:
		shown = plain(part)
	}
	return jsontree.Map(text("type", "text"), text("text", shown))
}

func isWebImage(part *jsontree.Node) bool {
	uri := part.Get("uri").String()
	image := part.Get("modality").String() == "image" || strings.HasPrefix(part.Get("mime_type").String(), "image/")
	return image && (strings.HasPrefix(uri, "https://") || strings.HasPrefix(uri, "http://"))
}

// describeMedia gives a line such as "[image/png, 2048 bytes]".
func describeMedia(part *jsontree.Node, detail string) string {
	kind := cmp.Or(part.Get("mime_type").String(), part.Get("modality").String(), "media")
	if detail == "" {
		return "[" + kind + "]"
	}
	return "[" + kind + ", " + detail + "]"
}

// AreParts reports whether content is a list with a part that the conventions
// define, and so neither OpenAI's content items nor the application's data.
func AreParts(content *jsontree.Node) bool {
	if !content.Is(jsontree.Array) {
		return false
	}
	for i := range content.Items {
		switch part := &content.Items[i]; part.Get("type").String() {
		case "text", "reasoning", "transcription":
			if part.Get("content") != nil {
				return true
			}
		case "file":
			if part.Get("file_id") != nil {
				return true
			}
		case "blob", "uri", "tool_call", "tool_call_response", "server_tool_call", "server_tool_call_response":
			return true
		}
	}
	return false
}
