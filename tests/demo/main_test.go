package main

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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
