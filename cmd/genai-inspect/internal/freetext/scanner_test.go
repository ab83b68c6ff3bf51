package freetext

import (
	"encoding/json"
	"fmt"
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
	for text, want := range map[string]kinds{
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
	traces := ptrace.NewTraces()
	resource := traces.ResourceSpans().AppendEmpty()
	resource.Resource().Attributes().PutStr("a", prose)
	scope := resource.ScopeSpans().AppendEmpty()
	scope.Scope().Attributes().PutStr("a", prose)
	span := scope.Spans().AppendEmpty()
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
	logs := plog.NewLogs()
	record := logs.ResourceLogs().AppendEmpty().ScopeLogs().AppendEmpty().LogRecords().AppendEmpty()
	record.Body().SetStr(prose)
	record.Attributes().PutStr("a", prose)

	scanner := NewScanner(nil)
	scanner.Traces(traces)
	scanner.Logs(logs)
	var got []string
	for _, f := range scanner.Findings() {
		got = append(got, fmt.Sprintf("%s:%s %d", f.Where, f.Key, f.Values))
	}
	assert.ElementsMatch(t, []string{
		"resource:a 1", "scope:a 1", "span:@name 1", "span:@status_message 1", "span:deep 1", "span:list.*.text 2",
		"span:@key 1", "event:@name 1", "event:a 1", "link:a 1", "log:@body 1", "log:a 1",
	}, got)
}

func TestKeysAreBounded(t *testing.T) {
	scanner := NewScanner(nil)
	for i := range maxKeys + 5 {
		scanner.text(whereSpan, fmt.Sprint("k", i), prose)
	}
	findings := scanner.Findings()
	require.Len(t, findings, maxKeys+1)
	assert.Equal(t, Finding{Where: whereSpan, Key: keyOthers, Kinds: []string{"prose"}, Values: 5, Bytes: 65}, findings[0])
}
