package event

import (
	"math"
	"strconv"
	"strings"
	"time"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

const (
	// maxShortBytes bounds ids and names. Langfuse's own limits are 800 and 1,000 characters.
	maxShortBytes = 4096
	// maxMembers bounds the tags, the metadata keys and the tools of one event.
	maxMembers = 256
)

func isAbsent(n *jsontree.Node) bool { return n == nil || n.Kind == jsontree.Null }

// text gives a copy of a string or a number, and "" for anything else.
func text(n *jsontree.Node) string {
	if !n.Is(jsontree.String) && !n.Is(jsontree.Number) {
		return ""
	}
	return strings.Clone(validtext.Repair(n.Text))
}

// short is text for an id or a name.
func short(n *jsontree.Node) string {
	whole := text(n)
	if len(whole) <= maxShortBytes {
		return whole
	}
	return strings.Clone(genaispan.Clip(whole, maxShortBytes))
}

// serialized gives a string as it is and anything else as JSON, as the SDKs do.
func serialized(n *jsontree.Node) string {
	switch {
	case isAbsent(n):
		return ""
	case n.Kind == jsontree.String:
		return text(n)
	}
	return validtext.Repair(n.JSON())
}

// number also reads one that is in quotes.
func number(n *jsontree.Node) (jsontree.Node, bool) {
	value, err := strconv.ParseFloat(text(n), 64)
	if err != nil || math.IsNaN(value) || math.Abs(value) > math.MaxInt64 {
		return jsontree.Node{}, false
	}
	format := byte('g')
	if value == math.Trunc(value) {
		format = 'f'
	}
	return jsontree.Node{Kind: jsontree.Number, Text: strconv.FormatFloat(value, format, -1, 64)}, true
}

// timestamp gives 0 for what is no time. One without an offset is in UTC.
func timestamp(n *jsontree.Node) pcommon.Timestamp {
	for _, layout := range [...]string{time.RFC3339Nano, "2006-01-02T15:04:05.999999999"} {
		if at, err := time.Parse(layout, n.String()); err == nil && at.Unix() > 0 && at.Before(time.Unix(0, math.MaxInt64)) {
			return pcommon.NewTimestampFromTime(at)
		}
	}
	return 0
}

// put adds an attribute, unless its text is empty.
func (e *Event) put(key, text string) {
	if text != "" {
		e.Fields = append(e.Fields, Attribute(key, text))
	}
}

// readMetadata makes each member a field, since metadata merges by key. What is
// no object goes under key, as JSON, so that not even one word passes for an identifier.
func (e *Event) readMetadata(key string, metadata *jsontree.Node) {
	switch {
	case isAbsent(metadata):
	case metadata.Kind != jsontree.Object || len(metadata.Items) > maxMembers:
		e.put(key, validtext.Repair(metadata.JSON()))
	default:
		for i := range metadata.Items {
			e.putMetadata(&metadata.Items[i])
		}
	}
}

func (e *Event) putMetadata(member *jsontree.Node) {
	if isAbsent(member) {
		return
	}
	value := jsontree.Str(serialized(member))
	if member.Kind == jsontree.Number || member.Kind == jsontree.Bool {
		value.Kind = member.Kind
	}
	e.Fields = append(e.Fields, Field{GroupMetadata, value.Named(strings.Clone(validtext.Repair(member.Key)))})
}
