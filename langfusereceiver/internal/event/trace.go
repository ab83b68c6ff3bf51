package event

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

func (e *Event) readTrace(body *jsontree.Node) (sound bool) {
	e.Kind, e.Trace, e.Start = KindTrace, cmp.Or(short(body.Get("id")), e.EnvelopeID), timestamp(body.Get("timestamp"))
	e.put(KeyTraceName, short(body.Get("name")))
	e.put(semconv.SessionID, short(body.Get("sessionId")))
	e.put(semconv.UserID, short(body.Get("userId")))
	e.put(keyRelease, short(body.Get("release")))
	e.readCommon(body)
	e.readMetadata(KeyTraceMetadata, body.Get("metadata"))
	if public := body.Get("public"); public.Is(jsontree.Bool) {
		e.Fields = append(e.Fields, Field{GroupAttribute, jsontree.Node{Kind: jsontree.Bool, Key: keyPublic, Text: serialized(public)}})
	}
	for i, tags := 0, body.Get("tags"); i < maxMembers && tags.At(i) != nil; i++ {
		if tag := short(tags.At(i)); tag != "" {
			e.Fields = append(e.Fields, Field{GroupTag, jsontree.Node{Key: tag}})
		}
	}
	return e.Trace != ""
}

// readCommon reads what traces and observations both have. A trace's input and output become its root's.
func (e *Event) readCommon(body *jsontree.Node) {
	e.put(KeyInput, serialized(body.Get("input")))
	e.put(KeyOutput, serialized(body.Get("output")))
	e.put(keyVersion, short(body.Get("version")))
	e.put(KeyEnvironment, short(body.Get("environment")))
}
