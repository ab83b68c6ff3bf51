package migrate

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// messageFields are the attributes of a message event that make up the message.
var messageFields = []string{"role", "content", "message", "id", "name", "tool_calls", "finish_reason", "index"}

// messageOfEvent reads a span event, and returns the keys that the message is under.
func (v *view) messageOfEvent(event *dialect.Event, attributes pcommon.Map) (read message.Message, keys []string, ok bool) {
	if packed, found := attributes.Get(semconv.LegacyEventContent); found {
		body, _ := v.parseNamed(event.Name, packed)
		read, ok = v.messageOf(event, &body)
		return read, []string{semconv.LegacyEventContent}, ok
	}
	body := jsontree.Map()
	for key, value := range attributes.All() {
		if !slices.Contains(messageFields, key) {
			continue
		}
		field, err := v.parser.FromValue(value)
		if err != nil {
			return read, nil, false
		}
		body.Items = append(body.Items, field.Named(key))
	}
	read, ok = v.messageOf(event, &body)
	return read, messageFields, ok
}

// messageOfLog reads the body of a log record.
func (v *view) messageOfLog(event *dialect.Event, value pcommon.Value) (message.Message, bool) {
	body, shape := v.parseNamed(event.Name, value)
	if shape == shapeText && body.Text != "" {
		body = jsontree.Map(body.Named("content"))
	}
	return v.messageOf(event, &body)
}

// messagesOfEventList reads message events that were packed into one attribute.
// It is not ok if anything else is among them.
func (v *view) messagesOfEventList(s source) (input, output []message.Message, ok bool) {
	list, _ := v.parseSource(s)
	if !list.Is(jsontree.Array) {
		return nil, nil, false
	}
	for i := range list.Items {
		event, _ := v.Lookup.Event(list.Items[i].Get(semconv.EventName).String())
		if event == nil || event.Role == "" {
			return nil, nil, false
		}
		body := jsontree.Map(slices.DeleteFunc(slices.Clone(list.Items[i].Items), describesEvent)...)
		switch read, ok := v.messageOf(event, &body); {
		case !ok:
		case event.Choice:
			output = append(output, read)
		default:
			input = append(input, read)
		}
	}
	return input, output, true
}

// describesEvent tells an event's name and numbering from its message.
func describesEvent(member jsontree.Node) bool {
	return member.Key == semconv.EventName || member.Key == semconv.LegacySystem ||
		strings.HasPrefix(member.Key, semconv.Namespace) && member.Kind == jsontree.Number
}

func (v *view) messageOf(event *dialect.Event, body *jsontree.Node) (message.Message, bool) {
	if body.Kind != jsontree.Object || len(body.Items) == 0 {
		return message.Message{}, false
	}
	return message.ReadEvent(&v.parser, event.Role, body)
}
