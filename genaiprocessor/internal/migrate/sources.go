package migrate

import (
	"cmp"
	"iter"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// source is content that a row wants moved: one attribute, or all the indexed
// keys under the row's prefix.
type source struct {
	row  *dialect.Content
	rank int32
	// attr is nil for a prefix.
	attr *record.Attr
}

// gatherSources lists the record's movable content, the best source first.
func (m *Migrator) gatherSources() {
	var last *dialect.Content
	for i := range m.rec.Attrs {
		a := &m.rec.Attrs[i]
		if !a.MayMove {
			continue
		}
		rule := m.rec.Rule(a.Key)
		row := rule.Content
		if !rule.Moves || m.migrated && row.Key != row.To {
			continue
		}
		if !rule.Indexed {
			m.sources = append(m.sources, source{row, rule.Rank, a})
			continue
		}
		if !m.reopened && a.HasAbsurdIndex(len(row.Key)-len("*")) {
			m.malformed(record.FaultIndex)
		}
		if row != last && !slices.ContainsFunc(m.sources, func(s source) bool { return s.row == row }) {
			m.sources = append(m.sources, source{row: row, rank: rule.Rank})
		}
		last = row
	}
	if len(m.sources) > 1 {
		slices.SortStableFunc(m.sources, func(a, b source) int { return cmp.Compare(a.rank, b.rank) })
	}
}

// members yields the attributes that make up a source.
func (m *Migrator) members(s source) iter.Seq[*record.Attr] {
	return func(yield func(*record.Attr) bool) {
		if s.attr != nil {
			yield(s.attr)
			return
		}
		for i := range m.rec.Attrs {
			if a := &m.rec.Attrs[i]; a.MayMove && m.rec.Rule(a.Key).Content == s.row && !yield(a) {
				return
			}
		}
	}
}

func (m *Migrator) parseSource(s source) (*jsontree.Node, shape) {
	if s.attr != nil {
		return m.parseAttr(s.attr)
	}
	m.entries = emptied(m.entries)
	for a := range m.members(s) {
		value, err := m.rec.Parser.FromValue(a.Value)
		if err != nil {
			return nil, shapeUnreadable
		}
		m.entries = append(m.entries, jsontree.Entry{Path: a.Name[len(s.row.Key)-1:], Value: value})
	}
	tree, err := m.rec.Parser.Unflatten(m.entries)
	if err != nil {
		return nil, shapeUnreadable
	}
	return &tree, shapeTree
}

// take removes a source whose content has arrived elsewhere. When the gate is
// closed it is left for the gate, which counts it.
func (m *Migrator) take(s source) {
	if m.Closed {
		return
	}
	for a := range m.members(s) {
		a.Removed = true
	}
}

// arrive hands content to the gate, unless a better source has filled its key.
func (m *Migrator) arrive(content record.Content) bool {
	if m.Closed || m.rec.Content(content.Key) != nil {
		return false
	}
	m.rec.Contents = append(m.rec.Contents, content)
	return true
}

// arriveAsText is arrive for the keys of ours that take any text.
func (m *Migrator) arriveAsText(key string, class policy.Class, value jsontree.Node) bool {
	return !m.Has(key) && m.arrive(record.Content{Key: key, Form: record.FormText, Class: class, Value: value})
}
