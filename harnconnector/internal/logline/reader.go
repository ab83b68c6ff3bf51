// Package logline finds Harn's tool-call records in log records, and reads both
// of their shapes into one.
package logline

import (
	"errors"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// Fault is why a record could not be read.
type Fault uint8

// The faults. FaultCount sizes arrays that are indexed by Fault.
const (
	FaultSyntax Fault = iota
	FaultTooComplex
	FaultIncomplete
	FaultEncoding
	FaultCount
)

// maxFailures bounds the passes over a text that is full of unclosed objects.
const maxFailures = 8

// wideNamePrefix is namePrefix in UTF-16, of either byte order.
var wideNamePrefix = strings.Join(strings.Split(namePrefix, ""), "\x00")

// lineKeys are where log shippers put the line that they wrap.
var lineKeys = []string{"log", "message", "msg", "MESSAGE"}

// Reader collects the calls of one request. The zero value is ready.
type Reader struct {
	Calls []Call
	// Skipped counts log records that held no record, whole or broken.
	Skipped int64
	Broken  [FaultCount]int64

	parser jsontree.Parser
}

// Read looks in the body, and then in the attributes, where parsers put their fields.
func (r *Reader) Read(log plog.LogRecord) {
	if !r.body(log.Body()) && !r.parsed(log.Attributes()) {
		r.Skipped++
	}
}

// body, like the methods below, reports whether it met a record, whole or broken.
func (r *Reader) body(body pcommon.Value) bool {
	switch body.Type() {
	case pcommon.ValueTypeStr:
		return r.text(body.Str())
	case pcommon.ValueTypeBytes:
		return r.text(string(body.Bytes().AsRaw()))
	case pcommon.ValueTypeMap:
		return r.parsed(body.Map())
	}
	return false
}

func (r *Reader) parsed(fields pcommon.Map) bool {
	if name, ok := fields.Get("name"); ok && strings.HasPrefix(name.Str(), namePrefix) {
		members := make([]jsontree.Node, 0, fields.Len())
		for key, value := range fields.All() {
			member, err := r.parser.FromValue(value)
			if err != nil {
				return r.broken(FaultTooComplex)
			}
			members = append(members, member.Named(key))
		}
		root := jsontree.Map(members...)
		return r.object(&root)
	}
	for _, key := range lineKeys {
		if line, ok := fields.Get(key); ok && r.body(line) {
			return true
		}
	}
	return false
}

// text reads every record in a text, whatever stands before, between and after them.
func (r *Reader) text(text string) (met bool) {
	if !strings.Contains(text, namePrefix) && !strings.Contains(text, argsHash) {
		return strings.Contains(text, wideNamePrefix) && r.broken(FaultEncoding)
	}
	if strings.HasPrefix(strings.TrimLeft(text, space), `"`+argsHash+`"`) {
		return r.broken(FaultSyntax) // One line of a pretty-printed record.
	}
	for failures := 0; failures < maxFailures; {
		start := objectStart(text, failures > 0)
		if start < 0 {
			break
		}
		text = text[start:]
		end := objectEnd(text)
		root, err := r.parser.Parse(text[:end])
		if err == nil {
			met = r.object(&root) || met
			text = text[end:]
			continue
		}
		// A whole record may follow one that a crash cut off.
		failures++
		next := len(text)
		if i := objectStart(text[1:], true); i >= 0 {
			next = 1 + i
		}
		if resemblesRecord(text[:next]) {
			met = r.broken(faultOf(err))
		}
		text = text[next:]
	}
	return met
}

func (r *Reader) object(root *jsontree.Node) bool {
	if isRecord(root) {
		call, complete := readCall(root)
		if !complete {
			return r.broken(FaultIncomplete)
		}
		r.Calls = append(r.Calls, call)
		return true
	}
	for _, key := range lineKeys {
		if line := root.Get(key); line != nil && (r.text(line.String()) || r.object(line)) {
			return true
		}
	}
	return false
}

func (r *Reader) broken(fault Fault) bool {
	r.Broken[fault]++
	return true
}

func resemblesRecord(text string) bool {
	return strings.Contains(text, `"`+namePrefix) || strings.Contains(text, `"`+argsHash+`"`)
}

func faultOf(err error) Fault {
	if errors.Is(err, jsontree.ErrSyntax) {
		return FaultSyntax
	}
	return FaultTooComplex
}
