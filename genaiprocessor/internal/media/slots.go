package media

import "github.com/otelcol-genai/otelcol-genai/internal/jsontree"

// slot is what an object says about the value of one of its members.
type slot struct {
	media    bool
	mimeType string
}

// holder is what an object's name and members say about the media it may hold.
type holder struct {
	name, kind, mimeType, format string
	base64, hasURI               bool
}

// readHolder reads the object n, which is at the given slot.
func readHolder(n *jsontree.Node, at slot) holder {
	h := holder{name: n.Key}
	if at.media { // A wrapper, as in {"type":"file","data":{"type":"data","data":…}}.
		h.name, h.mimeType = "media", at.mimeType
	}
	if n.Kind != jsontree.Object {
		return h
	}
	for i := range n.Items {
		switch value := n.Items[i].String(); n.Items[i].Key {
		case "type":
			h.kind = value
			h.base64 = h.base64 || value == "base64"
		case "encoding", "source_type":
			h.base64 = h.base64 || value == "base64"
		case "mime_type", "mimeType", "media_type", "mediaType", "content_type", "contentType":
			h.mimeType = value
		case "format":
			h.format = value
		case "uri":
			h.hasURI = true
		}
	}
	return h
}

func (h *holder) slot(key string) slot {
	s := slot{media: h.holdsMedia(key), mimeType: h.mimeType}
	if s.media && s.mimeType == "" && h.format != "" && (h.name == "input_audio" || h.name == "audio") {
		s.mimeType = "audio/" + h.format
	}
	return s
}

func (h *holder) holdsMedia(key string) bool {
	switch key {
	case "b64_json", "file_data", "partial_image_b64", // OpenAI
		"base64", "base64Data", "uint8Array", "uint8ArrayData",
		"bytesBase64Encoded", "imageBytes", "image_bytes", "videoBytes", "video_bytes": // Google
		return true
	case "data":
		return h.base64 || isMediaName(h.name) || isMediaName(h.kind) || isBinaryType(h.mimeType)
	case "bytes": // Bedrock, A2A
		return h.name == "source" || h.name == "file"
	case "blob": // MCP
		return h.hasURI || h.mimeType != ""
	case "content": // The conventions
		return h.base64 || h.kind == "blob"
	case "image":
		return h.kind == "image"
	case "audio": // OpenAI Realtime
		return h.kind == "input_audio" || h.kind == "output_audio" || h.kind == "input_audio_buffer.append"
	case "delta":
		return h.kind == "response.audio.delta" || h.kind == "response.output_audio.delta"
	case "result":
		return h.kind == "image_generation_call"
	}
	return false
}

// isMediaName reports whether an object with this name or type has media as its "data".
func isMediaName(s string) bool {
	switch s {
	case "inline_data", "inlineData", "input_audio", "audio", "image", "video", "file", "media", "blob", "image-data", "file-data":
		return true
	}
	return false
}

func isBinaryType(mimeType string) bool {
	for _, prefix := range []string{"image/", "audio/", "video/", "application/pdf", unknownType} {
		if hasPrefixFold(mimeType, prefix) {
			return true
		}
	}
	return false
}
