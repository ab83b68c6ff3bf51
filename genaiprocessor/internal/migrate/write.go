package migrate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/keys"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// update writes the targets that the record already has. Add writes the others.
func (m *Migrator) update() {
	position := m.rec.Lookup.First(m.rec.Seen)
	if m.migrated {
		position = m.rec.Lookup.First(m.rec.Lookup.Named(m.text(idDialect)))
	}
	m.offer(idDialect, value{text: m.rec.Lookup.Dialects()[position].Name})
	m.rec.Tally.Records[position]++

	for _, id := range m.filled {
		switch s := &m.slots[id]; {
		case s.attr == nil || s.unchanged:
			if m.isRepeat(id) {
				m.unset(id)
			}
		case s.set:
			m.write(id, s.attr.Value)
			s.attr.Removed, s.attr.Doubtful = false, false
		default:
			s.attr.Removed = true
		}
	}
	for i := range m.olderNames {
		older := &m.olderNames[i]
		if older.missing = m.has(older.id); older.missing {
			if a := m.rec.Find(older.key.Name); a != nil {
				m.writeOlder(older.id, a.Value)
				a.Removed, a.Doubtful, older.missing = false, false, false
			} else {
				m.missingOlder++
			}
		}
	}
}

// Add writes the attributes that the record lacked. After the gate has removed
// the content they mostly fit in its place, so that the map need not grow. They
// have yet to pass the gate themselves. A second call does nothing.
func (m *Migrator) Add() {
	if m.added {
		return
	}
	m.added = true
	m.missing = m.missing[:0]
	for _, id := range m.filled {
		if s := &m.slots[id]; s.set && s.attr == nil && m.targetKeys[id] != nil {
			m.missing = append(m.missing, id)
		}
	}
	m.rec.Reserve(len(m.missing) + m.missingOlder + len(m.rec.Contents) + roomToInherit)
	for _, id := range m.missing {
		m.write(id, m.rec.Add(m.targetKeys[id]))
	}
	if m.missingOlder == 0 {
		return
	}
	for i := range m.olderNames {
		if older := &m.olderNames[i]; older.missing {
			m.writeOlder(older.id, m.rec.Add(older.key))
		}
	}
}

// roomToInherit spares a second move of the map for the session and the agent's name.
const roomToInherit = 2

// isRepeat reports whether writing a target would put usage on a step, where
// a backend would add it to that of the calls below.
func (m *Migrator) isRepeat(id dialect.TargetID) bool {
	s := &m.slots[id]
	return m.has(idStep) && s.attr == nil && !s.renamed && strings.HasPrefix(dialect.Targets[id].Key, semconv.UsagePrefix)
}

// olderName is a retired key that the dual mode writes too.
type olderName struct {
	id  dialect.TargetID
	key *keys.Key
	// missing says that the current record is to get it.
	missing bool
}

func olderNames(cache *keys.Cache) []olderName {
	name := func(id dialect.TargetID, key string) olderName {
		return olderName{id: id, key: cache.Get(key)}
	}
	return []olderName{
		name(idProvider, semconv.LegacySystem),
		name(idInput, semconv.LegacyUsagePrompt),
		name(idOutput, semconv.LegacyUsageCompletion),
		name(idCacheWrite, semconv.LegacyUsageCacheCreation),
	}
}

func (m *Migrator) writeOlder(id dialect.TargetID, dst pcommon.Value) {
	if id == idProvider {
		dst.SetStr(semconv.LegacyProvider(m.text(id)))
	} else {
		dst.SetInt(m.count(id))
	}
}

func (m *Migrator) write(id dialect.TargetID, dst pcommon.Value) {
	switch v := &m.slots[id]; id.Type() {
	case dialect.TypeString:
		dst.SetStr(v.text)
	case dialect.TypeInt, dialect.TypeCount:
		dst.SetInt(v.integer)
	case dialect.TypeDouble:
		dst.SetDouble(v.double())
	case dialect.TypeBool:
		dst.SetBool(v.integer != 0)
	case dialect.TypeStrings:
		texts, list := m.list(id), dst.SetEmptySlice()
		list.EnsureCapacity(len(texts))
		for _, text := range texts {
			list.AppendEmpty().SetStr(text)
		}
	}
}
