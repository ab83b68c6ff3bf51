package harnconnector

import (
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func FuzzLine(f *testing.F) {
	for _, line := range sample(f) {
		f.Add(line)
	}
	f.Fuzz(func(t *testing.T, line string) {
		r := start(t).send(line)
		calls, layers := r.spans()
		for _, span := range append(calls, layers...) {
			require.False(t, span.TraceID().IsEmpty() || span.SpanID().IsEmpty())
			require.LessOrEqual(t, span.StartTimestamp(), span.EndTimestamp())
			require.True(t, utf8.ValidString(span.Name()) && utf8.ValidString(span.Status().Message()))
			for key, value := range span.Attributes().All() {
				require.True(t, utf8.ValidString(key) && utf8.ValidString(value.Str()), key)
			}
		}
		before := r.sink.SpanCount()
		require.Equal(t, before, r.send(line).sink.SpanCount(), "a resend adds nothing")
	})
}
