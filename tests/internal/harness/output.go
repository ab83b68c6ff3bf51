package harness

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
)

// Files in the collector's working directory.
const (
	tracesFile = "traces.jsonl"
	logsFile   = "logs.jsonl"
)

// captureOverlay is all that the harness changes in a shipped config: metrics
// come sooner, and what the exporters get is also written to files.
var captureOverlay = `
connectors:
  tool_span: {flush_interval: ` + flushInterval.String() + `}
exporters:
  file/captured_traces: {path: ` + tracesFile + `}
  file/captured_logs: {path: ` + logsFile + `}
service:
  pipelines:
    traces: {exporters: [file/captured_traces]}
    logs: {exporters: [file/captured_logs]}
`

// Output is everything that a collector wrote.
type Output struct {
	// Stdout is what the debug exporter printed.
	Stdout string
	// Log is the collector's own log.
	Log string
	// Traces and Logs are what left the pipelines, as lines of OTLP/JSON.
	Traces, Logs string
}

// Output reads what the collector wrote. It is complete after Stop.
func (c *Collector) Output() (Output, error) {
	var out Output
	for name, text := range map[string]*string{
		testprocess.StdoutFile: &out.Stdout, testprocess.StderrFile: &out.Log, tracesFile: &out.Traces, logsFile: &out.Logs,
	} {
		var err error
		if *text, err = c.Read(name); err != nil {
			return Output{}, err
		}
	}
	return out, nil
}

// Stdout returns what the collector has printed so far.
func (c *Collector) Stdout() (string, error) { return c.Read(testprocess.StdoutFile) }

// Spans decodes lines of OTLP/JSON and returns their spans in order.
func Spans(lines []byte) ([]ptrace.Span, error) {
	traces, err := testtraces.Decode(lines)
	return slices.Collect(genaispan.Spans(traces)), err
}
