package genaiprocessor

import (
	"hash/maphash"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// gateResource uses the strictest modes, since the resource's records share it.
func (r *request) gateResource(resource pcommon.Resource, hasGenAI bool) {
	if ofGenAI := r.hasGenAICommandLine(resource, hasGenAI || r.gating.GateAll); ofGenAI || r.gating.NamesKeys() {
		r.stages().gate.Resource(resource, r.gating.StrictestModes, ofGenAI)
	}
}

var commandLineSeed = maphash.MakeSeed()

// hasGenAICommandLine reports whether a resource has the command line of a
// process that sends GenAI records, in this request or in an earlier one.
func (p *genAIProcessor) hasGenAICommandLine(resource pcommon.Resource, hasGenAI bool) bool {
	for _, key := range semconv.CommandLine {
		if value, ok := resource.Attributes().Get(key); ok {
			hash := maphash.String(commandLineSeed, value.AsString())
			if _, known := p.commandLines.Get(hash); !known && !hasGenAI {
				return false
			}
			p.commandLines.Put(hash, struct{}{}, 1)
			return true
		}
	}
	return false
}
