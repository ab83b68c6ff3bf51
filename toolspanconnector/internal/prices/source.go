package prices

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"time"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

const (
	// maxFileBytes is far above the published file's size.
	maxFileBytes = 64 << 20
	// modelsKept is how many lookups are remembered, at least.
	modelsKept = 1024
)

// Source has the prices in force. It is safe for concurrent use, but Load must not run beside itself.
type Source struct {
	path    string
	rows    []compiledRow
	current atomic.Pointer[edition]
	// modified is when the file in force was last written, in Unix nanoseconds.
	modified atomic.Int64
	// latest is the file as it was last read, good or not.
	latest struct {
		sum [sha256.Size]byte
		err error
	}
}

// edition is one state of the file.
type edition struct {
	file   list
	models bounded.Recent[query, *Model]
}

func newEdition(file list) *edition {
	return &edition{file: file, models: bounded.Recent[query, *Model]{Size: modelsKept}}
}

// NewSource has only the rows until Load. The path may be empty.
func NewSource(path string, rows []Row) *Source {
	s := &Source{path: path}
	for i := range rows {
		s.rows = append(s.rows, rows[i].compile())
	}
	s.current.Store(newEdition(nil))
	return s
}

// Load reads the file, and reports whether that changed the prices. On an error the
// last good ones stay. It compares content, since a copy can keep the size and the time.
func (s *Source) Load() (changed bool, err error) {
	if s.path == "" {
		return false, nil
	}
	data, modified, err := readFile(s.path)
	if err != nil {
		return false, err
	}
	if sum := sha256.Sum256(data); sum != s.latest.sum {
		var file list
		file, s.latest.err = parseList(data)
		if s.latest.sum, changed = sum, s.latest.err == nil; changed {
			s.current.Store(newEdition(file))
		}
	}
	if s.latest.err != nil {
		return false, fmt.Errorf("%s: %w", s.path, s.latest.err)
	}
	s.modified.Store(modified.UnixNano())
	return changed, nil
}

func readFile(path string) (data []byte, modified time.Time, err error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, modified, err
	case !info.Mode().IsRegular(): // Reading a pipe could block for ever.
		return nil, modified, errors.New(path + ": not a regular file")
	case info.Size() > maxFileBytes:
		return nil, modified, fmt.Errorf("%s: larger than %d MiB", path, maxFileBytes>>20)
	}
	data, err = os.ReadFile(path)
	return data, info.ModTime(), err
}

// Age is the time since the file in force was last written. Without one, known is false.
func (s *Source) Age() (age time.Duration, known bool) {
	return max(time.Since(time.Unix(0, s.modified.Load())), 0), s.current.Load().file != nil
}

// Size is the number of rows, and of models in the file.
func (s *Source) Size() int { return len(s.rows) + s.current.Load().file.size() }

// Model finds what a span's call went to. It is never nil.
func (s *Source) Model(facts *genaispan.Facts) *Model {
	q, current := queryOf(facts), s.current.Load()
	m, found := current.models.Get(q)
	if !found {
		q = q.mapped(strings.Clone)
		m = resolve(q, s.rows, current.file)
		current.models.Put(q, m, nil)
	}
	return m
}
