// Command dialectpage writes the manual's page of dialect tables.
package main

import (
	"errors"
	"fmt"
	"os"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "dialectpage:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 1 {
		return errors.New("give the file to write")
	}
	return os.WriteFile(args[0], render(dialect.BuiltIn), 0o644)
}
