package genaiprocessor

import (
	"bytes"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/plogtest"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/pdatatest/ptracetest"
	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/pmetric"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

// capture is a folder of saved requests, with the markers that are its content.
type capture struct {
	name    string
	traces  []ptrace.Traces
	logs    []plog.Logs
	metrics []pmetric.Metrics
	truth   struct {
		Markers   []string `json:"markers"`
		Content   []string `json:"content"`
		Image     string   `json:"image_base64"`
		Kept      []string `json:"kept"`
		Untouched []string `json:"untouched_traces"`
		Session   string   `json:"session_id"`
		figures
		Billed      figures `json:"billed"`
		Tools       int     `json:"tool_calls"`
		FailedTools int     `json:"failed_tool_calls"`
	}
}

type figures struct {
	Calls     int   `json:"model_calls"`
	Failed    int   `json:"failed_model_calls"`
	Input     int64 `json:"input_tokens"`
	Output    int64 `json:"output_tokens"`
	CacheRead int64 `json:"cache_read_tokens"`
}

const sharedFolder = "../../shared"

// loadCaptures reads the captures in the folders that match the patterns.
func loadCaptures(tb testing.TB, patterns ...string) (captures []capture) {
	for _, pattern := range patterns {
		truths, err := filepath.Glob(filepath.Join(pattern, "truth.json"))
		require.NoError(tb, err)
		for _, path := range truths {
			folder := filepath.Dir(path)
			c := capture{name: filepath.Base(folder)}
			data, err := os.ReadFile(path)
			require.NoError(tb, err)
			require.NoError(tb, json.Unmarshal(data, &c.truth))
			c.traces = readRequests(tb, filepath.Join(folder, "traces.jsonl"), new(ptrace.JSONUnmarshaler).UnmarshalTraces)
			c.logs = readRequests(tb, filepath.Join(folder, "logs.jsonl"), new(plog.JSONUnmarshaler).UnmarshalLogs)
			c.metrics = readRequests(tb, filepath.Join(folder, "metrics.jsonl"), new(pmetric.JSONUnmarshaler).UnmarshalMetrics)
			captures = append(captures, c)
		}
	}
	require.NotEmpty(tb, captures)
	return captures
}

func readRequests[T any](tb testing.TB, path string, decode func([]byte) (T, error)) (requests []T) {
	data, err := os.ReadFile(path)
	if errors.Is(err, os.ErrNotExist) {
		return nil
	}
	require.NoError(tb, err)
	for line := range bytes.Lines(bytes.TrimSpace(data)) {
		request, err := decode(line)
		require.NoError(tb, err)
		requests = append(requests, request)
	}
	return requests
}

// everyCapture adds other people's captures to ours when they are at hand.
func everyCapture(tb testing.TB) []capture {
	return loadCaptures(tb, "../testdata/traces/*/*", "../testdata/field/*", sharedFolder+"/traces/public/*")
}

func (c *capture) wire(tb testing.TB) (all string) {
	for _, traces := range c.traces {
		all += wire(tb, traces)
	}
	for _, logs := range c.logs {
		all += logsWire(tb, logs)
	}
	for _, metrics := range c.metrics {
		all += metricsWire(tb, metrics)
	}
	return all
}

func (c *capture) through(r *rig) capture {
	out := capture{name: c.name, truth: c.truth}
	for _, traces := range c.traces {
		out.traces = append(out.traces, r.send(traces))
	}
	for _, logs := range c.logs {
		out.logs = append(out.logs, r.sendLogs(logs))
	}
	for _, metrics := range c.metrics {
		out.metrics = append(out.metrics, r.sendMetrics(metrics))
	}
	return out
}

func TestCapturesKeepContentOnlyWhenOpen(t *testing.T) {
	for _, c := range loadCaptures(t, "../testdata/traces/*/*", "../testdata/field/*") {
		t.Run(c.name, func(t *testing.T) {
			gated, kept := c.through(start(t, closed)), c.through(start(t, open))
			sent, gatedWire, keptWire := c.wire(t), gated.wire(t), kept.wire(t)
			for _, marker := range slices.Concat(c.truth.Markers, c.truth.Content) {
				assert.Zero(t, strings.Count(gatedWire, marker), "leaks %q", marker)
				assert.Equal(t, strings.Contains(sent, marker), strings.Contains(keptWire, marker), "loses %q", marker)
			}
			for _, text := range c.truth.Kept {
				assert.Positive(t, strings.Count(gatedWire, text), "drops %q", text)
			}
			if c.truth.Image != "" {
				assert.Zero(t, strings.Count(gatedWire+keptWire, c.truth.Image), "keeps an inline image")
			}
		})
	}
}

// secondPassConfigs cover each way in which output can be written.
var secondPassConfigs = []string{
	closed, open, latest,
	`{content: {mode: redact}}`,
	`{content: {mode: redact, max_bytes: 256}}`,
	`{semconv: latest, content: {mode: hash, pseudonymize_users: true, hash_key: ` + hashKey + `}}`,
	`{content: {mode: full, classes: {tool_arguments: none, system: hash}, hash_key: ` + hashKey + `}}`,
	`{content: {mode: full, format: events}}`,
	`{content: {strict: true, gate_all: true}}`,
}

func TestSecondPassChangesNoCapture(t *testing.T) {
	captures := everyCapture(t)
	for _, config := range secondPassConfigs {
		// Each has its own memory, as two collectors in a row would.
		first, second := start(t, config), start(t, config)
		for _, c := range captures {
			once := c.through(first)
			twice := once.through(second)
			for i := range once.traces {
				require.NoError(t, ptracetest.CompareTraces(once.traces[i], twice.traces[i]), "%s with %s", c.name, config)
			}
			for i := range once.logs {
				require.NoError(t, plogtest.CompareLogs(once.logs[i], twice.logs[i]), "%s with %s", c.name, config)
			}
		}
	}
}

// loadSchemas gives the conventions' schema of each content attribute.
func loadSchemas(t *testing.T) map[string]*jsonschema.Schema {
	if _, err := os.Stat(sharedFolder); err != nil {
		t.Skip("the conventions' schemas are not beside the checkout")
	}
	schemas := map[string]*jsonschema.Schema{}
	for _, key := range []string{
		"input.messages", "output.messages", "system_instructions", "tool.definitions", "tool.call.arguments",
		"tool.call.result", "prompt.variables", "retrieval.documents", "memory.records",
	} {
		file := "gen-ai-" + strings.NewReplacer(".", "-", "_", "-").Replace(key) + ".json"
		schema, err := jsonschema.NewCompiler().Compile(filepath.Join(sharedFolder, "schemas", "semconv", file))
		require.NoError(t, err)
		schemas["gen_ai."+key] = schema
	}
	return schemas
}

func TestCapturedContentFitsTheSchemas(t *testing.T) {
	schemas, checked := loadSchemas(t), 0
	captures := everyCapture(t)
	for _, config := range []string{
		open, latest, `{semconv: latest, content: {mode: redact, max_bytes: 256}}`,
		`{semconv: latest, content: {mode: hash, hash_key: ` + hashKey + `}}`,
	} {
		r := start(t, config)
		for _, c := range captures {
			for _, traces := range c.through(r).traces {
				for _, span := range spansOf(traces) {
					for key, value := range span.Attributes().All() {
						if schema := schemas[key]; schema != nil {
							assert.Equal(t, config == open, value.Type() == pcommon.ValueTypeStr, "%s: type of %s", c.name, key)
							instance, err := jsonschema.UnmarshalJSON(strings.NewReader(value.AsString()))
							require.NoError(t, err, "%s: %s", c.name, key)
							require.NoError(t, schema.Validate(instance), "%s: %s of %s", c.name, key, span.Name())
							checked++
						}
					}
				}
			}
		}
	}
	assert.Greater(t, checked, 500)
}

// TestDialectsSayWhatTheyWereTriedOn keeps the generated page honest.
func TestDialectsSayWhatTheyWereTriedOn(t *testing.T) {
	tried := map[string]dialect.Evidence{}
	note := func(c *capture, evidence dialect.Evidence) {
		r := start(t, closed)
		c.through(r)
		for _, metric := range []string{"spans", "log_records"} {
			for name := range r.counted(metric) {
				tried[name] = max(tried[name], evidence)
			}
		}
	}
	for _, c := range loadCaptures(t, "../testdata/traces/recorded/*", "../testdata/traces/renewable/*", "../testdata/field/*") {
		note(&c, dialect.OwnRecording)
	}
	_, noShared := os.Stat(sharedFolder)
	if noShared == nil {
		for _, c := range loadCaptures(t, sharedFolder+"/traces/public/*", sharedFolder+"/field/public/*") {
			if strings.HasPrefix(c.name, "rebuilt-") {
				note(&c, dialect.RebuiltRecording)
			} else {
				note(&c, dialect.PublicRecording)
			}
		}
	}
	lookup, err := builtInDialects()
	require.NoError(t, err)
	for _, d := range lookup.Dialects() {
		if noShared == nil || d.Tried == dialect.OwnRecording {
			assert.LessOrEqual(t, d.Tried, tried[d.Name], "%s claims more than the captures show", d.Name)
		}
		if tried[d.Name] == dialect.OwnRecording {
			assert.Equal(t, dialect.OwnRecording, d.Tried, d.Name)
		}
	}
}
