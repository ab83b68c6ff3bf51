package jsontree

import (
	"fmt"
	"strings"
	"testing"

	"go.opentelemetry.io/collector/pdata/pcommon"
)

var conversation = "[" + strings.Repeat(
	`{"role":"user","index":12,"content":[{"type":"text","text":"`+strings.Repeat("What is the weather in Paris? ", 10)+`\nBe brief."}]},`,
	50) + "{}]"

func BenchmarkParse(b *testing.B) {
	var p Parser
	benchmarkParser(b, &p, p.Parse, conversation)
}

func BenchmarkParsePython(b *testing.B) {
	var p Parser
	benchmarkParser(b, &p, p.ParsePython, strings.ReplaceAll(conversation, `"`, `'`))
}

func benchmarkParser(b *testing.B, p *Parser, parse func(string) (Node, error), text string) {
	b.Helper()
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, err := parse(text); err != nil {
			b.Fatal(err)
		}
		p.Reset()
	}
}

func BenchmarkJSON(b *testing.B) {
	n := mustParse(b, conversation)
	b.SetBytes(int64(len(conversation)))
	b.ReportAllocs()
	for b.Loop() {
		n.JSON()
	}
}

func BenchmarkCopyTo(b *testing.B) {
	n, v := mustParse(b, conversation), pcommon.NewValueEmpty()
	b.ReportAllocs()
	for b.Loop() {
		n.CopyTo(v)
	}
}

func BenchmarkUnflatten(b *testing.B) {
	var paths strings.Builder
	for i := range 50 {
		fmt.Fprintf(&paths, "%[1]d.message.role %[1]d.message.content ", i)
	}
	entries := numbered(paths.String())
	var p Parser
	b.ReportAllocs()
	for b.Loop() {
		if _, err := p.Unflatten(entries); err != nil {
			b.Fatal(err)
		}
		p.Reset()
	}
}
