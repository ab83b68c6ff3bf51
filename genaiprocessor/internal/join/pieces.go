package join

import (
	"cmp"
	"hash/maphash"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// contentKeys are what a record can give. Those of messages add up over records.
var contentKeys = []string{
	semconv.InputMessages, semconv.OutputMessages, semconv.SystemInstructions, semconv.ToolDefinitions,
	semconv.ToolCallArguments, semconv.ToolCallResult,
}

// maxPieces bounds the records of one span. The latest stay.
const maxPieces = 1024

// piece is the JSON under one key of one record.
type piece struct {
	key, text string
	at        pcommon.Timestamp
	// digest is the same when the record is sent again.
	digest uint64
	// takenBy is the only field that changes, under the Memory's lock.
	takenBy pcommon.SpanID
}

func (p *piece) bytes() int {
	const pieceBytes = 80
	return pieceBytes + len(p.text)
}

type pieces struct {
	list  []*piece
	bytes int
}

func (p *pieces) add(added piece) {
	if slices.ContainsFunc(p.list, func(known *piece) bool { return known.digest == added.digest }) {
		return
	}
	if len(p.list) == maxPieces {
		p.list, p.bytes = p.list[1:], p.bytes-p.list[0].bytes()
	}
	p.list, p.bytes = append(p.list, &added), p.bytes+added.bytes()
}

var seed = maphash.MakeSeed()

// Add keeps the content of a request's records, which have been gated.
func (m *Memory) Add(logs []plog.LogRecord) {
	type ownedPiece struct {
		owner
		piece
	}
	var parser jsontree.Parser
	var added []ownedPiece
	// Equal messages can follow each other within one tick of an SDK's clock.
	occurrences := map[ownedPiece]uint64{}
	for _, log := range logs {
		if log.TraceID().IsEmpty() {
			continue
		}
		owners := ownersOf(log)
		if len(owners) == 0 {
			continue
		}
		for _, key := range contentKeys {
			value, ok := log.Attributes().Get(key)
			if !ok {
				continue
			}
			parser.Reset()
			tree, err := parser.FromValue(value)
			if err != nil || tree.Kind != jsontree.Array && tree.Kind != jsontree.Object {
				continue
			}
			text := tree.JSON()
			for _, o := range owners {
				p := ownedPiece{o, piece{key: key, text: text, at: cmp.Or(log.Timestamp(), log.ObservedTimestamp())}}
				occurrences[p]++
				p.digest = maphash.Comparable(seed, p.piece) + occurrences[p]
				added = append(added, p)
			}
		}
	}
	if len(added) == 0 {
		return
	}

	m.mu.Lock()
	defer m.mu.Unlock()
	for _, p := range added {
		known, found := m.records.Get(p.owner)
		if !found {
			known = &pieces{bytes: bounded.EntryBytes + len(p.id)}
		}
		known.add(p.piece)
		m.records.Put(p.owner, known, known.bytes)
	}
	m.additions.Add(1)
}

func ownersOf(log plog.LogRecord) []owner {
	attributes := log.Attributes()
	bySpan := func(kind semconv.OperationKind) owner {
		return owner{spanKey: spanKey{log.TraceID(), log.SpanID()}, kind: kind}
	}
	byID := func(kind semconv.OperationKind) owner { return ownerByID(log.TraceID(), kind, attributes) }
	var owners []owner
	switch kind := genaispan.TextOf(attributes, semconv.RecordKind); {
	case kind == semconv.RecordRepeat:
	case kind == semconv.RecordPrompt:
		owners = []owner{bySpan(semconv.KindAgent), byID(semconv.KindAgent)}
	case kind == semconv.RecordAnswer:
		owners = []owner{bySpan(semconv.KindAgent), byID(semconv.KindInference)}
	case genaispan.TextOf(attributes, semconv.OperationName) == semconv.OpExecuteTool:
		owners = []owner{byID(semconv.KindTool)}
	default:
		owners = []owner{bySpan(semconv.KindInference)}
	}
	return slices.DeleteFunc(owners, func(o owner) bool { return o.span.IsEmpty() && o.id == "" })
}

// joined gives the messages of all pieces with a key in the order of their times, and of other content the last.
func joined(list []*piece, key string) string {
	list = slices.DeleteFunc(slices.Clone(list), func(p *piece) bool { return p.key != key || p.text == "[]" })
	if len(list) == 0 {
		return ""
	}
	slices.SortStableFunc(list, func(a, b *piece) int { return cmp.Compare(a.at, b.at) })
	if key != semconv.InputMessages && key != semconv.OutputMessages {
		return list[len(list)-1].text
	}
	items := make([]string, len(list))
	for i := range list {
		items[i] = strings.TrimSuffix(strings.TrimPrefix(list[i].text, "["), "]")
	}
	return "[" + strings.Join(items, ",") + "]"
}
