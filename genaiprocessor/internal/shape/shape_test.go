package shape_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/shape"
)

type attrs = map[string]any

func spanWith(tb testing.TB, attributes attrs) ptrace.Span {
	span := ptrace.NewSpan()
	require.NoError(tb, span.Attributes().FromRaw(attributes))
	return span
}

func TestWhatHasTheShape(t *testing.T) {
	var finder shape.Finder
	for _, attributes := range []attrs{
		{"x.history": `[{"role":"user","content":"hi"}]`},
		{"x.history": `{"state":"[{\"content\":[{\"text\":\"hi\"}],\"role\":\"assistant\"}]"}`},
		{"x.history": `[{'role': 'model', 'parts': [{'te`},
		{"x.history": `[HumanMessage(content='hi')]`},
		{"x.history": []any{attrs{"role": "system", "content": "hi"}}},
		{"x.turn.role": "user", "x.turn.content": "hi"},
		{"x.messages.3.role": "tool"},
		{"x.usage.promptTokens": 5},
		{"output_token_count": "7"},
		{"x.metrics": `{"usage":{"completion_tokens":7}}`},
		{"x.model": "us.anthropic.claude-sonnet-9"},
		{"entity.2.name": "openai/GPT-7.1", "x.input": "a"},
		{"engine": "meta-llama/Meta-Llama-3-8B"},
		{"tokens_in": 5},
		{"x.turn": `Message(role='user', content='hi')`},
		{"x.turns": `[{"role":"user","text":"hi"}]`},
		{"x.turns": `[{"content":"` + strings.Repeat("a ", 1<<12) + `","role":"user"}]`},
		{"x.m.0.role": "user", "x.m.0.parts.0.text": "hi"},
		{"modelId": "deepseek-r1:7b"},
		{"x.toolCall.id": "c1"},
		{"x.tool.name": "find", "x.tool.args": "a"},
		{"x.span.kind": "LLM"},
		{"x.span.kind": "CHAIN", "x.input": "a"},
		{"prompt": "what is this"},
		{"x.system_prompt": "你好"},
		{"x.prompt": "what is this", "x.model": "in-house-2"},
		{"db.system": "qdrant"},
		{"x.data": `{"retriever":{"query":"a"}}`},
	} {
		assert.True(t, finder.Span(spanWith(t, attributes)), attributes)
		assert.False(t, finder.IsDull(spanWith(t, attributes)), attributes)
	}
}

func TestWhatOnlyLooksLikeIt(t *testing.T) {
	var finder shape.Finder
	for _, attributes := range []attrs{
		{"car.model": "Corolla", "engine.temperature": 90, "ml.model.version": "ranker-2"},
		{"form.prompt": "Enter your postcode", "csrf.token_count": 2},
		{"product.model": "GLM-50", "cluster.name": "gemini", "voyage.name": "voyage-2024"},
		{"cluster.name": "gemini-2"},
		{"ratelimit.max_tokens": 5, "user.agent": "curl"},
		{"prompt": "login consent", "access_token": "a", "car.model": "Model 3"},
		{"job.input": "a.csv", "job.output": "b.json", "user.role": "user", "page.content": "hi"},
		{"team.members": `[{"role":"assistant","name":"Ben"},{"content":"a bio"}]`},
		{"message.body": "hi there", "support.agent.name": "Ann", "quiz.answer": "b"},
		{"artist.name": "claude-monet", "device.model": "Phi", "search.query": "gpt-4o"},
		{"product.type": "tool", "product.model": "X1", "tool.name": "saw"},
		{"bucket.max_tokens": 100, "http.response.body.size": 3},
		{"app.llm.enabled": false, "search.query": "boots"},
		{"function_calls": 12, "db.system": "postgresql"},
	} {
		assert.False(t, finder.Span(spanWith(t, attributes)), attributes)
	}
}

func TestNamesAndBodies(t *testing.T) {
	var finder shape.Finder
	for name, want := range map[string]bool{"execute_tool find": true, "chat gpt-4o": true, "tools/call find": true, "chat room": false, "GET /chat": false} {
		span := ptrace.NewSpan()
		span.SetName(name)
		assert.Equal(t, want, finder.Span(span), name)
		assert.Equal(t, !want, finder.IsDull(span), name)
	}
	for body, want := range map[string]bool{
		`Request options: {'json_data': {'messages': [{'role': 'user', 'content': 'hi'}]}}`: true,
		`The user's role: user, content: none`:                                              false,
	} {
		log := plog.NewLogRecord()
		log.Body().SetStr(body)
		assert.Equal(t, want, finder.Log(log), body)
	}
}

func TestIsStructured(t *testing.T) {
	for line, want := range map[string]bool{
		`sent {"a": 1}`: true, `sent {'a': 1}`: true, `sent { a: 'b' }`: true, `got Reply(id='a')`: true,
		`GET /orders/{id} status=200`: false, `Pool stats {active=3, idle=2}`: false, `retry(3) took=2s`: false,
	} {
		assert.Equal(t, want, shape.IsStructured(pcommon.NewValueStr(line)), line)
	}
}

func TestTheLookIsBoundedAndDoesNotAllocate(t *testing.T) {
	var finder shape.Finder
	span := spanWith(t, attrs{"x.state": `{"padding":"` + strings.Repeat("a ", 1<<12) + `","role":"user","content":"` + strings.Repeat("a ", 1<<12) + `"}`, "x.list": []any{attrs{"a": "b"}}})
	assert.False(t, finder.Span(span))
	assert.Zero(t, testing.AllocsPerRun(5, func() { finder.Span(span) }))
}

func FuzzFinder(f *testing.F) {
	f.Add("x.history", `[{"role":"user","content":"hi"}]`)
	f.Fuzz(func(t *testing.T, key, text string) {
		span := spanWith(t, attrs{key: text})
		span.SetName(text)
		var fresh, used shape.Finder
		used.Span(spanWith(t, attrs{text: key}))
		require.Equal(t, fresh.Span(span), used.Span(span), "an earlier record changed the verdict")
		require.False(t, used.IsDull(span) && used.Span(span), "the quick pass missed a shape")
	})
}
