package jsontree

import (
	"math"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/validtext"
)

// FromValue returns v as a tree. Strings are not parsed. Bytes become a
// string when they are UTF-8 without NUL, and a base64 data: URL otherwise.
func (p *Parser) FromValue(v pcommon.Value) (Node, error) { return p.fromValue(v, 0) }

func (p *Parser) fromValue(v pcommon.Value, depth int) (Node, error) {
	switch v.Type() {
	case pcommon.ValueTypeStr:
		return Str(v.Str()), nil
	case pcommon.ValueTypeInt:
		return Int(v.Int()), nil
	case pcommon.ValueTypeDouble:
		return floatNode(v.Double()), nil
	case pcommon.ValueTypeBool:
		return Node{Kind: Bool, Text: strconv.FormatBool(v.Bool())}, nil
	case pcommon.ValueTypeBytes:
		return bytesNode(v.Bytes().AsRaw()), nil
	case pcommon.ValueTypeSlice:
		return p.fromSlice(v.Slice(), depth)
	case pcommon.ValueTypeMap:
		return p.fromMap(v.Map(), depth)
	default:
		return Node{}, nil
	}
}

func (p *Parser) fromSlice(s pcommon.Slice, depth int) (Node, error) {
	if depth >= MaxDepth {
		return Node{}, ErrTooDeep
	}
	items := p.Nodes(s.Len())
	for i := range items {
		var err error
		if items[i], err = p.fromValue(s.At(i), depth+1); err != nil {
			return Node{}, err
		}
	}
	return List(items...), nil
}

func (p *Parser) fromMap(m pcommon.Map, depth int) (Node, error) {
	if depth >= MaxDepth {
		return Node{}, ErrTooDeep
	}
	members := p.Nodes(m.Len())[:0]
	for key, v := range m.All() {
		member, err := p.fromValue(v, depth+1)
		if err != nil {
			return Node{}, err
		}
		members = append(members, member.Named(key))
	}
	return Map(members...), nil
}

// floatNode writes a literal that CopyTo reads back as a double.
func floatNode(f float64) Node {
	switch {
	case math.IsNaN(f):
		return Str("NaN")
	case math.IsInf(f, 1):
		return Str("Infinity")
	case math.IsInf(f, -1):
		return Str("-Infinity")
	}
	format := byte('f')
	if abs := math.Abs(f); abs != 0 && (abs < 1e-6 || abs >= 1e21) {
		format = 'e'
	}
	text := strconv.FormatFloat(f, format, -1, 64)
	if !strings.ContainsAny(text, ".e") {
		text += ".0"
	}
	return Node{Kind: Number, Text: text}
}

// Protobuf decoders refuse a whole request whose messages nest more than 100
// deep. These count messages: an event's attribute is the seventh of its request.
const (
	roomInValue  = 100 - 7
	roomOfArray  = 2
	roomOfObject = 3
)

// CopyTo replaces v with n as a structured value. An integer beyond int64 and
// a fraction beyond float64 become strings. Of duplicate keys the last wins,
// and an object of wideObject members or more loses their order. What is nested
// too deeply for OTLP becomes JSON text.
func (n *Node) CopyTo(v pcommon.Value) {
	if n == nil {
		n = &Node{}
	}
	n.copyTo(v, roomInValue)
}

func (n *Node) copyTo(v pcommon.Value, room int) {
	if n.Kind == Array && room < roomOfArray || n.Kind == Object && room < roomOfObject {
		v.SetStr(validtext.Repair(n.JSON()))
		return
	}
	switch n.Kind {
	case Bool:
		v.SetBool(n.Text == "true")
	case Number:
		copyNumber(n.Text, v)
	case String:
		v.SetStr(validtext.Repair(n.Text))
	case Array:
		s := v.SetEmptySlice()
		s.EnsureCapacity(len(n.Items))
		for i := range n.Items {
			n.Items[i].copyTo(s.AppendEmpty(), room-roomOfArray)
		}
	case Object:
		n.copyMembers(v.SetEmptyMap(), room-roomOfObject)
	default:
		pcommon.NewValueEmpty().CopyTo(v)
	}
}

// wideObject is where PutEmpty, which scans the map, starts to cost more than
// giving up the members' order.
const wideObject = 512

func (n *Node) copyMembers(m pcommon.Map, room int) {
	if len(n.Items) < wideObject {
		m.EnsureCapacity(len(n.Items))
		for i := range n.Items {
			n.Items[i].copyTo(m.PutEmpty(validtext.Repair(n.Items[i].Key)), room)
		}
		return
	}
	// FromRaw is pdata's only way to add keys in linear time.
	keys := make(map[string]any, len(n.Items))
	members := make(map[string]*Node, len(n.Items))
	for i := range n.Items {
		key := validtext.Repair(n.Items[i].Key)
		keys[key], members[key] = nil, &n.Items[i]
	}
	_ = m.FromRaw(keys) // Fails only on unsupported values, and nil is supported.
	for key, v := range m.All() {
		members[key].copyTo(v, room)
	}
}

func copyNumber(literal string, v pcommon.Value) {
	if !strings.ContainsAny(literal, ".eE") {
		if i, err := strconv.ParseInt(literal, 10, 64); err == nil {
			v.SetInt(i)
			return
		}
	} else if f, err := strconv.ParseFloat(literal, 64); err == nil {
		v.SetDouble(f)
		return
	}
	v.SetStr(literal)
}
