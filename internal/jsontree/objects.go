package jsontree

import (
	"slices"
	"strings"
)

// ParseObjects is ParsePython for a repr with instances in it. Name(a=1) becomes
// {"a":1,"type":"Name"}, an enum member its value, and any other <...> its text.
func (p *Parser) ParseObjects(text string) (Node, error) {
	p.objects = true
	n, err := p.parse(text, true)
	p.objects = false
	return n, err
}

func skipName(s string, i int) int {
	for i < len(s) && (s[i] == '_' || s[i]|0x20 >= 'a' && s[i]|0x20 <= 'z' || s[i] >= '0' && s[i] <= '9') {
		i++
	}
	return i
}

func (p *Parser) instance(n *Node, i, depth int) int {
	open := skipName(p.text, i)
	end := p.container(n, Object, ')', open, depth)
	if end != failed && n.Get("type") == nil {
		n.Items = append(slices.Clip(n.Items), Str(p.text[i:open]).Named("type"))
	}
	return end
}

// keyword reads an argument's name and the = after it. A private field gets its public name.
func (p *Parser) keyword(member *Node, i int) int {
	i = skipSpace(p.text, i)
	end := skipName(p.text, i)
	if end == i || !strings.HasPrefix(p.text[end:], "=") {
		return failed
	}
	member.Key = strings.TrimLeft(p.text[i:end], "_")
	return end + 1
}

// maxOpaqueBytes is room for a function's name and address.
const maxOpaqueBytes = 256

func (p *Parser) opaque(n *Node, i, depth int) int {
	head := p.text[i:min(i+maxOpaqueBytes, len(p.text))]
	if name, _, isEnum := strings.Cut(head, ": '"); isEnum && !strings.ContainsAny(name, " >") {
		end := p.value(n, i+len(name)+len(":"), depth)
		if end == failed || !strings.HasPrefix(p.text[end:], ">") {
			return failed
		}
		return end + 1
	}
	open := 0
	for j := range len(head) {
		switch head[j] {
		case '<':
			open++
		case '>':
			if open--; open == 0 {
				n.Kind, n.Text = String, head[:j+1]
				return i + j + 1
			}
		}
	}
	return failed
}
