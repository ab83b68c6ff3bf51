package settings

import (
	"maps"
	"slices"
)

// routes are the config's pipelines, by id.
type routes map[string]struct {
	Processors []string `mapstructure:"processors"`
	Exporters  []string `mapstructure:"exporters"`
}

func (r routes) skip(signal, processor string) bool {
	for id, pipeline := range r {
		if hasType(id, signal) && slices.Contains(pipeline.Processors, processor) {
			return false
		}
	}
	return len(r) > 0
}

func (r routes) exportTo(kind string) bool {
	for _, pipeline := range r {
		if slices.ContainsFunc(pipeline.Exporters, func(id string) bool { return hasType(id, kind) }) {
			return true
		}
	}
	return false
}

// connectorAfter prefers a connector that shares a pipeline with the processor.
func (r routes) connectorAfter(processor string, connectors []string) string {
	for _, id := range slices.Sorted(maps.Keys(r)) {
		for _, connector := range connectors {
			if slices.Contains(r[id].Processors, processor) && slices.Contains(r[id].Exporters, connector) {
				return connector
			}
		}
	}
	return connectors[0]
}
