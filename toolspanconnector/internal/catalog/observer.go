package catalog

import (
	"cmp"
	"strconv"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"
)

// observer takes the values that metrics read off a request's spans.
type observer struct {
	recorder   *Recorder
	overflowed int64

	service aggregate.Service
	// fallbacks are the dimensions' values for spans that lack them.
	fallbacks []string

	entry  *ledger.Entry
	source aggregate.Source
	// id has the dimensions, then the labels in built. marks[i] is where label i
	// starts, and the last is the end.
	id    aggregate.Identity
	built []label
	marks []aggregate.Mark

	metric   metric
	labelled bool
}

func (o *observer) enterResource(resource pcommon.Resource) {
	o.service, o.fallbacks = aggregate.ServiceOf(resource), o.fallbacks[:0]
	for _, d := range o.recorder.settings.Dimensions {
		o.fallbacks = append(o.fallbacks, cmp.Or(dimensionOf(resource.Attributes(), d.Key), d.Default))
	}
}

func (o *observer) enterSpan(e *ledger.Entry) {
	o.entry = e
	o.source = aggregate.Source{TraceID: e.Span.TraceID(), SpanID: e.Span.SpanID(), End: e.Span.EndTimestamp()}
	o.id.Reset(o.service)
	for i, d := range o.recorder.settings.Dimensions {
		o.id.AddText(d.Key, cmp.Or(dimensionOf(e.Span.Attributes(), d.Key), o.fallbacks[i]))
	}
	o.built, o.marks = nil, append(o.marks[:0], o.id.Mark())
}

// dimensionOf gives a single value as text, so that 7 and "7" are one series.
func dimensionOf(attributes pcommon.Map, key string) string {
	v, ok := attributes.Get(key)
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

func (o *observer) measure(m metric) {
	o.metric, o.labelled = m, false
	m.measure(o, o.entry)
}

func (o *observer) observe(value float64) {
	o.label()
	if o.metric.instrument.Observe(&o.id, value, &o.source) {
		o.overflowed++
	}
}

// observeWith observes under one more label.
func (o *observer) observeWith(key, text string, value int64) {
	o.label()
	mark := o.id.Mark()
	o.id.AddText(key, text)
	o.observe(float64(value))
	o.id.Rewind(mark)
}

// label waits for the first value, since many metrics read none off a span.
func (o *observer) label() {
	if o.labelled {
		return
	}
	o.labelled = true
	// Most metrics of a span start with the same labels as the one before.
	labels, same := o.metric.labels, 0
	for same < min(len(labels), len(o.built)) && labels[same].key == o.built[same].key {
		same++
	}
	o.built, o.marks = labels, o.marks[:same+1]
	o.id.Rewind(o.marks[same])
	for _, l := range labels[same:] {
		l.addTo(&o.id, o.entry)
		o.marks = append(o.marks, o.id.Mark())
	}
}
