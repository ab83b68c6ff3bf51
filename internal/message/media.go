package message

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
)

const (
	modalityImage    = "image"
	modalityAudio    = "audio"
	modalityVideo    = "video"
	modalityDocument = "document"

	sizeKey = "size_bytes"
)

var (
	uriKeys = []string{"uri", "url", "file_uri", "file_url", "image_url", "audio_url", "video_url", "document_url"}
	// dataKeys hold bytes, a URL in their place, or an object with either.
	dataKeys = []string{
		"content", "data", "bytes", "base64", "b64_json", "file_data", "inline_data", "blob", "source", "s3_location",
		"image", "audio", "video", "document", "file", "media", "input_audio", "image_file",
	}
)

// attachment is what the layers of a media part say about it.
type attachment struct {
	Part
	format           string
	inline           bool
	text, transcript *node
}

// mediaPart reports whether the part had a source.
func (r *reader) mediaPart(f *fields, partType string) bool {
	var a attachment
	r.fillAttachment(&a, f)
	return r.addAttachment(&a, partType)
}

// mediaValue reads media that a message holds outside its content.
func (r *reader) mediaValue(n *node, modality string) {
	var a attachment
	r.fillSource(&a, n, false)
	r.addAttachment(&a, modality)
}

func (r *reader) fillAttachment(a *attachment, f *fields) {
	a.Modality = cmp.Or(a.Modality, f.identifier("modality"))
	a.setMimeType(f.take(isString, "mime_type", "media_type", "content_type").String())
	a.format = cmp.Or(a.format, f.identifier("format"))
	a.FileID = cmp.Or(a.FileID, f.take(isString, "file_id").String())
	a.transcript = cmp.Or(a.transcript, f.take(isText, "transcript"))
	if size := f.take(isNumber, sizeKey, "byte_count"); size != nil {
		bytes, _ := strconv.ParseInt(size.Text, 10, 64) // Zero for a fraction.
		a.Size, a.inline = max(bytes, 0), true
	}
	switch f.identifier("type", "source_type") {
	case "text":
		a.text = cmp.Or(a.text, f.take(isString, "data", "text"))
	case "content":
		a.text = cmp.Or(a.text, f.take(isPresent, "content"))
	case "id":
		a.FileID = cmp.Or(a.FileID, f.take(isString, "id").String())
	}
	for i := range uriKeys {
		r.fillSource(a, f.take(isPresent, uriKeys[i:i+1]...), true)
	}
	for i := range dataKeys {
		r.fillSource(a, f.take(isPresent, dataKeys[i:i+1]...), false)
	}
}

func (r *reader) fillSource(a *attachment, n *node, isURI bool) {
	switch {
	case !isFilled(n):
	case isArray(n) && !isNumber(n.At(0)):
		a.text = cmp.Or(a.text, n)
	case isArray(n), isNumber(n.Get("0")): // JavaScript's byte arrays.
		a.Size, a.inline = int64(len(n.Items)), true
	case isObject(n):
		f := open(n)
		r.fillAttachment(a, &f)
		r.keepRest(&f)
	case len(n.Text) >= len("data:") && strings.EqualFold(n.Text[:len("data:")], "data:"):
		header, data, _ := strings.Cut(n.Text[len("data:"):], ",")
		a.setMimeType(header)
		a.Size, a.inline = int64(len(data)), true
		if strings.HasSuffix(header, ";base64") {
			a.Size = base64Size(data)
		}
	case isURI && !isBareBase64(n.Text) || hasScheme(n.Text) || IsLangfuseMedia(n.Text):
		a.URI = cmp.Or(a.URI, n.Text)
	default:
		a.Size, a.inline = base64Size(n.Text), true
	}
}

func (a *attachment) setMimeType(s string) {
	if s, _, _ = strings.Cut(s, ";"); a.MimeType == "" && ident.Is(s) {
		a.MimeType = s
	}
}

func (r *reader) addAttachment(a *attachment, sourceType string) bool {
	found := a.inline || a.URI != "" || a.FileID != ""
	if a.text != nil {
		// A document given as text is not media.
		if isArray(a.text) {
			r.content(a.text)
		} else {
			r.addText(PartText, a.text)
		}
		if !found {
			return true
		}
	}
	if IsLangfuseMedia(a.URI) {
		_, fields, _ := strings.Cut(a.URI, "type=")
		mimeType, _, _ := strings.Cut(fields, "|")
		a.setMimeType(mimeType)
	}
	part := Part{Modality: cmp.Or(a.Modality, modalityOf(a.MimeType), modalityOf(sourceType), modalityDocument)}
	part.MimeType = cmp.Or(a.MimeType, mimeTypeOf(part.Modality, a.format))
	switch {
	case a.URI != "", !found && sourceType == PartURI:
		part.Type, part.URI = PartURI, a.URI
	case a.FileID != "", !found && sourceType == PartFile:
		part.Type, part.FileID = PartFile, a.FileID
	default:
		part.Type, part.Size = PartBlob, a.Size
	}
	r.parts = append(r.parts, part)
	r.addText(PartTranscription, a.transcript)
	return found
}

// modalityOf finds the modality in a MIME type or in a part's type.
func modalityOf(name string) string {
	name, _, _ = strings.Cut(name, "/")
	for _, modality := range [...]string{modalityImage, modalityAudio, modalityVideo} {
		if strings.Contains(name, modality) {
			return modality
		}
	}
	return ""
}

var mimeTypes = map[string]string{
	"jpg": "image/jpeg", "mp3": "audio/mpeg", "pdf": "application/pdf",
	"txt": "text/plain", "md": "text/markdown", "csv": "text/csv", "html": "text/html",
}

func mimeTypeOf(modality, format string) string {
	if known, ok := mimeTypes[format]; ok || format == "" || modality == modalityDocument {
		return known
	}
	if mimeType := modality + "/" + format; ident.Is(mimeType) {
		return mimeType
	}
	return ""
}

// IsLangfuseMedia is true of the reference that Langfuse's SDKs leave in place of media that they have uploaded.
func IsLangfuseMedia(s string) bool {
	return strings.HasPrefix(s, "@@@langfuseMedia:") && strings.HasSuffix(s, "@@@")
}

func hasScheme(s string) bool {
	const longestScheme = 16
	return strings.Contains(s[:min(len(s), longestScheme)], "://")
}

// isBareBase64 recognises bytes where a URL should be. A path or a name that
// long would have a dot or a colon.
func isBareBase64(s string) bool {
	const shortest = 64
	return len(s) >= shortest && !strings.ContainsAny(s, ".: ")
}

func base64Size(data string) int64 {
	const bits = 6
	digits := len(strings.TrimRight(data, "=\r\n"))
	digits -= strings.Count(data[:digits], "\n") + strings.Count(data[:digits], "\r")
	return int64(digits) * bits / 8
}
