package queuefile

import (
	"os"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.etcd.io/bbolt"
	"go.opentelemetry.io/collector/extension/xextension/storage"
)

// fullDisks fail less or more, by the room left in the file and by the file system.
var fullDisks = map[string]func([]*storage.Operation) bool{"new entries": newEntry, "writes": anyWrite, "commits": anything}

func TestARestartOnAFullDiskLosesNothing(t *testing.T) {
	for name, fails := range fullDisks {
		t.Run(name, func(t *testing.T) {
			s := newStorage(t)
			names := fill(t, s, 10)
			s.failWhen(fails)
			q := start(t, s, shut)
			_, fault := q.state()
			require.ErrorIs(t, fault, errFull)
			require.ErrorContains(t, fault, s.path())
			q.stop()

			s.mend()
			start(t, s, open).await(names...)
		})
	}
}

func TestAFullDiskIsDrainedAndThenTakesEntriesAgain(t *testing.T) {
	for name, fails := range fullDisks {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newStorage(t)
			names := fill(t, s, 10)
			s.failWhen(fails)
			q := start(t, s, open)
			require.ErrorIs(t, q.offer("refused"), errFull)
			q.await(names...)

			s.mend()
			require.Eventually(t, func() bool { return q.offer("taken") == nil }, patience, 10*time.Millisecond)
			q.await(append(names, "taken")...)
			q.stop()
			_, fault := q.state()
			require.NoError(t, fault)
			assert.Equal(t, []string{indexKey}, storedKeys(t, s))
		})
	}
}

func TestADiskThatFillsLosesNothingThatWaits(t *testing.T) {
	for name, fails := range fullDisks {
		t.Run(name, func(t *testing.T) {
			s, recovered := newStorage(t), make(chan struct{})
			q := start(t, s, func() error {
				<-recovered
				return nil
			})
			names := []string{"a", "b", "c", "d", "e"}
			for _, name := range names {
				require.NoError(t, q.offer(name))
			}
			s.failWhen(fails)
			close(recovered)
			q.await(names...)
		})
	}
}

func TestRefusedEntriesDoNotFillTheQueueForGood(t *testing.T) {
	s := newStorage(t)
	q := start(t, s, open)
	offerAtOnce := func() error {
		q.guard.mu.Lock()
		q.guard.refusedAt = time.Time{}
		q.guard.mu.Unlock()
		return q.offer("a")
	}
	s.failWhen(newEntry)
	for range 300 {
		require.Error(t, offerAtOnce())
	}
	s.mend()
	require.Eventually(t, func() bool { return offerAtOnce() == nil }, patience, time.Millisecond)
	q.await("a")
}

func TestAFileThatCannotBeReadIsNotWritten(t *testing.T) {
	t.Run("at the start", func(t *testing.T) {
		s := newStorage(t)
		names := fill(t, s, 10)
		s.failWhen(func(ops []*storage.Operation) bool { return !anyWrite(ops) })
		s.unreadable.Store(true)
		q, err := tryStart(t, s, open)
		require.ErrorContains(t, err, s.path()+" cannot be read")
		q.stop()

		s.mend()
		start(t, s, open).await(names...)
	})
	t.Run("later", func(t *testing.T) {
		s, broken := newStorage(t), make(chan struct{})
		names := fill(t, s, 10)
		q := start(t, s, func() error {
			<-broken
			return nil
		})
		s.failWhen(anything)
		s.unreadable.Store(true)
		close(broken)
		require.Eventually(t, func() bool {
			q.guard.mu.Lock()
			defer q.guard.mu.Unlock()
			return q.guard.sealed
		}, patience, time.Millisecond)
		s.mend()
		require.ErrorContains(t, q.offer("refused"), "restart the collector")
		q.stop()

		start(t, s, open).await(names...)
	})
}

func TestAPanicOfTheStorageIsAnError(t *testing.T) {
	s := newStorage(t)
	q := start(t, s, open)
	s.failWhen(func([]*storage.Operation) bool { panic("CANARY") })
	err := q.offer("a")
	require.ErrorContains(t, err, s.path())
	assert.NotContains(t, err.Error(), "CANARY")
}

func TestAFileInUseIsNotTakenForDamaged(t *testing.T) {
	s := newStorage(t)
	s.cfg.Recreate = true
	start(t, s, open)
	_, err := tryStart(t, &boltStorage{cfg: s.cfg}, open)
	require.ErrorContains(t, err, "no other collector")
	files, err := os.ReadDir(s.cfg.Directory)
	require.NoError(t, err)
	assert.Len(t, files, 1)
}

func storedKeys(t *testing.T, s *boltStorage) (keys []string) {
	db, err := bbolt.Open(s.path(), 0, &bbolt.Options{ReadOnly: true})
	require.NoError(t, err)
	defer db.Close()
	require.NoError(t, db.View(func(tx *bbolt.Tx) error {
		return tx.Bucket(bucket).ForEach(func(key, _ []byte) error {
			keys = append(keys, string(key))
			return nil
		})
	}))
	return keys
}
