package input

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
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
	stream *bufio.Reader
	// replay is read before stream, from replayed on.
	replay   []byte
	replayed int
	line     int
	inArray  bool
	// object is the text of the current object, which starts on line start.
	object []byte
	start  int
}

func (s *splitter) readByte() (c byte, err error) {
	if s.replayed < len(s.replay) {
		c = s.replay[s.replayed]
		s.replayed++
	} else {
		c, err = s.stream.ReadByte()
	}
	if c == '\n' {
		s.line++
	}
	return c, err
}

// unread gives back text, which is what was read last.
func (s *splitter) unread(text []byte) {
	s.line -= bytes.Count(text, []byte("\n"))
	if s.replayed < len(s.replay) {
		s.replayed -= len(text)
		return
	}
	s.replay, s.replayed = append(s.replay[:0], text...), 0
}

// seekObject reads up to and including the next object's opening brace, or gives io.EOF.
func (s *splitter) seekObject() error {
	// Files joined with cat have byte-order marks in the middle, and DOS tools end one with Ctrl-Z.
	const marks = "\ufeff\x1a"
	for {
		c, err := s.readByte()
		s.start = s.line
		switch {
		case errors.Is(err, io.EOF) && !s.inArray:
			return io.EOF
		case errors.Is(err, io.EOF):
			return readFault(io.ErrUnexpectedEOF)
		case err != nil:
			return readFault(err)
		case c == '{':
			return nil
		case c == '[' && !s.inArray, c == ']' && s.inArray:
			s.inArray = !s.inArray
		case c == ',' && s.inArray, isSpace(c), strings.IndexByte(marks, c) >= 0:
		default:
			return errNotJSON
		}
	}
}

// skipToBrace passes over at most limit bytes, up to the next opening brace.
func (s *splitter) skipToBrace(limit int) (skipped int, err error) {
	s.inArray = false
	for ; skipped < limit; skipped++ {
		switch c, err := s.readByte(); {
		case errors.Is(err, io.EOF):
			return skipped, nil
		case err != nil:
			return skipped, readFault(err)
		case c == '{':
			s.unread([]byte{c})
			return skipped, nil
		}
	}
	return skipped, nil
}

// readObject fills s.object with valid JSON.
func (s *splitter) readObject() error {
	err := s.readToClosingBrace()
	offset, faulty := syntaxFault(s.object)
	// An object that never closes often has an earlier fault, which says more.
	if !faulty || (err != nil && offset >= len(s.object)-1) {
		return err
	}
	cause := errSyntax
	if !utf8.Valid(s.object[:offset]) {
		cause = errEncoding
	}
	if bytes.ContainsRune(s.object[:offset], '\n') {
		cause = fmt.Errorf("%w in the request that starts on line %d", cause, s.start)
	}
	return faultAt(s.object, offset, cause)
}

// readToClosingBrace also stops at a brace where no value may start, so that
// an object that never closes does not take in the rest of the file.
func (s *splitter) readToClosingBrace() error {
	s.object = append(s.object[:0], '{')
	inString, escaped, valueMayStart := false, false, false
	for depth := 1; depth > 0; {
		if len(s.object) == maxRequestBytes {
			return errTooLarge
		}
		c, err := s.readByte()
		switch {
		case errors.Is(err, io.EOF):
			return errCut
		case err != nil:
			return readFault(err)
		}
		s.object = append(s.object, c)
		switch {
		case c == '\n' && inString:
			return errCut
		case escaped:
			escaped = false
		case c == '"':
			inString = !inString
		case inString:
			escaped = c == '\\'
		case c == '{' && !valueMayStart:
			return nil
		case c == '{':
			depth++
		case c == '}':
			depth--
		}
		if !inString && !isSpace(c) {
			valueMayStart = c == ':' || c == '[' || c == ','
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
