package migrate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// write puts the targets on the record, with the older names in dual mode.
func (m *Migrator) write() {
	position := m.rec.Lookup.First(m.rec.Seen)
	if m.migrated {
		position = m.rec.Lookup.First(m.rec.Lookup.Named(m.text(idDialect)))
	}
	m.offer(idDialect, value{text: m.rec.Lookup.Dialects()[position].Name})
	m.rec.Tally.Records[position]++

	added := 0
	for _, id := range m.filled {
		if m.isRepeat(id) {
			m.unset(id)
		}
		if s := &m.slots[id]; s.set && !s.present {
			added++
		}
	}
	for _, older := range m.olderNames {
		if m.has(older.id) {
			added++
		}
	}
	m.rec.Reserve(added)
	for _, id := range m.filled {
		switch s, target := &m.slots[id], &dialect.Targets[id]; {
		case s.unchanged || target.Internal:
		case s.set:
			s.copyTo(m.rec.Put(target.Key, m.targetKeys[id]), target.Type)
		case s.present:
			m.rec.Find(target.Key).Removed = true
		}
	}
	m.writeOlderNames()
}

// isRepeat reports whether writing a target would put usage on a step, where
// a backend would add it to that of the calls below.
func (m *Migrator) isRepeat(id dialect.TargetID) bool {
	s := &m.slots[id]
	return !s.present && !s.renamed && m.has(idStep) && strings.HasPrefix(dialect.Targets[id].Key, semconv.UsagePrefix)
}

// olderName is a retired key that the dual mode writes too.
type olderName struct {
	id    dialect.TargetID
	key   string
	known *dialect.Key
}

func olderNames(lookup *dialect.Lookup) []olderName {
	name := func(id dialect.TargetID, key string) olderName { return olderName{id, key, lookup.Key(key)} }
	return []olderName{
		name(idProvider, semconv.LegacySystem),
		name(idInput, semconv.LegacyUsagePrompt),
		name(idOutput, semconv.LegacyUsageCompletion),
		name(idCacheWrite, semconv.LegacyUsageCacheCreation),
	}
}

func (m *Migrator) writeOlderNames() {
	for _, older := range m.olderNames {
		switch {
		case !m.has(older.id):
		case older.id == idProvider:
			m.rec.Put(older.key, older.known).SetStr(semconv.LegacyProvider(m.text(idProvider)))
		default:
			m.rec.Put(older.key, older.known).SetInt(m.count(older.id))
		}
	}
}

func (v *value) copyTo(dst pcommon.Value, t dialect.Type) {
	switch t {
	case dialect.TypeString:
		dst.SetStr(v.text)
	case dialect.TypeInt, dialect.TypeCount:
		dst.SetInt(v.integer)
	case dialect.TypeDouble:
		dst.SetDouble(v.double)
	case dialect.TypeBool:
		dst.SetBool(v.integer != 0)
	case dialect.TypeStrings:
		list := dst.SetEmptySlice()
		list.EnsureCapacity(len(v.list))
		for _, text := range v.list {
			list.AppendEmpty().SetStr(text)
		}
	}
}
