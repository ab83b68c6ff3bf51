package genaiprocessor

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/consumer/consumertest"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// joining is a processor that holds spans, with what has left it.
type joining struct {
	*rig
	spans consumertest.TracesSink
	logs  consumertest.LogsSink
}

// whileJoining runs a test on a fake clock. content and inherit add to those sections of the config.
func whileJoining(t *testing.T, content, inherit string, test func(*testing.T, *joining)) {
	synctest.Test(t, func(t *testing.T) {
		j := new(joining)
		j.rig = startBefore(t, `{semconv: dual, content: {`+content+`}, inherit: {wait: 30s, `+inherit+`}}`, &j.spans, &j.logs)
		test(t, j)
	})
}

func (j *joining) say(event, text string, after time.Duration) {
	body := attrs{"content": text}
	if event == "choice" {
		body = attrs{"index": 0, "message": body}
	}
	j.sendLogs(logsOf(j.tb, logSpec{event: "gen_ai." + event, trace: 1, span: 2, after: after, body: body}))
}

func (j *joining) converse(question string) {
	j.say("user.message", question, 0)
	j.say("choice", "CANARY_A", time.Second)
}

func (j *joining) call(more attrs) { j.send(tracesOf(j.tb, spanSpec{id: 2, attrs: chat(more)})) }

// left gives the one span that has left after a time.
func (j *joining) left(after time.Duration) ptrace.Span {
	time.Sleep(after)
	require.Equal(j.tb, 1, j.spans.SpanCount())
	return spansOf(j.spans.AllTraces()[0])[0]
}

func TestMessagesJoinTheirSpanWhicheverComesFirst(t *testing.T) {
	t.Run("records", func(t *testing.T) {
		whileJoining(t, "mode: full", "", func(t *testing.T, j *joining) {
			j.converse("CANARY_Q")
			j.converse("CANARY_Q") // A resend.
			time.Sleep(5 * time.Minute)
			j.call(nil)
			assertAttrs(t, j.left(0).Attributes(), wantExchange)
			assert.Equal(t, 4, j.logs.LogRecordCount())
			assert.Contains(t, logsWire(t, j.logs.AllLogs()[0]), "CANARY_Q")
		})
	})
	t.Run("a root", func(t *testing.T) {
		whileJoining(t, "mode: full", "", func(t *testing.T, j *joining) {
			j.call(nil)
			time.Sleep(4 * time.Second)
			j.converse("CANARY_Q")
			assertAttrs(t, j.left(time.Second).Attributes(), wantExchange)
		})
	})
	t.Run("a child, between its records", func(t *testing.T) {
		whileJoining(t, "mode: full", "", func(t *testing.T, j *joining) {
			j.say("user.message", "second", time.Millisecond)
			j.send(tracesOf(t, spanSpec{id: 2, parent: 1, attrs: chat(nil)}))
			j.say("system.message", "first", 0)
			assertAttrs(t, j.left(time.Minute).Attributes(), attrs{inputMessages: jsonText(
				`[{"role":"system","parts":[{"type":"text","content":"first"}]},{"role":"user","parts":[{"type":"text","content":"second"}]}]`)})
		})
	})
}

func TestASpanWaitsForRecordsOnlyBrieflyAndOnlyIfItCanUseThem(t *testing.T) {
	whileJoining(t, "mode: full", "", func(t *testing.T, j *joining) {
		j.call(nil)
		time.Sleep(5 * time.Second)
		assert.Zero(t, j.spans.SpanCount())
		j.left(2 * time.Second)
	})
	whileJoining(t, "mode: none", "", func(_ *testing.T, j *joining) {
		j.call(nil)
		j.left(0)
	})
	whileJoining(t, "mode: full", "", func(t *testing.T, j *joining) {
		j.say("user.message", "another", 0)
		j.call(attrs{inputMessages: chatQuestion})
		assertAttrs(t, j.left(0).Attributes(), attrs{inputMessages: wantQuestion})
	})
}

func TestSpansStopWaitingForASenderThatHasNoRecords(t *testing.T) {
	for sendsRecords, wantLeft := range map[bool]int{false: 2, true: 1} {
		whileJoining(t, "mode: full", "", func(t *testing.T, j *joining) {
			j.call(nil)
			if sendsRecords {
				j.converse("CANARY_Q")
			}
			time.Sleep(2 * time.Minute)
			j.send(tracesOf(t, spanSpec{trace: 2, attrs: chat(nil)}))
			assert.Equal(t, wantLeft, j.spans.SpanCount())
		})
	}
}

func TestJoinedMessagesPassTheGateOfBoth(t *testing.T) {
	const ofTenant, ofRecords = `attributes["tenant"] == "t"`, `attributes["gen_ai.request.model"] == nil`
	for name, c := range map[string]struct{ content, has, lacks string }{
		"redacted":            {"mode: redact", "CANARY_Q", "jane@example.com"},
		"a closed class":      {"mode: full, classes: {input: none}", "CANARY_A", "CANARY_Q"},
		"the span's rule":     {"mode: full, rules: [{condition: '" + ofTenant + "', mode: none}]", "", canary},
		"the span's, redacts": {"mode: full, rules: [{condition: '" + ofTenant + "', mode: redact}]", "CANARY_Q", "jane@example.com"},
		"the records' rule":   {"mode: full, rules: [{condition: '" + ofRecords + "', mode: none}]", "", canary},
		"open to records":     {"reach: dialects, rules: [{condition: '" + ofRecords + "', mode: full}]", "", canary},
		"the size limit":      {"mode: full, max_bytes: 1024", "CANARY_Q", strings.Repeat(" word", 150)},
	} {
		t.Run(name, func(t *testing.T) {
			whileJoining(t, c.content, "", func(t *testing.T, j *joining) {
				j.say("user.message", "earlier"+strings.Repeat(" word", 150), -time.Second)
				j.converse("CANARY_Q from jane@example.com" + strings.Repeat(" word", 150))
				j.call(attrs{"tenant": "t"})
				got := spanWire(t, j.left(time.Minute))
				assert.Contains(t, got, c.has)
				assert.NotContains(t, got, c.lacks)
			})
		})
	}
}

func TestRecordsThatWaitForSpansAreBounded(t *testing.T) {
	whileJoining(t, "mode: full", "max_bytes: 40000", func(t *testing.T, j *joining) {
		j.converse("CANARY_Q")
		for span := range byte(20) {
			j.sendLogs(logsOf(t, logSpec{event: "gen_ai.user.message", trace: 2, span: span + 1, body: attrs{"content": strings.Repeat("word ", 200)}}))
		}
		j.call(nil)
		assert.NotContains(t, spanWire(t, j.left(time.Minute)), canary)
	})
}

func TestRecordedMessagesReachLangfuse(t *testing.T) {
	const renewable = "../testdata/traces/renewable/"
	for _, c := range loadCaptures(t, "../testdata/traces/recorded/otel-openai", renewable+"py-otel-openai", renewable+"py-otel-bedrock",
		renewable+"py-google-adk-legacy", renewable+"py-semantic-kernel") {
		for delivery, play := range deliveries {
			t.Run(c.name+"/"+delivery, func(t *testing.T) {
				p := startPipeline(t, openAndHolding, nil)
				play(&c, p)
				generations := p.finish().langfuse.Observations().OfType("GENERATION")
				require.NotEmpty(t, generations)
				for _, o := range generations {
					assert.Equal(t, 1, strings.Count(o.Input, `"role":"user","content":"CANARY`)+strings.Count(o.Input, `"text":"CANARY_USER`), o.Input)
					assert.Equal(t, o.Level != "ERROR", o.Output != "")
				}
			})
		}
	}
}

func TestToolCallsWithOneIDTakeTheirOwnRecords(t *testing.T) {
	whileJoining(t, "mode: full", "", func(t *testing.T, j *joining) {
		spans := tracesOf(t, spanSpec{attrs: tool(attrs{"gen_ai.tool.call.id": "c"})}, spanSpec{attrs: tool(attrs{"gen_ai.tool.call.id": "c"})})
		for i, span := range spansOf(spans) {
			end := time.Duration(i+1) * 100 * time.Millisecond
			span.SetEndTimestamp(span.StartTimestamp() + pcommon.Timestamp(end))
			j.sendLogs(logsOf(t, logSpec{trace: 1, after: end, attrs: tool(attrs{"gen_ai.tool.call.id": "c", callArguments: attrs{"n": i}})}))
		}
		j.send(spans)
		got := spansOf(j.spans.AllTraces()[0])
		assertAttrs(t, got[0].Attributes(), attrs{callArguments: jsonText(`{"n":0}`)})
		assertAttrs(t, got[1].Attributes(), attrs{callArguments: jsonText(`{"n":1}`)})
	})
}
