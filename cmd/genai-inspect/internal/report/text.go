package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/findings"
)

// WriteText prints the report for people.
func (r *Report) WriteText(w io.Writer) error {
	var out strings.Builder
	fmt.Fprintf(&out, "Read %s and %s from %s.\n", plural(r.Spans, "span"), plural(r.LogRecords, "log record"), plural(r.Files, "file"))
	for i := range r.Processors {
		r.Processors[i].writeText(&out)
	}
	_, err := io.WriteString(w, out.String())
	return err
}

func (p *Processor) writeText(out *strings.Builder) {
	fmt.Fprintf(out, "\n== %s ==\n", p.ID)
	table(out, "Dialects", "DIALECT\tSPANS\tLOG RECORDS", p.Dialects, func(d Dialect) string {
		return fmt.Sprintf("%s\t%d\t%d", d.Dialect, d.Spans, d.LogRecords)
	})
	table(out, "Calls and tokens", "PROVIDER\tMODEL\tCALLS\tFAILED\tINPUT\tOUTPUT\tCACHE READ\tCACHE WRITE\tREASONING", p.Models, func(m Model) string {
		return fmt.Sprintf("%s\t%s\t%d\t%d\t%d\t%d\t%d\t%d\t%d", cell(m.Provider), cell(m.Model), m.Calls, m.FailedCalls,
			m.InputTokens, m.OutputTokens, m.CacheReadTokens, m.CacheWriteTokens, m.ReasoningTokens)
	})
	if len(p.Spend) > 0 {
		writeSpend(out, p.Spend)
	}
	if len(p.Uncounted) > 0 {
		table(out, "Usage that nothing counted", "KEY\tRECORDS\tSERVICE\tSCOPE", p.Uncounted, func(u findings.Uncounted) string {
			return fmt.Sprintf("%s\t%d\t%s\t%s", cell(u.Key), u.Records, cell(u.Service), cell(u.Scope))
		})
	}
	fmt.Fprintf(out, "\nTool calls: %d\n", p.ToolCalls)
	table(out, "Content removed", "CLASS\tVALUES\tBYTES", p.Removed, func(r Removal) string {
		return fmt.Sprintf("%s\t%d\t%d", r.Class, r.Values, r.Bytes)
	})
	if len(p.Redactions) > 0 {
		table(out, "Redactions", "DETECTOR\tMATCHES", p.Redactions, func(r Redaction) string {
			return fmt.Sprintf("%s\t%d", cell(r.Detector), r.Matches)
		})
	}
	if len(p.Malformed) > 0 {
		table(out, "Malformed values", "FAULT\tVALUES", p.Malformed, func(m Malformed) string {
			return fmt.Sprintf("%s\t%d", m.Fault, m.Values)
		})
	}
	byAllowed := map[bool][]findings.FreeText{}
	for _, finding := range p.FreeText {
		byAllowed[finding.Allowed] = append(byAllowed[finding.Allowed], finding)
	}
	if len(byAllowed[true]) > 0 {
		writeFreeText(out, "Free text that you allowed", byAllowed[true])
	}
	writeFreeText(out, "Free text that remains", byAllowed[false])
}

func writeSpend(out *strings.Builder, rows []Spend) {
	total := Spend{Provider: "total"}
	for _, s := range rows {
		total.Cost, total.StatedCost, total.HasCost = total.Cost+s.Cost, total.StatedCost+s.StatedCost, total.HasCost || s.HasCost
		total.UnpricedTokens += s.UnpricedTokens
	}
	dollars := func(amount float64, known bool) string {
		if !known {
			return "-"
		}
		return fmt.Sprintf("%.6f", amount)
	}
	table(out, "Cost in US dollars", "PROVIDER\tMODEL\tCOST\tOF IT STATED\tUNPRICED TOKENS", append(slices.Clip(rows), total), func(s Spend) string {
		return fmt.Sprintf("%s\t%s\t%s\t%s\t%d", cell(s.Provider), cell(s.Model),
			dollars(s.Cost, s.HasCost), dollars(s.StatedCost, s.StatedCost > 0), s.UnpricedTokens)
	})
}

// writeFreeText gives each sender of a key a row.
func writeFreeText(out *strings.Builder, title string, keys []findings.FreeText) {
	var rows []string
	for _, f := range keys {
		for _, from := range f.Senders {
			rows = append(rows, fmt.Sprintf("%s\t%s\t%s\t%d\t%d\t%s\t%s",
				f.Where, cell(f.Key), strings.Join(f.Kinds, ","), from.Values, from.Bytes, cell(from.Service), cell(from.Scope)))
		}
	}
	table(out, title, "WHERE\tKEY\tKINDS\tVALUES\tBYTES\tSERVICE\tSCOPE", rows, func(row string) string { return row })
}

func table[T any](out *strings.Builder, title, header string, rows []T, format func(T) string) {
	if len(rows) == 0 {
		fmt.Fprintf(out, "\n%s: none\n", title)
		return
	}
	fmt.Fprintf(out, "\n%s:\n", title)
	columns := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintf(columns, "  %s\n", header)
	for _, row := range rows {
		fmt.Fprintf(columns, "  %s\n", format(row))
	}
	_ = columns.Flush() // a strings.Builder never fails
}

// cell escapes what would break the table or steer the terminal.
func cell(text string) string {
	quoted := strconv.Quote(text)
	return cmp.Or(quoted[1:len(quoted)-1], "-")
}

func plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}
