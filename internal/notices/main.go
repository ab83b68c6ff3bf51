// Command notices prints the licence and notice files of everything that is
// linked into the binaries, which most of those licences ask to go with them.
// It reads the output of `go list -deps -json` for the binaries.
package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
)

const preface = `otelcol-genai and genai-inspect include the software below. The source of each module is
available under its path and version, as with "go mod download PATH@VERSION".
`

func main() {
	if err := run(os.Stdin, os.Stdout, os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, "notices:", err)
		os.Exit(1)
	}
}

func run(packages io.Reader, to, warnings io.Writer) error {
	modules, err := readModules(packages)
	if err != nil {
		return err
	}
	// Most modules have the same text, so each is printed once, after all that have it.
	var texts []string
	holders := map[string][]string{}
	for _, m := range modules {
		files, licensed, err := m.legalFiles()
		if err != nil {
			return err
		}
		// No error: it may be the builder's own, and some packagers of Go move its licence.
		if !licensed {
			fmt.Fprintf(warnings, "notices: %s has no licence file in %s. Check its terms before you pass the binaries on.\n", m.name, m.root)
		}
		for _, f := range files {
			if holders[f.text] == nil {
				texts = append(texts, f.text)
			}
			holders[f.text] = append(holders[f.text], m.name+": "+f.path)
		}
	}
	out := bufio.NewWriter(to)
	fmt.Fprint(out, preface)
	for _, text := range texts {
		fmt.Fprintln(out)
		for _, holder := range holders[text] {
			fmt.Fprintln(out, "=====", holder)
		}
		fmt.Fprintf(out, "\n%s\n", text)
	}
	return out.Flush()
}
