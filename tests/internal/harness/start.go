// Package harness drives the built binary from outside, for the demo and the
// black-box tests: start it on free ports, send, scrape, stop, read its output.
package harness

import (
	"context"
	"fmt"
	"os/exec"

	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
)

// Patience is how long to wait for what must happen.
const Patience = testprocess.Patience

// Collector is a running binary.
type Collector struct{ *testprocess.Process }

// Settings say how to run the binary.
type Settings struct {
	// Config is the name of a file in configs/.
	Config string
	// Overlays are YAML texts merged over Config. Their lists of components
	// add to the config's.
	Overlays []string
	// Env holds NAME=value pairs.
	Env []string
	// Args are further arguments.
	Args []string
}

// Start runs the binary and waits until it is healthy. The caller must Close it.
func Start(ctx context.Context, set Settings) (*Collector, error) {
	args := []string{"--feature-gates=confmap.enableMergeAppendOption", "--config", ConfigPath(set.Config)}
	for _, overlay := range append([]string{captureOverlay}, set.Overlays...) {
		args = append(args, "--config", "yaml:"+overlay)
	}
	cmd, err := Command(set.Env, append(args, set.Args...)...)
	if err != nil {
		return nil, err
	}
	c, err := StartCommand(ctx, cmd)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", set.Config, err)
	}
	err = c.Await(ctx, func() bool {
		_, unhealthy := c.CheckHealth(ctx, "")
		return unhealthy == nil
	})
	if err != nil {
		defer c.Close()
		return nil, fmt.Errorf("%s: waiting for the health check: %w\n%s", set.Config, err, c.Log())
	}
	return c, nil
}

// StartCommand is testprocess.StartCollector.
func StartCommand(ctx context.Context, cmd *exec.Cmd) (*Collector, error) {
	process, err := testprocess.StartCollector(ctx, cmd)
	if err != nil {
		return nil, err
	}
	return &Collector{process}, nil
}
