package tests

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/twmb/franz-go/pkg/kadm"
	"github.com/twmb/franz-go/pkg/kfake"
	"github.com/twmb/franz-go/pkg/kgo"

	"github.com/otelcol-genai/otelcol-genai/internal/fakelangfuse"
	"github.com/otelcol-genai/otelcol-genai/tests/internal/harness"
)

// The defaults of the two configs, and the topics as docs/scaling.md makes them.
const (
	spansTopic      = "genai_spans"
	logsTopic       = "genai_logs"
	workerGroup     = "otelcol-genai"
	maxMessageBytes = "20971520"
	topicPartitions = 12
)

const (
	kafkaPatience = 90 * time.Second
	kafkaPoll     = 50 * time.Millisecond
	workerHeader  = "X-Worker"
)

// briskWorker rebalances and commits sooner, and names the worker to Langfuse.
const briskWorker = `
receivers:
  kafka: {heartbeat_interval: 250ms, autocommit: {interval: 100ms}}
exporters:
  langfuse: {headers: {` + workerHeader + `: %s}}
`

// broker is a fake Kafka cluster on loopback, with both topics.
type broker struct {
	*kfake.Cluster
	admin *kadm.Client
}

func newBroker(t *testing.T) *broker {
	t.Helper()
	cluster, err := kfake.NewCluster()
	require.NoError(t, err)
	t.Cleanup(cluster.Close)
	b := &broker{Cluster: cluster}
	b.admin = kadm.NewClient(b.client(t))
	for _, topic := range []string{spansTopic, logsTopic} {
		_, err := b.admin.CreateTopic(t.Context(), topicPartitions, 3, map[string]*string{"max.message.bytes": new(maxMessageBytes)}, topic)
		require.NoError(t, err)
	}
	return b
}

// env points the shipped configs at the broker.
func (b *broker) env() string {
	return "OTELCOL_KAFKA_BROKERS=" + strings.Join(b.ListenAddrs(), ",")
}

func (b *broker) client(t *testing.T, options ...kgo.Opt) *kgo.Client {
	t.Helper()
	client, err := kgo.NewClient(append(options, kgo.SeedBrokers(b.ListenAddrs()...))...)
	require.NoError(t, err)
	t.Cleanup(client.Close)
	return client
}

// records returns all that a topic holds, decompressed.
func (b *broker) records(t *testing.T, topic string) []*kgo.Record {
	t.Helper()
	ends, err := b.admin.ListEndOffsets(t.Context(), topic)
	require.NoError(t, err)
	var count int
	ends.Each(func(end kadm.ListedOffset) { count += int(end.Offset) })

	reader := b.client(t, kgo.ConsumeTopics(topic))
	var records []*kgo.Record
	for len(records) < count {
		fetches := reader.PollFetches(t.Context())
		require.NoError(t, fetches.Err())
		records = append(records, fetches.Records()...)
	}
	return records
}

// awaitBalanced waits until the workers have shared out every partition.
func (b *broker) awaitBalanced(t *testing.T, workers int) {
	t.Helper()
	require.EventuallyWithT(t, func(c *assert.CollectT) {
		groups, err := b.admin.DescribeGroups(t.Context(), workerGroup)
		require.NoError(c, err)
		group := groups[workerGroup]
		require.Equal(c, "Stable", group.State)
		// A worker joins once for spans and once for logs.
		require.Len(c, group.Members, 2*workers)
		for _, member := range group.Members {
			assigned, ok := member.Assigned.AsConsumer()
			require.True(c, ok)
			require.Len(c, assigned.Topics, 1)
			require.Len(c, assigned.Topics[0].Partitions, topicPartitions/workers)
		}
	}, kafkaPatience, kafkaPoll)
}

// awaitCommitted waits until the workers are done with every record.
func (b *broker) awaitCommitted(t *testing.T) {
	t.Helper()
	ends, err := b.admin.ListEndOffsets(t.Context(), spansTopic, logsTopic)
	require.NoError(t, err)
	require.EventuallyWithT(t, func(c *assert.CollectT) {
		commits, err := b.admin.FetchOffsets(t.Context(), workerGroup)
		require.NoError(c, err)
		ends.Each(func(end kadm.ListedOffset) {
			commit, _ := commits.Lookup(end.Topic, end.Partition)
			assert.Equal(c, end.Offset, max(commit.At, 0), "%s/%d", end.Topic, end.Partition)
		})
	}, kafkaPatience, kafkaPoll)
}

// tiers are an edge, and the fakes behind it for workers to use.
type tiers struct {
	broker   *broker
	langfuse *fakelangfuse.Server
	edge     *harness.Collector
}

func startTiers(t *testing.T, edgeOverlays ...string) *tiers {
	t.Helper()
	s := &tiers{broker: newBroker(t), langfuse: fakelangfuse.New(t)}
	s.edge = start(t, harness.Settings{
		Config: "kafka-edge.yaml",
		Env:    []string{s.broker.env()},
		// A busy machine must not make a sender retry.
		Overlays: slices.Concat([]string{"exporters::kafka::timeout: 25s"}, edgeOverlays),
	})
	return s
}

func (s *tiers) startWorker(t *testing.T, name string, overlays ...string) *harness.Collector {
	t.Helper()
	return start(t, harness.Settings{
		Config:   "kafka-worker.yaml",
		Env:      append(langfuseEnv(s.langfuse), s.broker.env()),
		Overlays: append(overlays, fmt.Sprintf(briskWorker, name)),
	})
}

// startWorkers starts "first" and "second", and waits out their rebalance.
func (s *tiers) startWorkers(t *testing.T) (first, second *harness.Collector) {
	t.Helper()
	first, second = s.startWorker(t, "first"), s.startWorker(t, "second")
	s.broker.awaitBalanced(t, 2)
	return first, second
}

// observationIDs returns each id that Langfuse has, once.
func (s *tiers) observationIDs() []string {
	var ids []string
	for _, observation := range s.langfuse.Observations() {
		ids = append(ids, observation.ID)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}
