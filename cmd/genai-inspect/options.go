package main

import (
	"errors"
	"flag"
	"io"
	"os"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
)

const usage = `Usage: genai-inspect [flags] FILE...

Runs the gen_ai processor and the tool_span connector on saved traces and logs,
offline. Prints dialects, calls and tokens, usage that nothing counted, what was
removed, and each key that still carries free text. It never prints that text.

A FILE is OTLP JSON or protobuf, Jaeger's or Tempo's JSON, or the Python SDK's
console output, plain or compressed with gzip or zstd.
With - or no FILE, it reads standard input.

Flags:
  --config FILE        Take the settings from a collector config. Repeat to merge.
  --processor ID       Report on this processor only, such as gen_ai/langfuse.
  --prices FILE        Show cost, by a file in pydantic/genai-prices' format.
  --fail-on-free-text  Exit with 1 if free text remains that is not allowed.
  --allow [WHERE:]KEY  Allow a key that you have reviewed; * is any text. Repeatable.
  --allow-file FILE    The same, one per line; # starts a comment line.
  --json               Print JSON for scripts.
  --html FILE          Also write the console's screens as one file. It holds the
                       spans as a backend would get them, with any text in them.
  --version            Print the version.
  -h, --help           Print this help.

Exit status: 0 done, 1 free text remains (with --fail-on-free-text), 2 error.
`

type options struct {
	files, configs                []string
	processor, prices, html       string
	allowed                       freetext.Allowlist
	failOnFreeText, json, version bool
}

func parseOptions(args []string) (options, error) {
	var o options
	flags := flag.NewFlagSet("genai-inspect", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("config", "", func(path string) error {
		o.configs = append(o.configs, strings.TrimPrefix(path, "file:"))
		return nil
	})
	flags.StringVar(&o.processor, "processor", "", "")
	flags.StringVar(&o.prices, "prices", "", "")
	flags.BoolVar(&o.failOnFreeText, "fail-on-free-text", false, "")
	flags.Func("allow", "", func(pattern string) error {
		o.allowed.Add(pattern)
		return nil
	})
	flags.Func("allow-file", "", o.allowFile)
	flags.StringVar(&o.html, "html", "", "")
	flags.BoolVar(&o.json, "json", false, "")
	flags.BoolVar(&o.version, "version", false, "")

	// Parse stops at each file name, and for good after "--".
	for len(args) > 0 {
		if err := flags.Parse(args); err != nil {
			return o, err
		}
		rest := flags.Args()
		if parsed := len(args) - len(rest); len(rest) == 0 || parsed > 0 && args[parsed-1] == "--" {
			o.files = append(o.files, rest...)
			break
		}
		o.files, args = append(o.files, rest[0]), rest[1:]
	}
	if o.processor != "" && len(o.configs) == 0 {
		return o, errors.New("--processor needs --config")
	}
	return o, nil
}

func (o *options) allowFile(path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	if text, _, err = transform.Bytes(unicode.BOMOverride(unicode.UTF8.NewDecoder()), text); err != nil {
		return err
	}
	for line := range strings.Lines(string(text)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		o.allowed.Add(line)
	}
	return nil
}
