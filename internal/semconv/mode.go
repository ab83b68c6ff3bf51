package semconv

import (
	"fmt"
	"os"
	"strings"
)

// Mode says which versions of the conventions a component writes.
type Mode string

const (
	// ModeDual writes the target and the older names that backends read.
	ModeDual Mode = "dual"
	// ModeLatest writes only the target.
	ModeLatest Mode = "latest"
)

// DefaultMode follows the opt-in variable that instrumentations follow.
func DefaultMode() Mode {
	for choice := range strings.SplitSeq(os.Getenv("OTEL_SEMCONV_STABILITY_OPT_IN"), ",") {
		if strings.TrimSpace(choice) == "gen_ai_latest_experimental" {
			return ModeLatest
		}
	}
	return ModeDual
}

// Validate rejects anything but the two modes.
func (m Mode) Validate() error {
	if m != ModeDual && m != ModeLatest {
		return fmt.Errorf("unknown semconv mode %q: use %q or %q", string(m), ModeDual, ModeLatest)
	}
	return nil
}

// UnmarshalText rejects a wrong mode while the config is decoded.
func (m *Mode) UnmarshalText(text []byte) error {
	*m = Mode(text)
	return m.Validate()
}
