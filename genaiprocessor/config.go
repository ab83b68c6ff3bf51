package genaiprocessor

import (
	"fmt"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Config configures the gen_ai processor.
type Config struct {
	// Semconv is `latest` to write only the current conventions, or `dual` to
	// add what today's backends read. Default: dual, unless
	// OTEL_SEMCONV_STABILITY_OPT_IN contains gen_ai_latest_experimental.
	Semconv semconv.Mode `mapstructure:"semconv"`
	// Content says what content may leave.
	Content ContentConfig `mapstructure:"content"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// ContentConfig is the content policy.
type ContentConfig struct {
	// Mode applies to all content. Default: none.
	Mode ContentMode `mapstructure:"mode"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// ContentMode says what happens to content.
type ContentMode string

const (
	// ContentModeNone removes it.
	ContentModeNone ContentMode = "none"
	// ContentModeFull keeps it, except for inline media.
	ContentModeFull ContentMode = "full"
)

var contentModes = map[ContentMode]policy.Mode{ContentModeNone: policy.None, ContentModeFull: policy.Full}

// Validate rejects an unknown mode.
func (m ContentMode) Validate() error {
	if _, known := contentModes[m]; !known {
		return fmt.Errorf("unknown content mode %q: use none or full", string(m))
	}
	return nil
}
