package summary

import (
	"bytes"
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// maxIndentedBytes keeps deep nesting from making a text many times its size.
const maxIndentedBytes = 8 << 10

// Detail is all that a backend gets of a span.
type Detail struct {
	// Dropped is true, and the rest empty, if the span had to make room.
	Dropped bool `json:"dropped"`
	// Conversation is read from the span's attributes and events, and from its log records.
	Conversation []Message `json:"conversation"`
	// Removed are the classes that the gate took from the span and its log records.
	Removed       []string `json:"removed"`
	StatusMessage string   `json:"status_message"`
	// Attributes leaves out those that are in Conversation.
	Attributes []Attribute `json:"attributes"`
	// Groups are the span's events, links, log records, scope and resource.
	Groups []Group `json:"groups"`
}

// Attribute has its value as text.
type Attribute struct {
	Key   string `json:"key"`
	Value string `json:"value"`
}

// Group is something beside a span that has attributes.
type Group struct {
	Kind       string      `json:"kind"`
	Name       string      `json:"name"`
	Attributes []Attribute `json:"attributes"`
}

func detailOf(span *outline, logs []encodedLog) *Detail {
	d := &Detail{Conversation: []Message{}, Removed: []string{}, Attributes: []Attribute{}, Groups: []Group{}}
	placed, ok := span.detail.decode()
	if d.Dropped = !ok; d.Dropped {
		return d
	}
	var talk conversation
	attributes := placed.Span.Attributes()
	d.Removed = slices.AppendSeq(d.Removed, genaispan.RemovedClasses(attributes))
	talk.takeAttributes(attributes)
	hasOwn := len(talk.messages) > 0
	d.StatusMessage, d.Attributes = validtext.Repair(placed.Span.Status().Message()), attributesOf(attributes)

	for _, event := range placed.Span.Events().All() {
		d.addGroup("event", event.Name(), event.Attributes())
		if !hasOwn {
			talk.readEvent(event.Name(), event.Attributes(), pcommon.NewValueEmpty())
		}
	}
	hasOwn = len(talk.messages) > 0
	for _, link := range placed.Span.Links().All() {
		d.addGroup("link", link.TraceID().String()+" "+link.SpanID().String(), link.Attributes())
	}
	for _, encoded := range logs {
		if encoded.span != span.id {
			continue
		}
		if record, ok := decodeLog(encoded.record); ok {
			d.Removed = slices.AppendSeq(d.Removed, genaispan.RemovedClasses(record.Attributes()))
			group := d.addGroup("log record", cmp.Or(eventNameOf(record), record.SeverityText()), record.Attributes())
			if body := record.Body(); body.AsString() != "" {
				group.Attributes = append(group.Attributes, Attribute{"(body)", readable(body.AsString())})
			}
			if !hasOwn {
				talk.readEvent(eventNameOf(record), record.Attributes(), record.Body())
			}
		}
	}
	scope := placed.Scope.Scope()
	d.addGroup("scope", strings.TrimSpace(scope.Name()+" "+scope.Version()), scope.Attributes())
	d.addGroup("resource", span.service, placed.Resource.Resource().Attributes())
	slices.Sort(d.Removed)
	d.Removed, d.Conversation = slices.Compact(d.Removed), append(d.Conversation, talk.messages...)
	return d
}

func (d *Detail) addGroup(kind, name string, attributes pcommon.Map) *Group {
	d.Groups = append(d.Groups, Group{kind, validtext.Repair(name), attributesOf(attributes)})
	return &d.Groups[len(d.Groups)-1]
}

func attributesOf(attributes pcommon.Map) []Attribute {
	list := make([]Attribute, 0, attributes.Len())
	for key, value := range attributes.All() {
		list = append(list, Attribute{validtext.Repair(key), readable(value.AsString())})
	}
	slices.SortFunc(list, func(a, b Attribute) int { return cmp.Compare(a.Key, b.Key) })
	return list
}

// readable indents JSON that is too long for a line.
func readable(text string) string {
	const line = 72
	var indented bytes.Buffer
	if len(text) > line && len(text) <= maxIndentedBytes && json.Indent(&indented, []byte(text), "", "  ") == nil && indented.Len() <= 4*len(text) {
		text = indented.String()
	}
	return validtext.Repair(text)
}
