package redact

import "github.com/otelcol-genai/otelcol-genai/internal/jsontree"

// neighbours answers what the members of an object say about each other. It looks only when asked, and once.
type neighbours struct {
	object               *jsontree.Node
	readPerson, isPerson bool
	readHeader           bool
	header               []column
}

// settle returns what a member is, given what its key says and what its object is.
func (a *neighbours) settle(member *jsontree.Node, own, outer personal) personal {
	switch {
	case outer > possibleName && (own <= holder || outer == address) && !describesValue(member.Key):
		return outer // All the parts of an address or a name are private.
	case !own.isBare() || member.Kind == jsontree.String && !own.ofPerson().hides(member.Text):
		return own
	}
	if !a.readPerson {
		a.readPerson = true
		for i := 0; i < len(a.object.Items) && !a.isPerson; i++ {
			key := a.object.Items[i].Key
			a.isPerson = !isStructural(key) && personalOf(key, "").showsPerson()
		}
	}
	if a.isPerson {
		return own.ofPerson()
	}
	return own
}

func describesValue(key string) bool {
	switch key {
	case "type", "use", "format", "title", "description", "label", "pattern", "$ref":
		return true
	}
	return false
}

// columns returns those of an object such as {"columns": […], "rows": [[…]]}.
func (a *neighbours) columns(w *walker) []column {
	if !a.readHeader {
		a.readHeader = true
		for _, key := range [...]string{"columns", "headers", "header", "fields", "cols", "column_names"} {
			if len(a.header) == 0 {
				a.header = w.columnsOf(a.object.Get(key), false)
			}
		}
	}
	return a.header
}
