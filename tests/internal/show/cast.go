package show

import (
	"regexp"

	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/testtraces"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/recording"
)

var roles = []struct{ service, folder string }{
	{"claude-code", "field/claude-code-traces"},
	{"codex", "field/codex-logs"},
	{"shop", "field/shop-with-assistant"},
	{"travel-agent", "traces/recorded/vercel-ai-v7"},
	{"research-graph", "traces/renewable/py-openinference-langgraph"},
	{Talker, "traces/renewable/py-stacked-strands"},
	{Stranger, "traces/recorded/openinference-openai"},
	{Looper, "traces/renewable/py-pydantic-ai-openai"},
}

var (
	serviceName = regexp.MustCompile(`("key": ?"service\.name", ?"value": ?\{"stringValue": ?")[^"]*`)
	scopeName   = regexp.MustCompile(`("scope": ?\{"name": ?")[^"]*`)
	// libraryKey is in one of OpenInference's namespaces.
	libraryKey = regexp.MustCompile(`("key": ?")(?:llm\.|openinference\.|(input\.|output\.|tool\.|embedding\.|tag\.|metadata))`)
)

func load() (cast []recording.Recording, loop recording.Recording, _ error) {
	for _, role := range roles {
		found, err := recording.Matching(role.folder)
		if err != nil {
			return nil, loop, err
		}
		r := found[0]
		r.Traces, r.Logs = serviceName.ReplaceAll(r.Traces, []byte("${1}"+role.service)), serviceName.ReplaceAll(r.Logs, []byte("${1}"+role.service))
		switch role.service {
		case Looper:
			if loop, err = firstRound(r); err != nil {
				return nil, loop, err
			}
			continue
		case Stranger:
			r.Traces = scopeName.ReplaceAll(libraryKey.ReplaceAll(r.Traces, []byte("${1}orbit.${2}")), []byte("${1}orbit.sdk"))
		}
		cast = append(cast, r)
	}
	return cast, loop, nil
}

// firstRound keeps a run's first model call and the tool call that it asks for. The run's own span never comes.
func firstRound(r recording.Recording) (recording.Recording, error) {
	traces, err := testtraces.Decode(r.Traces)
	if err != nil {
		return r, err
	}
	seen := 0
	genaispan.RemoveSpans(traces, func(ptrace.Span) bool {
		seen++
		return seen > 2
	})
	r.Traces, err = new(ptrace.JSONMarshaler).MarshalTraces(traces)
	return r, err
}
