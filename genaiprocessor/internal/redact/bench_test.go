package redact

import (
	"fmt"
	"strings"
	"testing"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

const (
	prose = "The parcel left our depot on 3 March and should reach you within two working days. If nobody is home, " +
		"the driver will leave a card: it explains how to book a second, no-cost delivery. Thank you for your patience.\n"
	record = `{"role":"tool","call_id":"call_8Hq2","at":"2025-03-03T10:15:00Z","total":129.95,` +
		`"content":"The parcel has left the depot and should arrive within two working days."},`
)

func BenchmarkText(b *testing.B) {
	r := newRedactor(b)
	for _, c := range []struct{ name, unit string }{
		{"prose", prose},
		{"json", record},
		{"escaped", prose + `\n`},
		{"matches", prose + "Write to jo@example.com. "},
		{"code", "func open(name string, size int) (*File, error) {\n\tf := &File{Name: name, Mode: \"rw\"}\n\treturn f, nil\n}\n"},
		{"table", "17,Delft,129.95\n"},
		{"hostile/headers", "ssn,name\n\n"},
		{"hostile/cells", "a,password\n\"a,"},
		{"hostile/fields", "| a | b |\n"},
		{"hostile/rows", `["ssn","a"],[`},
		{"hostile/records", "name:A dob:1984 "},
		{"hostile/parents", "customer:{name:"},
		{"hostile/types", "token:["},
		{"hostile/quotations", "password “"},
		{"hostile/encoded", "ZXlK1-"},
		{"hostile/digits", "4111 "},
		{"hostile/at", "a@"},
		{"hostile/names", "pin:"},
		{"hostile/quotes", `password='"\`},
		{"hostile/braces", `"token":{`},
		{"hostile/urls", "a://b:"},
		{"hostile/prefixes", "sk-"},
		{"hostile/jwt", "-eyJ"},
		{"hostile/armor", pemBegin},
		{"hostile/backslashes", `\`},
		{"hostile/percent", "%25"},
		{"hostile/sentences", "token for a is b1b1b1 "},
		{"hostile/options", "a -p "},
		{"hostile/disguises", "a at a dot "},
		{"hostile/words", "ATATT3-"},
		{"hostile/signatures", ";sig=a"},
	} {
		for _, size := range []int{20_000, 200_000} {
			s := strings.Repeat(c.unit, size/len(c.unit))
			b.Run(fmt.Sprintf("%s/%d", c.name, size), func(b *testing.B) {
				b.SetBytes(int64(len(s)))
				b.ReportAllocs()
				for b.Loop() {
					r.Text(s, nil)
				}
			})
		}
	}
}

func BenchmarkTree(b *testing.B) {
	r, s := newRedactor(b), "["+strings.Repeat(record, 20)+"{}]"
	var p jsontree.Parser
	b.SetBytes(int64(len(s)))
	b.ReportAllocs()
	for b.Loop() {
		n := jsontree.Str(s)
		if _, err := r.Tree(&p, &n, nil); err != nil {
			b.Fatal(err)
		}
		p.Reset()
	}
}

func BenchmarkFindsIn(b *testing.B) {
	r := newRedactor(b)
	attributes := [][2]string{
		{"app.tier", "gold"},
		{"tool.name", "get_weather"},
		{"order.id", "A-1042"},
		{"server.address", "api.example.com"},
		{"retry.count", "3"},
		{"deployment.region", "eu-west-1"},
	}
	b.ReportAllocs()
	for b.Loop() {
		for _, a := range attributes {
			r.FindsIn(a[0], a[1])
		}
	}
}
