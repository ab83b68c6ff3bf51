// Package bounded has the map in which components remember things between
// requests: it forgets what was put longest ago, by weight and by age.
package bounded

import (
	"math"
	"time"

	"github.com/hashicorp/golang-lru/v2/simplelru"
)

// EntryBytes is about what an entry takes besides what its key and value point to.
const EntryBytes = 160

// Cause says why an entry was forgotten.
type Cause uint8

// The causes.
const (
	CauseWeight Cause = iota
	CauseAge
)

// Settings bound a Map.
type Settings[K comparable, V any] struct {
	// MaxWeight bounds the sum of the weights, in a unit of the caller's choice.
	MaxWeight int
	// MaxAge is how long an entry stays after it was last put. Zero is for ever.
	MaxAge time.Duration
	// OnForget, if set, is told of each entry that a bound has pushed out.
	OnForget func(K, V, Cause)
}

// Map is not safe for concurrent use: see SyncMap. It runs no goroutine, so
// entries age out only in Put and Trim.
type Map[K comparable, V any] struct {
	settings Settings[K, V]
	entries  *simplelru.LRU[K, entry[V]]
	weight   int
	began    time.Time
}

type entry[V any] struct {
	value  V
	weight int
	putAt  time.Duration // since the Map began
}

// New returns an empty Map.
func New[K comparable, V any](settings Settings[K, V]) *Map[K, V] {
	// The library counts entries and not weights. It fails only for a size below one.
	entries, _ := simplelru.NewLRU[K, entry[V]](math.MaxInt, nil)
	return &Map[K, V]{settings: settings, entries: entries, began: time.Now()}
}

// Get returns the value under a key. It does not renew the entry.
func (m *Map[K, V]) Get(key K) (V, bool) {
	e, found := m.entries.Peek(key)
	return e.value, found
}

// Put adds or renews an entry, and forgets what is then past the bounds. An
// entry that is too heavy by itself is forgotten too.
func (m *Map[K, V]) Put(key K, value V, weight int) {
	m.PutWithoutTrim(key, value, weight)
	m.Trim()
}

// PutWithoutTrim is for a caller that relies on its entries until it calls Trim.
func (m *Map[K, V]) PutWithoutTrim(key K, value V, weight int) {
	old, _ := m.entries.Peek(key)
	m.weight += weight - old.weight
	m.entries.Add(key, entry[V]{value, weight, time.Since(m.began)})
}

// AddWeight counts weight that the caller keeps track of, such as that of data
// which entries share. A negative amount takes it back.
func (m *Map[K, V]) AddWeight(amount int) { m.weight += amount }

// SetMaxWeight changes the bound, for the next Put or Trim.
func (m *Map[K, V]) SetMaxWeight(weight int) { m.settings.MaxWeight = weight }

// Delete removes an entry, if there is one.
func (m *Map[K, V]) Delete(key K) {
	if e, found := m.entries.Peek(key); found {
		m.entries.Remove(key)
		m.weight -= e.weight
	}
}

// Len returns the number of entries.
func (m *Map[K, V]) Len() int { return m.entries.Len() }

// Weight returns the sum of the weights.
func (m *Map[K, V]) Weight() int { return m.weight }

// Values returns the values, the oldest first.
func (m *Map[K, V]) Values() []V {
	values := make([]V, 0, m.Len())
	for _, e := range m.entries.Values() {
		values = append(values, e.value)
	}
	return values
}

// Trim forgets the oldest entries until the rest are within the bounds.
func (m *Map[K, V]) Trim() {
	now := time.Since(m.began)
	for m.Len() > 0 {
		_, oldest, _ := m.entries.GetOldest()
		cause := CauseWeight
		if m.settings.MaxAge > 0 && now-oldest.putAt > m.settings.MaxAge {
			cause = CauseAge
		} else if m.weight <= m.settings.MaxWeight {
			return
		}
		m.forgetOldest(cause)
	}
}

// MakeRoom forgets the oldest entry, for maps that share one bound on weight.
func (m *Map[K, V]) MakeRoom() { m.forgetOldest(CauseWeight) }

func (m *Map[K, V]) forgetOldest(cause Cause) {
	key, oldest, found := m.entries.RemoveOldest()
	if !found {
		return
	}
	m.weight -= oldest.weight
	if m.settings.OnForget != nil {
		m.settings.OnForget(key, oldest.value, cause)
	}
}
