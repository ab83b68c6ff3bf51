package input

import (
	"bufio"
	"bytes"
	"io"
	"slices"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// headBytes is how much of a file decides its form.
const headBytes = 512

// requestTag starts every OTLP request in protobuf. It is also a line feed.
const requestTag = 0x0a

// isFramed recognises the file exporter's big-endian length before a request.
func isFramed(head []byte) bool {
	// No request is long enough for its length to start with a printable character.
	if len(head) <= prefixBytes || head[0] > maxRequestBytes>>24 || isSpace(head[0]) {
		return false
	}
	// The exporter writes an empty request as a length of zero.
	for len(head) > prefixBytes && bytes.HasPrefix(head, make([]byte, prefixBytes)) {
		head = head[prefixBytes:]
	}
	if len(head) <= prefixBytes {
		return false
	}
	payload := head[prefixBytes:]
	return payload[0] == requestTag || payload[0] == '{' || bytes.HasPrefix(payload, zstdMagic)
}

// isProtobuf tells a bare request from text that starts with an empty line.
func isProtobuf(head []byte) bool {
	const escape = 0x1b // It starts the colours in a program's output.
	return len(head) > 1 && head[0] == requestTag &&
		slices.ContainsFunc(head, func(c byte) bool { return c != 0 && c != escape && c < ' ' && !isSpace(c) })
}

func isSpace(c byte) bool { return c == ' ' || c == '\t' || c == '\r' || c == '\n' }

// asUTF8 decodes UTF-16 and UTF-32. A byte-order mark comes through as U+FEFF.
func asUTF8(stream io.Reader, head []byte) *bufio.Reader {
	if wide := wideEncoding(head); wide != nil {
		stream = wide.NewDecoder().Reader(stream)
	}
	return bufio.NewReader(stream)
}

// wideEncoding goes by the mark, or else by the zeros in JSON's first character, which is ASCII.
func wideEncoding(head []byte) encoding.Encoding {
	if len(head) < 4 {
		return nil
	}
	switch first, second := string(head[:2]), string(head[2:4]); {
	case first == "\x00\x00":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case second == "\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case first == "\xfe\xff" || head[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case first == "\xff\xfe" || head[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	}
	return nil
}
