package page

import (
	"cmp"
	"fmt"
	"html/template"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/language"
	"golang.org/x/text/message"

	"github.com/otelcol-genai/otelcol-genai/internal/console/advice"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

var functions = template.FuncMap{
	"number": number, "count": count, "dollars": dollars, "duration": duration, "period": period, "ago": ago, "visible": visible, "short": short,
	"classMeaning": func(class string) string { return classMeanings[class] },
	"kindTitle":    func(kind advice.Kind) string { return kindTitles[kind] },
	"onlyTitle":    func(only string) string { return onlyTitles[only] },
	"sentence":     func(kind string) string { return strings.ToUpper(kind[:1]) + kind[1:] },
	"stamp":        func(at time.Time) string { return at.UTC().Format(time.RFC3339) },
	"words":        func(name string) string { return strings.ReplaceAll(name, "_", " ") },
	"lines":        func(names []string) string { return strings.Join(names, "\n") },
	"join":         strings.Join,
	"int64":        func(n int) int64 { return int64(n) },
	"charts":       charts, "breakdowns": breakdowns, "waterfall": waterfall,
}

var kindTitles = map[advice.Kind]string{
	advice.Unrecognised: "Unrecognised", advice.UncountedUsage: "Uncounted usage", advice.FreeText: "Free text", advice.NoUsage: "No usage",
	advice.WordyName: "Wordy name", advice.NoModel: "No model", advice.NoPrice: "No price", advice.NoSession: "No session",
}

var onlyTitles = map[string]string{
	"": "All", summary.StateOpen: "Open", summary.MarkLoop: "Loops", summary.MarkLimit: "Over limit", summary.StateFailed: "Failures",
}

var classMeanings = map[string]string{
	semconv.ClassSystem: "System instructions and prompt templates", semconv.ClassInput: "What the user said, or a step’s input",
	semconv.ClassOutput: "What the model said, or a step’s output", semconv.ClassReasoning: "The model’s thinking",
	semconv.ClassToolDefinitions: "Descriptions and schemas of tools", semconv.ClassToolArguments: "Arguments of tool calls",
	semconv.ClassToolResults: "Results of tool calls", semconv.ClassDocuments: "Retrieval queries, documents and vectors",
	semconv.ClassErrors: "Error messages and stacks", semconv.ClassOther: "Text under keys that no dialect knows",
	semconv.ClassMixed: "Values with several kinds of content, such as a whole conversation",
}

var english = message.NewPrinter(language.English)

func number(n int64) string { return english.Sprintf("%d", n) }

// count takes the singular of a noun whose plural ends in s.
func count(n int64, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return number(n) + " " + noun
}

// dollars has few forms, so that a column of amounts lines up, and never rounds one to zero.
func dollars(amount float64) string {
	sign := ""
	if amount < 0 {
		sign, amount = "−", -amount
	}
	switch {
	case amount == 0:
		return "–"
	case amount >= 1:
		return english.Sprintf("%s$%.2f", sign, amount)
	case amount >= 0.0005:
		return fmt.Sprintf("%s$%.4f", sign, amount)
	case amount >= 0.0000005:
		return fmt.Sprintf("%s$%.6f", sign, amount)
	}
	return "<$0.000001"
}

func duration(seconds float64) string {
	switch whole := int64(seconds); {
	case seconds < 0.00095:
		return "<1 ms"
	case seconds < 0.9995:
		return fmt.Sprintf("%.0f ms", seconds*1000)
	case seconds < 59.95:
		return strings.TrimSuffix(fmt.Sprintf("%.1f", seconds), ".0") + " s"
	case seconds < 3600:
		return fmt.Sprintf("%d min %d s", whole/60, whole%60)
	default:
		return fmt.Sprintf("%s h %d min", number(whole/3600), whole/60%60)
	}
}

// period is a length of time in the largest unit that divides it.
func period(seconds int64) string {
	switch {
	case seconds%3600 == 0:
		return count(seconds/3600, "hour")
	case seconds%60 == 0:
		return count(seconds/60, "minute")
	}
	return count(seconds, "second")
}

func ago(at time.Time) string {
	if minutes := int64(time.Since(at).Minutes()); minutes > 0 {
		return number(minutes) + " min ago"
	}
	return "just now"
}

// visible shows the characters of a name that would otherwise hide or reorder text.
func visible(name string) string {
	return cmp.Or(strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) {
			return unicode.ReplacementChar
		}
		return c
	}, strings.TrimSpace(name)), "(none)")
}

// short keeps a very long name from filling the screen.
func short(name string) string {
	const longest = 100
	if runes := []rune(name); len(runes) > longest {
		return string(runes[:longest-1]) + "…"
	}
	return name
}
