// Package harness drives the built binary from outside, for the demo and the
// black-box tests: start it on free ports, send, scrape, stop, read its output.
package harness

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"time"
)

const (
	startTimeout  = time.Minute
	stopTimeout   = 30 * time.Second
	pollInterval  = 50 * time.Millisecond
	startAttempts = 3
)

// Settings say how to run the binary.
type Settings struct {
	// Config is the name of a file in configs/.
	Config string
	// Overlays are YAML texts merged over Config. Their lists of components
	// add to the config's.
	Overlays []string
	// Env holds NAME=value pairs.
	Env []string
}

// Collector is a running binary.
type Collector struct {
	Endpoints

	dir     string
	cmd     *exec.Cmd
	exited  chan struct{}
	exitErr error
}

// Start runs the binary and waits until it is healthy. The caller must Close it.
func Start(ctx context.Context, set Settings) (*Collector, error) {
	for attempt := 1; ; attempt++ {
		c, err := launch(set)
		if err != nil {
			return nil, err
		}
		if err = c.awaitHealthy(ctx); err == nil {
			return c, nil
		}
		log := c.Log()
		c.Close()
		// Another process can take a port between our finding it and its use.
		if attempt == startAttempts || !strings.Contains(log, "address already in use") {
			return nil, fmt.Errorf("starting with %s: %w\n%s", set.Config, err, log)
		}
	}
}

func launch(set Settings) (*Collector, error) {
	endpoints, err := freeEndpoints()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "otelcol-genai-")
	if err != nil {
		return nil, err
	}
	c := &Collector{Endpoints: endpoints, dir: dir, exited: make(chan struct{})}
	if err := c.spawn(set); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	return c, nil
}

func (c *Collector) spawn(set Settings) error {
	args := []string{"--feature-gates=confmap.enableMergeAppendOption", "--config", ConfigPath(set.Config)}
	for _, overlay := range append([]string{captureOverlay}, set.Overlays...) {
		args = append(args, "--config", "yaml:"+overlay)
	}
	cmd, err := Command(append(c.env(), set.Env...), args...)
	if err != nil {
		return err
	}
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

	cmd.Dir, cmd.Stdout, cmd.Stderr = c.dir, stdout, stderr
	dieWithParent(cmd)
	if err := cmd.Start(); err != nil {
		return err
	}
	c.cmd = cmd
	go func() {
		c.exitErr = cmd.Wait()
		close(c.exited)
	}()
	return nil
}

func (c *Collector) awaitHealthy(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, startTimeout)
	defer cancel()
	for {
		if _, err := get(ctx, c.Health, "/"); err == nil {
			return nil
		}
		if err := c.pause(ctx, pollInterval); err != nil {
			return err
		}
	}
}

// pause waits between two polls, unless there is nothing left to wait for.
func (c *Collector) pause(ctx context.Context, d time.Duration) error {
	select {
	case <-c.exited:
		return fmt.Errorf("the collector ended: %s", c.cmd.ProcessState)
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}

// Stop asks the collector to shut down, which drains its queues and completes
// its output, and reports an unclean exit.
func (c *Collector) Stop() error {
	if err := c.cmd.Process.Signal(syscall.SIGTERM); err != nil && !errors.Is(err, os.ErrProcessDone) {
		return err
	}
	select {
	case <-c.exited:
	case <-time.After(stopTimeout):
		return fmt.Errorf("the collector did not stop within %s\n%s", stopTimeout, c.Log())
	}
	if c.exitErr != nil {
		return fmt.Errorf("the collector ended with %w\n%s", c.exitErr, c.Log())
	}
	return nil
}

// Close kills the collector if it still runs, and removes its output.
func (c *Collector) Close() {
	_ = c.cmd.Process.Kill() // It fails only if the process has ended.
	<-c.exited
	_ = os.RemoveAll(c.dir)
}
