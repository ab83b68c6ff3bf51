// Command genai-inspect shows what the gen_ai processor and the tool_span
// connector would do to saved traces and logs. See docs/inspect.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/progress"
)

// version is set with -ldflags "-X main.version=…".
var version string

const (
	exitOK = iota
	exitFreeText
	exitError
)

func main() {
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	o, err := parseOptions(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Fprint(stdout, usage)
		return exitOK
	case err != nil:
		return fail(stderr, fmt.Errorf("%w (see --help)", err))
	case o.version:
		fmt.Fprintln(stdout, "genai-inspect", currentVersion())
		return exitOK
	case len(o.files) == 0 && progress.IsTerminal(stdin):
		fmt.Fprint(stderr, usage)
		return exitError
	case len(o.files) == 0:
		o.files = []string{standardInput}
	}

	result, err := inspect(context.Background(), &o, stdin, stderr)
	if err != nil {
		return fail(stderr, err)
	}
	write := result.WriteText
	if o.json {
		write = result.WriteJSON
	}
	if err := write(stdout); err != nil {
		return fail(stderr, err)
	}
	for _, warning := range result.Warnings {
		fmt.Fprintln(stderr, "genai-inspect: warning:", warning)
	}
	if o.failOnFreeText && result.HasFreeText() {
		fmt.Fprintln(stderr, "genai-inspect: free text remains: gate its keys, or --allow those that you have reviewed")
		return exitFreeText
	}
	return exitOK
}

func fail(stderr io.Writer, err error) int {
	fmt.Fprintln(stderr, "genai-inspect:", err)
	return exitError
}

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, known := debug.ReadBuildInfo(); known && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
