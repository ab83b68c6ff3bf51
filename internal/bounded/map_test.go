package bounded

import (
	"sync"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func recording(maxWeight int, maxAge time.Duration) (*Map[string, string], map[string]Cause) {
	forgotten := map[string]Cause{}
	return New(Settings[string, string]{
		MaxWeight: maxWeight, MaxAge: maxAge, OnForget: func(key, _ string, cause Cause) { forgotten[key] = cause },
	}), forgotten
}

func TestWhatWasPutLongestAgoMakesRoom(t *testing.T) {
	m, forgotten := recording(10, 0)
	m.Put("a", "a", 3)
	m.Put("b", "b", 3)
	m.Put("c", "c", 3)
	m.Put("a", "a2", 4)
	m.Get("b")
	assert.Empty(t, forgotten, "a new weight replaces the old one")

	m.Put("d", "d", 1)
	assert.Equal(t, map[string]Cause{"b": CauseWeight}, forgotten)
	assert.Equal(t, []string{"c", "a2", "d"}, m.Values())

	m.Put("huge", "", 11)
	assert.Zero(t, m.Len())
}

func TestOnlyTrimForgetsWhatWasPutWithoutIt(t *testing.T) {
	m, forgotten := recording(10, 0)
	for _, key := range []string{"a", "b", "c"} {
		m.PutWithoutTrim(key, key, 5)
	}
	assert.Equal(t, 3, m.Len())
	m.Delete("b")
	m.Trim()
	assert.Empty(t, forgotten)

	m.AddWeight(1)
	m.Trim()
	assert.Equal(t, []string{"c"}, m.Values())
}

func TestEntriesAgeFromTheirLastPut(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		m, forgotten := recording(10, time.Minute)
		m.Put("a", "a", 1)
		m.Put("b", "b", 1)
		time.Sleep(40 * time.Second)
		m.Put("a", "a", 1)
		time.Sleep(40 * time.Second)
		m.Trim()
		assert.Equal(t, map[string]Cause{"b": CauseAge}, forgotten)
	})
}

func TestConcurrentUpdatesAreAllKept(t *testing.T) {
	m := NewSync[string, int](1, 0)
	var writers sync.WaitGroup
	for range 100 {
		writers.Go(func() { m.Update("a", func(old int, _ bool) (int, int) { return old + 1, 1 }) })
	}
	writers.Wait()
	count, _ := m.Get("a")
	assert.Equal(t, 100, count)
}
