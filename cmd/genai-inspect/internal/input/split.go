package input

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"
)

var (
	errSyntax   = errors.New("invalid JSON")
	errEncoding = errors.New("invalid JSON (the text is not UTF-8)")
	errNotJSON  = errors.New("expected an OTLP request, as a JSON object or as protobuf")
	errCut      = errors.New("the JSON that starts here is cut short")
)

// splitter cuts a stream into JSON objects. They follow each other, or are
// the members of an array, as `jq --slurp` leaves them.
type splitter struct {
	stream  *bufio.Reader
	line    int
	inArray bool
	object  []byte
}

func (r *reader) readJSON(stream *bufio.Reader) error {
	s := splitter{stream: stream, line: 1}
	for {
		found, err := s.seekObject()
		if err != nil {
			return fmt.Errorf("line %d: %w", s.line, err)
		}
		if !found {
			return nil
		}
		start := s.line
		r.position = fmt.Sprintf("line %d", start)
		if line, err := s.readObject(); err != nil {
			return fmt.Errorf("line %d: %w", line, err)
		}
		if err := r.decodeJSON(s.object); err != nil {
			var fault valueError
			if errors.As(err, &fault) {
				start += bytes.Count(s.object[:fault.offset], []byte("\n"))
			}
			return fmt.Errorf("line %d: %w", start, err)
		}
	}
}

// seekObject reads up to and including the next object's opening brace.
func (s *splitter) seekObject() (found bool, err error) {
	// Files joined with cat have marks in the middle, and DOS tools end one with Ctrl-Z.
	const byteOrderMark, endOfFile = '\ufeff', '\x1a'
	for {
		c, _, err := s.stream.ReadRune()
		switch {
		case errors.Is(err, io.EOF) && !s.inArray:
			return false, nil
		case errors.Is(err, io.EOF):
			return false, readFault(io.ErrUnexpectedEOF)
		case err != nil:
			return false, readFault(err)
		case c == '{':
			return true, nil
		case c == '\n':
			s.line++
		case c == '[' && !s.inArray, c == ']' && s.inArray:
			s.inArray = !s.inArray
		case c == ',' && s.inArray, c == ' ', c == '\t', c == '\r', c == byteOrderMark, c == endOfFile:
		default:
			return false, errNotJSON
		}
	}
}

// readObject fills s.object with valid JSON, or gives the line of the fault.
func (s *splitter) readObject() (line int, err error) {
	start := s.line
	err = s.readToClosingBrace()
	offset, faulty := syntaxFault(s.object)
	// An object that never closes often has an earlier fault, which says more.
	if faulty && (err == nil || offset < len(s.object)-1) {
		cause := errSyntax
		if !utf8.Valid(s.object[:offset]) {
			cause = errEncoding
		}
		if line = start + bytes.Count(s.object[:offset], []byte("\n")); line > start {
			return line, fmt.Errorf("%w in the request that starts on line %d", cause, start)
		}
		return line, cause
	}
	return start, err
}

func (s *splitter) readToClosingBrace() error {
	s.object = append(s.object[:0], '{')
	inString, escaped := false, false
	for depth := 1; depth > 0; {
		c, err := s.stream.ReadByte()
		switch {
		case errors.Is(err, io.EOF):
			return errCut
		case err != nil:
			return readFault(err)
		case len(s.object) == maxRequestBytes:
			return errTooLarge
		}
		s.object = append(s.object, c)
		switch {
		case c == '\n' && inString:
			return errCut
		case c == '\n':
			s.line++
		case escaped:
			escaped = false
		case c == '"':
			inString = !inString
		case inString:
			escaped = c == '\\'
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
	}
	return nil
}

// syntaxFault gives the offset of the first byte that is not JSON.
func syntaxFault(text []byte) (offset int, faulty bool) {
	if json.Valid(text) {
		return 0, false
	}
	var fault *json.SyntaxError
	if errors.As(json.Unmarshal(text, &struct{}{}), &fault) {
		offset = max(int(fault.Offset)-1, 0)
	}
	return offset, true
}
