package input

import (
	"math"
	"strconv"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Jaeger and the Python SDK both use these names, the kinds in either case.
var (
	spanKinds = map[string]ptrace.SpanKind{
		"internal": ptrace.SpanKindInternal,
		"server":   ptrace.SpanKindServer,
		"client":   ptrace.SpanKindClient,
		"producer": ptrace.SpanKindProducer,
		"consumer": ptrace.SpanKindConsumer,
	}
	statusCodes = map[string]ptrace.StatusCode{
		"UNSET": ptrace.StatusCodeUnset,
		"OK":    ptrace.StatusCodeOk,
		"ERROR": ptrace.StatusCodeError,
	}
)

// setValue gives plain JSON the nearest OTLP type.
func setValue(into pcommon.Value, value gjson.Result) {
	switch {
	case value.Type == gjson.String:
		into.SetStr(value.Str)
	case value.IsBool():
		into.SetBool(value.Bool())
	case value.Raw == notANumber:
		into.SetDouble(math.NaN())
	case value.Type == gjson.Number:
		if whole, err := strconv.ParseInt(value.Raw, 10, 64); err == nil {
			into.SetInt(whole)
		} else {
			into.SetDouble(value.Num)
		}
	case value.IsObject():
		putMembers(into.SetEmptyMap(), value)
	case value.IsArray():
		list := into.SetEmptySlice()
		for _, element := range value.ForEach {
			setValue(list.AppendEmpty(), element)
		}
	}
}

func putMembers(into pcommon.Map, members gjson.Result) {
	for key, value := range members.ForEach {
		setValue(into.PutEmpty(key.Str), value)
	}
}
