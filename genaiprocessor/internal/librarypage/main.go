// Command librarypage writes the table of what is counted exactly for each library.
package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "librarypage:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: librarypage TESTDATA OUTPUT")
	}
	var captures []capture
	for _, pattern := range []string{"traces/recorded", "traces/renewable", "field"} {
		truths, err := filepath.Glob(filepath.Join(args[0], pattern, "*", "truth.json"))
		if err != nil {
			return err
		}
		for _, truth := range truths {
			c, err := play(filepath.Dir(truth))
			if err != nil {
				return fmt.Errorf("%s: %w", truth, err)
			}
			if c.folder = pattern + "/" + c.folder; c.truth.Billed.Calls > 0 {
				captures = append(captures, c)
			}
		}
	}
	return os.WriteFile(args[1], render(captures), 0o600)
}
