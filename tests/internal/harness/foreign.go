package harness

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// FastFlush is the argument that SettledMetrics needs a collector to have.
var FastFlush = "--set=connectors.tool_span.flush_interval=" + flushInterval.String()

// StartCommand runs a collector other than bin/otelcol-genai, such as an
// unpacked one, and waits until it is ready. Its environment is cmd.Env and the
// variables of its Endpoints, nothing else. The caller must Close it.
func StartCommand(ctx context.Context, cmd *exec.Cmd) (*Collector, error) {
	endpoints, err := freeEndpoints()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "otelcol-genai-")
	if err != nil {
		return nil, err
	}
	c := &Collector{Endpoints: endpoints, dir: dir, cmd: cmd, exited: make(chan struct{})}
	if err := c.startCommand(); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	if err := c.awaitReadyLine(ctx); err != nil {
		defer c.Close()
		return nil, fmt.Errorf("starting %s: %w\n%s", cmd.Path, err, c.Log())
	}
	return c, nil
}

func (c *Collector) startCommand() error {
	stdout, err := os.Create(filepath.Join(c.dir, stdoutFile))
	if err != nil {
		return err
	}
	defer stdout.Close()
	stderr, err := os.Create(filepath.Join(c.dir, stderrFile))
	if err != nil {
		return err
	}
	defer stderr.Close()

	c.cmd.Env, c.cmd.Stdout, c.cmd.Stderr = slices.Concat(c.cmd.Env, c.env()), stdout, stderr
	if c.cmd.SysProcAttr == nil {
		dieWithParent(c.cmd)
	}
	if err := c.cmd.Start(); err != nil {
		return err
	}
	go func() {
		c.exitErr = c.cmd.Wait()
		close(c.exited)
	}()
	return nil
}

// awaitReadyLine reads the log, since someone else's collector may have no health check.
func (c *Collector) awaitReadyLine(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	for !strings.Contains(c.Log(), "Everything is ready") {
		if err := c.pause(ctx, pollInterval); err != nil {
			return err
		}
	}
	return nil
}

// Stdout returns what the collector has printed so far.
func (c *Collector) Stdout() (string, error) {
	data, err := os.ReadFile(filepath.Join(c.dir, stdoutFile))
	return string(data), err
}
