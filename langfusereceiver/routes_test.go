package langfusereceiver

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/config/confighttp"
	"go.opentelemetry.io/collector/config/configoptional"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

func gzipped(text string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = io.WriteString(w, text)
	_ = w.Close()
	return out.String()
}

func basic(key, secret string) string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(key+":"+secret))
}

func checkKeys(cfg *Config) {
	var auth confighttp.AuthConfig
	auth.Config.AuthenticatorID = keyCheckID
	cfg.ServerConfig.Auth = configoptional.Some(auth)
}

func TestAnswers(t *testing.T) {
	r := run(t, checkKeys)
	for _, c := range []struct {
		method, path, body string
		status             int
		want               string
	}{
		{
			"POST", batchPath, "\uFEFF" + `{"batch":[` + anEvent + `,7,{"id":"3","type":"sdk-log","body":{}}]}`,
			207, `{"successes":[{"id":"1","status":201},{"id":"3","status":201}],"errors":[]}`,
		},
		{"POST", "/" + batchPath + "/", `{"batch":[]}`, 207, `{"successes":[],"errors":[]}`},
		{"POST", "/api/public/scores", `{"id":"s","name":"a","value":1,"traceId":"t"}`, 200, `{"id":"s"}`},
		{"POST", "/api/public/scores", `[{"name":"a","value":1,"traceId":"t"},{"name":"a","value":1,"traceId":"t"}]`, 202, `{"message":"Accepted"}`},
		{
			"POST", "/api/public/scores", `[{"name":"a","value":1,"sessionId":"s"},{}]`,
			207, `{"accepted":1,"rejected":1,"errors":[{"message":"` + refusedScore.Message + `"}]}`,
		},
		{
			"POST", "/api/public/media", `{"sha256Hash":"+/TNDiBN6XT3N1PH4o12OOezaRu4saK6trJbt/7Xznc="}`,
			200, `{"mediaId":"-_TNDiBN6XT3N1PH4o12OO","uploadUrl":null}`,
		},
		{"PATCH", "/api/public/media/abc", `{}`, 200, `{}`},
		{"GET", "/api/public/projects", ``, 200, projectsReply},
	} {
		status, body := r.send(c.method, c.path, c.body)
		assert.Equal(t, c.status, status, c.path)
		assert.JSONEq(t, c.want, body, c.path)
	}
	status, body := r.send(http.MethodGet, healthPath, "", "Authorization", "")
	assert.Equal(t, http.StatusOK, status)
	assert.JSONEq(t, healthReply, body)

	assert.Equal(t, 4, r.logs.LogRecordCount())
	assert.Equal(t, map[string]int64{"malformed": 2, "ignored": 1}, r.counted("dropped_events"))
}

func TestRefusalsAreJSONAndQuoteNothing(t *testing.T) {
	r := run(t, func(cfg *Config) {
		checkKeys(cfg)
		cfg.ServerConfig.MaxRequestBodySize = 1000
	})
	large := `{"batch":[],"CANARY":"` + strings.Repeat("x", 1000) + `"}`
	for name, c := range map[string]struct {
		method, path, body string
		headers            []string
		want               int
	}{
		"wrong keys":       {"POST", batchPath, eventAndMore, []string{"Authorization", basic(testKey, "CANARY")}, 401},
		"no keys":          {"GET", "/api/public/projects", "", []string{"Authorization", ""}, 401},
		"another route":    {"POST", "/api/public/CANARY", "{}", nil, 404},
		"another method":   {"GET", batchPath, "", nil, 405},
		"a new prompt":     {"POST", "/api/public/v2/prompts", "{}", nil, 405},
		"a prompt":         {"GET", "/api/public/v2/prompts/CANARY", "", nil, 501},
		"large":            {"POST", batchPath, large, nil, 413},
		"large in chunks":  {"POST", otlpPath, large, []string{"Transfer-Encoding", "chunked"}, 413},
		"large when open":  {"POST", batchPath, gzipped(large), []string{"Content-Encoding", "gzip"}, 413},
		"no gzip":          {"POST", batchPath, "CANARY is no gzip", []string{"Content-Encoding", "gzip"}, 400},
		"cut gzip":         {"POST", batchPath, gzipped(eventAndMore)[:40], []string{"Content-Encoding", "gzip"}, 400},
		"unknown encoding": {"POST", batchPath, eventAndMore, []string{"Content-Encoding", "CANARY"}, 400},
		"cut JSON":         {"POST", batchPath, `{"batch":["CANARY`, nil, 400},
		"no score":         {"POST", "/api/public/scores", `{"name":"CANARY"}`, nil, 400},
		"no hash":          {"POST", "/api/public/media", `{"sha256Hash":"CANARY!"}`, nil, 400},
		"no OTLP":          {"POST", otlpPath, `{"resourceSpans":"CANARY"}`, nil, 400},
		"no protobuf":      {"POST", otlpPath, "CANARY", []string{"Content-Type", "application/x-protobuf"}, 400},
		"another type":     {"POST", otlpPath, "{}", []string{"Content-Type", "text/CANARY"}, 415},
	} {
		status, body := r.send(c.method, c.path, c.body, c.headers...)
		assert.Equal(t, c.want, status, name)
		assert.Regexp(t, `^\{"message":".{20,}"\}\n$`, body, name)
		assert.NotContains(t, body, "CANARY", name)
	}
	r.stop()
	assert.Zero(t, r.traces.SpanCount()+r.logs.LogRecordCount())
	assert.NotContains(t, fmt.Sprint(r.log.All()), "CANARY")
}

// claimedSpan is a request whose sender names a project by itself.
func claimedSpan() ptrace.Traces {
	traces := ptrace.NewTraces()
	resource := traces.ResourceSpans().AppendEmpty()
	resource.Resource().Attributes().PutStr("langfuse.public_key", "pk-lf-other")
	resource.ScopeSpans().AppendEmpty().Spans().AppendEmpty().Attributes().PutStr("langfuse.public_key", "pk-lf-other")
	return traces
}

func TestOTLP(t *testing.T) {
	r := run(t, nil)
	for mediaType, encoder := range map[string]ptrace.Marshaler{
		"application/x-protobuf": &ptrace.ProtoMarshaler{}, "application/json; charset=utf-8": &ptrace.JSONMarshaler{},
	} {
		body, err := encoder.MarshalTraces(claimedSpan())
		require.NoError(t, err)
		assert.Equal(t, http.StatusOK, r.post(otlpPath, string(body), "Content-Type", mediaType))
		assert.Equal(t, http.StatusOK, r.post(otlpPath, gzipped(string(body)), "Content-Type", mediaType, "Content-Encoding", "gzip", "Transfer-Encoding", "chunked"))
	}
	require.Len(t, r.traces.AllTraces(), 4)
	for _, traces := range r.traces.AllTraces() {
		resource := traces.ResourceSpans().At(0)
		assert.Equal(t, map[string]any{"langfuse.public_key": testKey}, resource.Resource().Attributes().AsRaw())
		assert.Zero(t, resource.ScopeSpans().At(0).Spans().At(0).Attributes().Len())
	}
}

func TestPublicKey(t *testing.T) {
	for authorization, want := range map[string]string{
		basic(testKey, testSecret): testKey,
		basic(testSecret, testKey): "",
		basic("no key", "x"):       "",
		"Bearer a-secret":          "pk-lf-hint",
	} {
		request := &http.Request{Header: http.Header{"Authorization": {authorization}, "X-Langfuse-Public-Key": {"pk-lf-hint"}}}
		assert.Equal(t, want, publicKey(request), authorization)
	}
}

func TestOnlyPromptsAreForwarded(t *testing.T) {
	asked := make(chan string, 16)
	langfuse := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, request *http.Request) {
		body, _ := io.ReadAll(request.Body)
		assert.NotContains(t, fmt.Sprint(request.Header)+string(body), "CANARY")
		assert.Equal(t, basic(testKey, testSecret), request.Header.Get("Authorization"))
		asked <- request.RequestURI
		switch request.URL.Query().Get("label") {
		case "moved":
			http.Redirect(w, request, "/elsewhere", http.StatusFound)
		case "page":
			_, _ = io.WriteString(w, "<html>")
		case "missing":
			reply(w, http.StatusNotFound, map[string]string{"message": "no such prompt"})
		default:
			_, _ = io.WriteString(w, `{"prompt":"Hello"}`)
		}
	}))
	defer langfuse.Close()
	r := run(t, func(cfg *Config) { cfg.Prompts.GetOrInsertDefault().Endpoint = langfuse.URL + "/base/" })

	status, body := r.send(http.MethodGet, "/api/public/v2/prompts/team%2Fa%20b?version=2&note=CANARY", "CANARY", "X-Note", "CANARY")
	assert.Equal(t, http.StatusOK, status)
	assert.JSONEq(t, `{"prompt":"Hello"}`, body)
	assert.Equal(t, "/base/api/public/v2/prompts/team%2Fa%20b?version=2", <-asked)

	for label, want := range map[string]int{"moved": 502, "page": 502, "missing": 404} {
		status, _ = r.send(http.MethodGet, "/api/public/prompts?label="+label, "")
		assert.Equal(t, want, status, label)
		assert.Equal(t, "/base/api/public/prompts?label="+label, <-asked)
	}
	assert.Equal(t, http.StatusMethodNotAllowed, r.post("/api/public/v2/prompts", "CANARY"))
	status, _ = r.send(http.MethodGet, "/api/public/v2/prompts/..%2F..%2Ftraces", "")
	assert.Equal(t, http.StatusNotFound, status)
	assert.Empty(t, asked)
}
