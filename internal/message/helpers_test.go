package message

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

func parse(tb testing.TB, p *jsontree.Parser, text string) *node {
	tb.Helper()
	n, err := p.Parse(text)
	require.NoError(tb, err)
	return &n
}

func jsonOf(n node) string { return n.JSON() }

func spaced(all ...string) string { return strings.Join(strings.Fields(strings.Join(all, " ")), " ") }

// sketchParts prints every field that is set, more briefly than JSON does.
func sketchParts(parts []Part) string {
	var out strings.Builder
	for i := range parts {
		p := &parts[i]
		var size, value string
		if p.Type == PartBlob {
			size = fmt.Sprint(p.Size)
		}
		if isPresent(&p.Value) {
			value = p.Value.JSON()
		}
		fmt.Fprintf(&out, " %s(%s)", p.Type, spaced(p.ID, p.Name, p.Modality, p.MimeType, p.URI, p.FileID, size, p.Content, value))
	}
	return spaced(out.String())
}

func sketchMessage(m Message) string {
	return spaced(m.Role, m.Name) + ": " + spaced(sketchParts(m.Parts), m.FinishReason)
}

func sketch(c *Conversation) string {
	var lines []string
	if len(c.System) > 0 {
		lines = append(lines, "SYSTEM "+sketchParts(c.System))
	}
	for _, m := range c.Messages {
		lines = append(lines, spaced(sketchMessage(m)))
	}
	for _, tool := range c.Tools {
		lines = append(lines, "TOOL "+tool.Name)
	}
	if facts := spaced(c.ResponseID, c.ResponseModel); facts != "" {
		lines = append(lines, "RESPONSE "+facts)
	}
	if c.Usage != nil {
		lines = append(lines, "USAGE "+c.Usage.JSON())
	}
	if isPresent(&c.Extras) {
		lines = append(lines, "EXTRAS "+c.Extras.JSON())
	}
	return strings.Join(lines, " | ")
}
