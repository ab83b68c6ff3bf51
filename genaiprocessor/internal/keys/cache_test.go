package keys

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func newCache(t *testing.T, content ...string) *Cache {
	lookup, err := dialect.Compile()
	require.NoError(t, err)
	return NewCache(&Settings{Lookup: lookup, Content: content})
}

func TestKeysOutliveAFullCache(t *testing.T) {
	cache := newCache(t, "*7")
	var got []*Key
	for i := range 3 * maxCached {
		got = append(got, cache.Get("app.key"+strconv.Itoa(i)))
	}
	assert.LessOrEqual(t, len(cache.keys), maxCached)
	for i, key := range got {
		name := "app.key" + strconv.Itoa(i)
		require.Equal(t, name, key.Name)
		require.Equal(t, i%10 == 7, key.Listed, name)
		require.Equal(t, key, cache.Get(name))
	}
}

func TestLongNameIsDescribedButNotKept(t *testing.T) {
	cache := newCache(t, "*.prompt")
	assert.True(t, cache.Get(strings.Repeat("a", maxCachedBytes)+".prompt").Listed)
	assert.Empty(t, cache.keys)
}

func TestListedKeyIsHiddenFromMigration(t *testing.T) {
	assert.True(t, newCache(t).Get(semconv.RequestModel).IsTarget)

	key := newCache(t, semconv.RequestModel).Get(semconv.RequestModel)
	assert.True(t, key.Hidden)
	assert.False(t, key.IsTarget || key.HasRoutes || key.MayMove)
}
