package main

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"

	"go.opentelemetry.io/collector/component/componenttest"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/processor/processortest"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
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
	if err = process(traces); err != nil {
		return c, err
	}
	batch := ledger.New(ledger.Settings{}).Record(traces)
	defer batch.Release()
	for i := range batch.Entries {
		c.counted.add(&batch.Entries[i])
	}
	return c, nil
}

func process(traces ptrace.Traces) error {
	ctx, factory := context.Background(), genaiprocessor.NewFactory()
	p, err := factory.CreateTraces(ctx, processortest.NewNopSettings(factory.Type()), factory.CreateDefaultConfig(), consumertest.NewNop())
	if err != nil {
		return err
	}
	return errors.Join(p.Start(ctx, componenttest.NewNopHost()), p.ConsumeTraces(ctx, traces), p.Shutdown(ctx))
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
