package chat

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
)

func isText(part *message.Part) bool {
	return part.Type == message.PartText || part.Type == message.PartTranscription
}

func isToolResult(part *message.Part) bool {
	return part.Type == message.PartToolResponse || part.Type == message.PartServerToolResponse
}

func toolResult(part *message.Part) jsontree.Node {
	return jsontree.Map(text("role", message.RoleTool), text("tool_call_id", part.ID), text("content", message.TextOf(&part.Value)))
}

func toolCall(part *message.Part) jsontree.Node {
	function := jsontree.Map(text("name", part.Name), text("arguments", cmp.Or(message.TextOf(&part.Value), "{}")))
	return jsontree.Map(text("id", part.ID), text("type", "function"), function.Named("function"))
}

// contentItem gives text, an image or media that Langfuse holds. Langfuse shows the whole conversation as
// raw JSON when one item is of a type that it does not know.
func contentItem(part *message.Part) jsontree.Node {
	var shown string
	switch {
	case isText(part):
		shown = part.Content
	case part.Type == message.PartURI && isShownImage(part):
		return jsontree.Map(text("type", "image_url"), jsontree.Map(text("url", part.URI)).Named("image_url"))
	case part.Type == message.PartURI && message.IsLangfuseMedia(part.URI) && part.Modality == "audio":
		return jsontree.Map(text("type", "input_audio"), jsontree.Map(text("data", part.URI)).Named("input_audio"))
	case part.Type == message.PartURI && message.IsLangfuseMedia(part.URI):
		return jsontree.Str(part.URI)
	case part.Type == message.PartURI:
		shown = describeMedia(part, part.URI)
	case part.Type == message.PartFile:
		shown = describeMedia(part, part.FileID)
	case part.Type == message.PartBlob && part.Size != message.UnknownSize:
		shown = describeMedia(part, strconv.FormatInt(part.Size, 10)+" bytes")
	case part.Type == message.PartBlob:
		shown = describeMedia(part, "")
	default:
		shown = message.TextOf(&part.Value)
	}
	return jsontree.Map(text("type", "text"), text("text", shown))
}

func isShownImage(part *message.Part) bool {
	image := part.Modality == "image" || strings.HasPrefix(part.MimeType, "image/")
	return image && (strings.HasPrefix(part.URI, "https://") || strings.HasPrefix(part.URI, "http://") || message.IsLangfuseMedia(part.URI))
}

// describeMedia gives a line such as "[image/png, 2048 bytes]".
func describeMedia(part *message.Part, detail string) string {
	kind := cmp.Or(part.MimeType, part.Modality, "media")
	if detail == "" {
		return "[" + kind + "]"
	}
	return "[" + kind + ", " + detail + "]"
}
