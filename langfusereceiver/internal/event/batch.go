package event

import (
	"cmp"
	"encoding/json"
	"errors"
	"iter"
	"slices"
	"strings"

	"github.com/google/uuid"
	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/otelid"
)

// MaxEvents and maxFields bound a request, since a tiny event or key becomes a large one in memory.
const MaxEvents, maxFields = 20_000, 250_000

// The errors quote nothing of the body, so they are safe to log and to send back.
var (
	ErrSyntax  = errors.New("the body is not valid JSON")
	ErrNoBatch = errors.New(`the body must be an object with a list under "batch"`)
	ErrNoScore = errors.New("the body must be a score or a list of scores")
	ErrTooMany = errors.New("the body has too many events or keys: send smaller batches")
)

// Batch is what one request holds.
type Batch struct {
	Events []Event
	// Ignored has the envelope ids of sound events that make no telemetry, such as an SDK's own log.
	Ignored []string
	// Malformed and Unknown count the events that cannot be read, and those of a type that we do not know.
	Malformed, Unknown int
}

// laterTypes have only a create, with the body of a generation.
var laterTypes = []string{"agent", TypeTool, "chain", "retriever", "evaluator", TypeEmbedding, "guardrail"}

func isObservationType(name string) bool {
	return name == TypeSpan || name == TypeGeneration || name == TypeEvent || slices.Contains(laterTypes, name)
}

// reader reads one request.
type reader struct {
	parser jsontree.Parser
	// now stands in for a time that an event lacks.
	now     pcommon.Timestamp
	encoded []byte
	batch   Batch
	fields  int
}

// ReadBatch reads the body of a POST to /api/public/ingestion.
func ReadBatch(body string, now pcommon.Timestamp) (Batch, error) {
	r := reader{now: now}
	envelopes, err := r.envelopes(body)
	if err != nil {
		return Batch{}, err
	}
	count := 0
	for envelope := range envelopes {
		if count++; count > MaxEvents || r.fields > maxFields {
			return Batch{}, ErrTooMany
		}
		r.envelope(&envelope)
	}
	return r.batch, nil
}

// envelopes gives null for one that is past the parser's limits.
func (r *reader) envelopes(body string) (iter.Seq[jsontree.Node], error) {
	root, err := r.parser.Parse(body)
	switch list := root.Get("batch"); {
	case list.Is(jsontree.Array):
		return slices.Values(list.Items), nil
	case err == nil:
		return nil, ErrNoBatch
	case errors.Is(err, jsontree.ErrSyntax), !json.Valid([]byte(body)):
		return nil, ErrSyntax
	}
	// One event may be too deep or too large, and must not cost the others.
	list := gjson.Get(body, "batch")
	if !list.IsArray() {
		return nil, ErrNoBatch
	}
	return func(yield func(jsontree.Node) bool) {
		list.ForEach(func(_, item gjson.Result) bool {
			r.parser.Reset()
			envelope, _ := r.parser.Parse(item.Raw)
			return yield(envelope)
		})
	}, nil
}

func (r *reader) envelope(envelope *jsontree.Node) {
	name, body := envelope.Get("type").String(), envelope.Get("body")
	if name == "" || !body.Is(jsontree.Object) {
		r.batch.Malformed++
		return
	}
	e := r.begin(envelope)
	subject, verb, _ := strings.Cut(name, "-")
	isWrite := verb == "create" || verb == "update"
	e.IsUpdate = verb == "update"
	switch {
	case name == "sdk-log", name == "dataset-run-item-create":
		r.batch.Ignored = append(r.batch.Ignored, e.EnvelopeID)
	case isWrite && subject == "trace":
		r.keep(&e, e.readTrace(body))
	case isWrite && subject == "score":
		r.score(&e, body)
	case name == "observation-create" && isHarnCall(body):
		r.keep(&e, e.readHarnCall(body))
	case isWrite && subject == "observation":
		if e.Type = strings.ToLower(text(body.Get("type"))); !isObservationType(e.Type) {
			e.Type = TypeSpan
		}
		r.keep(&e, e.readObservation(body, &r.parser))
	case isWrite && isObservationType(subject):
		e.Type = strings.Clone(subject)
		r.keep(&e, e.readObservation(body, &r.parser))
	default:
		r.batch.Unknown++
	}
}

func (r *reader) begin(envelope *jsontree.Node) Event {
	r.encoded = envelope.AppendJSON(r.encoded[:0])
	e := Event{EnvelopeID: short(envelope.Get("id")), Digest: otelid.DigestOfBytes(r.encoded), At: timestamp(envelope.Get("timestamp"))}
	if e.At == 0 {
		e.At = r.now
	}
	return e
}

func (r *reader) keep(e *Event, sound bool) {
	if sound {
		r.batch.Events, r.fields = append(r.batch.Events, *e), r.fields+len(e.Fields)
	} else {
		r.batch.Malformed++
	}
}

// ReadScores reads the body of a POST to /api/public/scores: a list, or in older SDKs one score.
func ReadScores(body string, now pcommon.Timestamp) (batch Batch, isList bool, err error) {
	r := reader{now: now}
	root, err := r.parser.Parse(body)
	scores := root.Items
	switch {
	case err != nil:
		return Batch{}, false, ErrSyntax
	case root.Kind == jsontree.Object:
		scores = []jsontree.Node{root}
	case root.Kind != jsontree.Array:
		return Batch{}, false, ErrNoScore
	case len(scores) > MaxEvents:
		return Batch{}, false, ErrTooMany
	}
	for i := range scores {
		if r.fields > maxFields {
			return Batch{}, false, ErrTooMany
		}
		e := r.begin(&scores[i])
		// Nothing tells a resend from a score that is set back to an earlier value. Its id makes a resend harmless.
		fresh := uuid.NewString()
		e.EnvelopeID, e.Digest = cmp.Or(e.EnvelopeID, fresh), otelid.DigestOf(fresh)
		r.score(&e, &scores[i])
	}
	return r.batch, root.Kind == jsontree.Array, nil
}
