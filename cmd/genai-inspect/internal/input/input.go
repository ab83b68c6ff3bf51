// Package input reads saved traces and logs, a request at a time, in the forms
// that people keep them in. Its errors and warnings never quote what it read.
package input

import (
	"bufio"
	"errors"
	"fmt"
	"io"

	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// maxRequestBytes bounds memory. The Collector's receivers take 20 MiB by default.
const maxRequestBytes = 256 << 20

var errTooLarge = fmt.Errorf("a request is larger than %d MiB", maxRequestBytes>>20)

// Sink takes what a file holds.
type Sink interface {
	Traces(ptrace.Traces) error
	Logs(plog.Logs) error
	// Warn is told of each Warning at most once per file.
	Warn(position string, warning Warning)
}

// Warning is something odd that does not stop the reading.
type Warning string

const (
	warnMetrics       Warning = "metrics and profiles are not inspected"
	warnUnknownFields Warning = "fields that OTLP does not have were ignored, as a collector ignores them"
	warnEncoding      Warning = "the text is not valid UTF-8, so byte counts may be off; save the file as UTF-8"
	warnIncomplete    Warning = "the backend marked its answer as failed or partial, so spans may be missing"
	warnRepeatedTag   Warning = "of Jaeger tags with the same key, only the last is inspected"
	warnStrayText     Warning = "text that is not the console exporter's was skipped, here and wherever else it is"
	warnTextResource  Warning = "this version of the SDK prints a log record's resource as text, which is not inspected"
)

type reader struct {
	sink Sink
	// position is where the current request starts.
	position string
	warned   map[Warning]bool
	// pending gathers the records of forms that list them one by one.
	pending *batch
}

// Read gives every request in source to sink. It stops at the first fault,
// with an error that names the line, or the byte of a binary file.
func Read(source io.Reader, sink Sink) error {
	stream, release, err := decompress(bufio.NewReader(source))
	defer release()
	if err != nil {
		return err
	}
	r := &reader{sink: sink, warned: map[Warning]bool{}, pending: newBatch()}
	head, err := stream.Peek(headBytes)
	if err != nil && !errors.Is(err, io.EOF) {
		return readFault(err)
	}
	switch {
	case isFramed(head):
		err = r.readFrames(stream)
	case isProtobuf(head):
		err = r.readBareProtobuf(stream)
	default:
		err = r.readText(asUTF8(stream, head))
	}
	if err != nil {
		return err
	}
	return r.flush()
}

func (r *reader) warn(warning Warning) { r.warnAt(r.position, warning) }

func (r *reader) warnAt(position string, warning Warning) {
	if !r.warned[warning] {
		r.warned[warning] = true
		r.sink.Warn(position, warning)
	}
}

func readFault(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("the file is cut short")
	}
	return fmt.Errorf("cannot read: %w", err)
}

func readBounded(source io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(source, maxRequestBytes+1))
	if err != nil {
		return nil, readFault(err)
	}
	if len(data) > maxRequestBytes {
		return nil, errTooLarge
	}
	return data, nil
}
