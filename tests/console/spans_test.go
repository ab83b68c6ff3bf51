package console

import (
	"encoding/binary"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

type attributes = map[string]any

type span struct {
	service, scope, name, status string
	trace, id, parent            uint64
	attributes                   attributes
}

func call(service string, trace uint64, tokens int, more attributes) span {
	all := attributes{"gen_ai.operation.name": "chat", "gen_ai.request.model": "gpt-4o", "gen_ai.usage.input_tokens": tokens, "gen_ai.usage.output_tokens": 10}
	maps.Copy(all, more)
	return span{service: service, scope: "sdk", name: "chat", trace: trace, id: 1, attributes: all}
}

func traceID(n uint64) string { return fmt.Sprintf("%032x", n) }

func request(t *testing.T, spans ...span) []byte {
	t.Helper()
	traces := ptrace.NewTraces()
	for _, s := range spans {
		resource := traces.ResourceSpans().AppendEmpty()
		resource.Resource().Attributes().PutStr("service.name", s.service)
		scope := resource.ScopeSpans().AppendEmpty()
		scope.Scope().SetName(s.scope)
		made := scope.Spans().AppendEmpty()
		made.SetName(s.name)
		made.SetTraceID(pcommon.TraceID(binary.BigEndian.AppendUint64(make([]byte, 8), s.trace)))
		made.SetSpanID(pcommon.SpanID(binary.BigEndian.AppendUint64(nil, s.id)))
		made.SetParentSpanID(pcommon.SpanID(binary.BigEndian.AppendUint64(nil, s.parent)))
		made.SetStartTimestamp(pcommon.NewTimestampFromTime(time.Now().Add(-time.Second)))
		made.SetEndTimestamp(pcommon.NewTimestampFromTime(time.Now()))
		if s.status != "" {
			made.Status().SetCode(ptrace.StatusCodeError)
			made.Status().SetMessage(s.status)
		}
		require.NoError(t, made.Attributes().FromRaw(s.attributes))
	}
	encoded, err := new(ptrace.JSONMarshaler).MarshalTraces(traces)
	require.NoError(t, err)
	return encoded
}

func tempFile(t *testing.T, content []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "file")
	require.NoError(t, os.WriteFile(path, content, 0o600))
	return path
}

func mustRun(t *testing.T, program string, args ...string) {
	t.Helper()
	out, err := exec.CommandContext(t.Context(), program, args...).CombinedOutput()
	require.NoError(t, err, "%s", out)
}
