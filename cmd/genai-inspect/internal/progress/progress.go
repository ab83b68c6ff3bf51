// Package progress shows how far a large file has been read.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
)

// step is how much is read between updates, so a small file shows nothing.
const step = 8 << 20

// IsTerminal reports whether a standard stream is a terminal.
func IsTerminal(stream any) bool {
	file, isFile := stream.(*os.File)
	if !isFile {
		return false
	}
	info, err := file.Stat()
	if err != nil || info.Mode()&os.ModeCharDevice == 0 {
		return false
	}
	null, err := os.Stat(os.DevNull)
	return err != nil || !os.SameFile(info, null)
}

// Reader rewrites one line of a terminal as it is read.
type Reader struct {
	Source   io.Reader
	Terminal io.Writer
	Name     string
	// Size is 0 when it is not known.
	Size int64

	read  int64
	width int
}

func (r *Reader) Read(buffer []byte) (int, error) {
	n, err := r.Source.Read(buffer)
	before := r.read
	r.read += int64(n)
	if r.read/step > before/step {
		line := fmt.Sprintf("%s: %d MiB", r.Name, r.read>>20)
		if r.Size >= r.read {
			line += fmt.Sprintf(" (%d%%)", r.read*100/r.Size)
		}
		r.width = max(r.width, len(line))
		fmt.Fprintf(r.Terminal, "\r%-*s", r.width, line)
	}
	return n, err
}

// Clear wipes the line.
func (r *Reader) Clear() {
	if r.width > 0 {
		fmt.Fprintf(r.Terminal, "\r%s\r", strings.Repeat(" ", r.width))
	}
}
