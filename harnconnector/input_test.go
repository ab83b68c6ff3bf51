package harnconnector

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/plog"
)

func TestEveryFormOfARecordGivesTheSameSpan(t *testing.T) {
	for shape, line := range map[string]string{"full": sample(t)[0], "flat": sample(t)[1]} {
		bare := jsonOf(line)
		var fields map[string]any // As with a log parser, every number is a double.
		require.NoError(t, json.Unmarshal([]byte(bare), &fields))
		wrapped, err := json.Marshal(map[string]string{"log": line + "\n"})
		require.NoError(t, err)
		var indented bytes.Buffer
		require.NoError(t, json.Indent(&indented, []byte(bare), "", " "))

		forms := map[string]func(plog.LogRecord) error{
			"bytes":             func(l plog.LogRecord) error { return l.Body().FromRaw([]byte(line)) },
			"parsed body":       func(l plog.LogRecord) error { return l.Body().FromRaw(fields) },
			"parsed attributes": func(l plog.LogRecord) error { return l.Attributes().FromRaw(fields) },
			"journald":          func(l plog.LogRecord) error { return l.Body().FromRaw(map[string]any{"MESSAGE": line}) },
			"text and parsed": func(l plog.LogRecord) error {
				l.Body().SetStr(bare)
				return l.Attributes().FromRaw(fields)
			},
		}
		for name, text := range map[string]string{
			"no prefix":          bare,
			"BOM and CRLF":       "\uFEFF" + bare + "\r\n",
			"braces in prefix":   "{agent} {:" + bare,
			"JSON prefix":        `{"pod":"a"}` + bare,
			"unclosed prefix":    `{"pod" ` + bare,
			"colours":            "\x1b[2m" + line + "\x1b[0m",
			"among other lines":  "before\n" + line + "\nafter",
			"after a cut record": line[:200] + line,
			"wrapped":            string(wrapped),
			"indented":           indented.String(),
		} {
			forms[name] = func(l plog.LogRecord) error { return l.Body().FromRaw(text) }
		}
		want := start(t).send(line).onlyCall()
		for name, fill := range forms {
			t.Run(shape+"/"+name, func(t *testing.T) {
				logs := logsOf("")
				require.NoError(t, fill(logs.ResourceLogs().At(0).ScopeLogs().At(0).LogRecords().At(0)))
				r := start(t).sendLogs(logs)
				got := r.onlyCall()
				assert.Equal(t, want.SpanID(), got.SpanID())
				assert.Equal(t, want.StartTimestamp(), got.StartTimestamp())
				assert.Equal(t, want.EndTimestamp(), got.EndTimestamp())
				assert.Equal(t, want.Attributes().AsRaw(), got.Attributes().AsRaw())
				assert.Zero(t, r.counted("duplicate_records")[""])
			})
		}
	}
}

func TestBrokenRecordsAreCountedAndNeverQuoted(t *testing.T) {
	full, flat := sample(t)[0], sample(t)[1]
	for name, c := range map[string]struct{ line, reason string }{
		"cut":             {full[:len(full)-9], "syntax"},
		"cut, keys first": {`{"attributes":{"args_hash":"CANARY`, "syntax"},
		"cut around a record in its result": {
			strings.TrimSuffix(edited(t, full, `"result":{`, `"result":{"result":`+jsonOf(flat)+","), "}"), "syntax",
		},
		"pretty-printed": {`    "args_hash": "CANARY",`, "syntax"},
		"deep":           {edited(t, full, `{"x":1}`, strings.Repeat("[", 200)+strings.Repeat("]", 200)), "too_complex"},
		"no time":        {edited(t, full, `"start_time_ms":1767225600000`, `"start_time_ms":"CANARY"`), "incomplete"},
		"time too late":  {edited(t, full, `"start_time_ms":1767225600000`, `"start_time_ms":1e30`), "incomplete"},
		"no hash":        {edited(t, full, `"args_hash"`, `"other"`), "incomplete"},
		"UTF-16":         {strings.Join(strings.Split(full, ""), "\x00"), "encoding"},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t).send(c.line, sample(t)[3]).send(c.line)
			assert.Equal(t, "execute_tool run_tests", r.onlyCall().Name())
			assert.Equal(t, map[string]int64{c.reason: 2}, r.counted("broken_records"))
			require.Equal(t, 1, r.log.Len())
			assert.NotContains(t, fmt.Sprint(r.log.All()), "CANARY")
		})
	}
}

func TestOtherLinesAreSkipped(t *testing.T) {
	lines := []string{
		"", "tool_call.read_file failed", `{"level":"info`, `{"tool_name":"a","args_hash":"ab"}`,
		`{"name":"tool_call.with_consent","status":"ok"}`, `{"output":` + jsonOf(sample(t)[1]) + `}`,
	}
	r := start(t).send(lines...)
	assert.Empty(t, r.sink.AllTraces())
	assert.Equal(t, map[string]int64{"": int64(len(lines))}, r.counted("skipped_logs"))
	assert.Empty(t, r.counted("broken_records"))
}
