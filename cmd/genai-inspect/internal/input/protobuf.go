package input

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"google.golang.org/protobuf/encoding/protowire"
)

var errProtobuf = errors.New("not an OTLP protobuf request of traces or logs, or a damaged one")

func (r *reader) readBareProtobuf(stream io.Reader) error {
	r.position = "request 1 at byte 0"
	request, err := readBounded(stream)
	if err == nil {
		err = r.decodeProtobuf(request)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", r.position, err)
	}
	return nil
}

func (r *reader) decodeProtobuf(request []byte) error {
	switch signalOf(request) {
	case signalLogs:
		logs, err := (&plog.ProtoUnmarshaler{}).UnmarshalLogs(request)
		if err != nil {
			return errProtobuf
		}
		return r.sink.Logs(logs)
	case signalMetrics:
		if _, err := (&pmetric.ProtoUnmarshaler{}).UnmarshalMetrics(request); err != nil {
			return errProtobuf
		}
		r.warn(warnMetrics)
		return nil
	default:
		traces, err := (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(request)
		if err != nil {
			return errProtobuf
		}
		return r.sink.Traces(traces)
	}
}

type signal int

const (
	signalTraces signal = iota
	signalLogs
	signalMetrics
)

// signalOf looks at the first record, because protobuf does not name its
// message and all requests are alike down to there.
func signalOf(request []byte) signal {
	const resources, scopes, records = 1, 2, 2
	for resource := range children(request, resources) {
		for scope := range children(resource, scopes) {
			for record := range children(scope, records) {
				return signalOfRecord(record)
			}
		}
	}
	return signalTraces
}

// signalOfRecord uses that fields 1 and 2 are ids in a span, texts in a metric
// and numbers in a log record, and that only a span has times in 7 and 8.
func signalOfRecord(record []byte) signal {
	var lengths [3]int
	for f := range fields(record) {
		switch {
		case (f.number == 7 || f.number == 8) && f.kind == protowire.Fixed64Type:
			return signalTraces
		case f.number <= 2:
			lengths[f.number] = len(f.bytes)
		}
	}
	switch {
	case lengths[1] == 16 && lengths[2] == 8:
		return signalTraces
	case lengths[1] > 0:
		return signalMetrics
	}
	return signalLogs
}

type field struct {
	number protowire.Number
	kind   protowire.Type
	bytes  []byte
}

// fields stops at damage, which the real decoder then reports.
func fields(message []byte) iter.Seq[field] {
	return func(yield func(field) bool) {
		for rest := message; ; {
			number, kind, size := protowire.ConsumeField(rest)
			if size < 0 {
				return
			}
			f := field{number: number, kind: kind}
			if kind == protowire.BytesType {
				_, _, tagSize := protowire.ConsumeTag(rest)
				f.bytes, _ = protowire.ConsumeBytes(rest[tagSize:])
			}
			if !yield(f) {
				return
			}
			rest = rest[size:]
		}
	}
}

func children(message []byte, number protowire.Number) iter.Seq[[]byte] {
	return func(yield func([]byte) bool) {
		for f := range fields(message) {
			if f.number == number && !yield(f.bytes) {
				return
			}
		}
	}
}
