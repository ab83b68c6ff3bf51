// Package testtraces reads and rearranges captured traces, for tests.
package testtraces

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// Decode makes one request of lines of OTLP/JSON.
func Decode(lines []byte) (ptrace.Traces, error) {
	all := ptrace.NewTraces()
	for line := range bytes.Lines(lines) {
		request, err := (&ptrace.JSONUnmarshaler{}).UnmarshalTraces(line)
		if err != nil {
			return all, fmt.Errorf("decoding spans: %w", err)
		}
		request.ResourceSpans().MoveAndAppendTo(all.ResourceSpans())
	}
	return all, nil
}

// Read returns the spans of the capture in dir, and decodes its truth.json into truth.
func Read(tb testing.TB, dir string, truth any) ptrace.Traces {
	tb.Helper()
	data, err := os.ReadFile(filepath.Join(dir, "truth.json"))
	require.NoError(tb, err)
	require.NoError(tb, json.Unmarshal(data, truth))

	data, err = os.ReadFile(filepath.Join(dir, "traces.jsonl"))
	require.NoError(tb, err)
	traces, err := Decode(data)
	require.NoError(tb, err)
	return traces
}

// OneByOne gives each span a request of its own, in the order in which an SDK
// would export them: as they end.
func OneByOne(traces ptrace.Traces) []ptrace.Traces {
	var requests []ptrace.Traces
	for _, resource := range traces.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			for _, span := range scope.Spans().All() {
				request := ptrace.NewTraces()
				toResource := request.ResourceSpans().AppendEmpty()
				toScope := toResource.ScopeSpans().AppendEmpty()
				resource.Resource().CopyTo(toResource.Resource())
				scope.Scope().CopyTo(toScope.Scope())
				span.CopyTo(toScope.Spans().AppendEmpty())
				requests = append(requests, request)
			}
		}
	}
	end := func(request ptrace.Traces) pcommon.Timestamp {
		return request.ResourceSpans().At(0).ScopeSpans().At(0).Spans().At(0).EndTimestamp()
	}
	slices.SortStableFunc(requests, func(a, b ptrace.Traces) int { return cmp.Compare(end(a), end(b)) })
	return requests
}
