package load

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"time"

	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

const (
	drainPoll    = 50 * time.Millisecond
	drainTimeout = 5 * time.Minute
)

// Command is a run of a collector. It inherits no environment, so the
// developer's GOGC or GOMEMLIMIT cannot change a result.
type Command struct {
	Binary    string
	Args, Env []string
}

// Shipped runs configs/langfuse.yaml against the server at langfuseURL.
func Shipped(binary, langfuseURL string) Command {
	return Command{
		Binary: binary,
		Args:   []string{"--config", harness.ConfigPath("langfuse.yaml")},
		Env:    []string{"LANGFUSE_BASE_URL=" + langfuseURL, "LANGFUSE_PUBLIC_KEY=pk-lf-load", "LANGFUSE_SECRET_KEY=sk-lf-load"},
	}
}

// WithYAML merges a config text over the command's.
func (c Command) WithYAML(overlay string) Command {
	return c.WithArgs("--config", "yaml:"+overlay)
}

// WithArgs adds arguments.
func (c Command) WithArgs(args ...string) Command {
	c.Args = slices.Concat(c.Args, args)
	return c
}

// WithEnv adds NAME=value pairs.
func (c Command) WithEnv(env ...string) Command {
	c.Env = slices.Concat(c.Env, env)
	return c
}

// Process is a collector that is being measured.
type Process struct {
	*harness.Collector
	memory *memoryWatch
}

// Start waits until the collector is ready. The caller must Close it.
func (c Command) Start(ctx context.Context) (*Process, error) {
	binary, err := filepath.Abs(c.Binary)
	if err != nil {
		return nil, err
	}
	cmd := exec.Command(binary, c.Args...)
	cmd.Env = c.Env
	collector, err := harness.StartCommand(ctx, cmd)
	if err != nil {
		return nil, err
	}
	return &Process{Collector: collector, memory: watchMemory(collector.PID())}, nil
}

// Close kills the collector if it still runs.
func (p *Process) Close() {
	p.memory.stop()
	p.Collector.Close()
}

// PeakMiB returns the most resident memory seen since the previous call.
func (p *Process) PeakMiB() (float64, error) {
	kib, err := p.memory.takePeak()
	return float64(kib) / 1024, err
}

// CPU returns the user and system time of the whole process so far.
func (p *Process) CPU(ctx context.Context) (time.Duration, error) {
	metrics, err := p.SelfMetrics(ctx)
	if err != nil {
		return 0, err
	}
	seconds := metrics.Sum("otelcol_process_cpu_seconds", nil)
	if seconds == 0 {
		return 0, errors.New("the collector reports no CPU time")
	}
	return time.Duration(seconds * float64(time.Second)), nil
}

// Drain waits until the exporters' queues are empty, and fails if they gave up on spans.
func (p *Process) Drain(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, drainTimeout)
	defer cancel()
	for ; ; time.Sleep(drainPoll) {
		metrics, err := p.SelfMetrics(ctx)
		if err != nil {
			return fmt.Errorf("waiting for the queues to drain: %w", err)
		}
		if failed := metrics.Sum("otelcol_exporter_send_failed_spans", nil); failed > 0 {
			return fmt.Errorf("an exporter failed to send %.0f spans\n%s", failed, p.Log())
		}
		if metrics.Sum("otelcol_exporter_queue_size", nil) == 0 {
			return nil
		}
	}
}
