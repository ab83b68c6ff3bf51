package harnconnector

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestACallPrintedTwiceIsOneSpan(t *testing.T) {
	full, flat := sample(t)[0], sample(t)[1]
	inner := edited(t, flat, "1767225600000000000", "1767225600002000000", "1767225600012000000", "1767225600011000000", "91f9", "0000")
	for name, c := range map[string]struct {
		requests  [][]string
		arguments bool
	}{
		"full first":           {[][]string{{full, flat}}, true},
		"flat first":           {[][]string{{flat, full}}, true},
		"on one line":          {[][]string{{flat + full}}, true},
		"flat later":           {[][]string{{full}, {flat}}, true},
		"full later":           {[][]string{{flat}, {full}, {full}}, false},
		"resent":               {[][]string{{full, flat}, {full, flat}}, true},
		"stacked layers":       {[][]string{{inner, full}}, true},
		"stacked layers apart": {[][]string{{inner}, {full}}, false},
	} {
		t.Run(name, func(t *testing.T) {
			r := start(t)
			for _, lines := range c.requests {
				r.send(lines...)
			}
			call := r.onlyCall()
			_, hasArguments := call.Attributes().Get("gen_ai.tool.call.arguments")
			assert.Equal(t, c.arguments, hasArguments)
			_, layers := r.spans()
			require.Len(t, layers, 2)
			assert.NotEqual(t, layers[0].SpanID(), layers[1].SpanID())
			for _, layer := range layers {
				assert.Equal(t, call.TraceID(), layer.TraceID())
				assert.Equal(t, call.SpanID(), layer.ParentSpanID())
			}
		})
	}
}

func TestDifferentCallsStayApart(t *testing.T) {
	flat := sample(t)[1]
	later := []string{"1767225600012000000", "1767225600020000000", "1767225600000000000", "1767225600012000000"}
	unnamed := edited(t, flat, `"call_1"`, `""`)
	sessionless := edited(t, flat, `"trace_id":"s-1"`, `"trace_id":"tool_call:call_1"`, `"s-1"`, `""`)
	for name, c := range map[string]struct {
		first, second string
		sameTrace     bool
	}{
		"parallel":      {flat, edited(t, flat, "call_1", "call_2"), true},
		"retry":         {flat, edited(t, flat, later...), true},
		"instant retry": {flat, edited(t, flat, later[2:]...), true},
		"no call id":    {unnamed, edited(t, unnamed, "91f9", "0000"), true},
		"other session": {flat, edited(t, flat, "s-1", "s-2"), false},
		"no session":    {sessionless, edited(t, sessionless, later...), false},
	} {
		t.Run(name, func(t *testing.T) {
			calls, _ := start(t).send(c.first, c.second).send(c.first, c.second).spans()
			require.Len(t, calls, 2)
			assert.NotEqual(t, calls[0].SpanID(), calls[1].SpanID())
			assert.Equal(t, c.sameTrace, calls[0].TraceID() == calls[1].TraceID())
		})
	}
}

func TestARefusedRequestCanBeSentAgain(t *testing.T) {
	r := start(t).send(sample(t)[1])
	r.refusal = errors.New("full")
	require.ErrorIs(t, r.connector.ConsumeLogs(t.Context(), logsOf(sample(t)...)), r.refusal)
	r.refusal = nil
	calls, layers := r.send(sample(t)...).spans()
	assert.Len(t, calls, 6)
	assert.Len(t, layers, 3)
	assert.Equal(t, map[string]int64{"syntax": 1}, r.counted("broken_records"))
}

func TestAForgottenCallKeepsItsIDs(t *testing.T) {
	lines := sample(t)
	calls, _ := start(t, func(cfg *Config) { cfg.MaxCalls = 1 }).send(lines[0], lines[3], lines[1]).spans()
	require.Len(t, calls, 3)
	assert.Equal(t, calls[0].TraceID(), calls[2].TraceID())
	assert.Equal(t, calls[0].SpanID(), calls[2].SpanID())
}
