package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

const (
	// The demo shows this recording's first span: a chat call that asks for a tool.
	shownRecording = "traceloop-openai-0.14"
	maxValueRunes  = 56
)

// shownSpan returns one span as it was sent and as the collector exported it.
func shownSpan(recordings []recording.Recording, output harness.Output) (before, after ptrace.Span, err error) {
	i := slices.IndexFunc(recordings, func(r recording.Recording) bool { return r.Name == shownRecording })
	if i < 0 {
		return before, after, fmt.Errorf("no recording named %s", shownRecording)
	}
	sent, err := harness.Spans(recordings[i].Traces)
	if err != nil {
		return before, after, err
	}
	exported, err := harness.Spans([]byte(output.Traces))
	if err != nil {
		return before, after, err
	}
	for _, span := range exported {
		if len(sent) > 0 && span.SpanID() == sent[0].SpanID() {
			return sent[0], span, nil
		}
	}
	return before, after, fmt.Errorf("the collector did not export the first span of %s", shownRecording)
}

func printSpans(w io.Writer, before, after ptrace.Span) {
	sent, exported := attributes(before), attributes(after)
	fmt.Fprintf(w, "\nBefore: span %q from %s (- is removed or changed)\n\n", before.Name(), shownRecording)
	printAttributes(w, sent, exported, "-")
	fmt.Fprintf(w, "\nAfter: span %q (+ is new or changed)\n\n", after.Name())
	printAttributes(w, exported, sent, "+")
}

func attributes(span ptrace.Span) map[string]string {
	texts := map[string]string{}
	for key, value := range span.Attributes().All() {
		texts[key] = value.AsString()
	}
	return texts
}

// printAttributes lists attributes, and marks those that the other side lacks.
func printAttributes(w io.Writer, shown, other map[string]string, mark string) {
	keys := slices.Sorted(maps.Keys(shown))
	width := 0
	for _, key := range keys {
		width = max(width, len(key))
	}
	for _, key := range keys {
		prefix := mark
		if value, ok := other[key]; ok && value == shown[key] {
			prefix = " "
		}
		fmt.Fprintf(w, "  %s %-*s  %s\n", prefix, width, key, oneLine(shown[key]))
	}
}

func oneLine(value string) string {
	runes := []rune(strings.Join(strings.Fields(value), " "))
	if len(runes) > maxValueRunes {
		return string(runes[:maxValueRunes-1]) + "…"
	}
	return string(runes)
}
