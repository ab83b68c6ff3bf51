package genaiprocessor

import (
	"cmp"
	"maps"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// dialectCase is one span of an instrumentation, and what must become of it.
type dialectCase struct {
	name, scope string
	// span gives whatever else the span has.
	span spanSpec
	// keeps is metadata that must stay. source may change. hides lists more
	// keys, separated by spaces, that get a text of content each.
	keeps, source attrs
	hides         string

	// becomes is the new name, which starts with the operation. Without it the
	// span keeps its name, and is a step.
	becomes, step string
	// fails is the error.type of a span that must get an error status.
	fails string
	// want holds in every mode, and opened when content is on.
	want, opened attrs
}

const (
	inputMessages  = "gen_ai.input.messages"
	outputMessages = "gen_ai.output.messages"
	inputTokens    = "gen_ai.usage.input_tokens"
	outputTokens   = "gen_ai.usage.output_tokens"
	cacheRead      = "gen_ai.usage.cache_read.input_tokens"
	cacheWrite     = "gen_ai.usage.cache_write.input_tokens"
	reasoningCount = "gen_ai.usage.reasoning.output_tokens"
	finishReasons  = "gen_ai.response.finish_reasons"
	providerName   = "gen_ai.provider.name"
	conversationID = "gen_ai.conversation.id"
	firstChunk     = "gen_ai.response.time_to_first_chunk"
	callArguments  = "gen_ai.tool.call.arguments"
	callResult     = "gen_ai.tool.call.result"

	chatQuestion            = `[{"role":"user","content":"CANARY_Q"}]`
	wantQuestion   jsonText = `[{"role":"user","parts":[{"type":"text","content":"CANARY_Q"}]}]`
	wantAnswer     jsonText = `[{"role":"assistant","parts":[{"type":"text","content":"CANARY_A"}]}]`
	wantToolCall   jsonText = `[{"role":"assistant","parts":[{"type":"tool_call","id":"c1","name":"find","arguments":{"q":"CANARY_ARG"}}]}]`
	removedClasses          = "agentic.content.removed"
	toolArguments           = `{"q":"CANARY_ARG"}`
)

var (
	wantExchange = attrs{inputMessages: wantQuestion, outputMessages: wantAnswer}
	wantToolIO   = attrs{callArguments: jsonText(toolArguments), callResult: attrs{"value": "CANARY_A"}}
	canaryWord   = regexp.MustCompile(canary + `_(\d+_|[A-Z]+?\b|[A-Z])`)
)

// under gives each of the names, after a prefix, a value that is an identifier.
func under(prefix, names string, more attrs) attrs {
	all := attrs{}
	for name := range strings.FieldsSeq(names) {
		all[prefix+name] = "v-1"
	}
	maps.Copy(all, more)
	return all
}

func raised(kind string) []eventSpec {
	return []eventSpec{{name: "exception", attrs: attrs{
		"exception.type": kind, "exception.message": "CANARY_MSG", "exception.stacktrace": "CANARY_TRACE",
	}}}
}

func runDialect(t *testing.T, dialect, scope string, cases []dialectCase) {
	for i := range cases {
		c := &cases[i]
		spec := c.span
		spec.name, spec.scope, spec.attrs = c.name, cmp.Or(c.scope, scope), attrs{}
		maps.Copy(spec.attrs, c.keeps)
		maps.Copy(spec.attrs, c.source)
		for n, key := range strings.Fields(c.hides) {
			spec.attrs[key] = canary + "_" + strconv.Itoa(n) + "_ in prose"
		}
		for _, mode := range [][2]string{{"closed", closed}, {"dual", open}, {"latest", latest}} {
			t.Run(c.name+"/"+mode[0], func(t *testing.T) {
				got := run(t, mode[1], spec)
				assertAttrs(t, got.Attributes(), attrs{"agentic.dialect": dialect})
				assertAttrs(t, got.Attributes(), c.keeps)
				assertAttrs(t, got.Attributes(), c.want)
				c.assertIdentity(t, got)
				sent := spanWire(t, got)
				if mode[1] == closed {
					assert.NotContains(t, sent, canary)
					return
				}
				for _, word := range canaryWord.FindAllString(wire(t, tracesOf(t, spec)), -1) {
					assert.Contains(t, sent, word)
				}
				if mode[1] == latest {
					assertAttrs(t, got.Attributes(), c.opened)
				}
			})
		}
	}
}

func (c *dialectCase) assertIdentity(t *testing.T, got ptrace.Span) {
	assert.Equal(t, c.fails != "", got.Status().Code() == ptrace.StatusCodeError, "error status")
	if c.fails != "" {
		assertAttrs(t, got.Attributes(), attrs{"error.type": c.fails})
	}
	assert.Equal(t, cmp.Or(c.becomes, c.name), got.Name())
	if c.becomes == "" {
		assertAttrs(t, got.Attributes(), attrs{"agentic.step.kind": cmp.Or(c.step, "step")})
		assert.Equal(t, c.span.kind, got.Kind())
		return
	}
	operation, _, _ := strings.Cut(c.becomes, " ")
	assertAttrs(t, got.Attributes(), attrs{"gen_ai.operation.name": operation, "agentic.step.kind": nil})
	if c.becomes != c.name {
		assertAttrs(t, got.Attributes(), attrs{"agentic.span.original_name": c.name})
	}
	switch operation {
	case "chat", "generate_content", "text_completion", "embeddings", "image_generation", "rerank":
		assert.Equal(t, ptrace.SpanKindClient, got.Kind())
	default:
		assert.Equal(t, ptrace.SpanKindInternal, got.Kind())
	}
}
