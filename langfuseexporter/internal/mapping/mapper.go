// Package mapping turns spans into observation records, and evaluation results
// into score records. It builds each record from nothing: an attribute reaches
// Langfuse under a key that Langfuse reads only if code here puts it there, and
// as metadata otherwise.
package mapping

import (
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// MinRequestBytes is the least that Settings.MaxRequestBytes may be.
const MinRequestBytes = 64 << 10

// Settings steer the mapping.
type Settings struct {
	// MaxRequestBytes is the size in which a record must fit with its resource.
	MaxRequestBytes int
	// AllSpans also sends the spans that are neither GenAI spans nor above one.
	AllSpans            bool
	DetachRemoteParents bool
	Routing             Routing

	// Environment and Release are for records that have none.
	Environment, Release string
	// Tags and Metadata are added to every observation.
	Tags     []string
	Metadata map[string]string
	// MetadataPrefixes start the attributes that become top-level metadata.
	// None is empty.
	MetadataPrefixes []string
}

// Stats counts what did not go over as it came.
type Stats struct {
	// MissingID, Superseded, NotGenAI and Unrouted spans have no record.
	MissingID, Superseded, NotGenAI, Unrouted int
	// Evaluation results without a score: they lack a name or a value, anything
	// to attach the score to, or a project.
	IncompleteScores, UnattachedScores, UnroutedScores int
	// RepeatedCalls are model spans of a call that another span is billed for.
	RepeatedCalls int
	// Trimmed spans were too large for a request.
	Trimmed int
	// MalformedContent went as text, and MalformedAttributes as metadata.
	MalformedContent, MalformedAttributes int
}

// Mapper remembers what one request says that a later one needs. It is safe
// for concurrent use.
type Mapper struct {
	settings Settings
	// fixed and fixedMetadata are what the settings add to records.
	fixed         lineage.Context
	fixedMetadata []jsontree.Node
	prefixes      []string

	tree      *lineage.Tree
	traceIO   *bounded.SyncMap[traceIOKey, traceIO]
	responses *bounded.SyncMap[string, target]
	early     *bounded.SyncMap[spanKey, []record.Score]
	// indexed has the observation in whose output Langfuse finds a tool call.
	indexed *bounded.Recent[uint64, pcommon.SpanID]
	pool    sync.Pool
}

// New gives a Mapper that has seen nothing.
func New(settings Settings) *Mapper {
	shared := &Mapper{
		settings:      settings,
		fixed:         lineage.Context{Environment: environment(settings.Environment), Release: settings.Release, Tags: validTags(settings.Tags)},
		fixedMetadata: sortedMembers(settings.Metadata),
		prefixes:      longestFirst(settings.MetadataPrefixes),
		tree:          lineage.New(lineage.Settings{Default: settings.Routing.Default, DetachRemoteParents: settings.DetachRemoteParents}),
		traceIO:       bounded.NewSync[traceIOKey, traceIO](traceIORoom, lineage.MaxAge),
		responses:     bounded.NewSync[string, target](responsesBytes, lineage.MaxAge),
		early:         bounded.NewSync[spanKey, []record.Score](earlyScoresBytes, lineage.MaxAge),
		indexed:       &bounded.Recent[uint64, pcommon.SpanID]{Size: rememberedToolCalls},
	}
	shared.pool.New = func() any { return &mapper{Mapper: shared, priceKeys: map[string]priceKeys{}} }
	return shared
}

// Batch is a request's records for one project.
type Batch struct {
	Project lineage.Project
	Records ptrace.Traces
}

// mapper holds what the mapping of one request reuses from span to span.
type mapper struct {
	*Mapper
	parser jsontree.Parser
	source source
	writer objectWriter
	// top is the top-level metadata of the current span.
	top []jsontree.Node
	// buckets are its usage.
	buckets   buckets
	priceKeys map[string]priceKeys
	stats     Stats
	// unrelated stands in for the entry of a span that the ledger has none for.
	unrelated ledger.Entry

	// inputs and outlines have one item for each admitted span.
	inputs     []input
	outlines   []lineage.Span
	placements []lineage.Placement
	outputs    []output
}

// reset lets go of a span, so that a pooled mapper keeps no request alive.
func (m *mapper) reset() {
	m.parser.Reset()
	m.source.reset()
	m.top, m.buckets = emptied(m.top), emptied(m.buckets)
}

// finish gives the request's results, and hands m back for reuse.
func (m *mapper) finish() ([]Batch, Stats) {
	batches, stats := make([]Batch, len(m.outputs)), m.stats
	for i := range m.outputs {
		batches[i] = m.outputs[i].Batch
	}
	m.reset()
	m.stats = Stats{}
	m.inputs, m.outlines, m.placements, m.outputs = emptied(m.inputs), emptied(m.outlines), emptied(m.placements), emptied(m.outputs)
	m.pool.Put(m)
	return batches, stats
}

func emptied[T any](list []T) []T {
	clear(list)
	return list[:0]
}
