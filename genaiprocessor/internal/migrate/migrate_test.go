package migrate_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type attrs = map[string]any

const (
	operation, step, model = semconv.OperationName, semconv.StepKind, semconv.RequestModel
	input, output, total   = semconv.UsageInput, semconv.UsageOutput, "gen_ai.usage.total_tokens"
	cache, reasoning       = semconv.UsageCacheRead, semconv.UsageReasoning
)

var acme = dialect.Dialect{
	Name: "acme", Scopes: []string{"acme"},
	Operations: []dialect.Operation{
		{When: dialect.Condition{Key: "loop"}, Step: "turn", Override: true},
		{When: dialect.Condition{Is: "ask"}, Operation: "chat"},
		{When: dialect.Condition{Is: "tool/*"}, Operation: "execute_tool", Named: true},
	},
	Mappings: []dialect.Mapping{
		{From: "best", To: model},
		{From: "params", Path: "model", To: model},
		{From: "forced", To: model, Override: true},
		{From: "in", To: input},
		{From: "wait", To: semconv.ResponseTimeToFirstChunk, Unit: dialect.UnitMilliseconds},
		{From: "id", To: semconv.ToolCallID, On: "execute_tool"},
	},
	Content: []dialect.Content{
		{Key: "history.20260101.*", To: semconv.InputMessages},
		{Key: "question", Class: policy.Input, To: semconv.Input},
		{Key: "answer", Class: policy.Output, To: semconv.Output},
	},
	Failures: []dialect.Condition{{Key: "ok", Is: "false"}},
	Events:   []dialect.Event{{Name: "token", Chunk: "piece", Sequence: "n"}},
	Quirk: func(s dialect.Span) {
		if s.Has("uncached") {
			s.InputExcludesCache(input)
		}
	},
}

// rig has both stages, for spans of acme.
type rig struct {
	t         *testing.T
	counts    tally.Counts
	read      func(ptrace.Span) migrate.Metadata
	converter *migrate.Converter
}

func newRig(t *testing.T, contentKeys ...string) *rig {
	index, err := lookup.Compile(&acme)
	require.NoError(t, err)
	r, settings := &rig{t: t}, &migrate.Settings{Lookup: index, Latest: true, ContentKeys: glob.NewList(contentKeys...)}
	reader := migrate.NewReader(settings, &r.counts)
	origin := migrate.Origin{Resource: pcommon.NewResource(), Scope: pcommon.NewInstrumentationScope()}
	r.read = func(span ptrace.Span) migrate.Metadata { return reader.Span(span, index.Named("acme"), origin) }
	r.converter = migrate.NewConverter(settings, &r.counts)
	return r
}

// span reads a span's metadata, and checks that a second pass changes nothing.
func (r *rig) span(name string, source attrs) (ptrace.Span, migrate.Metadata) {
	span, again := ptrace.NewSpan(), ptrace.NewSpan()
	span.SetName(name)
	for _, key := range slices.Sorted(maps.Keys(source)) {
		require.NoError(r.t, span.Attributes().PutEmpty(key).FromRaw(source[key]))
	}
	meta := r.read(span)
	counts := r.counts
	span.CopyTo(again)
	r.read(again)
	r.counts = counts
	assert.Equal(r.t, span.Name(), again.Name())
	assert.Equal(r.t, span.Attributes().AsRaw(), again.Attributes().AsRaw(), "second pass")
	return span, meta
}

// convert returns the content as JSON, by its key.
func (r *rig) convert(span ptrace.Span, meta migrate.Metadata) attrs {
	got := attrs{}
	for _, content := range r.converter.Span(span, meta) {
		if content.Form == migrate.FormMessages {
			content.Value = message.MessagesNode(new(jsontree.Parser), content.Messages)
		}
		got[content.Key] = content.Value.JSON()
	}
	return got
}

func response(usage string) string {
	return `{"id":"r1","object":"chat.completion","model":"m2","choices":[{"finish_reason":"stop","message":{"content":"Hello"}}],"usage":{` + usage + `}}`
}

func said(role, text string) string {
	return `[{"role":"` + role + `","parts":[{"type":"text","content":"` + text + `"}]}]`
}

func TestReaderSettlesMetadata(t *testing.T) {
	r := newRig(t) // One for all cases: nothing may carry over. In want, nil is an absent key.
	for name, c := range map[string]struct{ source, want attrs }{
		"an earlier row wins":        {attrs{"best": "a", "params": `{"model":"b"}`}, attrs{model: "a"}},
		"a blank source gives way":   {attrs{"best": "None", "params": `{"model":"b"}`}, attrs{model: "b"}},
		"the target beats a row":     {attrs{"best": "a", model: "b"}, attrs{model: "b"}},
		"an override beats it":       {attrs{"forced": "a", model: "b"}, attrs{model: "a"}},
		"prose stays in its JSON":    {attrs{"params": `{"model":"two words"}`}, attrs{model: nil}},
		"types and units":            {attrs{"in": "64.0", "wait": 250}, attrs{input: 64, semconv.ResponseTimeToFirstChunk: 0.25}},
		"a row of another operation": {attrs{"id": "c1"}, attrs{semconv.ToolCallID: nil}},
		"a retired name":             {attrs{"gen_ai.system": "xai"}, attrs{"gen_ai.system": nil, semconv.ProviderName: "x_ai"}},
		"a failure":                  {attrs{"ok": false}, attrs{semconv.ErrorType: "_OTHER"}},
		"a raw response":             {attrs{"answer": response("")}, attrs{semconv.ResponseID: "r1", semconv.ResponseModel: "m2"}},
		"a cut response":             {attrs{"answer": response("")[:70]}, attrs{semconv.ResponseID: "r1", semconv.ResponseModel: "m2"}},
		"an answer in JSON":          {attrs{"answer": `{"id":"r1","model":"m2"}`}, attrs{semconv.ResponseID: nil, semconv.ResponseModel: nil}},
		"a cut answer in JSON":       {attrs{"answer": `{"id":"r1","model":"m2","a`}, attrs{semconv.ResponseID: nil, semconv.ResponseModel: nil}},

		"cache may be included":         {attrs{input: 100, cache: 80, output: 5, total: 105}, attrs{input: 100}},
		"cache above the input":         {attrs{input: 10, cache: 80}, attrs{input: 90}},
		"the total shows the cache":     {attrs{input: 100, cache: 80, output: 5, total: 185}, attrs{input: 180}},
		"the dialect knows":             {attrs{input: 100, cache: 80, "uncached": true}, attrs{input: 180}},
		"the provider knows better":     {attrs{input: 100, cache: 80, "uncached": true, "answer": response(`"prompt_tokens":100`)}, attrs{input: 100}},
		"the provider counts apart":     {attrs{input: 100, "answer": response(`"input_tokens":100,"cache_read_input_tokens":80`)}, attrs{input: 180, cache: 80}},
		"another call's figures":        {attrs{input: 100, "answer": response(`"input_tokens":7,"output_tokens":2`)}, attrs{input: 100, output: nil}},
		"raw usage by preference":       {attrs{"answer": response(`"prompt_tokens":7,"input_tokens":5`)}, attrs{input: 5}},
		"raw usage past a bad count":    {attrs{"answer": response(`"prompt_tokens":5,"input_tokens":"n/a"`)}, attrs{input: 5}},
		"reasoning may be included":     {attrs{output: 50, reasoning: 20}, attrs{output: 50}},
		"reasoning above the output":    {attrs{output: 5, reasoning: 20}, attrs{output: 25}},
		"the total shows reasoning":     {attrs{input: 1, output: 50, reasoning: 20, total: 71}, attrs{output: 70}},
		"the dialect knows another key": {attrs{"in": 100, cache: 80, "uncached": true}, attrs{input: 100}},
		"a total summed from the net":   {attrs{input: 100, cache: 80, output: 5, total: 105, "uncached": true}, attrs{input: 180}},
		"cache added twice":             {attrs{input: 180, cache: 80, output: 5, total: 105}, attrs{input: 100}},
		"only reads left out":           {attrs{input: 100, cache: 80, semconv.UsageCacheWrite: 30, output: 5, total: 185}, attrs{input: 180}},
		"reasoning added twice":         {attrs{input: 1, output: 70, reasoning: 20, total: 51}, attrs{output: 50}},
		"both left out":                 {attrs{input: 100, cache: 80, output: 50, reasoning: 20, total: 250}, attrs{input: 180, output: 70}},
		"reasoning named nowhere":       {attrs{input: 5, output: 10, total: 115}, attrs{input: 5, output: 110, reasoning: nil}},
		"cache named nowhere":           {attrs{model: "claude-x", input: 5, output: 10, total: 115}, attrs{input: 105, output: 10}},
		"a tool's input named nowhere":  {attrs{input: 5, output: 10, reasoning: 4, total: 115}, attrs{input: 105, output: 10}},
		"a total below its parts":       {attrs{input: 5, output: 10, total: 12}, attrs{input: 5, output: 10}},
		"a total and the input":         {attrs{input: 5, total: 12}, attrs{input: 5, output: 7}},
		"a total and the output":        {attrs{output: 5, total: 12}, attrs{input: 7, output: 5}},
		"a total of an image":           {attrs{semconv.OperationName: "image_generation", input: 50, total: 4210}, attrs{input: 50, output: 4160}},
		"a total alone":                 {attrs{total: 12}, attrs{input: nil, output: nil}},
		"zeros and a total":             {attrs{input: 0, output: 0, total: 12}, attrs{input: 0, output: 0}},
		"zeros and the provider's":      {attrs{input: 0, output: 0, "answer": response(`"prompt_tokens":7,"completion_tokens":2`)}, attrs{input: 7, output: 2}},
		"the provider beats a total": {
			attrs{input: 260, cache: 80, output: 70, total: 330, "answer": response(`"input_tokens":100,"cache_read_input_tokens":80,"output_tokens":50,"reasoning_tokens":20`)},
			attrs{input: 180, output: 50},
		},
		"Gemini counts apart": {
			attrs{input: 100, output: 9, "answer": response(`"promptTokenCount":100,"toolUsePromptTokenCount":30,"candidatesTokenCount":9,"thoughtsTokenCount":4`)},
			attrs{input: 130, output: 13, reasoning: 4},
		},
		"a step gets no usage to sum": {attrs{"loop": 1, "in": 9}, attrs{input: nil}},
	} {
		span, _ := r.span("ask", c.source)
		for key, want := range c.want {
			assert.EqualValues(t, want, span.Attributes().AsRaw()[key], "%s: %s", name, key)
		}
	}
}

func TestReaderChoosesOperationAndName(t *testing.T) {
	const client, internal, asSent = ptrace.SpanKindClient, ptrace.SpanKindInternal, ptrace.SpanKindUnspecified
	for _, c := range []struct {
		name, becomes   string
		source          attrs
		kind            ptrace.SpanKind
		operation, step any
	}{
		{"ask", "chat m", attrs{"best": "m"}, client, "chat", nil},
		{"ask", "embeddings", attrs{operation: "embeddings"}, client, "embeddings", nil},
		{"tool/find", "execute_tool find", nil, internal, "execute_tool", nil},
		{"invoke_agent planner", "invoke_agent planner", nil, internal, "invoke_agent", nil},
		{"call", "embeddings embed-s", attrs{model: "embed-s"}, client, "embeddings", nil},
		{"call", "call", attrs{operation: "chat", "loop": 1}, asSent, nil, "turn"},
		{"call", "chat m", attrs{operation: "tidy", model: "m", input: 9}, ptrace.SpanKindClient, "chat", nil},
		{"call", "call", attrs{operation: "tidy", model: "m"}, asSent, "tidy", "step"},
		{"call", "call", attrs{operation: "runCrew", model: "m", input: 9}, asSent, "runCrew", "step"},
		{"GET", "GET", attrs{model: "m", "http.route": "/"}, asSent, nil, "step"},
		{"GET", "GET", attrs{model: "m", "gen_ai.system": "openai", "db.system": "redis"}, asSent, nil, "step"},
		{"POST", "chat m", attrs{model: "m", "http.route": "/", input: 9}, ptrace.SpanKindClient, "chat", nil},
	} {
		span, _ := newRig(t).span(c.name, c.source)
		got := span.Attributes().AsRaw()
		assert.Equal(t, []any{c.becomes, c.kind, c.operation, c.step}, []any{span.Name(), span.Kind(), got[operation], got[step]})
		assert.Equal(t, c.name != c.becomes, got[semconv.OriginalName] == c.name, c.becomes)
	}
}

func TestOnlyProvidersResponseIDsStay(t *testing.T) {
	r := newRig(t)
	for id, stays := range map[string]bool{
		"chatcmpl-9x": true, "msg_01": true, "run_abc": true, "e41a807b-1f0c-4c58-9b1e-0c2f6f1f7a10": true,
		"run-e41a807b-0": false, "run--e41a807b": false, "lc_run--e41a807b": false, "aitxt-Zx81": false, "aiobj-Zx81": false, "__fake_id__": false,
	} {
		span, _ := r.span("ask", attrs{semconv.ResponseID: id})
		_, found := span.Attributes().Get(semconv.ResponseID)
		assert.Equal(t, stays, found, id)
	}
}

func TestNoMappingReadsOrFillsAContentKey(t *testing.T) {
	span, _ := newRig(t, "best", input).span("ask", attrs{"best": "m", "in": 9})
	assert.Equal(t, "chat", span.Name())
	assert.NotContains(t, span.Attributes().AsRaw(), model)
	assert.NotContains(t, span.Attributes().AsRaw(), input)
}

func TestFaultsCountOnceOverBothStages(t *testing.T) {
	r := newRig(t)
	span, meta := r.span("ask", attrs{
		"in": "n/a", semconv.SystemInstructions: `{"cut`, "answer": response(`"input_tokens":"n/a"`),
		"history.20260101.0.role": "user", "history.20260101.1234567.role": "user",
	})
	r.convert(span, meta)
	assert.Equal(t, []string{"in"}, meta.MalformedKeys)
	assert.Equal(t, [len(r.counts.Malformed)]int64{tally.FaultJSON: 1, tally.FaultValue: 2, tally.FaultIndex: 1}, r.counts.Malformed)
}

func TestNeitherStageWritesContent(t *testing.T) {
	r := newRig(t)
	span, meta := r.span("ask", attrs{"question": "Hi", "answer": response("")})
	want := attrs{
		"question": "Hi", "answer": response(""), semconv.Dialect: "acme", semconv.OriginalName: "ask", operation: "chat",
		semconv.ResponseID: "r1", semconv.ResponseModel: "m2", semconv.ResponseFinishReasons: []any{"stop"},
	}
	assert.Equal(t, want, span.Attributes().AsRaw())

	assert.Equal(t, attrs{semconv.InputMessages: said("user", "Hi"), semconv.OutputMessages: said("assistant", "Hello")}, r.convert(span, meta))
	delete(want, "question")
	delete(want, "answer")
	assert.Equal(t, want, span.Attributes().AsRaw())
	assert.Empty(t, r.convert(span, r.read(span)), "second pass")
}

func TestConverterTakesTheBestSourceToItsPlace(t *testing.T) {
	const messages, role, content = semconv.InputMessages, "history.20260101.0.role", "history.20260101.0.content"
	r := newRig(t)
	for _, c := range []struct {
		name         string
		source, want attrs
		stays        []string
	}{
		{"tool/find", attrs{"question": `{"q":1}`, "answer": "ok"}, attrs{semconv.ToolCallArguments: `{"q":1}`, semconv.ToolCallResult: `{"value":"ok"}`}, nil},
		{"retrieval", attrs{"answer": `["a",{"id":7}]`}, attrs{semconv.RetrievalDocuments: `[{"content":"a"},{"id":"7"}]`}, nil},
		{"a step", attrs{"question": "Hi"}, attrs{semconv.Input: `"Hi"`}, nil},
		{"ask", attrs{"question": "a", role: "user", content: "b"}, attrs{messages: said("user", "b")}, []string{"question"}},
		{"ask", attrs{messages: said("user", "a"), content: "b"}, attrs{messages: said("user", "a")}, []string{content}},
		{"ask", attrs{messages: `[{`}, attrs{semconv.Input: `"[{"`}, nil},
	} {
		span, meta := r.span(c.name, c.source)
		assert.Equal(t, c.want, r.convert(span, meta))
		for key := range c.source {
			_, found := span.Attributes().Get(key)
			assert.Equal(t, slices.Contains(c.stays, key), found, "%s of %v", key, c.source)
		}
	}
}

func TestConverterJoinsChunksInOrder(t *testing.T) {
	r := newRig(t)
	span, meta := r.span("ask", nil)
	for i, piece := range []string{"lo", "Hel"} {
		event := span.Events().AppendEmpty()
		event.SetName("token")
		require.NoError(t, event.Attributes().FromRaw(attrs{"piece": piece, "n": 1 - i}))
	}
	assert.Equal(t, attrs{semconv.OutputMessages: said("assistant", "Hello")}, r.convert(span, meta))
	assert.Equal(t, attrs{"n": int64(1)}, span.Events().At(0).Attributes().AsRaw())
}
