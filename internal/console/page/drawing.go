package page

import (
	"math"
	"strconv"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
)

// percent is a length in an SVG.
type percent float64

func share(part, whole float64) percent {
	if whole <= 0 {
		return 0
	}
	return percent(min(max(100*part/whole, 0), 100))
}

func (p percent) String() string { return strconv.FormatFloat(float64(p), 'f', 2, 64) + "%" }

// piece is a part of a bar, from At on. Class gives it its colour.
type piece struct {
	Class      string
	At, Length percent
}

// series is one kind of amount, which has a colour.
type series struct {
	Class, Title string
	of           func(summary.Amounts) float64
}

var (
	tokenSeries = []series{
		{"input", "Input", func(a summary.Amounts) float64 { return float64(a.Input) }},
		{"cache-read", "Cache read", func(a summary.Amounts) float64 { return float64(a.CacheRead) }},
		{"cache-write", "Cache write", func(a summary.Amounts) float64 { return float64(a.CacheWrite) }},
		{"output", "Output", func(a summary.Amounts) float64 { return float64(a.Output) }},
	}
	costSeries = []series{{"cost", "Cost", func(a summary.Amounts) float64 { return a.Cost }}}
)

func stack(of []series, amounts summary.Amounts, whole float64) (pieces []piece) {
	var at percent
	for _, s := range of {
		if length := share(s.of(amounts), whole); length > 0 {
			pieces, at = append(pieces, piece{s.Class, at, length}), at+length
		}
	}
	return pieces
}

// chart has a column for each step in which there was something.
type chart struct {
	Title string
	// Top is the value of the upper line.
	Top         string
	Columns     []column
	ColumnWidth percent
	Legend      []legendRow
}

type column struct {
	X      percent
	Value  string
	Pieces []piece
}

type legendRow struct{ Class, Title, Value string }

func charts(usage *summary.Usage) []chart {
	tokens := newChart("Tokens", usage, tokenSeries, func(n float64) string { return number(int64(n)) })
	if usage.Total.Cost == 0 {
		return []chart{tokens}
	}
	return []chart{tokens, newChart("Cost", usage, costSeries, dollars)}
}

func newChart(title string, usage *summary.Usage, of []series, format func(float64) string) chart {
	sum := func(amounts summary.Amounts) (total float64) {
		for _, s := range of {
			total += s.of(amounts)
		}
		return total
	}
	var peak float64
	for _, step := range usage.OverTime {
		peak = max(peak, sum(step.Amounts))
	}
	top, steps := roundUp(peak), float64(len(usage.OverTime))
	c := chart{Title: title, Top: format(top), ColumnWidth: share(0.8, steps)}
	for i, step := range usage.OverTime {
		if pieces := stack(of, step.Amounts, top); len(pieces) > 0 {
			c.Columns = append(c.Columns, column{share(float64(i)+0.1, steps), format(sum(step.Amounts)), pieces})
		}
	}
	for _, s := range of {
		c.Legend = append(c.Legend, legendRow{s.Class, s.Title, format(s.of(usage.Total))})
	}
	c.Legend = append(c.Legend, legendRow{"", "Highest bar", format(peak)})
	return c
}

// roundUp gives a value that is easy to read on an axis.
func roundUp(value float64) float64 {
	if value <= 0 {
		return 0
	}
	unit := math.Pow(10, math.Floor(math.Log10(value))) / 2
	return math.Ceil(value/unit) * unit
}

// barTable is a breakdown with a bar in each row. Param is the filter that its names set.
type barTable struct {
	Param string
	Count int
	Rows  []barRow
}

type barRow struct {
	summary.Share
	Pieces []piece
}

func breakdowns(usage *summary.Usage) []barTable {
	table := func(param string, of summary.Breakdown) barTable {
		t := barTable{Param: param, Count: of.Count}
		for _, row := range of.Shares {
			t.Rows = append(t.Rows, barRow{row, stack(tokenSeries, row.Amounts, float64(of.Shares[0].Tokens()))})
		}
		return t
	}
	return []barTable{table("model", usage.ByModel), table("agent", usage.ByAgent), table("service", usage.ByService)}
}

// spanRow is a span with its place in the waterfall.
type spanRow struct {
	summary.Span
	// Indent is in pixels.
	Indent int
	// At and Length are those of its bar.
	At, Length percent
}

func waterfall(trace *summary.Trace) []spanRow {
	// A bar stays visible however short, and a name however deep.
	const thinnest, step, deepest = 0.5, 12, 12
	rows := make([]spanRow, len(trace.Spans))
	for i, span := range trace.Spans {
		length := max(share(span.Seconds, trace.Run.Seconds), thinnest)
		rows[i] = spanRow{span, step * min(span.Depth, deepest), min(share(span.Offset, trace.Run.Seconds), 100-length), length}
	}
	return rows
}
