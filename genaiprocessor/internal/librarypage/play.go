package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/connector/connectortest"
	"go.opentelemetry.io/collector/consumer"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor/processortest"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
	"github.com/otelcol-genai/otelcol-genai/logspanconnector"
)

type figures struct {
	Calls      int64 `json:"model_calls"`
	Input      int64 `json:"input_tokens"`
	Output     int64 `json:"output_tokens"`
	CacheRead  int64 `json:"cache_read_tokens"`
	CacheWrite int64 `json:"cache_creation_tokens"`
	Reasoning  int64 `json:"reasoning_tokens"`
	Tools      int64 `json:"tool_calls"`
}

type capture struct {
	folder string
	truth  struct {
		Library string  `json:"library"`
		Tools   int64   `json:"tool_calls"`
		Billed  figures `json:"billed"`
	}
	counted figures
}

// play counts a capture as a collector with default settings does.
func play(folder string) (c capture, err error) {
	c.folder = filepath.Base(folder)
	truth, truthErr := os.ReadFile(filepath.Join(folder, "truth.json"))
	lines, linesErr := os.ReadFile(filepath.Join(folder, "traces.jsonl"))
	traces, decodeErr := testtraces.Decode(lines)
	if err = errors.Join(truthErr, linesErr, decodeErr, json.Unmarshal(truth, &c.truth)); err != nil {
		return c, err
	}
	logLines, err := os.ReadFile(filepath.Join(folder, "logs.jsonl"))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return c, err
	}
	counts := ledger.New(ledger.Settings{})
	counter, err := consumer.NewTraces(func(_ context.Context, traces ptrace.Traces) error {
		batch := counts.Record(traces)
		defer batch.Release()
		for i := range batch.Entries {
			c.counted.add(&batch.Entries[i])
		}
		return nil
	})
	if err == nil {
		err = process(traces, logLines, counter)
	}
	return c, err
}

// process sends the spans through gen_ai, and the log records through it and log_span.
func process(traces ptrace.Traces, logLines []byte, next consumer.Traces) error {
	ctx, processors, connectors := context.Background(), genaiprocessor.NewFactory(), logspanconnector.NewFactory()
	set, cfg := processortest.NewNopSettings(processors.Type()), processors.CreateDefaultConfig()
	ofTraces, err := processors.CreateTraces(ctx, set, cfg, next)
	if err != nil {
		return err
	}
	logSpan, err := connectors.CreateLogsToTraces(ctx, connectortest.NewNopSettings(connectors.Type()), connectors.CreateDefaultConfig(), ofTraces)
	if err != nil {
		return err
	}
	ofLogs, err := processors.CreateLogs(ctx, set, cfg, logSpan)
	if err != nil {
		return err
	}
	// log_span is not started, so that only its shutdown sends what waits.
	host := componenttest.NewNopHost()
	errs := []error{ofTraces.Start(ctx, host), ofLogs.Start(ctx, host), ofTraces.ConsumeTraces(ctx, traces)}
	for line := range bytes.Lines(logLines) {
		logs, err := new(plog.JSONUnmarshaler).UnmarshalLogs(line)
		if err != nil {
			return err
		}
		errs = append(errs, ofLogs.ConsumeLogs(ctx, logs))
	}
	return errors.Join(append(errs, ofLogs.Shutdown(ctx), logSpan.Shutdown(ctx), ofTraces.Shutdown(ctx))...)
}

func (f *figures) add(e *ledger.Entry) {
	f.Input += e.Adds.Input.Value()
	f.Output += e.Adds.Output.Value()
	f.CacheRead += e.Adds.CacheRead.Value()
	f.CacheWrite += e.Adds.CacheWrite.Value()
	f.Reasoning += e.Adds.Reasoning.Value()
	switch {
	case e.Counts && e.Facts.Role == genaispan.RoleModel:
		f.Calls++
	case e.Counts && e.Facts.Role == genaispan.RoleTool:
		f.Tools++
	}
}
