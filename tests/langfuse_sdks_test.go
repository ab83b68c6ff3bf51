package tests

import (
	"encoding/json"
	"fmt"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

func sdkData(elem ...string) string {
	return harness.Path(append([]string{"tests", "testdata", "langfuse-sdks"}, elem...)...)
}

func startForSDKs(t *testing.T, overlays ...string) (*harness.Collector, *fakelangfuse.Server) {
	langfuse := fakelangfuse.New(t)
	return start(t, harness.Settings{Config: "langfuse-sdks.yaml", Env: langfuseEnv(langfuse), Overlays: overlays}), langfuse
}

// postAs posts JSON to the langfuse receiver, and gives the status.
func postAs(t *testing.T, collector *harness.Collector, publicKey, secretKey, path, body string) int {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), http.MethodPost, "http://"+collector.Langfuse+path, strings.NewReader(body))
	require.NoError(t, err)
	request.Header.Set("Content-Type", "application/json")
	request.SetBasicAuth(publicKey, secretKey)
	response, err := http.DefaultClient.Do(request)
	require.NoError(t, err)
	defer response.Body.Close()
	require.NoError(t, json.NewDecoder(response.Body).Decode(new(struct{})))
	return response.StatusCode
}

func batchOf(events ...string) string { return `{"batch":[` + strings.Join(events, ",") + `]}` }

func postBatches(t *testing.T, collector *harness.Collector, bodies ...string) {
	t.Helper()
	for _, body := range bodies {
		require.Equal(t, http.StatusMultiStatus, postAs(t, collector, fakelangfuse.PublicKey, fakelangfuse.SecretKey, fakelangfuse.IngestionPath, body))
	}
}

// scored is a score, with the ids of its target joined.
type scored struct {
	name, dataType string
	value          any
	target         string
}

func scoresIn(langfuse *fakelangfuse.Server) (scores []scored) {
	for _, s := range langfuse.Scores() {
		scores = append(scores, scored{s.Name, s.DataType, s.Value, s.TraceID + s.ObservationID + s.SessionID})
	}
	return scores
}

func TestBatchAPICountsInAnyOrder(t *testing.T) {
	var want struct {
		harness.Usage
		CacheRead       int64 `json:"cache_read_tokens"`
		Reasoning       int64 `json:"reasoning_tokens"`
		ToolCalls       int   `json:"tool_calls"`
		FailedToolCalls int   `json:"failed_tool_calls"`
	}
	require.NoError(t, json.Unmarshal([]byte(fileText(t, sdkData("batch-api", "expected.json"))), &want))
	sent := slices.Collect(strings.Lines(fileText(t, sdkData("batch-api", "ingestion.jsonl"))))
	var single []string
	for _, body := range sent {
		var request struct{ Batch []json.RawMessage }
		require.NoError(t, json.Unmarshal([]byte(body), &request))
		for _, event := range request.Batch {
			single = append(single, batchOf(string(event)))
		}
	}
	backwards := slices.Clone(single)
	slices.Reverse(backwards)
	const observationCount = 8 + 2 + 1 + 6 // Calls, tools, an event and the roots.

	for name, rounds := range map[string][][]string{
		"as sent": {sent}, "event by event": {single}, "backwards": {backwards},
		"twice": {slices.Concat(sent, sent)}, "again after it has gone on": {sent, backwards},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			collector, langfuse := startForSDKs(t, `receivers: {langfuse: {batch: {late_wait: 5s}}}`)
			for _, bodies := range rounds {
				postBatches(t, collector, bodies...)
				langfuse.Wait(t, observationCount)
			}
			got := finish(t, collector)

			assert.Equal(t, want.Usage, got.metrics.Usage())
			assert.EqualValues(t, want.Calls, got.metrics.Sum(harness.CallCount, harness.Labels{"gen_ai_provider_name": "openai"}))
			assert.EqualValues(t, want.ToolCalls, got.metrics.Sum(harness.ToolCallCount, nil))
			assert.EqualValues(t, want.FailedToolCalls, got.metrics.Sum(harness.ToolCallCount, harness.Labels{"error_type": "tool_error"}))
			got.assertNowhere(t, "CANARY", "jane.doe", fakelangfuse.SecretKey)
			assertNotSent(t, langfuse, "CANARY", "jane.doe", fakelangfuse.SecretKey)

			observations := langfuse.Observations()
			assert.Len(t, observations, observationCount)
			bill := observations.Usage()
			assert.Equal(t, []int64{want.InputTokens, want.OutputTokens, want.CacheRead, want.Reasoning},
				[]int64{bill.Input(), bill.Output(), bill["input_cached_tokens"], bill["output_reasoning_tokens"]})
			for kind, count := range map[string]int{"GENERATION": 7, "EMBEDDING": 1, "TOOL": 2, "EVENT": 1} {
				assert.Len(t, observations.OfType(kind), count, kind)
			}
			for _, o := range observations {
				assert.Equal(t, []any{"weather_agent", "sess-7f3a", "user-42", []string{"demo"}}, []any{o.TraceName, o.SessionID, o.UserID, o.Tags})
			}
			assert.Equal(t, []scored{{"helpful", "NUMERIC", 1.0, "8045231c994946ce96725d9b0d4216cf"}}, scoresIn(langfuse))
		})
	}
}

func TestBatchAPICountsUsageThatComesAfterItsCall(t *testing.T) {
	collector, langfuse := startForSDKs(t, `receivers: {langfuse: {batch: {max_age: 100ms}}}`)
	postBatches(t, collector, batchOf(
		`{"type":"generation-create","body":{"id":"g","traceId":"t","model":"m","startTime":"2026-01-01T00:00:00Z","usage":{"input":50}}}`,
		`{"type":"generation-create","body":{"id":"h","traceId":"t","model":"m","startTime":"2026-01-01T00:00:01Z"}}`))
	langfuse.Wait(t, 3)
	postBatches(t, collector, batchOf(
		`{"type":"generation-update","body":{"id":"g","endTime":"2026-01-01T00:20:00Z","usage":{"input":50,"output":9}}}`,
		`{"type":"generation-update","body":{"id":"h","endTime":"2026-01-01T00:20:00Z","usage":{"input":100,"output":20}}}`))
	bill := langfuse.Wait(t, 5).Usage()
	assert.Equal(t, map[string]harness.Usage{"m": {Calls: 2, InputTokens: 150, OutputTokens: 29}}, finish(t, collector).metrics.UsageByModel())
	assert.Equal(t, []int64{150, 29}, []int64{bill.Input(), bill.Output()})
}

func TestBatchAPIGatesEveryField(t *testing.T) {
	const prose = `"CANARY and what is my balance, please?"`
	body := batchOf(strings.ReplaceAll(`
{"type":"trace-create","body":{"id":"t","name":PROSE,"input":"CANARY","output":{"a":"CANARY"},"tags":[PROSE],"release":PROSE,"version":PROSE,"metadata":{"note":PROSE,PROSE:1,"deep":{"a":"CANARY"}}}},
{"type":"trace-create","body":{"id":PROSE,"metadata":"CANARY"}},
{"type":"generation-create","body":{"id":PROSE,"traceId":"t","name":PROSE,"model":"m","promptName":PROSE,"level":"CANARY","statusMessage":"CANARY","input":"CANARY","output":["CANARY"],"metadata":["CANARY"],"modelParameters":{"user_note":"CANARY"},"usage":{"input":1,"unit":PROSE},"usageDetails":{"output":1,"note":"CANARY",PROSE:1},"costDetails":{"note":"CANARY"}}},
{"type":"event-create","body":{"id":"e","traceId":"t","name":PROSE,"input":"CANARY"}},
{"type":"score-create","body":{"id":PROSE,"traceId":"t","name":"a","value":1,"comment":"CANARY","metadata":{"note":PROSE,PROSE:1}}},
{"type":"score-create","body":{"id":"1","traceId":"t","name":"b","value":"CANARY","dataType":"TEXT"}},
{"type":"score-create","body":{"id":"2","traceId":"t","name":"c","value":"CANARY","dataType":"CORRECTION"}},
{"type":"score-create","body":{"id":"3","traceId":"t","name":PROSE,"value":PROSE}},
{"type":"CANARY","body":{}},
{"type":"sdk-log","body":{"log":"CANARY"}}`, "PROSE", prose))

	collector, langfuse := startForSDKs(t, `receivers: {langfuse: {batch: {max_age: 100ms}}}`)
	postBatches(t, collector, body)
	langfuse.Wait(t, 4)
	finish(t, collector).assertNowhere(t, "CANARY")
	assertNotSent(t, langfuse, "CANARY")
	assert.Len(t, langfuse.Scores(), 1)
}

func TestThePublicKeyChoosesTheProject(t *testing.T) {
	const otherKey, otherSecret = "pk-lf-app", "sk-lf-app-secret"
	collector, langfuse := startForSDKs(t, contentOn, `
extensions: {basicauth: {htpasswd: {inline: "`+otherKey+`:`+otherSecret+`\n${env:LANGFUSE_PUBLIC_KEY}:${env:LANGFUSE_SECRET_KEY}"}}}
exporters:
  langfuse:
    routing_attribute: langfuse.public_key
    projects: [{name: acme, values: [`+otherKey+`], public_key: pk-lf-acme, secret_key: sk-lf-acme}]`)
	langfuse.AddProject("pk-lf-acme", "sk-lf-acme")
	body := func(model string) string {
		return batchOf(`{"id":"1","type":"generation-create","body":{"id":"g","traceId":"`+model+`","model":"`+model+`"}}`,
			`{"id":"2","type":"score-create","body":{"traceId":"`+model+`","observationId":"g","name":"`+model+`","value":"Fine, but late.","dataType":"TEXT"}}`,
			`{"id":"3","type":"score-create","body":{"sessionId":"s-1","name":"`+model+`","value":2}}`)
	}
	postBatches(t, collector, body("ours"))
	assert.Equal(t, http.StatusMultiStatus, postAs(t, collector, otherKey, otherSecret, fakelangfuse.IngestionPath, body("theirs")))
	assert.Equal(t, http.StatusUnauthorized, postAs(t, collector, otherKey, "sk-lf-wrong", fakelangfuse.IngestionPath, body("refused")))
	// The shutdown sends what waits.
	require.NoError(t, collector.Stop())

	projectOf := map[string]string{"ours": fakelangfuse.PublicKey, "theirs": "pk-lf-acme"}
	var want []scored
	generations := langfuse.Observations().OfType("GENERATION")
	require.Len(t, generations, 2)
	for _, o := range generations {
		assert.Equal(t, projectOf[o.Model], o.Project)
		want = append(want, scored{o.Model, "TEXT", "Fine, but late.", o.TraceID + o.ID}, scored{o.Model, "NUMERIC", 2.0, "s-1"})
	}
	assert.ElementsMatch(t, want, scoresIn(langfuse))
	for _, score := range langfuse.Scores() {
		assert.Equal(t, projectOf[score.Name], score.Project)
	}
	output, err := collector.Output()
	require.NoError(t, err)
	results{Output: output}.assertNowhere(t, "sk-lf-")
	assertNotSent(t, langfuse, "sk-lf-")
}

// harnSinkRequest is what Harn's Langfuse sink posts for the first call of harnSample, given its session.
func harnSinkRequest(session string) string {
	return batchOf(fmt.Sprintf(`{"id":"call_1:obs","type":"observation-create","timestamp":"2026-01-01T00:00:00.013Z","body":{
"id":"call_1","traceId":%q,"type":"SPAN","name":"tool_call.read_file","startTime":"2026-01-01T00:00:00.000Z","endTime":"2026-01-01T00:00:00.012Z",
"input":{"path":"CANARY_TOOL_ARGS"},"output":"CANARY_TOOL_RESULT","level":"DEFAULT","statusMessage":"",
"metadata":{"args_hash":"91f9b3748621807473d2991a202505217bb0ced9f64a360d4a4d433d8fc99acc","iteration":0,"executor":{"kind":"harn_builtin"},
"child_spans":[{"name":"tool_call.with_timeout","error":"CANARY_LAYER"}],"events":[]}}}`, session))
}

func TestHarnsSinkArrivesAsTools(t *testing.T) {
	collector, langfuse := startForSDKs(t)
	postBatches(t, collector, harnSinkRequest("s-1"), harnSinkRequest("s-2"), harnSinkRequest("s-1"))
	require.NoError(t, collector.SendTraces(t.Context(), []byte(harnModelCall)))
	tools := langfuse.Wait(t, 3).OfType("TOOL")
	got := finish(t, collector)

	require.Len(t, tools, 2)
	assert.ElementsMatch(t, []string{"s-1", "s-2"}, []string{tools[0].SessionID, tools[1].SessionID})
	assert.Equal(t, []any{"read_file", "harn_builtin"}, []any{tools[0].Name, tools[0].Metadata["executor"]})
	assert.Len(t, tools[0].Metadata["args_hash"], 64)
	assert.Contains(t, got.Traces, `"harn.args_hash"`)
	assert.Equal(t, 2.0, got.metrics.Sum(harness.ToolCallCount, harness.Labels{"gen_ai_tool_name": "read_file", "job": "harn"}))
	got.assertNowhere(t, "CANARY")
	assertNotSent(t, langfuse, "CANARY")
}

func TestHarnsSinkAndLogAreOneCall(t *testing.T) {
	collector, langfuse := startForSDKs(t, `
connectors: {harn: {}}
service: {pipelines: {logs/harn: {receivers: [otlp], exporters: [harn]}, traces: {receivers: [harn]}}}`)
	line, _, _ := strings.Cut(harnSample(t), "\n")
	postBatches(t, collector, harnSinkRequest("s-1"))
	langfuse.Wait(t, 1)
	require.NoError(t, collector.SendLogs(t.Context(),
		fmt.Appendf(nil, `{"resourceLogs":[{"scopeLogs":[{"logRecords":[{"body":{"stringValue":%q}}]}]}]}`, line)))
	require.NoError(t, collector.SendTraces(t.Context(), []byte(harnModelCall)))
	got := finish(t, collector)

	assert.Equal(t, 1.0, got.metrics.Sum(harness.ToolCallCount, nil))
	spans := harnSpans(t, got, "execute_tool read_file")
	require.Len(t, spans, 2)
	assert.Equal(t, []any{spans[0].TraceID(), spans[0].SpanID()}, []any{spans[1].TraceID(), spans[1].SpanID()})
}
