package ledger

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestAnIDIndexAgreesWithAMap(t *testing.T) {
	const distinctIDs = 3000
	var (
		x   idIndex[nodeRef]
		ids []uint64
	)
	idOf := func(ref nodeRef) uint64 { return ids[ref-1] }
	want, random := map[uint64]nodeRef{}, rand.New(rand.NewPCG(1, 2))
	for range 2 * distinctIDs {
		id := random.Uint64N(distinctIDs)
		require.Equal(t, want[id], x.get(id, idOf))
		ids = append(ids, id)
		want[id] = nodeRef(len(ids))
		x.put(want[id], idOf)
	}
	for id := range uint64(distinctIDs) {
		require.Equal(t, want[id], x.get(id, idOf))
	}
	require.Len(t, want, x.used)
}
