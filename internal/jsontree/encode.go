package jsontree

import (
	"unsafe"

	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// JSON returns n as compact JSON. See AppendJSON.
func (n *Node) JSON() string {
	size := n.unescapedSize()
	b := n.AppendJSON(make([]byte, 0, size+size/16))
	return unsafe.String(unsafe.SliceData(b), len(b)) //nolint:gosec // Nothing else holds b.
}

// AppendJSON appends n as compact JSON, without HTML escaping. Invalid UTF-8
// becomes U+FFFD, and a nil node is null.
func (n *Node) AppendJSON(dst []byte) []byte {
	if n == nil {
		return append(dst, "null"...)
	}
	switch n.Kind {
	case Bool, Number:
		return append(dst, n.Text...)
	case String:
		return appendString(dst, n.Text)
	case Array:
		return append(n.appendItems(append(dst, '[')), ']')
	case Object:
		return append(n.appendItems(append(dst, '{')), '}')
	default:
		return append(dst, "null"...)
	}
}

func (n *Node) appendItems(dst []byte) []byte {
	for i := range n.Items {
		if i > 0 {
			dst = append(dst, ',')
		}
		if n.Kind == Object {
			dst = append(appendString(dst, n.Items[i].Key), ':')
		}
		dst = n.Items[i].AppendJSON(dst)
	}
	return dst
}

// unescapedSize estimates the length of n's JSON.
func (n *Node) unescapedSize() int {
	if n == nil {
		return 0
	}
	size := len(n.Key) + len(n.Text) + len(`"":"",`)
	for i := range n.Items {
		size += n.Items[i].unescapedSize()
	}
	return size
}

func appendString(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	s = validtext.Repair(s)
	dst = append(dst, '"')
	for {
		i := plainEnd(s, 0)
		dst = append(dst, s[:i]...)
		if i == len(s) {
			return append(dst, '"')
		}
		switch c := s[i]; c {
		case '"', '\\':
			dst = append(dst, '\\', c)
		case '\n':
			dst = append(dst, '\\', 'n')
		case '\r':
			dst = append(dst, '\\', 'r')
		case '\t':
			dst = append(dst, '\\', 't')
		default:
			dst = append(dst, '\\', 'u', '0', '0', hex[c>>4], hex[c&0xf])
		}
		s = s[i+1:]
	}
}
