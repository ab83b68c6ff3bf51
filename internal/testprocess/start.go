package testprocess

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const startAttempts = 3

// StartCollector runs a copy of cmd, which may be any collector, and waits until
// it is ready. Its environment is cmd.Env and the variables of its Endpoints,
// nothing else. The caller must Close it.
func StartCollector(ctx context.Context, cmd *exec.Cmd) (*Process, error) {
	return Start(ctx, "Everything is ready", func(on Endpoints) *exec.Cmd {
		return &exec.Cmd{
			Path: cmd.Path, Args: cmd.Args, Dir: cmd.Dir, SysProcAttr: cmd.SysProcAttr,
			// The endpoints come last, to overrule an image's own.
			Env: slices.Concat(cmd.Env, on.Env()),
		}
	})
}

// Start runs a command on free ports until it logs that it is ready: only its own
// log shows that the ports are its own. Without a Dir it runs in the Process's
// directory. The caller must Close it.
func Start(ctx context.Context, ready string, command func(Endpoints) *exec.Cmd) (*Process, error) {
	for attempt := 1; ; attempt++ {
		p, err := launch(command)
		if err != nil {
			return nil, err
		}
		if err = p.Await(ctx, func() bool { return strings.Contains(p.Log(), ready) }); err == nil {
			p.readyAt = time.Now()
			return p, nil
		}
		log := p.Log()
		p.Close()
		// Another process can take a port between our finding it and its use.
		if attempt == startAttempts || !strings.Contains(log, "address already in use") {
			return nil, fmt.Errorf("starting %s: %w\n%s", p.cmd.Path, err, log)
		}
	}
}

func launch(command func(Endpoints) *exec.Cmd) (*Process, error) {
	endpoints, err := freeEndpoints()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "otelcol-genai-")
	if err != nil {
		return nil, err
	}
	p := &Process{Endpoints: endpoints, dir: dir, cmd: command(endpoints), exited: make(chan struct{})}
	p.cmd.Dir = cmp.Or(p.cmd.Dir, dir)
	if err := p.spawn(); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	return p, nil
}

func (p *Process) spawn() error {
	stdout, err := os.Create(filepath.Join(p.dir, StdoutFile))
	if err != nil {
		return err
	}
	defer stdout.Close()
	stderr, err := os.Create(filepath.Join(p.dir, StderrFile))
	if err != nil {
		return err
	}
	defer stderr.Close()

	p.cmd.Stdout, p.cmd.Stderr = stdout, stderr
	if p.cmd.SysProcAttr == nil {
		dieWithParent(p.cmd)
	}
	if err := p.cmd.Start(); err != nil {
		return err
	}
	go func() {
		p.exitErr = p.cmd.Wait()
		close(p.exited)
	}()
	return nil
}
