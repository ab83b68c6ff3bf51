package message

import (
	"fmt"
	"strings"
	"testing"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// chat returns an OpenAI request with three messages for each round.
func chat(rounds int) string {
	const round = `{"role":"user","content":"What is the weather in Paris?"},
		{"role":"assistant","content":null,"tool_calls":[{"id":"c","type":"function","function":{"name":"weather","arguments":"{\"city\":\"Paris\"}"}}]},
		{"role":"tool","tool_call_id":"c","content":"Sunny"}`
	return `{"model":"m","messages":[` + strings.Repeat(round+",", rounds-1) + round + `]}`
}

func BenchmarkReadInput(b *testing.B) {
	for _, rounds := range []int{1, 10, 1000} {
		b.Run(fmt.Sprintf("messages=%d", 3*rounds), func(b *testing.B) {
			n := parse(b, new(jsontree.Parser), chat(rounds))
			var p jsontree.Parser
			b.ReportAllocs()
			for b.Loop() {
				ReadInput(&p, n)
				p.Reset()
			}
		})
	}
}

func BenchmarkMessagesNode(b *testing.B) {
	var p jsontree.Parser
	c, _ := ReadInput(&p, parse(b, &p, chat(10)))
	b.ReportAllocs()
	for b.Loop() {
		MessagesNode(new(jsontree.Parser), c.Messages)
	}
}
