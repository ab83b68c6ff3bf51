package main

import (
	"context"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func TestDemoShowsASpanAndTheTable(t *testing.T) {
	var out strings.Builder
	require.NoError(t, run(t.Context(), &out), out.String())

	before, after, found := strings.Cut(out.String(), "\nAfter: ")
	require.True(t, found, out.String())
	assert.Regexp(t, `- gen_ai\.prompt\.1\.content +CANARY_USER`, before)
	assert.NotContains(t, after, "CANARY")
	assert.Regexp(t, `\+ gen_ai\.usage\.input_tokens +1390\n`, after)
	assert.Regexp(t, `\n +gpt-4o-mini( +\d+){4}\n`, after)
	assert.Regexp(t, `(?s)EXAMPLE prices.*\n +gpt-4o-mini +\d+ +0\.0*[1-9]\d* +0\n`, after)
}

func TestDemoEndsWhenInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, run(ctx, &strings.Builder{}), context.Canceled)
}

// announcer ends the demo once it has named its address, and the console has shown the loop.
type announcer struct {
	t    *testing.T
	stop func()
}

func (a announcer) Write(text []byte) (int, error) {
	defer a.stop()
	address := regexp.MustCompile(`http://\S+`).Find(text)
	require.Eventually(a.t, func() bool {
		response, err := http.Get(string(address) + "/api/runs?only=loop")
		if err != nil {
			return false
		}
		defer response.Body.Close()
		var runs summary.Runs
		return json.NewDecoder(response.Body).Decode(&runs) == nil && len(runs.Runs) == 1 && time.Since(runs.Runs[0].Start).Abs() < time.Hour
	}, harness.Patience, 50*time.Millisecond)
	return len(text), nil
}

func TestLiveDemoShowsALoopAtTodaysTimeUntilInterrupted(t *testing.T) {
	// With its address taken, it falls back on a free one.
	taken := httptest.NewServer(http.NotFoundHandler())
	defer taken.Close()
	t.Setenv("OTELCOL_CONSOLE_ENDPOINT", taken.Listener.Addr().String())
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	require.NoError(t, runLive(ctx, announcer{t, cancel}))
}
