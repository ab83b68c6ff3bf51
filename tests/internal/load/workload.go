// Package load puts a collector under load on loopback and measures its
// process, for the benchmarks and the soak test.
package load

import (
	"bytes"
	"fmt"
	"strconv"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// stamp stands in ids for the serial number of a request. Replacing it in the
// encoded bytes keeps the sender cheap beside the collector.
const stamp = "~#sN#~"

// Workload is one request that can be sent any number of times, with fresh ids.
type Workload struct {
	// Traces is the request, with placeholders in its ids.
	Traces ptrace.Traces
	// Spans is the number of spans in it.
	Spans int

	encoded []byte
}

// NewWorkload takes traces whose ids have placeholders already.
func NewWorkload(traces ptrace.Traces) (Workload, error) {
	encoded, err := (&ptrace.ProtoMarshaler{}).MarshalTraces(traces)
	if err != nil {
		return Workload{}, err
	}
	if !bytes.Contains(encoded, []byte(stamp)) {
		return Workload{}, fmt.Errorf("none of %d spans would get a fresh id", traces.SpanCount())
	}
	return Workload{Traces: traces, Spans: traces.SpanCount(), encoded: encoded}, nil
}

// Template is the request as OTLP protobuf, with its placeholders.
func (w Workload) Template() []byte {
	return w.encoded
}

// Request is the request with that serial number, which must be below 36⁶.
func (w Workload) Request(serial int64) []byte {
	digits := fmt.Sprintf("%0*s", len(stamp), strconv.FormatInt(serial, 36))
	return bytes.ReplaceAll(w.encoded, []byte(stamp), []byte(digits))
}

// Origin returns the serial number of the request that a trace came in, and
// the id that the trace has in Workload.Traces.
func Origin(id pcommon.TraceID) (serial int64, template pcommon.TraceID, err error) {
	serial, err = strconv.ParseInt(string(id[:len(stamp)]), 36, 64)
	copy(id[:], stamp)
	return serial, id, err
}
