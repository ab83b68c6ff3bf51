package input

import (
	"errors"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

var (
	errTime      = errors.New("a time is not in RFC 3339 form")
	errEnum      = errors.New("a span kind or status code is unknown")
	errFieldType = errors.New("a field has the wrong type")
)

// consoleFields reads values as the Python SDK prints them, and keeps the
// first fault. Any value may be missing or null.
type consoleFields struct {
	fault       error
	faultOffset int
}

func (f *consoleFields) check(valid bool, value gjson.Result, fault error) {
	if !valid && value.Type != gjson.Null && f.fault == nil {
		f.fault, f.faultOffset = fault, value.Index
	}
}

func (f *consoleFields) traceID(value gjson.Result) (id pcommon.TraceID) {
	f.check(fromHex(id[:], strings.TrimPrefix(value.String(), "0x")), value, errID)
	return id
}

func (f *consoleFields) spanID(value gjson.Result) (id pcommon.SpanID) {
	f.check(fromHex(id[:], strings.TrimPrefix(value.String(), "0x")), value, errID)
	return id
}

func (f *consoleFields) time(value gjson.Result) pcommon.Timestamp {
	parsed, err := time.Parse(time.RFC3339Nano, value.Str)
	if err != nil {
		f.check(false, value, errTime)
		return 0
	}
	return pcommon.NewTimestampFromTime(parsed)
}

func (f *consoleFields) kind(value gjson.Result) ptrace.SpanKind {
	kind, known := spanKinds[strings.ToLower(strings.TrimPrefix(value.Str, kindPrefix))]
	f.check(known, value, errEnum)
	return kind
}

func (f *consoleFields) statusCode(value gjson.Result) ptrace.StatusCode {
	code, known := statusCodes[value.Str]
	f.check(known, value, errEnum)
	return code
}

func (f *consoleFields) attributes(into pcommon.Map, value gjson.Result) {
	f.check(value.IsObject(), value, errFieldType)
	if value.IsObject() {
		putMembers(into, value)
	}
}

func (f *consoleFields) objects(list gjson.Result) []gjson.Result {
	elements := list.Array()
	for _, element := range elements {
		f.check(element.IsObject(), list, errFieldType)
	}
	return elements
}

// traceStateMember finds the members in Python's `['{key=a, value=1}', '{key=b, value=2}']`.
var traceStateMember = regexp.MustCompile(`\{key=([^,]+), value=([^,]*)\}['"]`)

func traceStateOf(context gjson.Result) string {
	var members []string
	for _, match := range traceStateMember.FindAllStringSubmatch(context.Get("trace_state").Str, -1) {
		members = append(members, match[1]+"="+match[2])
	}
	return strings.Join(members, ",")
}

// severityOf takes a number, or `<SeverityNumber.INFO: 9>` from older versions.
func severityOf(value gjson.Result) plog.SeverityNumber {
	text := strings.TrimSuffix(value.String(), ">")
	number, _ := strconv.ParseInt(text[strings.LastIndexByte(text, ' ')+1:], 10, 32)
	return plog.SeverityNumber(number)
}
