package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"regexp"
)

// maxStrayBytes bounds the search for the next console record, so that endless input ends.
const maxStrayBytes = maxRequestBytes

// recordStart tells a damaged record, which is an error anywhere, from a program's own output.
var recordStart = regexp.MustCompile(`^\{(\s*"resource_?[A-Za-z]+":\s*\[` +
	`|\s*"name":\s*"(\\.|[^"\\])*",\s*"context":\s*\{\s*"trace_id"` +
	`|\r?\n    "body": )`)

// textReader reads JSON objects. In console output, it also passes over stray
// text: whatever else the program printed.
type textReader struct {
	*reader
	splitter
	// console is set by any console record, and strict by other records until then.
	console, strict bool
	// strayFault is the error for the first stray text, if this is not console output.
	strayFault    error
	strayPosition string
	strayBytes    int
}

func (r *reader) readText(stream *bufio.Reader) error {
	t := textReader{reader: r, splitter: splitter{stream: stream, line: 1}}
	for {
		record, stray, err := t.nextRecord()
		r.position = fmt.Sprintf("line %d", t.start)
		switch {
		case errors.Is(err, io.EOF):
			return t.strayFault
		case stray && !t.strict:
			err = t.skip(t.located(err))
		case err != nil:
			err = t.located(err)
		default:
			err = t.accept(record)
		}
		if err != nil {
			return err
		}
	}
}

func (t *textReader) located(err error) error {
	return fmt.Errorf("line %d: %w", t.start+linesInto(err), err)
}

// nextRecord gives an object in a known form. Otherwise stray tells whether
// the error is about text that a program may have printed.
func (t *textReader) nextRecord() (record object, stray bool, err error) {
	if err = t.seekObject(); err != nil {
		return object{}, errors.Is(err, errNotJSON), err
	}
	if err = t.readObject(); err == nil {
		if record = parseObject(t.object); record.form == formForeign {
			return object{}, true, foreignFault(record)
		}
		return record, false, nil
	}
	if !errors.Is(err, errSyntax) && !errors.Is(err, errEncoding) && !errors.Is(err, errCut) {
		return object{}, false, err
	}
	if text, valid := fromPythonJSON(t.object); valid {
		if record = parseObject(text); record.form.isConsole() {
			return record, false, nil
		}
	}
	if t.strict || recordStart.Match(t.object) {
		return object{}, false, err
	}
	// A record may start within text that only looked like an object.
	t.unread(t.object[1:])
	t.strayBytes += len(t.object)
	return object{}, true, err
}

// skip passes over stray text, and keeps its fault until the file shows what it is.
func (t *textReader) skip(fault error) error {
	if t.strayFault == nil {
		t.strayFault, t.strayPosition = fault, t.position
	}
	skipped, err := t.skipToBrace(maxStrayBytes - t.strayBytes)
	if err != nil {
		return fmt.Errorf("line %d: %w", t.line, err)
	}
	if t.strayBytes += skipped; t.strayBytes >= maxStrayBytes {
		return t.strayFault
	}
	t.excuseStrayText()
	return nil
}

func (t *textReader) accept(record object) error {
	switch {
	case record.form == formEmpty:
		return nil
	case record.form.isConsole():
		t.console = true
		t.excuseStrayText()
	case t.strayFault != nil:
		return t.strayFault
	}
	t.strict, t.strayBytes = !t.console, 0
	if err := t.decodeJSON(record); err != nil {
		return t.located(err)
	}
	return nil
}

func (t *textReader) excuseStrayText() {
	if t.console && t.strayFault != nil {
		t.warnAt(t.strayPosition, warnStrayText)
		t.strayFault = nil
	}
}
