// Package queuefile stands between the Collector's persistent queue and its
// storage, so that a full disk or a damaged file costs no data. It leaves the
// stored form as it is.
package queuefile

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/extension/xextension/storage"
)

const maxNameBytes = 255

var unsafeInName = regexp.MustCompile(`[^a-zA-Z0-9._-]`)

// file is where file_storage keeps a queue.
type file struct {
	// path is only the file's name unless located is true.
	path    string
	located bool
	// These are file_storage's timeout and recreate.
	lockTimeout time.Duration
	recreate    bool
}

// locate repeats how file_storage names an exporter's file. The storage API has
// no paths, so the directory is read from the extension's own copy of its config.
func locate(extension storage.Extension, owner component.ID, signal string) file {
	name := unsafeInName.ReplaceAllStringFunc(fmt.Sprintf("exporter_%s_%s_%s", owner.Type(), owner.Name(), signal), func(character string) string {
		return fmt.Sprintf("~%04X", []rune(character)[0])
	})
	if len(name) > maxNameBytes {
		name = fmt.Sprintf("%x", sha256.Sum256([]byte(name)))
	}
	cfg := field(reflect.ValueOf(extension), "cfg")
	directory, timeout, recreate := field(cfg, "Directory"), field(cfg, "Timeout"), field(cfg, "Recreate")
	if directory.Kind() != reflect.String || !timeout.CanInt() || recreate.Kind() != reflect.Bool {
		return file{path: name}
	}
	path := filepath.Join(directory.String(), name)
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return file{path: path, located: true, lockTimeout: time.Duration(timeout.Int()), recreate: recreate.Bool()}
}

func field(of reflect.Value, name string) reflect.Value {
	if of = reflect.Indirect(of); of.Kind() != reflect.Struct {
		return reflect.Value{}
	}
	return of.FieldByName(name)
}

// setAside renames the file as file_storage's recreate does.
func (f file) setAside() (backup string, err error) {
	backup = f.path + "." + time.Now().UTC().Format("20060102T150405.000Z0700") + ".backup"
	return backup, os.Rename(f.path, backup)
}

// errDamaged is in each error that says what is wrong with a file's content.
var errDamaged = errors.New("damaged")

func damage(format string, args ...any) error {
	return fmt.Errorf("%w (%s)", errDamaged, fmt.Sprintf(format, args...))
}

func (f file) cannotOpen(cause error) error {
	if errors.Is(cause, errDamaged) {
		return fmt.Errorf("the queue file %s is %w, and was left as it is: restore it from a copy, or move it away to start without the spans in it", f.path, cause)
	}
	return fmt.Errorf("the queue file %s cannot be opened (%w), and was left as it is: check that its disk has room, that it may be written, and that no other collector uses it", f.path, cause)
}

func (f file) cannotWrite(cause error) error {
	return fmt.Errorf("the queue file %s cannot be written (%w): free space on its disk or enlarge it, and keep the file, whose spans are still being sent", f.path, cause)
}

func (f file) cannotRead(cause error) error {
	return fmt.Errorf("the queue file %s cannot be read (%w), and is left as it is: check its disk, then restart the collector", f.path, cause)
}
