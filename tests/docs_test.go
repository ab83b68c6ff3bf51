package tests

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/manual"
)

// manualPages reads the README, docs/ and the components' READMEs.
func manualPages(t *testing.T) map[string]manual.Page {
	t.Helper()
	pages := map[string]manual.Page{}
	for _, pattern := range []string{"README.md", "docs/*.md", "*/README.md"} {
		paths, err := filepath.Glob(harness.Path(pattern))
		require.NoError(t, err)
		require.NotEmpty(t, paths, pattern)
		for _, path := range paths {
			name, err := filepath.Rel(harness.Path(), path)
			require.NoError(t, err)
			pages[name] = manual.Parse(readFile(t, name))
		}
	}
	return pages
}

// validateSnippet gives a snippet to the binary, unless it is YAML of another known kind.
func validateSnippet(t *testing.T, snippet string) (manual.Kind, error) {
	t.Helper()
	kind, err := manual.KindOf(snippet)
	if err != nil || kind != manual.CollectorConfig {
		return kind, err
	}
	config, err := manual.Complete(snippet)
	if err != nil {
		return kind, err
	}
	path := filepath.Join(t.TempDir(), "config.yaml")
	require.NoError(t, os.WriteFile(path, []byte(config), 0o600))

	// Only variables without a default are set, so that defaults are validated too.
	var env []string
	for _, name := range captures(`\$\{env:(\w+)\}`, config) {
		value := "a-value-long-enough-for-a-key"
		if strings.HasSuffix(name, "_URL") {
			value = "https://backend.invalid"
		}
		env = append(env, name+"="+value)
	}
	if out, err := run(t, env, "validate", "--config", path); err != nil {
		return kind, fmt.Errorf("%w: %s\n%s", err, out, config)
	}
	return kind, nil
}

func TestDocsSnippetsValidate(t *testing.T) {
	section := regexp.MustCompile(`(?m)^(receivers|processors|connectors|exporters|extensions|service):`)
	kinds := map[manual.Kind]int{}
	pages := manualPages(t)
	for _, name := range slices.Sorted(maps.Keys(pages)) {
		for _, block := range pages[name].Blocks {
			place := fmt.Sprintf("%s:%d", name, block.Line)
			if block.Language != "yaml" {
				assert.NotRegexp(t, section, block.Text, "%s: mark a config as yaml", place)
				continue
			}
			t.Run(place, func(t *testing.T) {
				kind, err := validateSnippet(t, block.Text)
				require.NoError(t, err)
				t.Log(kind)
				kinds[kind]++
			})
		}
	}
	assert.Positive(t, kinds[manual.CollectorConfig])
}

func TestDocsCheckRejectsWrongSnippets(t *testing.T) {
	for want, snippet := range map[string]string{
		"invalid keys: mod":   `processors: {gen_ai: {content: {mod: full}}}`,
		"hash_key":            `processors: {gen_ai: {content: {mode: hash}}}`,
		"max_series":          `connectors: {tool_span: {max_series: 0}}`,
		"no known kind":       `procesors: {gen_ai: {}}`,
		"unknown type":        `service: {pipelines: {traces: {processors: [genai]}}}`,
		"not configured":      `{receivers: {otlp: {protocols: {http: {}}}}, exporters: {nop: {}}, service: {pipelines: {traces: {receivers: [otlp], exporters: [debug]}}}}`,
		"did not find expect": `processors: {gen_ai: `,
	} {
		t.Run(want, func(t *testing.T) {
			_, err := validateSnippet(t, snippet)
			assert.ErrorContains(t, err, want)
		})
	}
}

func TestDocsLinksResolve(t *testing.T) {
	for name, page := range manualPages(t) {
		for _, link := range page.RelativeLinks {
			file, anchor, hasAnchor := strings.Cut(link, "#")
			target := name
			if file != "" {
				target = filepath.Join(filepath.Dir(name), file)
			}
			_, err := os.Stat(harness.Path(target))
			if assert.NoError(t, err, "%s links to %s", name, link) && hasAnchor {
				assert.Contains(t, manual.Parse(readFile(t, target)).Anchors, anchor, "%s links to %s", name, link)
			}
		}
	}
}

func TestDocsReadmeListsEveryPage(t *testing.T) {
	pages := manualPages(t)
	for name := range pages {
		if filepath.Dir(name) == "docs" {
			assert.Contains(t, pages["README.md"].RelativeLinks, name)
		}
	}
}

func TestDocsListEveryConfigAndVariable(t *testing.T) {
	listed := captures("`([\\w.-]+)`", readFile(t, "docs/configuration.md"))
	forEachConfig(t, func(t *testing.T, name string) {
		assert.Contains(t, listed, name)
		assert.Subset(t, listed, captures(`\$\{env:(\w+)`, readFile(t, "configs/"+name)))
	})
}

func TestDocsNameRealSelfMetrics(t *testing.T) {
	const selfMetric = `\b(otelcol_(?:processor_gen_ai|connector_tool_span|connector_harn|connector_log_span|exporter_langfuse|exporter_gen_ai_console|receiver_langfuse)_\w+)`
	var defined []string
	for _, component := range componentPackages {
		defined = append(defined, captures(selfMetric, readFile(t, component+"/documentation.md"))...)
	}
	for name := range manualPages(t) {
		assert.Subset(t, defined, captures(selfMetric, readFile(t, name)), name)
	}
}
