package mapping

import (
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// cutMark ends text that was cut.
	cutMark = "…[trimmed]"
	// shortestCut is where cutting the strings inside JSON stops being of use.
	shortestCut = 64
	// fixedBytes covers ids, times, our keys, usage, cost and protobuf's framing.
	fixedBytes = 2048 + maxCostBytes + maxOwnUsageBytes
	// attributeBytes covers the framing of one attribute, and a number's value.
	attributeBytes = 32
)

// trim cuts the longest of o's texts to one length, so that o takes at most
// limit bytes. Usage and cost are never cut.
func (m *mapper) trim(o *record.Observation, limit int) {
	texts := [...]*string{
		&o.Input, &o.Output, &o.Name, &o.StatusMessage, &o.Call.Model, &o.Call.PromptName,
		&o.Trace.Session, &o.Trace.User, &o.Trace.Release, &o.Trace.Version, &o.Trace.Name, &o.Trace.Input, &o.Trace.Output,
	}
	objects := [...]*string{&o.Metadata, &o.Call.Parameters, &o.Trace.Metadata}

	room, lengths := limit-fixedBytes, make([]int, 0, 24)
	for _, tag := range o.Trace.Tags {
		room -= len(tag) + attributeBytes
	}
	for _, text := range texts {
		lengths = append(lengths, len(*text))
	}
	for _, object := range objects {
		lengths = append(lengths, len(*object))
	}
	for _, extra := range o.Extra {
		room -= len(extra.Key) + attributeBytes
		lengths = append(lengths, len(extra.Value.Str()))
	}
	share, cut := fairShare(lengths, room)
	if !cut {
		return
	}

	m.stats.Trimmed++
	for _, text := range texts {
		*text = m.shorten(*text, share)
	}
	for _, object := range objects {
		*object = m.shortenObject(*object, share)
	}
	for i := range o.Extra {
		if text := o.Extra[i].Value.Str(); len(text) > share {
			o.Extra[i].Value = pcommon.NewValueStr(m.shorten(text, share))
		}
	}
}

// fairShare gives the greatest length to which lengths can be cut so that they
// add up to room at most. It may reorder them.
func fairShare(lengths []int, room int) (share int, cut bool) {
	total := 0
	for _, length := range lengths {
		total += length
	}
	if total <= room {
		return 0, false
	}
	slices.Sort(lengths)
	for i, length := range lengths {
		if share = room / (len(lengths) - i); length > share {
			return share, true
		}
		room -= length
	}
	return 0, false
}

// shorten keeps JSON valid where it can, so that a chat still shows as one.
func (m *mapper) shorten(text string, limit int) string {
	if shortened, ok := m.shortenJSON(text, limit); ok {
		return shortened
	}
	return cutText(text, limit)
}

// shortenObject always gives an object, since Langfuse drops anything else.
func (m *mapper) shortenObject(object string, limit int) string {
	if shortened, ok := m.shortenJSON(object, limit); ok {
		return shortened
	}
	// Quoting JSON doubles its length at worst.
	quoted := jsontree.Map(jsontree.Str(cutText(object, limit/2-len(`{"trimmed":""}`))).Named("trimmed"))
	return quoted.JSON()
}

func (m *mapper) shortenJSON(text string, limit int) (string, bool) {
	if len(text) <= limit {
		return text, true
	}
	if !strings.HasPrefix(text, "[") && !strings.HasPrefix(text, "{") {
		return "", false
	}
	tree, err := m.parser.Parse(text)
	if err != nil {
		return "", false
	}
	for length := limit; length >= shortestCut; length -= length / 4 {
		if !cutStrings(&tree, length) {
			continue
		}
		if text = tree.JSON(); len(text) <= limit {
			return text, true
		}
	}
	return "", false
}

func cutStrings(n *jsontree.Node, limit int) (cut bool) {
	if n.Kind == jsontree.String && len(n.Text) > limit {
		n.Text, cut = cutText(n.Text, limit), true
	}
	for i := range n.Items {
		cut = cutStrings(&n.Items[i], limit) || cut
	}
	return cut
}

func cutText(text string, limit int) string {
	return genaispan.Clip(text, max(limit-len(cutMark), 0)) + cutMark
}
