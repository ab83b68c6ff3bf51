package queuefile

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.etcd.io/bbolt"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/extension/xextension/storage"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func filled(t *testing.T) (s *boltStorage, content []byte) {
	s = newStorage(t)
	fill(t, s, 40)
	content, err := os.ReadFile(s.path())
	require.NoError(t, err)
	return s, content
}

func TestADamagedFileStopsTheStartAndStaysAsItIs(t *testing.T) {
	s, whole := filled(t)
	headers := 2 * os.Getpagesize()
	for name, content := range map[string][]byte{
		"cut short":        whole[:len(whole)/4],
		"cut in a header":  whole[:100],
		"only its headers": append(bytes.Clone(whole[:headers]), make([]byte, len(whole)-headers)...),
		"another file":     bytes.Repeat([]byte("text\n"), 10_000),
		"an entry":         bytes.ReplaceAll(whole, []byte("\x03ccc"), []byte("\xffccc")),
		"the index":        bytes.ReplaceAll(whole, []byte(indexKey+"\x09"), []byte(indexKey+"\x00")),
	} {
		t.Run(name, func(t *testing.T) {
			require.NoError(t, os.WriteFile(s.path(), content, 0o600))
			_, err := tryStart(t, s, open)
			require.ErrorContains(t, err, s.path()+" is damaged")
			require.ErrorContains(t, err, "move it away")
			after, err := os.ReadFile(s.path())
			require.NoError(t, err)
			assert.True(t, bytes.Equal(content, after))
		})
	}
}

func TestRecreateSetsADamagedFileAside(t *testing.T) {
	s, whole := filled(t)
	s.cfg.Recreate = true
	require.NoError(t, os.Truncate(s.path(), int64(len(whole)/4)))
	q := start(t, s, open)
	require.NoError(t, q.offer("a"))
	q.await("a")
	backups, err := filepath.Glob(s.path() + ".*.backup")
	require.NoError(t, err)
	assert.Len(t, backups, 1)
}

// A miss here ends the test binary, with a panic in bbolt's goroutine.
func TestWhatPassesTheCheckIsSafeToUse(t *testing.T) {
	s, whole := filled(t)
	random, pageSize, found := rand.New(rand.NewPCG(1, 2)), os.Getpagesize(), 0
	for range 1000 {
		content := bytes.Clone(whole)
		// The structure of a page is at its start.
		content[random.IntN(len(content)/pageSize)*pageSize+random.IntN(96)] ^= 1 << random.IntN(8)
		require.NoError(t, os.WriteFile(s.path(), content, 0o600))
		if err := (file{path: s.path()}).check(); err != nil {
			require.ErrorIs(t, err, errDamaged)
			found++
			continue
		}
		client, err := s.GetClient(t.Context(), component.KindExporter, component.ID{}, "")
		require.NoError(t, err)
		for i := range 40 {
			require.NoError(t, client.Batch(t.Context(), storage.GetOperation(strconv.Itoa(i)), storage.DeleteOperation(strconv.Itoa(i))))
		}
		require.NoError(t, client.Close(t.Context()))
	}
	assert.Positive(t, found)
}

func TestASoundFilePassesTheCheck(t *testing.T) {
	s, random := newStorage(t), rand.New(rand.NewPCG(1, 2))
	entry := func() []byte {
		traces := ptrace.NewTraces()
		traces.ResourceSpans().AppendEmpty().SetSchemaUrl(strings.Repeat("x", 1<<random.IntN(14)))
		encoded, err := (&ptrace.ProtoMarshaler{}).MarshalTraces(traces)
		require.NoError(t, err)
		return encoded
	}
	var stored []string
	for round := range 60 {
		client, err := s.GetClient(t.Context(), component.KindExporter, component.ID{}, "")
		require.NoError(t, err)
		// The tree grows to three levels, and shrinks to a bucket that is stored inline.
		for i := 0; i < 100 && round < 20; i++ {
			stored = append(stored, strconv.Itoa(round*100+i))
			require.NoError(t, client.Batch(t.Context(), storage.SetOperation(stored[len(stored)-1], entry())))
		}
		for i := 0; i < 5+2*round && len(stored) > 0; i++ {
			at := random.IntN(min(len(stored), 30))
			require.NoError(t, client.Batch(t.Context(), storage.DeleteOperation(stored[at])))
			stored = append(stored[:at], stored[at+1:]...)
		}
		compacted, err := bbolt.Open(filepath.Join(t.TempDir(), "compacted"), 0o600, &bbolt.Options{NoSync: true, NoFreelistSync: true})
		require.NoError(t, err)
		require.NoError(t, bbolt.Compact(compacted, s.db, 65536))
		for _, db := range []*bbolt.DB{s.db, compacted} {
			path := db.Path()
			require.NoError(t, db.Close())
			require.NoError(t, file{path: path}.check(), round)
		}
	}
	assert.Empty(t, stored)
}

func TestAnotherStorageGivesOnlyTheName(t *testing.T) {
	id := component.MustNewIDWithName("langfuse", "eu@acme")
	assert.Equal(t, file{path: "exporter_langfuse_eu~0040acme_traces"}, locate(guardedExtension{}, id, "traces"))
}
