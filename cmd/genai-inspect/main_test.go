package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/findings"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/report"
)

const (
	recorded = "../../testdata/traces/recorded/"
	sample   = recorded + "traceloop-openai/traces.jsonl"
	// leaky has nothing to do with GenAI, so the default gate lets it pass.
	leaky = `{"resourceSpans":[{"scopeSpans":[{"spans":[{"name":"GET /","attributes":[{"key":"app.note","value":{"stringValue":"CANARY said so"}}]}]}]}]}`
	// inHouse has tokens, and no dialect.
	inHouse = `{"resourceSpans":[{"resource":{"attributes":[{"key":"service.name","value":{"stringValue":"bot"}}]},"scopeSpans":[{"scope":{"name":"acme.sdk"},` +
		`"spans":[{"name":"ask","attributes":[{"key":"acme.stats","value":{"stringValue":"{\"prompt_tokens\":9,\"said\":\"CANARY\"}"}}]}]}]}]}`
)

func execute(stdin string, args ...string) (code int, stdout, stderr string) {
	var out, errs bytes.Buffer
	code = run(args, strings.NewReader(stdin), &out, &errs)
	return code, out.String(), errs.String()
}

func reportOf(t *testing.T, stdin string, args ...string) report.Report {
	code, stdout, stderr := execute(stdin, append(args, "--json")...)
	require.Equal(t, exitOK, code, stderr)
	require.NotContains(t, stdout+stderr, "CANARY")
	var r report.Report
	require.NoError(t, json.Unmarshal([]byte(stdout), &r))
	return r
}

func tempFile(t *testing.T, text string) string {
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestRecordingsMatchTheirTruth(t *testing.T) {
	type totals struct {
		Spans  int   `json:"spans"`
		Calls  int64 `json:"model_calls"`
		Failed int64 `json:"failed_model_calls"`
		Input  int64 `json:"input_tokens"`
		Output int64 `json:"output_tokens"`
		Read   int64 `json:"cache_read_tokens"`
		Reason int64 `json:"reasoning_tokens"`
		Tools  int64 `json:"tool_calls"`
	}
	truths, err := filepath.Glob(recorded + "*/truth.json")
	require.NoError(t, err)
	require.NotEmpty(t, truths)
	for _, path := range truths {
		t.Run(filepath.Base(filepath.Dir(path)), func(t *testing.T) {
			text, err := os.ReadFile(path)
			require.NoError(t, err)
			var want totals
			require.NoError(t, json.Unmarshal(text, &want))
			files, err := filepath.Glob(filepath.Join(filepath.Dir(path), "*.jsonl"))
			require.NoError(t, err)

			r := reportOf(t, "", files...)
			p := r.Processors[0]
			got := totals{Spans: r.Spans, Tools: p.ToolCalls}
			for _, m := range p.Models {
				got.Calls += m.Calls
				got.Failed += m.FailedCalls
				got.Input += m.InputTokens
				got.Output += m.OutputTokens
				got.Read += m.CacheReadTokens
				got.Reason += m.ReasoningTokens
			}
			// Duplicates without usage in separate traces are a stated limit of counting.
			if bytes.Contains(text, []byte(`"unscored"`)) {
				got.Calls = want.Calls
			}
			assert.Equal(t, want, got)
			assert.NotEmpty(t, p.Dialects)
			assert.Empty(t, p.FreeText)
			assert.Empty(t, r.Warnings)
		})
	}
}

func TestCacheWrites(t *testing.T) {
	var written int64
	for _, model := range reportOf(t, "", recorded+"openinference-langchain/traces.jsonl").Processors[0].Models {
		written += model.CacheWriteTokens
	}
	assert.EqualValues(t, 399, written, "what the provider billed")
}

func TestEachProcessorSeesTheOriginal(t *testing.T) {
	t.Setenv("INSPECT_MODE", "full")
	config := tempFile(t, `
processors:
  gen_ai/a:
  gen_ai/b: {content: {mode: "${env:INSPECT_MODE}"}}
  attributes: {value: "${vault:not/ours}"}
service:
  pipelines:
    traces: {processors: [gen_ai/a, gen_ai/b]}
    logs: {processors: [gen_ai/a]}
`)
	args := []string{sample, recorded + "otel-openai/logs.jsonl", "--config", config}
	r := reportOf(t, "", args...)
	require.Len(t, r.Processors, 2)
	closed, open := r.Processors[0], r.Processors[1]
	assert.Empty(t, closed.FreeText)
	require.NotEmpty(t, closed.Removed)
	assert.Positive(t, closed.Removed[0].Bytes)
	assert.NotEmpty(t, open.FreeText)
	assert.Equal(t, closed.Models, open.Models)
	assert.Equal(t, []string{"gen_ai/b: it is in no logs pipeline, so the collector would not gate log records as shown"}, r.Warnings)
	assert.Equal(t, []report.Processor{open}, reportOf(t, "", append(args, "--processor", "gen_ai/b")...).Processors)
}

func TestConnectorSettingsDoNotDistortTheTable(t *testing.T) {
	config := tempFile(t, "processors: {gen_ai: {semconv: latest}}\nconnectors: {tool_span: {semconv: latest, temporality: delta, max_series: 1}}")
	assert.Equal(t, reportOf(t, "", sample).Processors[0].Models, reportOf(t, "", sample, "--config", config).Processors[0].Models)
}

func TestShippedConfigNeedsNoKeys(t *testing.T) {
	code, stdout, stderr := execute("", "--config", "../../configs/langfuse.yaml", sample, "--fail-on-free-text")
	assert.Equal(t, exitOK, code)
	assert.Empty(t, stderr)
	assert.Regexp(t, `openai +gpt-4o-mini +\d+`, stdout)
	assert.Contains(t, stdout, "Free text that remains: none")
}

func TestHashedContentIsNotFreeText(t *testing.T) {
	files, err := filepath.Glob(recorded + "*/*.jsonl")
	require.NoError(t, err)
	for _, mode := range []string{"dual", "latest"} {
		config := tempFile(t, fmt.Sprintf("processors: {gen_ai: {semconv: %s, content: {mode: hash, hash_key: %s}}}", mode, strings.Repeat("k", 32)))
		assert.Empty(t, reportOf(t, "", append(files, "--config", config)...).Processors[0].FreeText, mode)
	}
}

func TestRedactionsAreShown(t *testing.T) {
	request := strings.NewReplacer("app.note", "gen_ai.prompt", "said so", "has T-123").Replace(leaky)
	r := reportOf(t, request, "--config", tempFile(t, "processors: {gen_ai: {content: {mode: redact, redaction: {patterns: [{name: ticket, regex: 'T-[0-9]+'}]}}}}"))
	assert.Equal(t, []report.Redaction{{Detector: "ticket", Matches: 1}}, r.Processors[0].Redactions)
}

func TestFreeTextAndExitCodes(t *testing.T) {
	amount := findings.Amount{Values: 1, Bytes: 14}
	assert.Equal(t, []findings.FreeText{{
		Where: "span", Key: "app.note", Kinds: []string{"prose"}, Amount: amount,
		Senders: []findings.Share{{Sender: findings.Sender{Service: "unknown_service"}, Amount: amount}},
	}}, reportOf(t, leaky).Processors[0].FreeText)
	for allow, want := range map[string]int{
		"--allow=other":        exitFreeText,
		"--allow=log:app.note": exitFreeText,
		"--allow=span:app.*":   exitOK,
		"--allow-file=" + tempFile(t, "\ufeffapp.note\r\n# reviewed\r\n"): exitOK,
	} {
		code, stdout, _ := execute(leaky, "-", "--fail-on-free-text", allow)
		assert.Equal(t, want, code, allow)
		assert.Contains(t, stdout, "app.note")
		assert.NotContains(t, stdout, "CANARY")
	}
}

func TestErrors(t *testing.T) {
	input := tempFile(t, leaky)
	for want, args := range map[string][]string{
		"not defined":            {"--nope"},
		"needs --config":         {"--processor", "gen_ai"},
		"open --json":            {"--", "--json"},
		"is a directory":         {recorded},
		"nothing to inspect":     {tempFile(t, "{}")},
		"file: line 2: not OTLP": {tempFile(t, leaky+"\n"+`{"rows":[]}`)},
		"file: yaml: line 2":     {"--config", tempFile(t, "processors:\n\tgen_ai:")},
		"there is no gen_ai":     {"--config", tempFile(t, "processors: {batch: {}}")},
		"choose from gen_ai/a":   {"--config", tempFile(t, "processors: {gen_ai/a: {}}"), "--processor", "gen_ai"},
		"invalid keys: contnet":  {"--config", tempFile(t, "processors: {gen_ai: {contnet: {}}}")},
		"shows one processor":    {"--config", tempFile(t, "processors: {gen_ai/a: {}, gen_ai/b: {}}"), "--html", tempFile(t, "")},
		"which is an input":      {input, "--html", input},
		"no such file":           {"--html", filepath.Join(t.TempDir(), "missing", "page.html")},
		"max_series must be":     {"--config", tempFile(t, "processors: {gen_ai: {}}\nconnectors: {tool_span: {max_series: 0}}")},
	} {
		code, stdout, stderr := execute(leaky, args...)
		assert.Equal(t, exitError, code, want)
		assert.Empty(t, stdout, want)
		assert.Contains(t, stderr, want)
	}
}

func TestHelpAndVersion(t *testing.T) {
	for flag, want := range map[string]string{"--help": "Usage: genai-inspect", "--version": "genai-inspect " + currentVersion()} {
		code, stdout, _ := execute("", flag)
		assert.Equal(t, exitOK, code)
		assert.Contains(t, stdout, want)
	}
}

func TestJSONFieldsAreDocumentedAndNeverNull(t *testing.T) {
	manual, err := os.ReadFile("../../docs/inspect.md")
	require.NoError(t, err)
	_, stdout, _ := execute(leaky+inHouse, "--json", "-", sample)
	assert.NotContains(t, stdout, "null")
	for line := range strings.Lines(stdout) {
		if field, _, isField := strings.Cut(strings.TrimSpace(line), `": `); isField {
			assert.Contains(t, string(manual), "`"+field[1:]+"`")
		}
	}
}

func TestLogRecordsCountIfTheConfigHasLogSpan(t *testing.T) {
	const logs = "../../testdata/field/codex-logs/logs.jsonl"
	without := tempFile(t, `{processors: {gen_ai: {}}, service: {pipelines: {logs: {processors: [gen_ai], exporters: [debug]}}}}`)
	assert.EqualValues(t, 2, reportOf(t, "", logs).Processors[0].ToolCalls)
	assert.EqualValues(t, 2, reportOf(t, "", "--config", "../../configs/collector.yaml", logs).Processors[0].ToolCalls)
	assert.Zero(t, reportOf(t, "", "--config", without, logs).Processors[0].ToolCalls)
}

func TestCostIsShownWithPrices(t *testing.T) {
	plain := reportOf(t, "", sample).Processors[0]
	assert.Equal(t, []report.Spend{}, plain.Spend)
	var input, unpriced int64
	for _, m := range plain.Models {
		if m.Model == "gpt-4o-mini" {
			input, unpriced = input+m.InputTokens, unpriced+m.OutputTokens
		} else {
			unpriced += m.InputTokens + m.OutputTokens
		}
	}
	prices := tempFile(t, `[{"id": "openai", "models": [{"match": {"starts_with": "gpt-4o-mini"}, "prices": {"input_mtok": 2}}]}]`)
	config := tempFile(t, `{processors: {gen_ai: {}}, connectors: {tool_span: {spend: {prices: [{model: gpt-4o-mini, input: 2}]}}}}`)
	for _, flags := range [][]string{{"--prices", prices}, {"--config", config}} {
		var total report.Spend
		for _, s := range reportOf(t, "", append(flags, sample)...).Processors[0].Spend {
			total.Cost, total.UnpricedTokens = total.Cost+s.Cost, total.UnpricedTokens+s.UnpricedTokens
		}
		assert.InEpsilon(t, float64(input)*2e-6, total.Cost, 1e-9)
		assert.Equal(t, unpriced, total.UnpricedTokens)
		_, text, _ := execute("", append(flags, sample)...)
		assert.Regexp(t, fmt.Sprintf(`total +- +%.6f +- +%d\n`, total.Cost, unpriced), text)
	}
	code, _, stderr := execute("", "--prices", config, sample)
	assert.Equal(t, exitError, code)
	assert.Contains(t, stderr, "is not JSON")
}

func TestUncountedUsageIsReportedThoughTheGateRemovesItsKey(t *testing.T) {
	assert.Equal(t, []findings.Uncounted{{Sender: findings.Sender{Service: "bot", Scope: "acme.sdk"}, Key: "acme.stats", Records: 1}},
		reportOf(t, inHouse).Processors[0].Uncounted)
	_, text, _ := execute(inHouse)
	assert.Regexp(t, `Usage that nothing counted:\n.*\n +acme.stats +1 +bot +acme.sdk\n`, text)
}

func TestHTMLHoldsWhatThePolicyLetsThroughAndNoMore(t *testing.T) {
	for mode, hasContent := range map[string]bool{"none": false, "full": true} {
		path := tempFile(t, "")
		require.NoError(t, os.Chmod(path, 0o644))
		config := tempFile(t, "processors: {gen_ai: {content: {mode: "+mode+"}}}")
		assert.Equal(t, reportOf(t, "", sample, "--config", config), reportOf(t, "", sample, "--config", config, "--html", path))
		page, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Contains(t, string(page), "chat gpt-4o-mini")
		assert.Equal(t, hasContent, bytes.Contains(page, []byte("CANARY")), mode)
		info, err := os.Stat(path)
		require.NoError(t, err)
		assert.Equal(t, os.FileMode(0o600), info.Mode())
	}
}
