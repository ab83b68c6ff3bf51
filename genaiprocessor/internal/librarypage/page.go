package main

import (
	"bytes"
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

const introduction = `<!-- Generated from testdata by "make generate". Do not edit. -->

# Libraries

What the collector counts for each library, against what a mock provider served to it with content capture on.
"Exact" means the same figure, and "5 of 6" that 5 were counted where 6 were served. The capture's ` + "`notes`" + ` say what its
spans and log records lack. A dash means that there was nothing to count, as with tools that get no span.

No recording involves a real provider. The [dialect tables](dialect-tables.md) have each library's keys and limits.

| Library | Version | Recorded | Calls | Input | Output | Cache | Reasoning | Tools |
|---|---|---|---|---|---|---|---|---|
`

func render(captures []capture) []byte {
	page := bytes.NewBufferString(introduction)
	slices.SortFunc(captures, func(a, b capture) int {
		return cmp.Or(cmp.Compare(strings.TrimPrefix(a.truth.Library, "@"), strings.TrimPrefix(b.truth.Library, "@")), cmp.Compare(a.folder, b.folder))
	})
	for _, c := range captures {
		got, served := c.counted, c.truth.Billed
		names, versions := splitVersions(c.truth.Library)
		fmt.Fprintf(page, "| %s | %s | [%s](../testdata/%s/truth.json) | %s | %s | %s | %s | %s | %s |\n", names, versions, path.Base(c.folder), c.folder,
			cell(got.Calls, served.Calls), cell(got.Input, served.Input), cell(got.Output, served.Output),
			cell(got.CacheRead+got.CacheWrite, served.CacheRead+served.CacheWrite), cell(got.Reasoning, served.Reasoning), cell(got.Tools, c.truth.Tools))
	}
	for _, d := range slices.SortedFunc(slices.Values(dialect.BuiltIn), func(a, b *dialect.Dialect) int { return cmp.Compare(a.Name, b.Name) }) {
		if recorded, listed := notRecorded[d.Tried]; listed {
			fmt.Fprintf(page, "| [%s](dialect-tables.md#%s) | | %s | | | | | | |\n", d.Title, d.Name, recorded)
		}
	}
	return page.Bytes()
}

var notRecorded = map[dialect.Evidence]string{
	dialect.Constructed:      "No",
	dialect.RebuiltRecording: "Only by others, in another form",
	dialect.PublicRecording:  "Only by others",
}

// splitVersions takes name@version, or several that are joined by a plus.
func splitVersions(library string) (names, versions string) {
	var allNames, allVersions []string
	for one := range strings.SplitSeq(library, " + ") {
		if at := strings.LastIndexByte(one, '@'); at > 0 {
			one, allVersions = one[:at], append(allVersions, one[at+1:])
		}
		allNames = append(allNames, "`"+one+"`")
	}
	return strings.Join(allNames, " + "), strings.Join(allVersions, " + ")
}

func cell(counted, served int64) string {
	switch {
	case counted != served:
		return fmt.Sprintf("%d of %d", counted, served)
	case served == 0:
		return "–"
	}
	return "exact"
}
