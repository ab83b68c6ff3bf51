package redact

import (
	"errors"
	"strconv"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

const (
	// MaxBytes is how much text one tree may hold.
	MaxBytes = 64 << 20
	// MaxNesting is how many arrays and objects may enclose a value, counted through JSON in strings.
	MaxNesting = jsontree.MaxDepth
	// maxLayers is how often JSON may be nested in a string. Each layer is read again.
	maxLayers = 16
)

// ErrLimit means that a value was not fully examined and must be dropped.
var ErrLimit = errors.New("value is too large or too deeply nested to redact")

// Tree redacts n in place, taking n.Key as the field's name, and adds its
// matches to counts. It uses p for JSON in strings and does not reset it.
func (r *Redactor) Tree(p *jsontree.Parser, n *jsontree.Node, counts []int64) (changed bool, err error) {
	w := walker{Redactor: r, parser: p, counts: counts}
	err = w.node(n, w.fieldNamed(n.Key, ""), 0)
	return w.changes > 0, err
}

type walker struct {
	*Redactor
	parser  *jsontree.Parser
	counts  []int64
	changes int
	bytes   int
	layers  int
}

func (w *walker) node(n *jsontree.Node, f field, depth int) error {
	if w.layers == 0 {
		if w.bytes += len(n.Key) + len(n.Text); w.bytes > MaxBytes {
			return ErrLimit
		}
	}
	switch n.Kind {
	case jsontree.String:
		return w.str(n, f, depth)
	case jsontree.Number:
		w.number(n, f)
	case jsontree.Array, jsontree.Object:
		if depth >= MaxNesting {
			return ErrLimit
		}
		if n.Kind == jsontree.Array {
			return w.array(n, f, depth+1)
		}
		return w.object(n, f, depth+1)
	}
	return nil
}

func (w *walker) set(text *string, to string) {
	if *text != to {
		*text = to
		w.changes++
	}
}

func (w *walker) str(n *jsontree.Node, f field, depth int) error {
	if k, ok := w.hidden(f, n.Text); ok {
		if !w.isMarker(n.Text) {
			k = w.valueKind(n.Text, f.name, k)
			w.count(k, w.counts)
			w.set(&n.Text, w.labels[k])
		}
		return nil
	}
	if done, err := w.embedded(n, f, depth); done || err != nil {
		return err
	}
	w.set(&n.Text, w.text(n.Text, f.name, w.counts))
	return nil
}

func mayEmbed(s string) bool { return oneOf(at(s, skip(s, 0, space)), `{["(`) }

// embedded redacts a string that holds JSON or a Python repr.
func (w *walker) embedded(n *jsontree.Node, f field, depth int) (done bool, err error) {
	if !mayEmbed(n.Text) {
		return false, nil
	}
	inner, err := w.parser.Parse(n.Text)
	isJSON := err == nil
	if errors.Is(err, jsontree.ErrSyntax) && strings.Contains(n.Text, "'") {
		inner, err = w.parser.ParsePython(n.Text)
	}
	if errors.Is(err, jsontree.ErrSyntax) {
		return false, nil
	}
	if err != nil || w.layers == maxLayers {
		return false, ErrLimit
	}
	before := w.changes
	w.layers++
	err = w.node(&inner, f, depth)
	w.layers--
	if err == nil && w.changes > before {
		n.Text = inner.JSON()
		return true, nil
	}
	// The parser hides the text in a repr's binary strings, so that is read as text too.
	return isJSON, err
}

func (w *walker) number(n *jsontree.Node, f field) {
	zero := "0"
	if classesIn(n.Text)&(dot|letter) != 0 {
		zero = "0.0"
	}
	switch k, ok := w.hidden(f, n.Text); {
	case n.Text == zero:
	case ok:
		w.count(k, w.counts)
		w.set(&n.Text, zero)
	case len(w.patterns) == 0 && len(n.Text) < minPhoneDigits: // No detector's number is shorter.
	case zero == "0" && w.text(n.Text, f.name, w.counts) != n.Text:
		w.set(&n.Text, zero)
	}
}

func (w *walker) array(n *jsontree.Node, f field, depth int) error {
	if len(n.Items) > 1 && n.Items[1].Kind == jsontree.Array && f.secrecy < secret {
		if columns := w.columnsOf(&n.Items[0], true); len(columns) > 0 {
			return errors.Join(w.node(&n.Items[0], f, depth), w.rows(n.Items[1:], columns, f, depth))
		}
	}
	for i := range n.Items {
		if err := w.node(&n.Items[i], w.afterName(n.Items, i, f), depth); err != nil {
			return err
		}
	}
	return nil
}

// afterName finds the name of items[i] in a pair, such as ["Authorization", "…"],
// or in a command line, such as ["login", "--password", "…"].
func (w *walker) afterName(items []jsontree.Node, i int, f field) field {
	if i == 0 || f.secrecy >= secret {
		return f
	}
	name := items[i-1].String()
	if len(items) != 2 && !strings.HasPrefix(name, "--") || !isFieldName(name) {
		return f
	}
	// A list of two names, as in a schema's "required", is no pair.
	isName := isSecretWord(items[i].String()) || f.name == "required" || f.name == "enum" || f.name == "columns"
	if named := w.fieldNamed(name, ""); (named.secrecy != public || named.personal >= birthDate) && !isName {
		return named
	}
	return f
}

func isFieldName(s string) bool {
	return s != "" && len(s) <= maxNameLength && skip(s, 0, base64URL|dot) == len(s)
}

func (w *walker) object(n *jsontree.Node, f field, depth int) error {
	var renamed map[string]int
	around := neighbours{object: n}
	pair := w.pairName(n)
	isLogprob := n.Get("logprob") != nil
	for i := range n.Items {
		member := &n.Items[i]
		if len(w.patterns) == 0 && f.secrecy < secret && f.personal == impersonal && isStructural(member.Key) {
			if err := w.node(member, field{name: member.Key}, depth); err != nil {
				return err
			}
			continue
		}
		inner := w.fieldNamed(member.Key, f.name)
		inner.personal = around.settle(member, inner.personal, f.personal)
		var columns []column
		switch {
		case f.secrecy >= secret:
			inner.secrecy = f.secrecy
		case pair.name != "" && (strings.EqualFold(member.Key, "value") || member.Key == "values"):
			inner = pair
		case (inner.secrecy != public || inner.personal > holder) && isSchema(member, f.name):
			if err := w.schema(member, inner, depth); err != nil {
				return err
			}
			w.key(member, &renamed)
			continue
		case isLogprob && member.Key == "token":
			inner.secrecy = public
		case member.Kind == jsontree.Array && member.At(0).Is(jsontree.Array):
			columns = around.columns(w)
		}
		var err error
		if len(columns) > 0 {
			err = w.rows(member.Items, columns, inner, depth+1)
		} else {
			err = w.node(member, inner, depth)
		}
		if err != nil {
			return err
		}
		w.key(member, &renamed)
	}
	return nil
}

// isStructural is true of the commonest keys of messages and schemas, which
// neither name a secret nor hold a match.
func isStructural(key string) bool {
	switch key {
	case "type", "content", "role", "text", "id", "description", "title", "properties", "required", "items",
		"parameters", "arguments", "function", "messages", "message", "model", "index", "tool_calls", "tool_call_id",
		"finish_reason", "additionalProperties", "kwargs", "additional_kwargs", "response_metadata":
		return true
	}
	return false
}

// key redacts a member's name. Names that become equal are numbered, or a map would keep only one.
func (w *walker) key(member *jsontree.Node, renamed *map[string]int) {
	key := w.text(member.Key, "", w.counts)
	if key == member.Key {
		return
	}
	if *renamed == nil {
		*renamed = map[string]int{}
	}
	(*renamed)[key]++
	if n := (*renamed)[key]; n > 1 {
		key += "#" + strconv.Itoa(n)
	}
	w.set(&member.Key, key)
}

// pairName returns the field that an object such as {"name": "Authorization", "value": "…"} stands for.
func (w *walker) pairName(n *jsontree.Node) (pair field) {
	for i := range n.Items {
		switch member := &n.Items[i]; member.Key {
		case "name", "Name", "key", "Key", "header", "field":
			if isFieldName(member.String()) && pair.secrecy == public && pair.personal <= holder {
				pair = w.fieldNamed(member.Text, "")
			}
		}
	}
	return pair
}

// isSchema reports whether n defines a field and does not hold its value.
func isSchema(n *jsontree.Node, parent string) bool {
	return isSchemaType(n.Get("type").String()) || parent == "properties" &&
		(n.Get("type") != nil || n.Get("anyOf") != nil || n.Get("oneOf") != nil || n.Get("$ref") != nil || n.Get("description") != nil)
}

func isSchemaType(name string) bool {
	switch name {
	case "string", "integer", "number", "boolean", "object", "array", "STRING", "INTEGER", "OBJECT":
		return true
	}
	return false
}

// schema keeps the definition of a secret field, and hides the rest, such as its default and examples.
func (w *walker) schema(n *jsontree.Node, f field, depth int) error {
	if depth >= MaxNesting {
		return ErrLimit
	}
	var renamed map[string]int
	for i := range n.Items {
		member, inner := &n.Items[i], f
		switch member.Key {
		case "type", "description", "title", "format", "pattern", "minLength", "maxLength", "minimum", "maximum",
			"$ref", "anyOf", "oneOf", "allOf", "items", "properties", "required", "additionalProperties":
			inner = field{name: member.Key}
		}
		if err := w.node(member, inner, depth+1); err != nil {
			return err
		}
		w.key(member, &renamed)
	}
	return nil
}
