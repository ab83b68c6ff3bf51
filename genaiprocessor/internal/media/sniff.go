package media

import (
	"strings"
	"unicode/utf8"
)

const (
	unknownType = "application/octet-stream"
	// headSize is how many of a file's first bytes sniff needs.
	headSize      = 12
	maxTypeLength = 100
)

// signatures are long enough not to start a random identifier by chance,
// which rules out http.DetectContentType. '?' is any byte.
var signatures = []struct{ magic, mimeType string }{
	{"\x89PNG", "image/png"},
	{"\xff\xd8\xff", "image/jpeg"},
	{"GIF87a", "image/gif"},
	{"GIF89a", "image/gif"},
	{"RIFF????WEBP", "image/webp"},
	{"BM????\x00\x00\x00\x00", "image/bmp"},
	{"II*\x00", "image/tiff"},
	{"MM\x00*", "image/tiff"},
	{"<svg", "image/svg+xml"},
	{"\x00\x00\x00?ftypavi", "image/avif"},
	{"\x00\x00\x00?ftyphei", "image/heic"},
	{"\x00\x00\x00?ftypmif1", "image/heif"},
	{"\x00\x00\x00?ftypM4A", "audio/mp4"},
	{"\x00\x00\x00?ftypqt", "video/quicktime"},
	{"\x00\x00\x00?ftyp", "video/mp4"},
	{"\x1a\x45\xdf\xa3", "video/webm"},
	{"RIFF????AVI ", "video/x-msvideo"},
	{"RIFF????WAVE", "audio/wav"},
	{"FORM????AIF", "audio/aiff"},
	{"ID3?\x00", "audio/mpeg"},
	{"OggS\x00", "audio/ogg"},
	{"fLaC", "audio/flac"},
	{"%PDF-", "application/pdf"},
	{"PK\x03\x04", "application/zip"},
}

// sniff returns the type of the file that starts with head, or "".
func sniff[T string | []byte](head T) string {
	if len(head) == 0 || !startsSignature[head[0]] {
		return ""
	}
next:
	for _, s := range signatures {
		if len(head) < len(s.magic) {
			continue
		}
		for i := range len(s.magic) {
			if s.magic[i] != head[i] && s.magic[i] != '?' {
				continue next
			}
		}
		return s.mimeType
	}
	return ""
}

// typeOf prefers the declared type, if that is one and says anything.
func typeOf[T string | []byte](declared string, head T) string {
	if declared = cleanType(declared); declared != "" && declared != unknownType {
		return declared
	}
	if sniffed := sniff(head); sniffed != "" {
		return sniffed
	}
	return unknownType
}

// cleanType returns a MIME type without its parameters, or "" for other text.
func cleanType(s string) string {
	s, _, _ = strings.Cut(s, ";")
	if len(s) > maxTypeLength {
		return ""
	}
	if s = strings.ToLower(s); strings.Contains(s, `\`) {
		s = typeEscapes.Replace(s)
	}
	kind, subtype, _ := strings.Cut(s, "/")
	if !isTopLevelType(kind) || subtype == "" || skipAny(subtype, 0, subtypeBytes) < len(subtype) || findBareRun(s).end > 0 {
		return ""
	}
	return s
}

var typeEscapes = strings.NewReplacer(`\u002b`, "+", `\u002f`, "/", `\`, "")

const subtypeBytes = "abcdefghijklmnopqrstuvwxyz0123456789.+-_*"

func isTopLevelType(s string) bool {
	switch s {
	case "application", "audio", "font", "image", "model", "text", "video":
		return true
	}
	return false
}

// isRawFile reports whether s is itself a binary file of a known type.
func isRawFile(s string) bool {
	return len(s) >= headSize && sniff(s) != "" && isBinary(s)
}

var startsSignature = func() (table [256]bool) {
	for _, s := range signatures {
		table[s.magic[0]] = true
	}
	return table
}()

// sampleSize is how many bytes are read to tell binary data from text.
const sampleSize = 128

// isBinary reports whether the first bytes of data are not text.
func isBinary[T string | []byte](data T) bool {
	var buf [sampleSize]byte
	// The sample may end within a character.
	for sample := buf[:copy(buf[:], data)]; len(sample) > 0 && utf8.FullRune(sample); {
		r, n := utf8.DecodeRune(sample)
		if r == 0 || r == utf8.RuneError {
			return true
		}
		sample = sample[n:]
	}
	return false
}
