package tests

import (
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// TestLiveLangfuse writes one trace into a real project and reads it back. Its
// variables are its own, so that an application's settings never switch it on.
func TestLiveLangfuse(t *testing.T) {
	project := langfuseProject{os.Getenv("LANGFUSE_TEST_BASE_URL"), os.Getenv("LANGFUSE_TEST_PUBLIC_KEY"), os.Getenv("LANGFUSE_TEST_SECRET_KEY")}
	if project.url == "" {
		t.Skip("set LANGFUSE_TEST_BASE_URL, LANGFUSE_TEST_PUBLIC_KEY and LANGFUSE_TEST_SECRET_KEY to run this against your own Langfuse")
	}
	project.roundTrip(t)
}

func TestTheLiveTestPassesAgainstTheFake(t *testing.T) {
	langfuseProject{fakelangfuse.New(t).URL, fakelangfuse.PublicKey, fakelangfuse.SecretKey}.roundTrip(t)
}

type langfuseProject struct{ url, publicKey, secretKey string }

func (p langfuseProject) roundTrip(t *testing.T) {
	collector := start(t, harness.Settings{
		Config:   "langfuse.yaml",
		Overlays: []string{contentOn},
		Env:      []string{"LANGFUSE_BASE_URL=" + p.url, "LANGFUSE_PUBLIC_KEY=" + p.publicKey, "LANGFUSE_SECRET_KEY=" + p.secretKey},
	})
	// Before v4, an observation's id must be unique in its project.
	unique := uint64(time.Now().UnixNano())
	batch := newSpanBatch(t, unique)
	batch.addRun()
	var want []string
	for _, span := range batch.spans.All() {
		span.SetSpanID(numberedSpanID(unique + uint64(span.SpanID()[7])))
		if !span.ParentSpanID().IsEmpty() {
			span.SetParentSpanID(numberedSpanID(unique + 1))
		}
		want = append(want, span.SpanID().String())
	}
	require.NoError(t, batch.send(collector))
	require.NoError(t, collector.Stop())
	require.NotContains(t, collector.Log(), "\terror\t")
	t.Logf("Trace %s should show an agent, a failed tool, and a scored generation of 100 + 5 tokens.", batch.traceID)

	// Langfuse stores in the background, and limits the rate of reads.
	var got []string
	var err error
	for deadline := time.Now().Add(3 * time.Minute); time.Now().Before(deadline); time.Sleep(10 * time.Second) {
		for _, route := range []string{"v2/observations", "observations"} {
			if got, err = p.observationIDs(t, route, batch.traceID.String()); len(got) >= len(want) {
				assert.ElementsMatch(t, want, got)
				return
			}
		}
	}
	t.Fatalf("Langfuse took the trace, but shows %d of its %d observations (last error: %v)", len(got), len(want), err)
}

func (p langfuseProject) observationIDs(t *testing.T, route, traceID string) (ids []string, err error) {
	request, err := http.NewRequestWithContext(t.Context(), http.MethodGet, strings.TrimRight(p.url, "/")+"/api/public/"+route+"?traceId="+traceID, http.NoBody)
	require.NoError(t, err)
	request.SetBasicAuth(p.publicKey, p.secretKey)
	client := http.Client{Timeout: 30 * time.Second, CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s: %s", route, response.Status)
	}
	var page struct{ Data []struct{ ID string } }
	err = json.NewDecoder(io.LimitReader(response.Body, 1<<20)).Decode(&page)
	for _, row := range page.Data {
		ids = append(ids, row.ID)
	}
	return ids, err
}
