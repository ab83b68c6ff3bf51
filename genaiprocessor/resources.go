package genaiprocessor

import (
	"hash/maphash"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// gateResource gates the keys that the config names, and the command line of
// a resource that has GenAI records in this request or had some earlier.
func (p *genAIProcessor) gateResource(w *worker, resource pcommon.Resource, isGenAI bool) {
	if p.gatesKeys {
		w.gate.Ordinary(resource.Attributes(), p.policies.strictest())
	}
	for _, key := range semconv.CommandLine {
		value, ok := resource.Attributes().Get(key)
		if !ok {
			continue
		}
		hash := p.hashCommandLine(value)
		if _, known := p.commandLines.Get(hash); !known && !isGenAI {
			return
		}
		p.commandLines.Put(hash, struct{}{}, 1)
		w.gate.CommandLine(resource, p.policies.strictest())
		return
	}
}

func (p *genAIProcessor) hashCommandLine(value pcommon.Value) uint64 {
	var hash maphash.Hash
	hash.SetSeed(p.seed)
	hash.WriteString(value.Str())
	if value.Type() == pcommon.ValueTypeSlice {
		for _, argument := range value.Slice().All() {
			hash.WriteString(argument.Str())
		}
	}
	return hash.Sum64()
}
