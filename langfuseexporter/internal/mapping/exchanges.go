package mapping

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// exchangesBytes is the room for content that waits for its trace's root.
	exchangesBytes = 6 << 20
	// maxLentBytes bounds one text of it.
	maxLentBytes = 256 << 10
	// exchangeBytes covers an exchange without its texts.
	exchangeBytes = bounded.EntryBytes + 80
)

func (m *mapper) offer(at exchangeKey, o *record.Observation) {
	if o.Input == "" && o.Output == "" && o.Trace.Input == "" && o.Trace.Output == "" {
		return
	}
	rank := rankAside
	if isContainer(o.Type) || o.Type == record.TypeGeneration {
		rank = rankConversation
	}
	candidateOf := func(chosen, own string) candidate {
		c := candidate{text: m.shorten(cmp.Or(chosen, own), maxLentBytes), start: o.Start, end: o.End}
		switch {
		case chosen != "":
			c.rank = rankChosen
		case own != "":
			c.rank = rank
		}
		return c
	}
	offered := exchange{candidateOf(o.Trace.Input, o.Input), candidateOf(o.Trace.Output, o.Output)}
	m.exchanges.Update(at, func(known exchange, _ bool) (exchange, int) {
		best := known.improved(offered)
		return best, exchangeBytes + len(best.input.text) + len(best.output.text)
	})
}

// rank says how well a text stands for its trace. The zero rank is no text.
type rank uint8

const (
	// rankAside is the content of a tool, a retrieval and the like.
	rankAside rank = iota + 1
	rankConversation
	// rankChosen is what the application named as the trace's.
	rankChosen
)

type candidate struct {
	text       string
	start, end pcommon.Timestamp
	rank       rank
}

func (c *candidate) ifChosen() string {
	if c.rank == rankChosen {
		return c.text
	}
	return ""
}

// exchange is a trace's first input and last output so far. An outer span
// starts sooner and ends later than those in it, so it wins both.
type exchange struct{ input, output candidate }

// exchangeKey has the project, so that no content crosses between tenants.
type exchangeKey struct {
	trace   pcommon.TraceID
	project lineage.Project
}

// improved gives the better input and the better output of two exchanges. A tie
// goes to the later arrival, which is most often the parent.
func (best exchange) improved(later exchange) exchange {
	if a, b := &later.input, &best.input; cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(b.start, a.start), cmp.Compare(a.end, b.end)) >= 0 {
		*b = *a
	}
	if a, b := &later.output, &best.output; cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.end, b.end), cmp.Compare(b.start, a.start)) >= 0 {
		*b = *a
	}
	return best
}
