package gate_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/digest"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/migrate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/redact"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/glob"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

type attrs = map[string]any

const (
	prose  = "please write to ada@example.com today"
	masked = "please write to [REDACTED:email] today"
)

var (
	closed, hashing = policy.Modes{}, policy.NewModes(policy.Hash, nil)
	redacting, open = policy.NewModes(policy.Redact, nil), policy.NewModes(policy.Full, nil)
	hashed          = digest.New("key").Of
)

func allBut(class policy.Class) policy.Modes {
	return policy.NewModes(policy.Full, map[policy.Class]policy.Mode{class: policy.None})
}

func repeated(value any, count int) []any { return slices.Repeat([]any{value}, count) }

// rig is a gate, and what migration would have told it of each record.
type rig struct {
	*gate.Gate
	t      *testing.T
	meta   migrate.Metadata
	counts tally.Counts
}

func newRig(t *testing.T, s gate.Settings) *rig {
	var err error
	s.Lookup, err = lookup.Compile(&dialect.Dialect{
		Name: "acme", Scopes: []string{"acme"}, Namespaces: []string{"acme.*"}, Caller: []string{"acme.caller.*"},
		Mappings: []dialect.Mapping{{From: "owner", To: semconv.UserID}},
		Events:   []dialect.Event{{Name: "acme.token", FirstChunk: true, Opaque: true, Class: policy.Output}},
	})
	require.NoError(t, err)
	s.Redactor, err = redact.New(nil, nil)
	require.NoError(t, err)
	s.PersonalData, s.MaxBytes, s.HashKey, s.PseudonymKey = s.Redactor, 4096, "key", "key"
	r := &rig{t: t, meta: migrate.Metadata{Dialects: s.Lookup.Applicable(s.Lookup.Named("acme"))}}
	r.Gate = gate.New(&s, &r.counts)
	return r
}

// left returns what is left of a span's attributes.
func (r *rig) left(source attrs, modes policy.Modes) attrs {
	span := ptrace.NewSpan()
	require.NoError(r.t, span.Attributes().FromRaw(source))
	r.Span(span, r.meta, nil, policy.Policy{Modes: modes})
	span.Attributes().Remove(semconv.RemovedClasses)
	return span.Attributes().AsRaw()
}

func (r *rig) passed(modes policy.Modes, contents ...migrate.Content) []migrate.Content {
	return r.Span(ptrace.NewSpan(), r.meta, contents, policy.Policy{Modes: modes}).Contents()
}

func TestMetadataNumbersAndIdentifiersStay(t *testing.T) {
	kept := attrs{
		"gen_ai.agent.name": "Travel planner", "user.id": "u@example.com", "owner": "Ada L", "acme.caller.order": "A-17",
		"acme.count": int64(3), "acme.score": 0.5, "acme.flag": true, "app.shape": repeated(int64(2), 16),
		"tenant.id": "t1", "app.tags": repeated("eu", 16), "app.context": attrs{"plan": attrs{"tier": "gold"}},
	}
	assert.Equal(t, kept, newRig(t, gate.Settings{}).left(kept, closed))
}

func TestEachValueHasItsClass(t *testing.T) {
	r := newRig(t, gate.Settings{})
	for class, values := range map[policy.Class]attrs{
		policy.System:    {"gen_ai.agent.description": "word"},
		policy.Errors:    {"exception.message": "word", "error.message": "word"},
		policy.Documents: {"acme.vector": repeated(0.25, 4), "app.ids": repeated(int64(7), 17)},
		policy.Other: {
			"gen_ai.novel": "word", "acme.novel": "word", "acme.caller.note": prose, "gen_ai.response.id": strings.Repeat("ab ", 342),
			"app.note": prose, "app.json": `{"a":1}`, "app.long": strings.Repeat("ab.", 50), "app.raw": []byte("word"),
			"app.to": "user@example.com", "app.card": "4111111111111111", "app.password": "hunter2", "db.password": int64(1234),
			"app.user_prompt": "yes", "finalAnswer": "yes", "app.input.value": "yes", "app.words": repeated("word", 17),
			"app.counts": attrs{prose: int64(1)},
		},
	} {
		assert.Empty(t, r.left(values, closed), class)
		assert.Empty(t, r.left(values, allBut(class)), class)
		assert.Equal(t, values, r.left(values, open), class)
	}
}

// One gate sees the same text each time, so no decision may rest on an earlier one.
func TestEachRecordFollowsItsOwnModes(t *testing.T) {
	r := newRig(t, gate.Settings{})
	source := attrs{"exception.message": prose, "app.password": prose}
	for range 2 {
		assert.Equal(t, source, r.left(source, open))
		assert.Equal(t, attrs{"exception.message": masked, "app.password": "[REDACTED:secret_field]"}, r.left(source, redacting))
		assert.Equal(t, attrs{"exception.message": hashed(prose), "app.password": hashed(prose)}, r.left(source, hashing))
		assert.Empty(t, r.left(source, closed))
		assert.Equal(t, attrs{"app.tag": "word"}, r.left(attrs{"app.tag": "word", "app.prompt": "word"}, closed))
	}
	assert.EqualValues(t, 2, r.counts.Redactions[slices.Index(r.Redactor.Names(), "email")])
	assert.EqualValues(t, 4*len(prose), r.counts.RemovedBytes[policy.Errors])
}

func TestSettingsDecideWhichKeysStay(t *testing.T) {
	keys := glob.NewList
	for name, c := range map[string]struct {
		settings      gate.Settings
		stays, leaves attrs
	}{
		"content_keys": {
			gate.Settings{ContentKeys: keys("app.{a,b}", "*.case", "session.id"), KeepKeys: keys("app.*")},
			attrs{"app.c": "word"},
			attrs{"app.a": "word", "app.b": 1, "x.case": "word", "session.id": "s1"},
		},
		"keep_keys open known content only by its full name, and never content that moves": {
			gate.Settings{KeepKeys: keys("app.*", "gen_ai.*", "gen_ai.agent.description", "gen_ai.prompt")},
			attrs{"app.note": prose, "gen_ai.agent.description": prose},
			attrs{"note": prose, "gen_ai.skill.description": prose, "gen_ai.prompt": prose},
		},
		"strict": {
			gate.Settings{Strict: true, Pseudonymize: true, KeepKeys: keys("tenant.id")},
			attrs{"tenant.id": "t1", "session.id": "s1", "exception.type": "Timeout"},
			attrs{"app.region": "eu", "app.size": 3, "acme.n": 3, "acme.caller.team": "a", "app.email": "a@example.com"},
		},
	} {
		r := newRig(t, c.settings)
		assert.Equal(t, c.stays, r.left(c.stays, closed), name)
		assert.Empty(t, r.left(c.leaves, closed), name)
	}
}

func TestMapsAreGatedAtEveryDepth(t *testing.T) {
	r := newRig(t, gate.Settings{Pseudonymize: true, ContentKeys: glob.NewList("diagnosis", "app.patient.*")})
	got := r.left(attrs{"owner": "ada", "app": attrs{
		"diagnosis": "flu", "patient": attrs{"surname": "Lovelace"}, "owner": "team", "userId": "ada",
		"deeper": attrs{"ok": true, "note": prose, "exception.stacktrace": "word", "gen_ai.prompt": 42},
	}}, closed)
	assert.Equal(t, attrs{"owner": hashed("ada"), "app": attrs{"owner": "team", "userId": hashed("ada"), "deeper": attrs{"ok": true}}}, got)
}

func TestWhatMigrationFoundTightensTheGate(t *testing.T) {
	r := newRig(t, gate.Settings{})
	run := attrs{"process.executable.name": "rm", "file.path": "/tmp/a", "url.full": "https://example.com/a"}
	assert.Equal(t, run, r.left(run, closed))

	r.meta.Kind, r.meta.MalformedKeys = semconv.KindTool, []string{"owner"}
	assert.Empty(t, r.left(run, allBut(policy.ToolArguments)))
	assert.Equal(t, run, r.left(run, policy.Modes{policy.ToolArguments: policy.Full}))
	assert.Empty(t, r.left(attrs{"app.note": prose}, allBut(policy.ToolResults)))
	assert.Empty(t, r.left(attrs{"owner": "word"}, closed))
}

func TestBinaryBytesNeverPassUnseen(t *testing.T) {
	const described = "[inline application/octet-stream, 17 bytes]"
	binary := []byte("\xff\x00ada@example.com")
	got := newRig(t, gate.Settings{}).left(attrs{"acme.a": binary, "acme.b": attrs{"list": []any{binary}}}, redacting)
	assert.Equal(t, attrs{"acme.a": described, "acme.b": attrs{"list": []any{described}}}, got)
}

func TestEventsLinksAndStatus(t *testing.T) {
	safe := attrs{"queue": "fast"}
	for _, c := range []struct {
		modes         policy.Modes
		link, token   attrs
		status        string
		messageEvents int
	}{
		{closed, safe, attrs{}, "", 0},
		{hashing, attrs{"queue": "fast", "note": hashed(prose)}, attrs{}, hashed(prose), 1},
		{redacting, attrs{"queue": "fast", "note": masked}, attrs{}, masked, 1},
		{open, attrs{"queue": "fast", "note": prose}, attrs{"queue": "fast", "note": prose}, prose, 1},
	} {
		span, source := ptrace.NewSpan(), attrs{"queue": "fast", "note": prose}
		span.Status().SetMessage(prose)
		require.NoError(t, span.Links().AppendEmpty().Attributes().FromRaw(source))
		for _, name := range []string{"retry", "acme.token", "gen_ai.user.message"} {
			event := span.Events().AppendEmpty()
			event.SetName(name)
			require.NoError(t, event.Attributes().FromRaw(source))
		}
		r := newRig(t, gate.Settings{})
		r.Span(span, r.meta, nil, policy.Policy{Modes: c.modes})
		assert.Equal(t, c.status, span.Status().Message())
		assert.Equal(t, c.link, span.Links().At(0).Attributes().AsRaw())
		require.Equal(t, 2+c.messageEvents, span.Events().Len(), "an event that only carried content goes")
		assert.Equal(t, c.link, span.Events().At(0).Attributes().AsRaw())
		assert.Equal(t, c.token, span.Events().At(1).Attributes().AsRaw(), "single tokens are never hashed or redacted")
	}
}

func TestLogBodies(t *testing.T) {
	r := newRig(t, gate.Settings{})
	for _, c := range []struct {
		event      string
		modes      policy.Modes
		body, want any
	}{
		{"", closed, "word", nil},
		{"", closed, []byte("word"), nil},
		{"", closed, []any{"word"}, nil},
		{"", closed, attrs{"a": "word", "n": 1}, attrs{"n": int64(1)}},
		{"", closed, attrs{prose: 1}, nil},
		{"", redacting, prose, masked},
		{"api_request", closed, "app.api_request", "app.api_request"},
		{"gen_ai.user.message", closed, attrs{"content": 4111111111111111}, attrs{}},
		{"gen_ai.user.message", closed, 4111111111111111, nil},
	} {
		log := plog.NewLogRecord()
		log.SetEventName(c.event)
		require.NoError(t, log.Body().FromRaw(c.body))
		r.Log(log, r.meta, nil, policy.Policy{Modes: c.modes})
		assert.Equal(t, c.want, log.Body().AsRaw(), c.body)
	}
}

func said(role, name string, parts ...message.Part) migrate.Content {
	return migrate.Content{Form: migrate.FormMessages, Messages: []message.Message{{Role: role, Name: name, Parts: parts}}}
}

func text(content string) message.Part { return message.Part{Type: message.PartText, Content: content} }

func TestEachPartOfAMessageHasItsClass(t *testing.T) {
	bareCall := message.Part{Type: message.PartToolCall, ID: "c1", Name: "run"}
	call := message.Part{Type: message.PartToolCall, ID: "c1", Name: "run", Value: jsontree.Str("rm")}
	thought, printed := message.Part{Type: message.PartReasoning, Content: "hm"}, text(`tool_calls=[{'args': 'rm'}]`)
	r := newRig(t, gate.Settings{})
	for class, want := range map[policy.Class][]message.Part{
		policy.Errors:        {thought, text("x = {1}"), call, printed},
		policy.Reasoning:     {text("x = {1}"), call},
		policy.Output:        {thought, call},
		policy.ToolArguments: {thought, text("x = {1}"), bareCall},
	} {
		got := r.passed(allBut(class), said("assistant", "", thought, text("x = {1}"), call, printed))
		assert.Equal(t, []migrate.Content{said("assistant", "", want...)}, got, class)
	}
	assert.Empty(t, r.passed(closed, said("assistant", "", call)), "a bare call is not worth a message")

	r.meta.Kind = semconv.KindTool
	assert.Empty(t, r.passed(allBut(policy.Input), said("user", "", text("hi"))), "a tool's conversation is still one")
}

func TestOnlyAPersonsNameFollowsThePolicy(t *testing.T) {
	const name = "415-555-2671"
	for _, c := range []struct {
		role, want   string
		modes        policy.Modes
		pseudonymize bool
	}{
		{"user", name, open, false},
		{"user", "", redacting, false},
		{"user", "", allBut(policy.Input), false},
		{"user", hashed(name), hashing, false},
		{"user", hashed(name), open, true},
		{"assistant", name, hashing, true},
	} {
		result := message.Part{Type: message.PartToolResponse, Value: jsontree.Str("ok")}
		got := newRig(t, gate.Settings{Pseudonymize: c.pseudonymize}).passed(c.modes, said(c.role, name, result))
		assert.Equal(t, c.want, got[0].Messages[0].Name, c)
	}
}

func TestConvertedContentPassesByItsClass(t *testing.T) {
	r := newRig(t, gate.Settings{})
	object := jsontree.Map(jsontree.Str(prose).Named("value"))
	every := func() []migrate.Content {
		return []migrate.Content{
			{Key: "system", Form: migrate.FormParts, Parts: []message.Part{text(prose)}},
			{Key: "tool_definitions", Form: migrate.FormTools, Tools: []message.Tool{{Name: "run"}}},
			{Key: "documents", Form: migrate.FormValue, Class: policy.Documents, Value: jsontree.List(object)},
			{Key: "tool_results", Form: migrate.FormValue, Class: policy.ToolResults, Value: object},
			{Key: "input", Class: policy.Input, Value: jsontree.Str(prose)},
			{Key: "structured, so of every class", Class: policy.Input, Value: jsontree.Str(`{"a":1}`)},
		}
	}
	for i, class := range []policy.Class{policy.System, policy.ToolDefinitions, policy.Documents, policy.ToolResults, policy.Input} {
		assert.Equal(t, slices.Delete(every()[:5], i, i+1), r.passed(allBut(class), every()...), class)
	}
	assert.Equal(t, every(), r.passed(open, every()...))
	got := r.passed(hashing, every()...)
	assert.JSONEq(t, `[{"content":"`+hashed(prose)+`"}]`, got[2].Value.JSON())
	assert.JSONEq(t, `{"value":"`+hashed(prose)+`"}`, got[3].Value.JSON())
}

func TestMayCopyOnlyWhatIsMetadataUnderAnyPolicy(t *testing.T) {
	r := newRig(t, gate.Settings{ContentKeys: glob.NewList("app.case"), KeepKeys: glob.NewList("app.plan")})
	strict := newRig(t, gate.Settings{Strict: true})
	for _, c := range []struct {
		key           string
		value         any
		may, ifStrict bool
	}{
		{"gen_ai.agent.name", "Travel planner", true, true},
		{"gen_ai.agent.name", strings.Repeat("a", 1025), false, false},
		{"app.plan", "gold plus", true, false},
		{"app.size", 3, true, false},
		{"app.tags", []any{"eu"}, true, false},
		{"app.tags", []any{"eu", prose}, false, false},
		{"app.card", "4111111111111111", false, false},
		{"app.prompt", "yes", false, false},
		{"app.password", 1234, false, false},
		{"app.case", "c1", false, false},
		{"app.context", attrs{"a": "b"}, false, false},
	} {
		value := pcommon.NewValueEmpty()
		require.NoError(t, value.FromRaw(c.value))
		assert.Equal(t, c.may, r.MayCopy(ptrace.NewSpan(), c.key, value), c)
		assert.Equal(t, c.ifStrict, strict.MayCopy(ptrace.NewSpan(), c.key, value), c)
	}
}

func TestOrdinaryRecordsLoseOnlyWhatIsGatedAnywhere(t *testing.T) {
	source := attrs{"note": prose, "case": "c1", "acme.caller.note": prose, "exception.message": prose}
	for name, c := range map[string]struct {
		settings gate.Settings
		failed   bool
		status   string
		want     attrs
	}{
		"by default":        {gate.Settings{}, false, prose, attrs{"note": prose, "case": "c1", "exception.message": prose}},
		"content_keys":      {gate.Settings{ContentKeys: glob.NewList("case")}, false, prose, attrs{"note": prose, "exception.message": prose}},
		"in a failed trace": {gate.Settings{}, true, "", attrs{"note": prose, "case": "c1"}},
		"gate_all":          {gate.Settings{GateAll: true}, false, "", attrs{"case": "c1"}},
	} {
		r, span, log := newRig(t, c.settings), ptrace.NewSpan(), plog.NewLogRecord()
		places := []pcommon.Map{span.Attributes(), span.Events().AppendEmpty().Attributes(), span.Links().AppendEmpty().Attributes()}
		if !c.failed {
			places = append(places, log.Attributes())
		}
		for _, place := range places {
			require.NoError(t, place.FromRaw(source))
		}
		span.Status().SetMessage(prose)
		r.OrdinarySpan(span, policy.Policy{}, c.failed)
		r.OrdinaryLog(log, policy.Policy{})
		assert.Equal(t, c.status, span.Status().Message(), name)
		for _, place := range places {
			place.Remove(semconv.RemovedClasses)
			assert.Equal(t, c.want, place.AsRaw(), name)
		}
	}
}
