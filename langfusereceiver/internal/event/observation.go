package event

import (
	"slices"
	"strings"
	"time"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
)

var levels = []string{"DEBUG", "DEFAULT", "WARNING", LevelError}

func (e *Event) readObservation(body *jsontree.Node, parser *jsontree.Parser) (sound bool) {
	e.Kind = KindObservation
	e.readSpan(body)
	if e.ID == "" && !e.IsUpdate {
		e.ID = e.EnvelopeID
	}
	e.readMetadata(KeyMetadata, body.Get("metadata"))
	e.readCall(body)
	if e.Type == TypeGeneration {
		e.readTools(body, parser)
	}
	return e.ID != ""
}

func (e *Event) readSpan(body *jsontree.Node) {
	e.ID, e.Trace, e.Parent = short(body.Get("id")), short(body.Get("traceId")), short(body.Get("parentObservationId"))
	e.Name, e.Start, e.End = short(body.Get("name")), timestamp(body.Get("startTime")), timestamp(body.Get("endTime"))
	e.readCommon(body)
	if level := strings.ToUpper(text(body.Get("level"))); slices.Contains(levels, level) {
		e.put(KeyLevel, level)
	}
	e.put(keyStatusMessage, serialized(body.Get("statusMessage")))
}

func (e *Event) readCall(body *jsontree.Node) {
	e.put(KeyModel, short(body.Get("model")))
	if parameters := body.Get("modelParameters"); parameters.Is(jsontree.Object) && len(parameters.Items) > 0 {
		e.put(keyParameters, serialized(parameters))
	}
	if at := timestamp(body.Get("completionStartTime")); at != 0 {
		e.put(keyCompletionStart, at.AsTime().Format(time.RFC3339Nano))
	}
	e.put(keyPromptName, short(body.Get("promptName")))
	if version, ok := number(body.Get("promptVersion")); ok {
		e.Fields = append(e.Fields, Field{GroupAttribute, version.Named(keyPromptVersion)})
	}
	e.readUsage(body)
}

func (e *Event) readTools(body *jsontree.Node, parser *jsontree.Parser) {
	var offered []message.Tool
	var said []message.Message
	if input := body.Get("input"); input != nil {
		request, _ := message.ReadInput(parser, input)
		offered, said = request.Tools, request.Messages
	}
	if output := body.Get("output"); output != nil {
		response, _ := message.ReadFacts(parser, output)
		said = append(response.Messages, said...)
	}
	for i := range said {
		for j := range said[i].Parts {
			if part := &said[i].Parts[j]; part.Type == message.PartToolCall {
				e.addTool(part.Name)
			}
		}
	}
	for i := range offered {
		e.addTool(offered[i].Name)
	}
}

func (e *Event) addTool(name string) {
	if name != "" && ident.Is(name) && len(e.Tools) < maxMembers && !slices.Contains(e.Tools, name) {
		e.Tools = append(e.Tools, strings.Clone(name))
	}
}
