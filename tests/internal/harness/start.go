package harness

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

// Start runs the binary and waits until it is healthy. The caller must Close it.
func Start(ctx context.Context, set Settings) (*Collector, error) {
	args := []string{"--feature-gates=confmap.enableMergeAppendOption", "--config", ConfigPath(set.Config)}
	for _, overlay := range append([]string{captureOverlay}, set.Overlays...) {
		args = append(args, "--config", "yaml:"+overlay)
	}
	cmd, err := Command(set.Env, args...)
	if err != nil {
		return nil, err
	}
	c, err := StartCommand(ctx, cmd)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", set.Config, err)
	}
	err = c.await(ctx, func() bool {
		_, unhealthy := get(ctx, c.Health, "/")
		return unhealthy == nil
	})
	if err != nil {
		defer c.Close()
		return nil, fmt.Errorf("%s: waiting for the health check: %w\n%s", set.Config, err, c.Log())
	}
	return c, nil
}

// StartCommand runs a copy of cmd, which may be any collector, and waits until
// it is ready. Its environment is cmd.Env and the variables of its Endpoints,
// nothing else. Without cmd.Dir it runs in an empty directory. The caller must
// Close it.
func StartCommand(ctx context.Context, cmd *exec.Cmd) (*Collector, error) {
	for attempt := 1; ; attempt++ {
		c, err := launch(cmd)
		if err != nil {
			return nil, err
		}
		// Only its own log shows that the ports are this collector's.
		if err = c.await(ctx, func() bool { return strings.Contains(c.Log(), "Everything is ready") }); err == nil {
			c.readyAt = time.Now()
			return c, nil
		}
		log := c.Log()
		c.Close()
		// Another process can take a port between our finding it and its use.
		if attempt == startAttempts || !strings.Contains(log, "address already in use") {
			return nil, fmt.Errorf("starting %s: %w\n%s", cmd.Path, err, log)
		}
	}
}

func launch(template *exec.Cmd) (*Collector, error) {
	endpoints, err := freeEndpoints()
	if err != nil {
		return nil, err
	}
	dir, err := os.MkdirTemp("", "otelcol-genai-")
	if err != nil {
		return nil, err
	}
	c := &Collector{Endpoints: endpoints, dir: dir, exited: make(chan struct{})}
	c.cmd = &exec.Cmd{
		Path: template.Path, Args: template.Args, Dir: cmp.Or(template.Dir, dir), SysProcAttr: template.SysProcAttr,
		// The endpoints come last, to overrule an image's own.
		Env: slices.Concat(template.Env, endpoints.env()),
	}
	if err := c.spawn(); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	return c, nil
}

func (c *Collector) spawn() error {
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

	c.cmd.Stdout, c.cmd.Stderr = stdout, stderr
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

func (c *Collector) await(ctx context.Context, done func() bool) error {
	ctx, cancel := context.WithTimeout(ctx, Patience)
	defer cancel()
	for !done() {
		if err := c.pause(ctx, pollInterval); err != nil {
			return err
		}
	}
	return nil
}
