// Package harness drives the built binary from outside, for the demo and the
// black-box tests: start it on free ports, send, scrape, stop, read its output.
package harness

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"time"
)

const (
	// Patience is how long to wait for what must happen, however busy the machine.
	Patience = 2 * time.Minute

	pollInterval  = 50 * time.Millisecond
	startAttempts = 3

	// The Collector starts to catch SIGTERM just after it reports ready, and
	// nothing shows when. Until then the signal kills it.
	signalGrace = 250 * time.Millisecond
)

// Collector is a running binary.
type Collector struct {
	Endpoints

	dir     string
	cmd     *exec.Cmd
	readyAt time.Time
	exited  chan struct{}
	exitErr error
}

// PID is the collector's process id.
func (c *Collector) PID() int { return c.cmd.Process.Pid }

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
	time.Sleep(signalGrace - time.Since(c.readyAt))
	if err := c.cmd.Process.Signal(syscall.SIGTERM); err != nil && !errors.Is(err, os.ErrProcessDone) {
		return err
	}
	select {
	case <-c.exited:
	case <-time.After(Patience):
		return fmt.Errorf("the collector did not stop within %s\n%s", Patience, c.Log())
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
