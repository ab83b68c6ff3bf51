package mapping

import (
	"cmp"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

const (
	// traceIORoom is the number of bytes for content that waits for its trace's root.
	traceIORoom = 6 << 20
	// maxTraceTextBytes bounds one text of it.
	maxTraceTextBytes = 256 << 10
	// traceIOBytes covers a traceIO without its texts.
	traceIOBytes = bounded.EntryBytes + 80
)

func (m *mapper) noteTraceIO(at traceIOKey, o *record.Observation) {
	if o.Input == "" && o.Output == "" && o.Trace.Input == "" && o.Trace.Output == "" {
		return
	}
	rank := rankOther
	if isContainer(o.Type) || o.Type == record.TypeGeneration {
		rank = rankConversation
	}
	candidateOf := func(chosen, own string) candidate {
		c := candidate{text: m.shorten(cmp.Or(chosen, own), maxTraceTextBytes), start: o.Start, end: o.End}
		switch {
		case chosen != "":
			c.rank = rankChosen
		case own == removedText:
			c.rank = rankRemoved
		case own != "":
			c.rank = rank
		}
		return c
	}
	offered := traceIO{candidateOf(o.Trace.Input, o.Input), candidateOf(o.Trace.Output, o.Output)}
	m.traceIO.Update(at, func(known traceIO, _ bool) (traceIO, int) {
		best := known.improved(offered)
		return best, traceIOBytes + len(best.input.text) + len(best.output.text)
	})
}

// rank says how well a text stands for its trace. The zero rank is no text.
type rank uint8

const (
	rankRemoved rank = iota + 1
	// rankOther is the content of a tool, a retrieval and the like.
	rankOther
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

// traceIO is a trace's first input and last output so far. An outer span
// starts sooner and ends later than those in it, so it wins both.
type traceIO struct{ input, output candidate }

// traceIOKey has the project, so that no content crosses between tenants.
type traceIOKey struct {
	trace   pcommon.TraceID
	project lineage.Project
}

// improved gives the better input and the better output of the two. A tie goes
// to the later arrival, which is most often the parent.
func (best traceIO) improved(later traceIO) traceIO {
	if a, b := &later.input, &best.input; cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(b.start, a.start), cmp.Compare(a.end, b.end)) >= 0 {
		*b = *a
	}
	if a, b := &later.output, &best.output; cmp.Or(cmp.Compare(a.rank, b.rank), cmp.Compare(a.end, b.end), cmp.Compare(b.start, a.start)) >= 0 {
		*b = *a
	}
	return best
}
