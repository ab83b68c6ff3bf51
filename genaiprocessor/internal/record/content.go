package record

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Form is the shape of a Content.
type Form uint8

const (
	// FormText is written as a string: Value's text, or else its JSON.
	FormText Form = iota
	// FormValue is a Value that the conventions want structured.
	FormValue
	// FormInput and FormOutput are Messages.
	FormInput
	FormOutput
	// FormSystem is Parts.
	FormSystem
	// FormTools is Tools.
	FormTools
)

// Content is a value on its way to a content attribute.
type Content struct {
	Key  string
	Form Form
	// Class is that of Value. Messages have one for each part.
	Class policy.Class

	Value    jsontree.Node
	Messages []message.Message
	Parts    []message.Part
	Tools    []message.Tool
}

// Content returns what is on its way to a key, or nil.
func (r *Record) Content(key string) *Content {
	for i := range r.Contents {
		if r.Contents[i].Key == key {
			return &r.Contents[i]
		}
	}
	return nil
}

// Refine says what the input or the output of this record's operation is.
func (r *Record) Refine(class policy.Class) policy.Class {
	if class != policy.Input && class != policy.Output {
		return class
	}
	switch {
	case r.Kind == semconv.KindTool && class == policy.Input:
		return policy.ToolArguments
	case r.Kind == semconv.KindTool:
		return policy.ToolResults
	case r.Kind == semconv.KindRetrieval, r.Kind == semconv.KindEmbeddings:
		return policy.Documents
	}
	return class
}
