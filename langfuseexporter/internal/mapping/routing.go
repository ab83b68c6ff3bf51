package mapping

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
)

// Routing chooses a project. Its zero value sends everything to project 0.
type Routing struct {
	Attribute string
	// Projects has the project for each value of Attribute.
	Projects map[string]lineage.Project
	// Default takes the rest. It may be lineage.Nowhere.
	Default lineage.Project
}

// of gives the project that attrs name, or otherwise if they lack the attribute.
func (r *Routing) of(attrs pcommon.Map, otherwise lineage.Project) lineage.Project {
	if r.Attribute == "" {
		return otherwise
	}
	value, found := attrs.Get(r.Attribute)
	if !found || isBlank(value) {
		return otherwise
	}
	if project, found := r.Projects[value.AsString()]; found {
		return project
	}
	return r.Default
}
