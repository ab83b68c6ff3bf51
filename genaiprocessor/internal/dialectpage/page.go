package main

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

const introduction = `<!-- Generated from genaiprocessor/internal/dialect by "make generate". Do not edit. -->

# Dialect tables

What each [dialect](dialects.md) maps and what it treats as content. Text in a dialect's namespace that is not listed
here is content of class ` + "`other`" + `. "Recording" means the real library's output; public recordings are other
people's and are not part of this repository.
`

var evidence = map[dialect.Evidence]string{
	dialect.Constructed:      "No recording: spans written from its source or documentation",
	dialect.RebuiltRecording: "A public recording, rebuilt as OTLP from another form",
	dialect.PublicRecording:  "A public recording",
	dialect.OwnRecording:     "A recording in `testdata/traces`",
}

type page struct{ bytes.Buffer }

func render(dialects []*dialect.Dialect) []byte {
	dialects = slices.SortedFunc(slices.Values(dialects), func(a, b *dialect.Dialect) int { return strings.Compare(a.Name, b.Name) })
	var p page
	p.WriteString(introduction)
	table(&p, dialects, []string{"Dialect", "Instrumentation", "Tried on"}, func(d *dialect.Dialect) []string {
		return []string{"[" + code(d.Name) + "](#" + d.Name + ")", d.Title, evidence[d.Tried]}
	})
	for _, d := range dialects {
		p.dialect(d)
	}
	p.WriteString("\n## Libraries without a table\n\nUnless a table above claims them, their records are [gated](privacy.md#what-is-gated), and not migrated.\n")
	p.list("Scopes", dialect.LibraryScopes)
	p.WriteString("\n## Attributes that a mapping can fill\n")
	var written []string
	for _, target := range dialect.Targets {
		if !target.Internal {
			written = append(written, target.Key)
		}
	}
	slices.Sort(written)
	p.list("Metadata", written)
	p.list("Read to correct the token counts, and not written", []string{dialect.TotalTokens, dialect.UncachedTokens})
	p.list("Content", dialect.ContentTargets)
	return p.Bytes()
}

func (p *page) dialect(d *dialect.Dialect) {
	fmt.Fprintf(p, "\n## %s\n\n%s\n", d.Name, strings.TrimSpace(d.Title+". "+d.Notes))
	p.list("Scopes", d.Scopes)
	p.list("Markers", d.Markers)
	p.list("Names that start with", d.NamePrefixes)
	p.list("On a GenAI span, also the scopes and names", slices.Concat(d.SharedScopes, d.SpanNames))
	p.list("Namespaces", d.Namespaces)
	table(p, d.Operations, []string{"Span", "Is"}, operationRow)
	table(p, d.Records, []string{"Log record", "Is"}, func(row dialect.Record) []string {
		return []string{code(row.Name) + optional(", with ", row.With), code(row.Kind) + optional(" of ", row.Operation)}
	})
	table(p, grouped(d.Mappings, mappingRow), []string{"From", "To"}, groupRow)
	table(p, grouped(d.Content, contentRow), []string{"Content key", "Class"}, groupRow)
	table(p, grouped(d.Bodies, contentRow), []string{"Log lines that start with", "Class"}, groupRow)
	p.list("Other metadata", d.Metadata)
	p.list("Kept if an identifier", d.Caller)
	p.list("Also searched for `inherit.keys`", d.CallerWithin)
	var events []string
	for i := range d.Events {
		if d.Events[i].HoldsContent() {
			events = append(events, d.Events[i].Name)
		}
	}
	p.list("Events with content", events)
	if len(d.Failures) > 0 {
		failures := make([]string, len(d.Failures))
		for i, failure := range d.Failures {
			failures[i] = condition(failure)
		}
		fmt.Fprintf(p, "\nFailed when: %s\n", strings.Join(failures, "; "))
	}
}

func (p *page) list(title string, keys []string) {
	if len(keys) > 0 {
		fmt.Fprintf(p, "\n%s: %s\n", title, code(strings.Join(keys, "`, `")))
	}
}

func table[Row any](p *page, rows []Row, header []string, cells func(Row) []string) {
	if len(rows) == 0 {
		return
	}
	fmt.Fprintf(p, "\n| %s |\n|%s\n", strings.Join(header, " | "), strings.Repeat("---|", len(header)))
	for _, row := range rows {
		fmt.Fprintf(p, "| %s |\n", strings.Join(cells(row), " | "))
	}
}

// group is the keys of which a table says the same.
type group struct {
	keys []string
	says string
}

func grouped[Row any](rows []Row, describe func(Row) (key, says string)) (groups []group) {
	for _, row := range rows {
		key, says := describe(row)
		if i := slices.IndexFunc(groups, func(g group) bool { return g.says == says }); i >= 0 {
			groups[i].keys = append(groups[i].keys, key)
		} else {
			groups = append(groups, group{[]string{key}, says})
		}
	}
	return groups
}

func groupRow(g group) []string { return []string{strings.Join(g.keys, ", "), g.says} }

func operationRow(row dialect.Operation) []string {
	when := condition(row.When) + optional(", with ", row.With)
	if row.Root {
		when += ", without a parent"
	}
	return []string{when, optional("", row.Operation) + optional("step ", row.Step)}
}

func mappingRow(row dialect.Mapping) (key, says string) {
	return code(row.From) + optional(" at ", row.Path), code(row.To) + optional(" on ", row.On) + optional(" from ", string(row.Unit))
}

func contentRow(row dialect.Content) (key, says string) {
	says = code(row.Class.String())
	if row.To != row.Key {
		says += optional(", moves to ", row.To)
	}
	if row.Anywhere {
		says += ", on any span"
	}
	if row.ToolOnly {
		says += ", on tool spans"
	}
	return code(row.Key), says
}

func condition(c dialect.Condition) string {
	switch {
	case c.Key == "":
		return "named " + code(c.Is)
	case c.Is == "":
		return "has " + code(c.Key)
	}
	return code(c.Key) + " is " + code(c.Is)
}

func optional(before, value string) string {
	if value == "" {
		return ""
	}
	return before + code(value)
}

func code(text string) string { return "`" + text + "`" }
