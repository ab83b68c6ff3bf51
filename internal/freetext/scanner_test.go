package freetext

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

const (
	prose  = "what was said"
	hashed = "hmac-sha256:0123456789abcdef0123456789abcdef:12"
)

func TestJudgement(t *testing.T) {
	for text, want := range map[string]Kinds{
		"gpt-4o": 0, "chat gpt-4o": 0, "openai@6.49.0": 0, "2026-01-02 10:00:00 UTC": 0, `["stop"]`: 0, `{"n":1}`: 0,
		strings.Repeat(hashed+" ", 9): 0,
		`[{"role":"user","parts":[{"type":"tool_call","id":"c1","name":"f","arguments":"` + hashed + `"}]}]`: 0,
		prose: kindProse, hashed + " " + prose: kindProse, "今日の天気はどうですか": kindProse,
		"ann@example.com": kindEmail, "/u?to=ann%40example.com": kindEmail,
		strings.Repeat("x", 257): kindLong, "[" + strings.Repeat("0.5,", 64) + "1]": kindLong,
		`[{"role":"user","content":"hi"}]`: kindJSON, `{"name":"Ann"}`: kindJSON, `{"type":"` + prose + `"}`: kindJSON,
		`{"ann@example.com":1}`: kindJSON | kindEmail,
	} {
		assert.Equal(t, want, judgeString(text, place{}), text)
		var raw any
		if json.Unmarshal([]byte(text), &raw) == nil {
			structured := pcommon.NewValueEmpty()
			require.NoError(t, structured.FromRaw(raw))
			assert.Equal(t, want, judgeValue(structured, place{}), "structured: %s", text)
		}
	}
}

func TestEveryPosition(t *testing.T) {
	resource, scope, span := pcommon.NewResource(), pcommon.NewInstrumentationScope(), ptrace.NewSpan()
	resource.Attributes().PutStr("a", prose)
	scope.Attributes().PutStr("a", prose)
	span.SetName(prose + " today")
	span.Status().SetMessage(prose)
	span.Attributes().PutEmptyMap("deep").PutEmptySlice("er").AppendEmpty().SetStr(prose)
	span.Attributes().PutStr("list.0.text", prose)
	span.Attributes().PutStr("list.1.text", prose)
	span.Attributes().PutInt("visits.ann@example.com", 1)
	event := span.Events().AppendEmpty()
	event.SetName(prose + " today")
	event.Attributes().PutEmptyBytes("a").FromRaw([]byte(prose))
	span.Links().AppendEmpty().Attributes().PutStr("a", prose)
	record := plog.NewLogRecord()
	record.Body().SetStr(prose)
	record.Attributes().PutStr("a", prose)

	var got []string
	scanner := Scanner{Found: func(hit Hit) { got = append(got, hit.Where+":"+hit.Key) }}
	scanner.Resource(resource)
	scanner.Scope(scope)
	scanner.Span(span)
	scanner.Log(record)
	assert.ElementsMatch(t, []string{
		"resource:a", "scope:a", "span:@name", "span:@status_message", "span:deep", "span:list.*.text", "span:list.*.text",
		"span:@key", "event:@name", "event:a", "link:a", "log:@body", "log:a",
	}, got)
}
