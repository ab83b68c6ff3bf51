// Package testprocess runs a server on free loopback ports, for the test modules.
package testprocess

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"time"
)

const (
	// Patience is how long to wait for what must happen, however busy the machine.
	Patience = 2 * time.Minute

	pollInterval = 50 * time.Millisecond

	// The Collector starts to catch SIGTERM just after it reports ready, and
	// nothing shows when. Until then the signal kills it.
	signalGrace = 250 * time.Millisecond
)

// The files in a Process's directory that take its output.
const (
	StdoutFile = "stdout"
	StderrFile = "stderr"
)

// Process is a running server.
type Process struct {
	Endpoints

	dir     string
	cmd     *exec.Cmd
	readyAt time.Time
	exited  chan struct{}
	exitErr error
}

// PID is the process id.
func (p *Process) PID() int { return p.cmd.Process.Pid }

// Signal sends the process a signal.
func (p *Process) Signal(signal os.Signal) error { return p.cmd.Process.Signal(signal) }

// Read returns what a file in the process's directory holds so far.
func (p *Process) Read(name string) (string, error) {
	data, err := os.ReadFile(filepath.Join(p.dir, name))
	return string(data), err
}

// Log returns the server's own log so far, to explain a failure.
func (p *Process) Log() string {
	log, err := p.Read(StderrFile)
	if err != nil {
		return fmt.Sprintf("(no log: %v)", err)
	}
	return log
}

// Pause waits between two polls, unless there is nothing left to wait for.
func (p *Process) Pause(ctx context.Context, d time.Duration) error {
	select {
	case <-p.exited:
		return fmt.Errorf("the process ended: %s", p.cmd.ProcessState)
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(d):
		return nil
	}
}

// Await polls until done, for as long as the process runs and Patience lasts.
func (p *Process) Await(ctx context.Context, done func() bool) error {
	ctx, cancel := context.WithTimeout(ctx, Patience)
	defer cancel()
	for !done() {
		if err := p.Pause(ctx, pollInterval); err != nil {
			return err
		}
	}
	return nil
}

// Stop asks the server to shut down, and reports an unclean exit. A collector
// then drains its queues and completes its output.
func (p *Process) Stop() error {
	time.Sleep(signalGrace - time.Since(p.readyAt))
	if err := p.cmd.Process.Signal(syscall.SIGTERM); err != nil && !errors.Is(err, os.ErrProcessDone) {
		return err
	}
	select {
	case <-p.exited:
	case <-time.After(Patience):
		return fmt.Errorf("the process did not stop within %s\n%s", Patience, p.Log())
	}
	if p.exitErr != nil {
		return fmt.Errorf("the process ended with %w\n%s", p.exitErr, p.Log())
	}
	return nil
}

// Close kills the process if it still runs, and removes its directory.
func (p *Process) Close() {
	_ = p.cmd.Process.Kill() // It fails only if the process has ended.
	<-p.exited
	_ = os.RemoveAll(p.dir)
}
