package input

import (
	"encoding/base64"
	"errors"
	"strconv"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

var errTagType = errors.New("a tag's value is not of its type")

type jaegerTag struct {
	Key   string   `json:"key"`
	Type  string   `json:"type"`
	Value tagValue `json:"value"`
}

// tagValue keeps the digits of a number, which a float64 would round.
type tagValue struct{ gjson.Result }

func (v *tagValue) UnmarshalJSON(text []byte) error {
	v.Result = gjson.ParseBytes(text)
	return nil
}

// putTags makes attributes of the tags that restore does not take for a field.
func (r *reader) putTags(into pcommon.Map, tags []jaegerTag, restore func(jaegerTag) bool) error {
	for _, tag := range tags {
		if restore(tag) {
			continue
		}
		value, err := tag.typedValue()
		if err != nil {
			return errTagType
		}
		if earlier, found := into.Get(tag.Key); found && !earlier.Equal(value) {
			r.warn(warnRepeatedTag)
		}
		value.MoveTo(into.PutEmpty(tag.Key))
	}
	return nil
}

// typedValue goes by the value's text, since Jaeger quotes integers that JavaScript would round.
func (t jaegerTag) typedValue() (pcommon.Value, error) {
	text := t.Value.String()
	switch t.Type {
	case "int64":
		number, err := strconv.ParseInt(text, 10, 64)
		return pcommon.NewValueInt(number), err
	case "float64":
		number, err := strconv.ParseFloat(text, 64)
		return pcommon.NewValueDouble(number), err
	case "bool":
		truth, err := strconv.ParseBool(text)
		return pcommon.NewValueBool(truth), err
	case "binary":
		decoded, err := base64.StdEncoding.DecodeString(text)
		value := pcommon.NewValueBytes()
		value.Bytes().FromRaw(decoded)
		return value, err
	}
	value := pcommon.NewValueEmpty()
	setValue(value, t.Value.Result)
	return value, nil
}

func restoreScope(scope pcommon.InstrumentationScope, tag jaegerTag) bool {
	switch tag.Key {
	case "otel.scope.name", "otel.library.name":
		scope.SetName(tag.Value.String())
	case "otel.scope.version", "otel.library.version":
		scope.SetVersion(tag.Value.String())
	default:
		return false
	}
	return true
}

// restoreSpanField leaves a tag whose value the field cannot hold, such as an error's message.
func restoreSpanField(span ptrace.Span, tag jaegerTag) bool {
	text := tag.Value.String()
	kind, isKind := spanKinds[text]
	code, isCode := statusCodes[text]
	switch {
	case tag.Key == "span.kind" && isKind:
		span.SetKind(kind)
	case tag.Key == "otel.status_code" && isCode:
		span.Status().SetCode(code)
	case tag.Key == "error" && text == "true" && span.Status().Code() != ptrace.StatusCodeOk:
		span.Status().SetCode(ptrace.StatusCodeError)
	case tag.Key == "otel.status_description":
		span.Status().SetMessage(text)
	case tag.Key == "w3c.tracestate":
		span.TraceState().FromRaw(text)
	default:
		return false
	}
	return true
}

func restoreEventName(event ptrace.SpanEvent, tag jaegerTag) bool {
	if tag.Key != "event" || event.Name() != "" {
		return false
	}
	event.SetName(tag.Value.String())
	return true
}
