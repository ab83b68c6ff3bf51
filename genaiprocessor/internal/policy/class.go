// Package policy holds the vocabulary of a content policy: the classes of
// content, and the mode that each one is in.
package policy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Class is a kind of content.
type Class uint8

// The classes. The zero value is Other, so that an unclassed value is gated.
const (
	Other Class = iota
	System
	Input
	Output
	Reasoning
	ToolDefinitions
	ToolArguments
	ToolResults
	Documents
	Errors
	// Mixed is a value that may hold several classes which cannot be told
	// apart, such as a framework's state. Users cannot set its mode.
	Mixed

	// ClassCount sizes arrays that are indexed by Class.
	ClassCount = int(Mixed) + 1
)

var classNames = [ClassCount]string{
	semconv.ClassOther, semconv.ClassSystem, semconv.ClassInput, semconv.ClassOutput, semconv.ClassReasoning, semconv.ClassToolDefinitions,
	semconv.ClassToolArguments, semconv.ClassToolResults, semconv.ClassDocuments, semconv.ClassErrors, semconv.ClassMixed,
}

func (c Class) String() string { return classNames[c] }

// UnmarshalText reads a class by its name.
func (c *Class) UnmarshalText(text []byte) error {
	i := slices.Index(classNames[:], string(text))
	if i < 0 {
		return fmt.Errorf("unknown content class %q: use one of %s", text, strings.Join(classNames[:Mixed], ", "))
	}
	*c = Class(i)
	return nil
}

// MaxMetadataBytes is the longest text that a metadata key is trusted with.
const MaxMetadataBytes = 1024
