package mapping

import (
	"strconv"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// maxKeptBytes bounds the buffer that an objectWriter keeps for its next object.
const maxKeptBytes = 64 << 10

// objectWriter writes one JSON object at a time, without building a tree first.
type objectWriter struct{ buf []byte }

func (w *objectWriter) start() { w.buf = append(w.buf[:0], '{') }

// finish gives the object, or "" if it has no members.
func (w *objectWriter) finish() (object string) {
	if !w.justOpened() {
		w.close("}")
		object = string(w.buf)
	}
	if cap(w.buf) > maxKeptBytes {
		w.buf = nil
	}
	return object
}

// open starts a member that is an object or an array, and says where.
func (w *objectWriter) open(key string, bracket byte) (at int) {
	at = len(w.buf)
	w.key(key)
	w.buf = append(w.buf, bracket)
	return at
}

// openItem starts an object in an array.
func (w *objectWriter) openItem() {
	w.separate()
	w.buf = append(w.buf, '{')
}

func (w *objectWriter) close(brackets string) { w.buf = append(w.buf, brackets...) }

// closeOrDrop ends the member that was opened at a place, or removes it if it is empty.
func (w *objectWriter) closeOrDrop(at int, bracket byte) {
	if w.justOpened() {
		w.buf = w.buf[:at]
	} else {
		w.buf = append(w.buf, bracket)
	}
}

func (w *objectWriter) text(key, value string) {
	w.key(key)
	w.quote(value)
}

func (w *objectWriter) integer(key string, value int64) {
	w.key(key)
	w.buf = strconv.AppendInt(w.buf, value, 10)
}

func (w *objectWriter) node(key string, value *jsontree.Node) {
	w.key(key)
	w.buf = value.AppendJSON(w.buf)
}

// encoded adds a member whose value is JSON already.
func (w *objectWriter) encoded(key, value string) {
	w.key(key)
	w.buf = append(w.buf, value...)
}

func (w *objectWriter) members(members []jsontree.Node) {
	for i := range members {
		w.node(members[i].Key, &members[i])
	}
}

func (w *objectWriter) key(key string) {
	w.separate()
	w.quote(key)
	w.buf = append(w.buf, ':')
}

func (w *objectWriter) quote(text string) {
	node := jsontree.Str(text)
	w.buf = node.AppendJSON(w.buf)
}

func (w *objectWriter) separate() {
	if !w.justOpened() {
		w.buf = append(w.buf, ',')
	}
}

// justOpened relies on this: no JSON value ends in an opening bracket.
func (w *objectWriter) justOpened() bool {
	last := w.buf[len(w.buf)-1]
	return last == '{' || last == '['
}
