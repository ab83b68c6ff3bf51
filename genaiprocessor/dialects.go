package genaiprocessor

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// DialectConfig describes an in-house instrumentation, with the table that the
// built-in ones use. A key in it is exact, or ends in * to cover a prefix.
type DialectConfig struct {
	// Name becomes the value of agentic.dialect.
	Name string `mapstructure:"name"`
	// Scopes are globs of the instrumentation scopes that identify it.
	Scopes []string `mapstructure:"scopes"`
	// Markers are the keys that identify it.
	Markers []string `mapstructure:"markers"`
	// Ambient keys are copied to ordinary spans too, so they identify nothing.
	Ambient []string `mapstructure:"ambient"`
	// Namespaces are the keys that it owns. Unlisted text there is content.
	Namespaces []string `mapstructure:"namespaces"`

	// Operations say what a span is. The first that matches decides.
	Operations []OperationConfig `mapstructure:"operations"`
	// Mappings fill the conventions' attributes, or keys of the user's own. An earlier one wins.
	Mappings []MappingConfig `mapstructure:"mappings"`
	// Content lists the keys that hold content, the best source first.
	Content []ContentKeyConfig `mapstructure:"content"`
	// Metadata lists keys that are safe to keep, besides the sources of Mappings.
	Metadata []string `mapstructure:"metadata"`
	// Caller lists keys whose values the application chose: identifiers stay.
	Caller []string `mapstructure:"caller"`
	// Failures are the ways in which it reports a failure without the status.
	Failures []ConditionConfig `mapstructure:"failures"`
	// Records say what part of a turn a log record reports, for the log_span connector.
	Records []RecordConfig `mapstructure:"records"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// ConditionConfig tests one attribute, or the span's name when Key is empty.
type ConditionConfig struct {
	Key string `mapstructure:"key"`
	// Is is a glob for the value as text. Empty matches any value.
	Is string `mapstructure:"is"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// RecordConfig classifies the log records of one event name.
type RecordConfig struct {
	// Name is a glob.
	Name string `mapstructure:"name"`
	// With is a key that the record must also have.
	With string `mapstructure:"with"`
	// Kind is prompt, request, call, answer or repeat. A call needs an Operation.
	Kind      string `mapstructure:"kind"`
	Operation string `mapstructure:"operation"`
	// Milliseconds is the key that says how long it took.
	Milliseconds string `mapstructure:"milliseconds"`
	// Failed says that the name itself reports a failure.
	Failed bool `mapstructure:"failed"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// OperationConfig classifies the spans that meet a condition.
type OperationConfig struct {
	When ConditionConfig `mapstructure:"when"`
	// With is a key that the span must also have.
	With string `mapstructure:"with"`
	// Root limits it to spans without a parent.
	Root bool `mapstructure:"root"`
	// Operation is the value of gen_ai.operation.name. Give it or Step.
	Operation string `mapstructure:"operation"`
	// Step is the value of agentic.step.kind.
	Step string `mapstructure:"step"`
	// Named says that the span's name, or what * matched in it, names the tool or agent.
	Named bool `mapstructure:"named"`
	// Override lets it win over a standard operation name on the span.
	Override bool `mapstructure:"override"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// MappingConfig copies a value to an attribute of the conventions, or to one of the user's own.
type MappingConfig struct {
	From string `mapstructure:"from"`
	// Path selects a member, such as a.b.0, when From holds JSON or a map.
	Path string `mapstructure:"path"`
	To   string `mapstructure:"to"`
	// On limits it to spans of one operation or step kind.
	On string `mapstructure:"on"`
	// Unit is ms or timestamp for a duration, and index for a count from 0.
	Unit string `mapstructure:"unit"`
	// Values translates the source's values; "" drops one. Others pass.
	Values map[string]string `mapstructure:"values"`
	// Override lets it win over a value that the span already has in To.
	Override bool `mapstructure:"override"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// ContentKeyConfig describes a key that holds content.
type ContentKeyConfig struct {
	Key string `mapstructure:"key"`
	// Class applies while the value stays under its key. Default: mixed.
	Class string `mapstructure:"class"`
	// To is the content attribute that the value moves to, if any.
	To string `mapstructure:"to"`
	// Part is text, reasoning or tool_calls for one piece of a message.
	Part string `mapstructure:"part"`
	// Anywhere gates the key on every span, as it can only be GenAI content.
	Anywhere bool `mapstructure:"anywhere"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// compileDialects indexes the user's dialects with the built-in ones.
func compileDialects(configs []DialectConfig) (*lookup.Lookup, error) {
	builtIn, err := builtInDialects()
	if err != nil || len(configs) == 0 {
		return builtIn, err
	}
	custom := make([]*dialect.Dialect, len(configs))
	for i := range configs {
		if custom[i], err = configs[i].table(builtIn); err != nil {
			return nil, fmt.Errorf("dialect %q: %w", configs[i].Name, err)
		}
	}
	return lookup.Compile(custom...)
}

var builtInDialects = sync.OnceValues(func() (*lookup.Lookup, error) { return lookup.Compile() })

func (c *DialectConfig) table(builtIn *lookup.Lookup) (*dialect.Dialect, error) {
	d := &dialect.Dialect{
		Name: c.Name, Scopes: c.Scopes, Markers: c.Markers, Ambient: c.Ambient, Namespaces: c.Namespaces,
		Metadata: c.Metadata, Caller: c.Caller,
	}
	var errs []error
	for _, row := range c.Operations {
		d.Operations = append(d.Operations, dialect.Operation{
			When: dialect.Condition{Key: row.When.Key, Is: row.When.Is}, With: row.With, Root: row.Root,
			Operation: row.Operation, Step: row.Step, Named: row.Named, Override: row.Override,
		})
	}
	for i, row := range c.Mappings {
		d.Mappings = append(d.Mappings, dialect.Mapping{
			From: row.From, Path: row.Path, To: row.To, On: row.On, Unit: dialect.Unit(row.Unit), Values: row.Values, Override: row.Override,
		})
		if row.On != "" && semconv.KindOf(row.On) == semconv.KindUnknown &&
			!slices.ContainsFunc(c.Operations, func(o OperationConfig) bool { return o.Step == row.On }) {
			errs = append(errs, fmt.Errorf("mappings[%d]: on: %q is neither an operation nor one of this dialect's steps", i, row.On))
		}
		if lookup.IsOwnKey(row.To) {
			d.Metadata = append(slices.Clip(d.Metadata), row.To)
		}
	}
	for i, row := range c.Content {
		var class policy.Class
		if err := class.UnmarshalText([]byte(cmp.Or(row.Class, policy.Mixed.String()))); err != nil {
			errs = append(errs, fmt.Errorf("content[%d]: %w", i, err))
		}
		d.Content = append(d.Content, dialect.Content{Key: row.Key, Class: class, To: row.To, Part: dialect.Part(row.Part), Anywhere: row.Anywhere})
	}
	for _, row := range c.Failures {
		d.Failures = append(d.Failures, dialect.Condition{Key: row.Key, Is: row.Is})
	}
	for _, row := range c.Records {
		d.Records = append(d.Records, dialect.Record{
			Name: row.Name, With: row.With, Kind: row.Kind, Operation: row.Operation, Milliseconds: row.Milliseconds, Failed: row.Failed,
		})
	}
	return d, errors.Join(append(errs, c.checkTrustedKeys(builtIn), lookup.Validate(d))...)
}

// checkTrustedKeys refuses what would let content pass as metadata.
func (c *DialectConfig) checkTrustedKeys(builtIn *lookup.Lookup) error {
	var errs []error
	refuse := func(key string) {
		errs = append(errs, fmt.Errorf("%q holds content, so it cannot be metadata or the source of a mapping without a path", key))
	}
	trusted := slices.Concat(c.Metadata, c.Caller)
	var copied []string // to or from a key of the user's own, which takes any text
	for _, row := range c.Mappings {
		switch isOwn := lookup.IsOwnKey(row.To); {
		case isOwn && row.Path == "":
			copied = append(copied, row.From, row.To)
		case isOwn:
			copied = append(copied, row.To)
		case row.Path == "":
			trusted = append(trusted, row.From)
		}
	}
	for _, key := range trusted {
		listed := slices.ContainsFunc(c.Content, func(row ContentKeyConfig) bool { return row.Key == key })
		if listed || builtIn.IsContent(key) && !builtIn.Yields(key) {
			refuse(key)
		}
	}
	for _, key := range copied {
		listed := slices.ContainsFunc(c.Content, func(row ContentKeyConfig) bool { return lookup.Covers(row.Key, key) })
		// A bare word such as "context" is content only in the dialect that says so.
		if listed || builtIn.IsContent(key) || strings.Contains(key, ".") && builtIn.Key(key).CanBeContent(true) {
			refuse(key)
		}
	}
	return errors.Join(errs...)
}
