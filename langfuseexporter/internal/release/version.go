// Package release knows what each release of Langfuse can take.
package release

import (
	"fmt"
	"slices"
	"strings"
)

// Version is a release's major, minor and patch number. The zero value is an
// unknown release, which is not known to have any feature.
type Version [3]int

// Parse reads a version such as 3.102.0 or v4.0.0-rc.1. Anything else is unknown.
func Parse(text string) (v Version) {
	if _, err := fmt.Sscanf(strings.TrimPrefix(text, "v"), "%d.%d.%d", &v[0], &v[1], &v[2]); err != nil || v[0] < 1 {
		return Version{}
	}
	return v
}

func (v Version) String() string {
	if !v.Known() {
		return "unknown"
	}
	return fmt.Sprintf("%d.%d.%d", v[0], v[1], v[2])
}

// Known reports whether the server has told its release.
func (v Version) Known() bool { return v != Version{} }

// HasUsageDetails reports whether the batch API takes usage and cost by bucket.
func (v Version) HasUsageDetails() bool { return v.since(3, 2, 0) }

// HasEnvironments reports whether the batch API takes an environment.
func (v Version) HasEnvironments() bool { return v.since(3, 31, 0) }

// HasAgentTypes reports whether the batch API takes tools, agents and their kin.
func (v Version) HasAgentTypes() bool { return v.since(3, 98, 2) }

// HasFullOTLP reports whether the OTLP route reads all of a record. The route
// itself is older, but would silently lose types, and at first usage too.
func (v Version) HasFullOTLP() bool { return v.since(3, 102, 0) }

func (v Version) since(first ...int) bool { return slices.Compare(v[:], first) >= 0 }
