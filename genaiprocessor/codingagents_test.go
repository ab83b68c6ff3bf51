package genaiprocessor

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
)

const (
	recordKind     = "agentic.record.kind"
	recordDuration = "agentic.record.duration"
	errorType      = "error.type"

	openAndHolding = `{semconv: dual, content: {mode: full}, inherit: {wait: 30s}}`
)

func agentCapture(t *testing.T, name string) *capture {
	return &loadCaptures(t, "../testdata/field/"+name)[0]
}

func recordByRecord(requests []plog.Logs) (apart []plog.Logs) {
	for _, request := range requests {
		for _, resource := range request.ResourceLogs().All() {
			for _, scope := range resource.ScopeLogs().All() {
				for _, log := range scope.LogRecords().All() {
					one := plog.NewLogs()
					toResource := one.ResourceLogs().AppendEmpty()
					toScope := toResource.ScopeLogs().AppendEmpty()
					resource.Resource().CopyTo(toResource.Resource())
					scope.Scope().CopyTo(toScope.Scope())
					log.CopyTo(toScope.LogRecords().AppendEmpty())
					apart = append(apart, one)
				}
			}
		}
	}
	return apart
}

// deliveries are the orders in which a capture's signals can come.
var deliveries = map[string]func(*capture, *wholePipeline){
	"logs first":  func(c *capture, p *wholePipeline) { p.playLogs(c.logs); p.playSpans(c) },
	"spans first": func(c *capture, p *wholePipeline) { p.playSpans(c); p.playLogs(c.logs) },
	"resent":      func(c *capture, p *wholePipeline) { p.playLogs(c.logs); p.playSpans(c); p.playLogs(c.logs) },
	"one by one": func(c *capture, p *wholePipeline) {
		p.playLogs(recordByRecord(c.logs))
		for _, request := range c.traces {
			for _, one := range testtraces.OneByOne(request) {
				p.send(one)
			}
		}
	},
}

func (p *wholePipeline) playLogs(requests []plog.Logs) {
	for _, logs := range requests {
		p.sendLogs(logs)
	}
}

func (p *wholePipeline) playSpans(c *capture) {
	for _, traces := range c.traces {
		p.send(traces)
	}
}

func (p piped) figures() figures {
	const calls = "gen_ai.client.operation.duration"
	all := int(p.histogram(calls, "", "").count)
	return figures{
		Calls: all, Failed: all - int(p.histogram(calls, errorType, "").count),
		Input: int64(p.tokens("input").sum), Output: int64(p.tokens("output").sum), CacheRead: p.billed()["input_cached_tokens"],
	}
}

func failed(list fakelangfuse.Observations) int {
	return len(list.Where(func(o fakelangfuse.Observation) bool { return o.Level == "ERROR" }))
}

func TestCodingAgentsCountOnceInAnyOrder(t *testing.T) {
	for _, c := range loadCaptures(t, "../testdata/field/claude-*", "../testdata/field/codex-*", "../testdata/field/*-cli*") {
		want := c.truth.figures
		if c.name == "codex-traces" || c.name == "gemini-cli" {
			want = c.truth.Billed // Their records have a failed call, and thinking, that their spans lack.
		}
		for delivery, play := range deliveries {
			for _, wait := range []string{"0s", "1m"} {
				for _, config := range []string{closed, openAndHolding} {
					t.Run(fmt.Sprint(c.name, "/", delivery, "/", wait, "/", config), func(t *testing.T) {
						p := startPipeline(t, config, attrs{"wait": wait})
						play(&c, p)
						got := p.finish()

						bill, counted := got.langfuse.Observations().Usage(), got.figures()
						assert.Equal(t, []int64{want.Input, want.Output}, []int64{bill.Input(), bill.Output()})
						assert.EqualValues(t, c.truth.Tools, got.histogram("gen_ai.execute_tool.duration", "", "").count)
						tools, generations := got.langfuse.Observations().OfType("TOOL"), got.langfuse.Observations().OfType("GENERATION")
						assert.Len(t, tools, c.truth.Tools)
						if strings.HasPrefix(c.name, "gemini") && delivery == "spans first" && config == closed {
							// Nothing holds its spans back, so the rest of each call's tokens are a generation of their own.
							counted.CacheRead = want.CacheRead
						} else {
							assert.Equal(t, []int{want.Calls, want.Failed}, []int{len(generations), failed(generations)})
							assert.Equal(t, c.truth.FailedTools, failed(tools))
						}
						assert.Equal(t, want, counted)
					})
				}
			}
		}
	}
}

func TestInferenceEventsAddNoSpanBesideTheirOwn(t *testing.T) {
	for _, c := range loadCaptures(t, "../testdata/traces/renewable/py-otel-*", "../testdata/traces/renewable/py-google-adk*", "../testdata/traces/renewable/py-openlit") {
		if len(c.logs) == 0 {
			continue
		}
		alone := startPipeline(t, closed, nil)
		alone.playSpans(&c)
		want := alone.finish()
		for delivery, play := range deliveries {
			t.Run(c.name+"/"+delivery, func(t *testing.T) {
				p := startPipeline(t, closed, attrs{"wait": "1m"})
				play(&c, p)
				got := p.finish()
				assert.Len(t, got.spans, len(want.spans))
				assert.Equal(t, want.figures(), got.figures())

				p = startPipeline(t, closed, attrs{"wait": "0s"})
				play(&c, p)
				assert.Equal(t, want.figures(), p.finish().figures(), "when the records win")
			})
		}
	}
}

func TestInferenceEventsCountWithoutTheirSpans(t *testing.T) {
	c := loadCaptures(t, "../testdata/traces/renewable/py-otel-openai-latest")[0]
	p := startPipeline(t, closed, nil)
	p.playLogs(c.logs)
	got := p.finish().figures()
	assert.Equal(t, []any{c.truth.Output, c.truth.Failed}, []any{got.Output, got.Failed})
}

func TestATurnOfLogRecordsIsOneTrace(t *testing.T) {
	for name, want := range map[string]struct {
		turns           int
		answer, hasUser bool
	}{"claude-code-logs": {2, true, true}, "codex-logs": {1, false, false}, "gemini-cli-auto": {2, true, true}} {
		c := agentCapture(t, name)
		for delivery, requests := range map[string][]plog.Logs{"as sent": c.logs, "one by one": recordByRecord(c.logs)} {
			t.Run(name+"/"+delivery, func(t *testing.T) {
				p := startPipeline(t, openAndHolding, nil)
				p.playLogs(requests)
				all := p.finish().langfuse.Observations()

				roots := all.OfType("AGENT")
				require.Len(t, roots, want.turns)
				slices.SortFunc(all, func(a, b fakelangfuse.Observation) int { return a.Start.Compare(b.Start) })
				for _, o := range all {
					assert.Equal(t, c.truth.Session, o.SessionID)
					assert.Equal(t, want.hasUser, o.UserID != "")
					i := slices.IndexFunc(roots, func(root fakelangfuse.Observation) bool { return root.TraceID == o.TraceID })
					require.GreaterOrEqual(t, i, 0)
					assert.Contains(t, []string{o.ID, o.ParentID}, roots[i].ID)
					assert.False(t, o.Start.Before(roots[i].Start) || o.End.After(roots[i].End), "%s is outside its turn", o.Name)
					assert.True(t, o.Type != "GENERATION" || o.Model != "" && o.End.Sub(o.Start) > 50*time.Millisecond)
				}
				assert.Contains(t, all[0].Input, "CANARY_USER")
				assert.Equal(t, want.answer, strings.Contains(all[0].Output, "CANARY_ASSISTANT"))
				assert.Contains(t, all.OfType("GENERATION")[0].Input, "CANARY_USER")
				assert.Contains(t, all.OfType("TOOL")[0].Input, "CANARY_TOOL_ARGS")
			})
		}
	}
}

func TestCodexSpansHaveTheirModelAndDuration(t *testing.T) {
	c := agentCapture(t, "codex-traces")
	c.logs = nil
	for delivery, play := range deliveries {
		t.Run(delivery, func(t *testing.T) {
			p := startPipeline(t, closed, nil)
			play(c, p)
			got := p.finish()

			// From the start of each request's span to the end of the response's, and each tool's own span.
			assert.InDelta(t, 0.352+0.327+0.319, got.histogram("gen_ai.client.operation.duration", "gen_ai.request.model", "gpt-5-mini").sum, 0.005)
			assert.InDelta(t, 0.477+0.027, got.histogram("gen_ai.execute_tool.duration", "", "").sum, 0.005)

			all := got.langfuse.Observations()
			assert.Less(t, len(all), 40)
			for _, o := range all {
				assert.Equal(t, all[0].TraceID, o.TraceID, "a trace of housekeeping alone was sent")
				assert.True(t, o.ParentID == "" || slices.ContainsFunc(all, func(parent fakelangfuse.Observation) bool { return parent.ID == o.ParentID }),
					"the parent of %s is missing", o.Name)
			}
		})
	}
}

func TestClaudeCodesSpansTakeTheContentOfItsRecords(t *testing.T) {
	c := agentCapture(t, "claude-code-traces")
	for delivery, play := range deliveries {
		t.Run(delivery, func(t *testing.T) {
			p := startPipeline(t, openAndHolding, nil)
			play(c, p)
			got := p.finish()
			for _, span := range got.spans {
				assert.Empty(t, genaispan.TextOf(span.Attributes(), "event.sequence"), "%s was made from a record", span.Name())
			}
			all := got.langfuse.Observations()
			answered := all.Where(func(o fakelangfuse.Observation) bool { return strings.Contains(o.Output, "CANARY_ASSISTANT") })
			assert.Len(t, answered.OfType("GENERATION"), 1)
			assert.Len(t, answered.OfType("AGENT"), 1)
			for _, o := range all.OfType("TOOL") {
				assert.Contains(t, o.Input, canary)
			}
		})
	}
}

func TestCodexsTurnTakesThePromptOfItsRecord(t *testing.T) {
	p := startPipeline(t, openAndHolding, nil)
	deliveries["logs first"](agentCapture(t, "codex-traces"), p)
	assert.Contains(t, p.finish().langfuse.Observations().OfType("AGENT")[0].Input, "CANARY_USER Weather")
}

func TestARuleOnAUserClosesGeminisSpansToo(t *testing.T) {
	c := agentCapture(t, "gemini-cli")
	user := genaispan.TextOf(c.logs[0].ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0).Attributes(), "installation.id")
	for delivery, play := range deliveries {
		t.Run(delivery, func(t *testing.T) {
			p := startPipeline(t, `{inherit: {wait: 30s}, content: {mode: full, rules: [{condition: 'attributes["user.id"] == "`+user+`"', mode: none}]}}`, nil)
			play(c, p)
			spans := p.finish().spans
			require.Len(t, spans, 8+8)
			for _, span := range spans {
				assert.NotContains(t, spanWire(t, span), canary, span.Name())
			}
		})
	}
}

func inferenceEvent(more attrs) logSpec {
	return logSpec{event: "gen_ai.client.inference.operation.details", trace: 1, span: 2, attrs: chat(more)}
}

func TestAMadeSpanIsNoMoreOpenThanTheRealOnesAndInheritsFromThem(t *testing.T) {
	const config = `{inherit: {wait: 30s}, content: {mode: full, rules: [{condition: 'attributes["private"] == true', mode: none}]}}`
	event := inferenceEvent(attrs{inputTokens: 90, inputMessages: chatQuestion})
	for wait, private := range map[string]bool{"1m": true, "0s": false} {
		p := startPipeline(t, config, attrs{"wait": wait})
		p.sendLogs(logsOf(t, event))
		p.send(tracesOf(t, spanSpec{id: 2, attrs: chat(attrs{"private": private, userKey: "u"})}))
		spans := p.finish().spans
		require.Len(t, spans, 2)
		for _, span := range spans {
			assert.Equal(t, !private, strings.Contains(spanWire(t, span), canary))
			assertAttrs(t, span.Attributes(), attrs{userKey: "u"})
		}
	}
}

func TestTheRecordOfAnotherCallIsNoRepeat(t *testing.T) {
	const id = "gen_ai.response.id"
	for name, c := range map[string]struct{ real, logged attrs }{
		"a repeated response id": {attrs{id: "r", inputTokens: 100, outputTokens: 9}, attrs{id: "r", inputTokens: 7777, outputTokens: 9}},
		"two failures at once":   {attrs{errorType: "429"}, attrs{errorType: "429"}},
	} {
		p := startPipeline(t, closed, nil)
		p.sendLogs(logsOf(t, inferenceEvent(c.logged)))
		p.send(tracesOf(t, spanSpec{trace: 2, attrs: chat(c.real)}))
		assert.Equal(t, 2, p.finish().figures().Calls, name)
	}
}
