package redact

import "github.com/otelcol-genai/otelcol-genai/internal/jsontree"

// columnsOf returns the columns of a header: a list of names, or of objects that each have one.
func (w *walker) columnsOf(header *jsontree.Node, mayBePair bool) []column {
	if !header.Is(jsontree.Array) {
		return nil
	}
	h := headings{mayBePair: mayBePair}
	for i := range header.Items {
		item := &header.Items[i]
		if item.Kind == jsontree.Object {
			item = item.Get("name")
		}
		if !item.Is(jsontree.String) || len(item.Text) > maxHeading {
			return nil
		}
		h.add(w.Redactor, item.Text)
	}
	return h.finish()
}

// rows redacts lists whose items are named by columns. They are at this depth.
func (w *walker) rows(rows []jsontree.Node, columns []column, f field, depth int) error {
	if depth >= MaxNesting {
		return ErrLimit
	}
	for i := range rows {
		row, rest := &rows[i], columns
		if row.Kind != jsontree.Array {
			if err := w.node(row, f, depth); err != nil {
				return err
			}
			continue
		}
		for j := range row.Items {
			cell := w.afterName(row.Items, j, f)
			if len(rest) > 0 && rest[0].index == j {
				if cell.secrecy == public {
					cell = rest[0].field
				}
				rest = rest[1:]
			}
			if err := w.node(&row.Items[j], cell, depth+1); err != nil {
				return err
			}
		}
	}
	return nil
}
