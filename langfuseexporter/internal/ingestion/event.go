// Package ingestion turns queued records into events of Langfuse's batch API.
// It decides nothing about a span: it says what the record says, in the types
// and fields that the server's release knows.
package ingestion

import (
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/release"
)

// BatchBytes is the size of a batch without events.
const BatchBytes = len(`{"batch":[]}`)

// Event is one envelope.
type Event struct {
	// ID is a digest of the rest. The server stores an event under it, so a retry
	// replaces itself and a changed body does not.
	ID   string
	JSON []byte
}

// Encoder encodes the records of one queued request.
type Encoder struct {
	version release.Version
	// traces lets spans that say the same of their trace share one event.
	traces map[string]Event
}

// NewEncoder returns an encoder for a server's release. An unknown one gets
// what every release takes.
func NewEncoder(version release.Version) *Encoder {
	return &Encoder{version: version, traces: map[string]Event{}}
}

// Events gives a score's event, or an observation's after that of its trace.
func (e *Encoder) Events(entry record.Entry) ([]Event, error) {
	if record.HoldsScores(entry.List) {
		score, err := e.score(entry.Span)
		return []Event{score}, err
	}
	trace, err := e.trace(entry)
	if err != nil {
		return nil, err
	}
	observation, err := e.observation(entry)
	return []Event{trace, observation}, err
}

// Batch gives the body of a request.
func Batch(events []Event) []byte {
	size := BatchBytes
	for _, event := range events {
		size += len(event.JSON) + 1
	}
	body := append(make([]byte, 0, size), `{"batch":[`...)
	for i, event := range events {
		if i > 0 {
			body = append(body, ',')
		}
		body = append(body, event.JSON...)
	}
	return append(body, "]}"...)
}

// envelope takes its time from the record, not the clock: the server merges in
// that order, and a retry must not overtake a fuller record.
func envelope(kind string, at pcommon.Timestamp, body any) (Event, error) {
	encoded, err := marshal(body)
	if err != nil {
		return Event{}, err
	}
	rest := fmt.Appendf(nil, `"type":"%s-create","timestamp":%q,"body":%s}`, kind, timestamp(at), encoded)
	digest := sha256.Sum256(rest)
	id := hex.EncodeToString(digest[:16])
	return Event{ID: id, JSON: append([]byte(`{"id":"`+id+`",`), rest...)}, nil
}

// marshal leaves <, > and & alone, which would take six bytes each.
func marshal(value any) ([]byte, error) {
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return bytes.TrimSpace(out.Bytes()), err
}

func timestamp(at pcommon.Timestamp) string {
	return at.AsTime().Format("2006-01-02T15:04:05.000Z")
}

// environment gives the value of the body's field. A release that lacks the
// field gets it as metadata, and an unknown one gets both.
func (e *Encoder) environment(name string, metadata object) string {
	if e.version.HasEnvironments() || name == "" {
		return name
	}
	metadata["environment"] = name
	if e.version.Known() {
		return ""
	}
	return name
}

// object is a JSON object whose values are encoded with the body.
type object map[string]any

// add takes the members of a JSON object as they are written, so that large
// numbers keep their digits.
func (o object) add(text string) {
	var members map[string]json.RawMessage
	if json.Unmarshal([]byte(text), &members) == nil {
		for key, value := range members {
			o[key] = value
		}
	}
}

// addAttributes takes the object under key, and the attributes below key.
func (o object) addAttributes(attrs pcommon.Map, key string) {
	o.add(text(attrs, key))
	prefix := key + "."
	for name, value := range attrs.All() {
		if member, ok := strings.CutPrefix(name, prefix); ok {
			o[member] = plain(value)
		}
	}
}

// plain gives a value that JSON can hold, which NaN and the infinities are not.
func plain(value pcommon.Value) any {
	raw := value.AsRaw()
	if _, err := json.Marshal(raw); err != nil {
		return value.AsString()
	}
	return raw
}

func text(attrs pcommon.Map, key string) string {
	if value, ok := attrs.Get(key); ok {
		return value.AsString()
	}
	return ""
}

// content gives a whole JSON object or array as such, and the rest as a string.
func content(text string) any {
	switch {
	case text == "":
		return nil
	case (text[0] == '{' || text[0] == '[') && json.Valid([]byte(text)):
		return json.RawMessage(text)
	}
	return text
}
