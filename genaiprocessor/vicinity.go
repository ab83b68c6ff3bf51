package genaiprocessor

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/gate"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/nearby"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// rememberedTrace spares a look-up for each span of a trace, since those come together.
type rememberedTrace struct {
	id pcommon.TraceID
	nearby.Trace
	found bool
}

// rememberTrace notes that a trace has a GenAI record with these attributes.
func (r *request) rememberTrace(id pcommon.TraceID, record pcommon.Map, chosen policy.Policy, failed bool) {
	shown := nearby.Trace{Limit: gate.ModesOf(record, chosen), OfRules: policy.Open, Failed: failed}
	if chosen.OfRule {
		shown.OfRules = chosen.Modes
	}
	if noted := (rememberedTrace{id, shown, true}); noted != r.added {
		r.memory.AddTrace(id, shown)
		r.added, r.asked = noted, rememberedTrace{}
	}
}

// trace reports whether a trace has GenAI records. One that has none sets no limit.
func (r *request) trace(id pcommon.TraceID) (shown nearby.Trace, found bool) {
	if id != r.asked.id {
		r.asked.id = id
		r.asked.Trace, r.asked.found = r.memory.Trace(id)
	}
	if !r.asked.found {
		return nearby.Trace{Limit: policy.Open, OfRules: policy.Open}, false
	}
	return r.asked.Trace, true
}

// isServed reports whether the request has the span through which a trace entered a
// service. That ends last, so a GenAI record below it would have been seen by now.
func (r *request) isServed(traces ptrace.Traces, id pcommon.TraceID) bool {
	if r.served == nil {
		r.served = map[pcommon.TraceID]bool{}
		for span := range genaispan.Spans(traces) {
			enters := span.Kind() == ptrace.SpanKindServer || span.Kind() == ptrace.SpanKindConsumer || span.ParentSpanID().IsEmpty()
			if enters && genaispan.IsPlainWork(span.Attributes()) {
				r.served[span.TraceID()] = true
			}
		}
	}
	return r.served[id]
}

// origin is a scope of a request, with what has been remembered or asked of it so far.
type origin struct {
	resource pcommon.Resource
	scope    pcommon.InstrumentationScope

	senderAdded, scopeAdded        bool
	asked, knownSender, knownScope bool
}

// rememberOrigin notes that a GenAI record with these attributes has come from a scope.
func (r *request) rememberOrigin(o *origin, record pcommon.Map) {
	if !o.senderAdded {
		o.senderAdded = true
		r.rememberSender(o.resource)
	}
	if !o.scopeAdded && r.reachesNearby && !genaispan.IsPlainWork(record) {
		o.scopeAdded = true
		r.memory.Add(nearby.Sender(o.resource).Scope(o.scope))
	}
}

func (p *genAIProcessor) rememberSender(resource pcommon.Resource) {
	if p.reachesNearby {
		p.memory.Add(nearby.Sender(resource))
	} else if commandLine, found := nearby.CommandLine(resource); found {
		p.memory.Add(commandLine)
	}
}

// sentGenAI reports whether a scope's sender, and the scope itself, have sent GenAI records.
func (r *request) sentGenAI(o *origin) (sender, scope bool) {
	if !o.asked && !r.memory.IsEmpty() {
		known := nearby.Sender(o.resource)
		o.asked, o.knownSender = true, r.memory.Has(known)
		o.knownScope = o.knownSender && r.memory.Has(known.Scope(o.scope))
	}
	return o.knownSender, o.knownScope
}

// isApplication is true of a service's own tracer, which makes its ordinary spans too.
func (o *origin) isApplication() bool {
	return o.scope.Name() == "" || o.scope.Name() == genaispan.TextOf(o.resource.Attributes(), semconv.ServiceName)
}

// gateResource takes the command line of a process that sends GenAI records, in
// this request or an earlier one, and what the user's settings name.
func (r *request) gateResource(resource pcommon.Resource) {
	commandLine, ofGenAI := nearby.CommandLine(resource)
	if ofGenAI && !r.gating.GateAll {
		ofGenAI = !r.memory.IsEmpty() && (r.memory.Has(commandLine) || r.memory.Has(nearby.Sender(resource)))
	}
	if ofGenAI || r.gating.NamesKeys() {
		r.stages().gate.Resource(resource, ofGenAI)
	}
}
