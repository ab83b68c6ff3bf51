package main

import (
	"context"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/load"
)

// group is rows that get the same spans. The first is the baseline of the others.
type group struct {
	name         string
	makeWorkload func(context.Context) (load.Workload, error)
	rows         []*row
	// queues says that its exporters work on after a request is answered.
	queues bool

	workload load.Workload
}

type row struct {
	name    string
	command load.Command
	senders int

	samples []sample
}

func newRow(name string, command load.Command, senders int) *row {
	return &row{name: name, command: command, senders: senders}
}

func allGroups(sinkURL string) []*group {
	captures := func(context.Context) (load.Workload, error) { return load.Captures() }
	ordinary := func(context.Context) (load.Workload, error) { return load.Ordinary() }
	exporters := func(name, mode, compression string) *group {
		return &group{name: name, makeWorkload: gated(mode), rows: []*row{
			newRow("otlp_http", discard(*binary).WithYAML(otlpExporter(sinkURL, compression)).WithYAML(exportTo("otlp_http")), 2),
			newRow("langfuse", discard(*binary).WithYAML(langfuseExporter(sinkURL, compression)).WithYAML(exportTo("langfuse")), 2),
		}}
	}
	shipped := load.Shipped(*binary, sinkURL)
	allThree := ours("none").WithYAML(langfuseExporter(sinkURL, "gzip")).WithYAML(exportTo("tool_span, langfuse"))
	return []*group{
		{name: "genai", makeWorkload: captures, rows: []*row{
			newRow("decode and discard", discard(*binary), 1),
			newRow("ours, content off", ours("none"), 1),
			newRow("stock, content off", stockChain("transform/drop_content"), 1),
			newRow("ours, redacted", ours("redact"), 1),
			newRow("stock, redacted", stockChain("redaction"), 1),
		}},
		{name: "ordinary", makeWorkload: ordinary, rows: []*row{
			newRow("decode and discard", discard(*binary), 1),
			newRow("ours", ours("none"), 1),
			newRow("stock", stockChain("transform/drop_content"), 1),
		}},
		{name: "console, content off", makeWorkload: captures, rows: withConsole("none")},
		{name: "console, redacted", makeWorkload: captures, rows: withConsole("redact")},
		{name: "console, ordinary", makeWorkload: ordinary, rows: withConsole("none")},
		{name: "console, pipeline", makeWorkload: captures, queues: true, rows: []*row{
			newRow("without", shipped, 4),
			newRow("with", shipped.WithArgs("--config", harness.ConfigPath("console.yaml")), 4),
		}},
		exporters("export, content off", "none", "gzip"),
		exporters("export, redacted", "redact", "gzip"),
		exporters("export, no gzip", "none", "none"),
		{name: "pipeline", makeWorkload: captures, queues: true, rows: []*row{
			newRow("content off", shipped, 4),
			newRow("redacted", shipped.WithYAML(genAI("redact")), 4),
		}},
		{name: "senders", makeWorkload: captures, rows: []*row{
			newRow("one", allThree, 1),
			newRow("two", allThree, 2),
		}},
	}
}

// discard fixes the size of the heap. Otherwise a collector that holds more
// memory would collect garbage less often, and look faster for it.
func discard(binary string) load.Command {
	return load.Command{Binary: binary}.
		WithArgs("--config", harness.Path("tests", "bench", "base.yaml")).
		WithEnv("GOGC=off", fixedHeap)
}

func ours(mode string) load.Command {
	return discard(*binary).WithYAML(genAI(mode)).WithYAML("connectors: {tool_span: {}}").WithYAML(counting("gen_ai", "tool_span"))
}

func withConsole(mode string) []*row {
	const wiring = `{exporters: {gen_ai_console: {endpoint: "${env:OTELCOL_CONSOLE_ENDPOINT}"}}, service: {pipelines: {` +
		`traces/console: {receivers: [tool_span], exporters: [gen_ai_console]}, metrics/console: {receivers: [tool_span], exporters: [gen_ai_console]}}}}`
	return []*row{newRow("without", ours(mode), 1), newRow("with", ours(mode).WithYAML(wiring), 1)}
}

func stockChain(gate string) load.Command {
	return discard(*stock).
		WithArgs("--config", harness.Path("tests", "bench", "stock", "chain.yaml")).
		WithYAML(counting("transform/rename, "+gate, "signal_to_metrics"))
}

func counting(processors, connector string) string {
	return fmt.Sprintf(`service: {pipelines: {traces: {processors: [%s], exporters: [%s, nop]}, metrics: {receivers: [%[2]s], exporters: [nop]}}}`, processors, connector)
}

func genAI(mode string) string {
	return fmt.Sprintf(`processors: {gen_ai: {content: {mode: %s}}}`, mode)
}

func exportTo(exporters string) string {
	return fmt.Sprintf(`service: {pipelines: {traces: {exporters: [%s]}}}`, exporters)
}

// The two exporters wait for results, so that no backlog fills the fixed heap.
func otlpExporter(url, compression string) string {
	return fmt.Sprintf(`exporters: {otlp_http: {endpoint: %q, compression: %s, sending_queue: {wait_for_result: true}}}`, url, compression)
}

func langfuseExporter(url, compression string) string {
	return fmt.Sprintf(`exporters: {langfuse: {endpoint: %q, public_key: pk, secret_key: sk, spans: all, compression: %s, sending_queue: {wait_for_result: true}}}`, url, compression)
}

// gated is the captures as the gen_ai processor hands them on.
func gated(mode string) func(context.Context) (load.Workload, error) {
	return func(ctx context.Context) (load.Workload, error) {
		captures, err := load.Captures()
		if err != nil {
			return load.Workload{}, err
		}
		bodies := make(chan []byte, 1)
		backend := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
			body, _ := io.ReadAll(r.Body) // A short body fails to decode below.
			select {
			case bodies <- body:
			default:
			}
		}))
		defer backend.Close()
		collector, err := ours(mode).WithYAML(otlpExporter(backend.URL, "none")).WithYAML(exportTo("tool_span, otlp_http")).Start(ctx)
		if err != nil {
			return load.Workload{}, err
		}
		defer collector.Close()
		if err = (&load.Sender{Address: collector.HTTP}).Send(ctx, captures.Template()); err != nil {
			return load.Workload{}, err
		}
		traces, err := (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(<-bodies)
		if err != nil {
			return load.Workload{}, err
		}
		if traces.SpanCount() != captures.Spans {
			return load.Workload{}, fmt.Errorf("%d of %d spans came through the gate", traces.SpanCount(), captures.Spans)
		}
		return load.NewWorkload(traces)
	}
}
