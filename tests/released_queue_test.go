package tests

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"flag"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

var (
	recordRelease = flag.String("record-release", "", "a directory in testdata/released; enables TestRecordQueue")
	recordBinary  = flag.String("record-binary", harness.Path("bin", "otelcol-genai"), "the absolute path of that release's binary")
)

// serverByProtocol has, for each protocol, a server that takes every kind of record by it.
var serverByProtocol = map[string]fakelangfuse.Profile{"otlp": fakelangfuse.V4, "ingestion": {Version: "3.100.0"}}

func TestReleasedQueuesAreDeliveredWhole(t *testing.T) {
	forEachReleased(t, "queue", func(t *testing.T, dir string) {
		queue := storedQueue{dir: dir, binary: harness.Path("bin", "otelcol-genai")}
		for protocol, profile := range serverByProtocol {
			t.Run(protocol, func(t *testing.T) {
				want := slices.Collect(strings.Lines(fileText(t, queue.deliveredPath(protocol))))
				require.NotEmpty(t, want)
				got := queue.drain(t, profile)
				assert.Empty(t, without(want, got), "the release delivered these, and this build does not")
				assert.Empty(t, without(got, want), "this build delivers these, and the release did not")
			})
		}
	})
}

func TestRecordQueue(t *testing.T) {
	if *recordRelease == "" {
		t.Skip("writes test data: see testdata/released/README.md")
	}
	queue := storedQueue{dir: releasedPath(*recordRelease, "queue"), binary: *recordBinary}
	queue.fill(t)
	for protocol, profile := range serverByProtocol {
		delivered := queue.drain(t, profile)
		require.NotEmpty(t, delivered)
		require.NoError(t, os.WriteFile(queue.deliveredPath(protocol), []byte(strings.Join(delivered, "")), 0o600))
	}
}

// storedQueue is a release's queue directory, and the binary to run on it.
type storedQueue struct{ dir, binary string }

func (q storedQueue) archivePath() string { return filepath.Join(q.dir, "storage.zip") }

func (q storedQueue) deliveredPath(protocol string) string {
	return filepath.Join(q.dir, "delivered-"+protocol+".jsonl")
}

func (q storedQueue) start(t *testing.T, server *fakelangfuse.Server, storage string) *harness.Collector {
	t.Helper()
	for _, project := range captures(`public_key: ([\w-]+)`, fileText(t, filepath.Join(q.dir, "overlay.yaml"))) {
		server.AddProject(project, "sk-lf-dummy")
	}
	cmd, err := harness.Command(append(langfuseEnv(server), "OTELCOL_STORAGE_DIR="+storage),
		"--config", filepath.Join(q.dir, "..", "configs", "durable.yaml"), "--config", filepath.Join(q.dir, "overlay.yaml"))
	require.NoError(t, err)
	cmd.Path = q.binary
	return startCommand(t, cmd)
}

// fill sends the inputs while Langfuse is down, kills the collector and archives its storage.
func (q storedQueue) fill(t *testing.T) {
	t.Helper()
	server, storage := fakelangfuse.New(t), t.TempDir()
	server.ReplyWhen(func(fakelangfuse.Request) *fakelangfuse.Reply {
		return &fakelangfuse.Reply{Status: http.StatusServiceUnavailable}
	})
	collector := q.start(t, server, storage)
	for line := range strings.Lines(fileText(t, filepath.Join(q.dir, "traces.jsonl"))) {
		require.NoError(t, collector.SendTraces(t.Context(), []byte(line)))
	}
	for line := range strings.Lines(fileText(t, filepath.Join(q.dir, "logs.jsonl"))) {
		require.NoError(t, collector.SendLogs(t.Context(), []byte(line)))
	}
	require.NoError(t, collector.Await(t.Context(), func() bool { return len(server.Requests()) > 0 }))
	collector.Close() // SIGKILL

	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	require.NoError(t, writer.AddFS(os.DirFS(storage)))
	require.NoError(t, writer.Close())
	require.NoError(t, os.WriteFile(q.archivePath(), archive.Bytes(), 0o600))
}

// drain runs the collector on a copy of the storage until its queues are empty,
// and returns what Langfuse got.
func (q storedQueue) drain(t *testing.T, profile fakelangfuse.Profile) []string {
	t.Helper()
	archive, err := zip.OpenReader(q.archivePath())
	require.NoError(t, err)
	defer archive.Close()
	server, storage := fakelangfuse.New(t), t.TempDir()
	require.NoError(t, os.CopyFS(storage, archive))
	server.Become(profile)

	collector := q.start(t, server, storage)
	err = collector.Await(t.Context(), func() bool {
		const queueSize = "otelcol_exporter_queue_size"
		metrics, err := collector.SelfMetrics(t.Context())
		return err == nil && strings.Contains(metrics.Text, queueSize) && metrics.Sum(queueSize, nil) == 0
	})
	require.NoError(t, err, "waiting for empty queues\n%s", collector.Log())
	require.NoError(t, collector.Stop())
	assert.NotRegexp(t, `\t(warn|error)\t`, collector.Log())
	return deliveredRecords(t, server)
}

// deliveredRecords has a sorted line of JSON for each span and batch event. It
// reads the raw requests, because the fake's observations keep only some keys.
func deliveredRecords(t *testing.T, server *fakelangfuse.Server) []string {
	t.Helper()
	var lines []string
	for _, request := range server.Requests() {
		for _, record := range append(spanRecords(t, request), eventRecords(t, request)...) {
			record["project"] = request.PublicKey
			line, err := json.Marshal(record)
			require.NoError(t, err)
			lines = append(lines, string(line)+"\n")
		}
	}
	slices.Sort(lines)
	return lines
}

func spanRecords(t *testing.T, request fakelangfuse.Request) (records []map[string]any) {
	t.Helper()
	if request.Path != fakelangfuse.TracesPath {
		return nil
	}
	traces, err := (&ptrace.ProtoUnmarshaler{}).UnmarshalTraces(request.Body)
	require.NoError(t, err)
	for _, resource := range traces.ResourceSpans().All() {
		for _, scope := range resource.ScopeSpans().All() {
			for _, span := range scope.Spans().All() {
				records = append(records, map[string]any{
					"traceId":    span.TraceID().String(),
					"id":         span.SpanID().String(),
					"parentId":   span.ParentSpanID().String(),
					"name":       span.Name(),
					"start":      span.StartTimestamp().AsTime(),
					"end":        span.EndTimestamp().AsTime(),
					"status":     span.Status().Code().String(),
					"attributes": span.Attributes().AsRaw(),
					"resource":   resource.Resource().Attributes().AsRaw(),
				})
			}
		}
	}
	return records
}

func eventRecords(t *testing.T, request fakelangfuse.Request) (records []map[string]any) {
	t.Helper()
	for _, event := range request.Events() {
		// Decoded, so that the order of its keys does not count.
		var body map[string]any
		require.NoError(t, json.Unmarshal(event.Body, &body))
		records = append(records, map[string]any{"type": event.Type, "timestamp": event.Timestamp, "body": body})
	}
	return records
}

// without returns the lines that are left when each of others cancels one.
func without(lines, others []string) []string {
	left := slices.Clone(lines)
	for _, other := range others {
		if i := slices.Index(left, other); i >= 0 {
			left = slices.Delete(left, i, i+1)
		}
	}
	return left
}
