package media

import (
	"strconv"
	"strings"
	"sync"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// maxNesting is how many levels of JSON within strings are parsed. Below
// them, only StripText applies.
const maxNesting = 3

var parsers = sync.Pool{New: func() any { return new(jsontree.Parser) }}

// StripTree replaces the inline media under n in place, and reports whether
// there was any. Beyond what StripText finds, it knows the providers' media
// objects, whatever the size and type of their payload.
func StripTree(n *jsontree.Node) bool {
	return n != nil && strip(n, slot{}, 0)
}

func strip(n *jsontree.Node, at slot, nesting int) bool {
	switch n.Kind {
	case jsontree.String:
		text := stripString(n.Text, at, nesting)
		changed := text != n.Text
		if changed {
			n.Text = text
		}
		return changed
	case jsontree.Array, jsontree.Object:
		if replacement := describeBytes(n, at); replacement != "" {
			*n = jsontree.Str(replacement).Named(n.Key)
			return true
		}
		return stripItems(n, at, nesting)
	default:
		return false
	}
}

func stripItems(n *jsontree.Node, at slot, nesting int) (changed bool) {
	holder := readHolder(n, at)
	for i := range n.Items {
		item := &n.Items[i]
		if n.Kind == jsontree.Object {
			at = holder.slot(item.Key)
			if key := StripText(item.Key); key != item.Key {
				item.Key, changed = key, true
			}
		}
		changed = strip(item, at, nesting) || changed
	}
	return changed
}

func stripString(s string, at slot, nesting int) string {
	if at.media {
		if r := scanRun(s, 0); isPayload(s, r) {
			return base64Placeholder(at.mimeType, s, r)
		}
		if strings.HasPrefix(s, "b'") || strings.HasPrefix(s, `b"`) {
			var buf [headSize]byte
			head, size, _ := readRepr(buf[:0], s, 1, 1)
			return placeholder(typeOf(at.mimeType, head), size)
		}
		if sniff(s) != "" || isBinary(s) {
			return placeholder(typeOf(at.mimeType, s), len(s))
		}
	}
	s = StripText(s)
	if s == "" || s[0] > ' ' && s[0] != '{' && s[0] != '[' {
		return s
	}
	if i := skipAny(s, 0, whiteSpace); nesting < maxNesting && i < len(s) && (s[i] == '{' || s[i] == '[') {
		return stripEmbedded(s, nesting+1)
	}
	return s
}

// isPayload tells base64, whose run r starts s, from what else a media object
// may hold: a URL, a path, a file id, text or a redaction mark.
func isPayload(s string, r run) bool {
	switch rest := strings.TrimSpace(s[r.end:]); {
	case r.symbols == 0, strings.HasPrefix(s, "file-"), strings.HasPrefix(s, "file_"), strings.HasPrefix(s, "__REDACTED"):
		return false
	case r.seen&upper == 0 && r.padding == 0 && r.seen&(standardSign|urlSign) != 0:
		return false
	case rest == "":
		return r.symbols%4 == 0 || r.padding > 0 || r.symbols >= minRun || r.seen&upper != 0
	default:
		return r.symbols >= minRun && hasEllipsis(rest)
	}
}

// stripEmbedded rewrites s when it is JSON or a Python repr with media objects.
func stripEmbedded(s string, nesting int) string {
	p := parsers.Get().(*jsontree.Parser)
	defer parsers.Put(p)
	defer p.Reset()
	n, err := p.Parse(s)
	if err != nil {
		n, err = p.ParsePython(s)
	}
	if err != nil || len(n.Items) == 0 {
		return s
	}
	if replacement := describeBytes(&n, slot{}); replacement != "" {
		return replacement
	}
	if !stripItems(&n, slot{}, nesting) {
		return s
	}
	return n.JSON()
}

// describeBytes returns the placeholder for a Node.js Buffer, a Uint8Array or
// a list of bytes, or "".
func describeBytes(n *jsontree.Node, at slot) string {
	if data := n.Get("data"); data.Is(jsontree.Array) && n.Get("type").String() == "Buffer" {
		n, at.media = data, true
	}
	if len(n.Items) == 0 || n.Items[0].Kind != jsontree.Number {
		return ""
	}
	var buf [headSize]byte
	head := buf[:0]
	for i := range n.Items {
		item := &n.Items[i]
		if item.Kind != jsontree.Number || (n.Kind == jsontree.Object && !isIndex(item.Key, i)) {
			return ""
		}
		c, ok := parseByte(item.Text)
		if !ok {
			return ""
		}
		if len(head) < headSize {
			head = append(head, c)
		}
	}
	if len(head) == 0 || (!at.media && !isFile(head, len(n.Items))) {
		return ""
	}
	return placeholder(typeOf(at.mimeType, head), len(n.Items))
}

func isIndex(key string, i int) bool {
	var buf [20]byte
	return key == string(strconv.AppendInt(buf[:0], int64(i), 10))
}
