// Package owner says whose a call or a run is: its service, its agent and the user's dimensions.
package owner

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
)

// Dimension is a label of the user's.
type Dimension struct{ Key, Default string }

// In gives a single value as text, so that 7 and "7" are one series.
func (d Dimension) In(attributes pcommon.Map) string {
	v, ok := attributes.Get(d.Key)
	switch {
	case !ok:
		return ""
	case v.Type() == pcommon.ValueTypeBool:
		return strconv.FormatBool(v.Bool())
	case v.Type() == pcommon.ValueTypeDouble:
		return v.AsString()
	}
	return genaispan.Text(v)
}

// Owner holds on to no part of a request. What is not known is empty.
type Owner struct {
	Service aggregate.Service
	Agent   string
	// Values has a place for each dimension.
	Values []string
}

// Keep gives a text that may outlive its request.
func Keep(text string) string { return strings.Clone(genaispan.Clip(text, genaispan.MaxNameBytes)) }

// Clone gives a copy that filling o does not change.
func (o *Owner) Clone() Owner { return Owner{o.Service, o.Agent, slices.Clone(o.Values)} }

// IsComplete is true once no other span has anything to add.
func (o *Owner) IsComplete() bool { return o.Agent != "" && !slices.Contains(o.Values, "") }

// Fill takes what o lacks from another owner with the same dimensions.
func (o *Owner) Fill(other *Owner) {
	o.Agent = cmp.Or(o.Agent, other.Agent)
	for i, value := range other.Values {
		o.Values[i] = cmp.Or(o.Values[i], value)
	}
}

// Reader reads owners off the spans of one request.
type Reader struct {
	Dimensions []Dimension

	resource pcommon.Resource
	service  aggregate.Service
}

// Read gives what a span and its resource say.
func (r *Reader) Read(e *ledger.Entry) Owner {
	if e.Resource != r.resource {
		r.resource, r.service = e.Resource, aggregate.ServiceOf(e.Resource).Clone()
	}
	o := Owner{Service: r.service, Values: make([]string, len(r.Dimensions))}
	r.Fill(&o, e)
	return o
}

// Fill takes what o lacks from a span and its resource.
func (r *Reader) Fill(o *Owner, e *ledger.Entry) {
	if o.Agent == "" {
		o.Agent = Keep(agentOf(e))
	}
	for i, d := range r.Dimensions {
		if o.Values[i] == "" {
			o.Values[i] = Keep(cmp.Or(d.In(e.Span.Attributes()), d.In(e.Resource.Attributes())))
		}
	}
}

// agentOf also reads an ordinary span, of which the ledger has no facts.
func agentOf(e *ledger.Entry) string {
	if e.Facts.Role == genaispan.RoleNone {
		return genaispan.TextOf(e.Span.Attributes(), semconv.AgentName)
	}
	return e.Facts.AgentName
}
