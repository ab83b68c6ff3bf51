package tests

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// forEachConfig runs a subtest for every file in configs/ that is a whole config.
func forEachConfig(t *testing.T, test func(t *testing.T, name string)) {
	t.Helper()
	paths, err := filepath.Glob(harness.ConfigPath("*"))
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		if name := filepath.Base(path); name != consoleOverlay {
			t.Run(name, func(t *testing.T) { test(t, name) })
		}
	}
}

func TestConfigsValidate(t *testing.T) {
	env := append(backendsEnv(fakelangfuse.New(t), newBackend(t)), newBroker(t).env())
	forEachConfig(t, func(t *testing.T, name string) {
		out, err := run(t, env, "validate", "--config", harness.ConfigPath(name))
		require.NoError(t, err, out)
	})
}

func TestConfigsListenOnLocalhostByDefault(t *testing.T) {
	address := regexp.MustCompile(`\$\{env:OTELCOL_\w+_(?:ENDPOINT|HOST):-([^:}]*)`)
	forEachConfig(t, func(t *testing.T, name string) {
		text, err := os.ReadFile(harness.ConfigPath(name))
		require.NoError(t, err)
		defaults := address.FindAllStringSubmatch(string(text), -1)
		require.NotEmpty(t, defaults)
		for _, match := range defaults {
			assert.Equal(t, "localhost", match[1], match[0])
		}
	})
}

func TestConfigsGateEverySignalThatApplicationsSend(t *testing.T) {
	pipeline := regexp.MustCompile(`receivers: \[otlp\b.*\n\s*(.*)`)
	forEachConfig(t, func(t *testing.T, name string) {
		text, err := os.ReadFile(harness.ConfigPath(name))
		require.NoError(t, err)
		pipelines := pipeline.FindAllStringSubmatch(string(text), -1)
		assert.Equal(t, name == "kafka-worker.yaml", len(pipelines) < 3)
		for _, match := range pipelines {
			assert.Regexp(t, `^processors: .*gen_ai`, match[1])
		}
	})
}

func TestOnlyConfigsWithoutABackendPrint(t *testing.T) {
	forEachConfig(t, func(t *testing.T, name string) {
		exporters := strings.Join(captures(`exporters: \[(.*)\]`, fileText(t, harness.ConfigPath(name))), " ")
		hasBackend := regexp.MustCompile(`\b(langfuse|otlp_http|otlp_grpc|kafka)\b`).MatchString(exporters)
		assert.Equal(t, !hasBackend, strings.Contains(exporters, "debug"), exporters)
	})
}

func TestPromptsArePrintedOnlyOnRequest(t *testing.T) {
	const printing = `service: {pipelines: {traces: {exporters: [debug]}}}`
	for _, config := range []string{"langfuse.yaml", "durable.yaml", "langfuse-sdks.yaml"} {
		for _, overlays := range [][]string{{contentOn}, {contentOn, printing}} {
			server := fakelangfuse.New(t)
			collector := start(t, harness.Settings{Config: config, Env: langfuseEnv(server), Overlays: overlays})
			batch := newSpanBatch(t, 1)
			batch.addCall(1, 0, "CANARY")
			require.NoError(t, batch.send(collector))
			assert.Contains(t, server.Wait(t, 1)[0].Input, "CANARY")
			require.NoError(t, collector.Stop())
			printed, err := collector.Stdout()
			require.NoError(t, err)
			assert.Equal(t, slices.Contains(overlays, printing), strings.Contains(printed, "CANARY"), config)
		}
	}
}

func TestConfigsStartAndStopWithoutWarnings(t *testing.T) {
	broker := newBroker(t)
	env := append(backendsEnv(fakelangfuse.New(t), newBackend(t)), broker.env())
	forEachConfig(t, func(t *testing.T, name string) {
		collector := start(t, harness.Settings{Config: name, Env: env})
		if name == "kafka-worker.yaml" {
			// The Kafka receiver logs errors if it is stopped while it joins its group.
			broker.awaitBalanced(t, 1)
		}
		require.NoError(t, collector.Stop())
		log := collector.Log()
		assert.Contains(t, log, "\tinfo\t")
		assert.NotRegexp(t, `\t(warn|error)\t|(?i:deprecated)`, log)
	})
}

func TestMissingLangfuseSettingStopsTheStart(t *testing.T) {
	env := langfuseEnv(fakelangfuse.New(t))
	for variable, key := range map[string]string{
		"LANGFUSE_BASE_URL":   "endpoint",
		"LANGFUSE_PUBLIC_KEY": "public_key",
		"LANGFUSE_SECRET_KEY": "secret_key",
	} {
		t.Run(variable, func(t *testing.T) {
			others := slices.DeleteFunc(slices.Clone(env), func(pair string) bool { return strings.HasPrefix(pair, variable) })
			collector, err := harness.Start(t.Context(), harness.Settings{Config: "langfuse.yaml", Env: others})
			if err == nil {
				collector.Close()
			}
			require.ErrorContains(t, err, "exit status 1")
			assert.Regexp(t, `exporters::langfuse: .*`+key, err.Error())
			assert.NotContains(t, err.Error(), fakelangfuse.SecretKey)
		})
	}
}

func TestUnknownKeyIsAnError(t *testing.T) {
	env := langfuseEnv(fakelangfuse.New(t))
	for _, component := range []string{"processors.gen_ai", "processors.gen_ai.content", "connectors.tool_span", "exporters.langfuse"} {
		t.Run(component, func(t *testing.T) {
			out, err := run(t, env, "validate", "--config", harness.ConfigPath("langfuse.yaml"), "--set", component+".misspelt=1")
			require.Error(t, err)
			assert.Contains(t, out, "misspelt")
		})
	}
}

func TestBinaryHasItsComponents(t *testing.T) {
	out, err := run(t, nil, "components")
	require.NoError(t, err, out)
	for _, name := range []string{
		"gen_ai", "tool_span", "langfuse", "gen_ai_console",
		"otlp", "file_log",
		"memory_limiter", "filter", "transform", "tail_sampling",
		"forward",
		"otlp_grpc", "otlp_http", "awss3", "prometheus", "file", "debug", "nop",
		"health_check", "file_storage", "basicauth", "bearertokenauth", "pprof",
	} {
		assert.Contains(t, out, "- name: "+name+"\n")
	}
}
