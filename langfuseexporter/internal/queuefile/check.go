package queuefile

import (
	"errors"
	"io/fs"
	"os"
	"strconv"
	"syscall"

	"go.etcd.io/bbolt"
	bbolterrors "go.etcd.io/bbolt/errors"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.opentelemetry.io/collector/pdata/xpdata/request"
	"google.golang.org/protobuf/encoding/protowire"
)

// The queue keeps its indexes under indexKey, in protobuf, and each entry under its number.
const (
	indexKey        = "qmv0"
	readIndexField  = 3
	writeIndexField = 4
)

// check reads the whole file, and changes nothing. It must come before
// file_storage opens the file: bbolt then walks it in a goroutine of its own,
// where no one can recover from a panic or a memory fault.
func (f file) check() error {
	info, err := os.Stat(f.path)
	if errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0 {
		return nil
	}
	// Read-only, bbolt takes the lock and reads no more than the two header pages.
	db, err := bbolt.Open(f.path, 0, &bbolt.Options{ReadOnly: true, Timeout: f.lockTimeout})
	if _, system := errors.AsType[syscall.Errno](err); system || errors.Is(err, bbolterrors.ErrTimeout) {
		return err
	} else if err != nil {
		return damage("%v", err)
	}
	defer db.Close()

	content, err := os.Open(f.path)
	if err != nil {
		return err
	}
	defer content.Close()
	if info, err = content.Stat(); err != nil {
		return err
	}
	return db.View(func(tx *bbolt.Tx) error {
		if info.Size() < tx.Size() {
			return damage("it has %d of %d bytes", info.Size(), tx.Size())
		}
		pageSize := int64(db.Info().PageSize)
		pages := tree{file: content, pageSize: pageSize, used: make([]bool, tx.Size()/pageSize), checkValue: checkValue}
		return pages.checkRoot(uint64(tx.Cursor().Bucket().Root()))
	})
}

// checkValue finds what the queue would discard without a word.
func checkValue(key, value []byte) error {
	if string(key) == indexKey && !validIndexes(value) {
		return damage("its index cannot be read")
	}
	if number, err := strconv.ParseUint(string(key), 10, 64); err == nil && !validEntry(value) {
		return damage("entry %d cannot be read", number)
	}
	return nil
}

func validIndexes(value []byte) bool {
	var read, write uint64
	for len(value) > 0 {
		number, kind, length := protowire.ConsumeField(value)
		if length < 0 {
			return false
		}
		if kind == protowire.Fixed64Type {
			switch index, _ := protowire.ConsumeFixed64(value[length-protowire.SizeFixed64():]); number {
			case readIndexField:
				read = index
			case writeIndexField:
				write = index
			}
		}
		value = value[length:]
	}
	return read <= write
}

func validEntry(value []byte) bool {
	_, _, err := request.UnmarshalTraces(value)
	if errors.Is(err, request.ErrInvalidFormat) {
		_, err = (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(value)
	}
	return err == nil
}
