package langfuseexporter

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

// SpanSelection says which spans become observations.
type SpanSelection string

const (
	// SpanSelectionGenAI is GenAI spans and their ancestors.
	SpanSelectionGenAI SpanSelection = "gen_ai"
	// SpanSelectionAll is every span.
	SpanSelectionAll SpanSelection = "all"
)

// Validate rejects an unknown selection.
func (s SpanSelection) Validate() error {
	if s != SpanSelectionGenAI && s != SpanSelectionAll {
		return fmt.Errorf("unknown spans %q: use %q or %q", string(s), SpanSelectionGenAI, SpanSelectionAll)
	}
	return nil
}

// UnmarshalText rejects an unknown selection while the config is decoded.
func (s *SpanSelection) UnmarshalText(text []byte) error {
	*s = SpanSelection(text)
	return s.Validate()
}

// defaultMetadataPrefixes are where libraries put their caller's own metadata.
func defaultMetadataPrefixes() []string {
	return []string{
		"ai.settings.context.", "ai.settings.runtimeContext.", "ai.telemetry.metadata.", "genkit:metadata:",
		"langsmith.metadata.", "mastra.metadata.", "openarmature.user.", "traceloop.association.properties.",
	}
}

func (c *Config) validateObservations() error {
	var errs []error
	unfit := func(tag string) bool { return strings.TrimSpace(tag) == "" || len(tag) > mapping.MaxTagBytes }
	if len(c.Tags) > mapping.MaxTags || slices.ContainsFunc(c.Tags, unfit) {
		errs = append(errs, fmt.Errorf("tags takes at most %d tags of 1 to %d bytes", mapping.MaxTags, mapping.MaxTagBytes))
	}
	for key := range c.Metadata {
		if key == "" || mapping.IsReservedMetadata(key) {
			errs = append(errs, fmt.Errorf("metadata key %q is empty or reserved", key))
		}
	}
	if slices.Contains(c.MetadataPrefixes, "") {
		errs = append(errs, errors.New("metadata_prefixes must not hold an empty prefix"))
	}
	return errors.Join(errs...)
}
