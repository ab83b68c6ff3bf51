package catalog

import (
	"cmp"
	"strconv"

	"go.opentelemetry.io/collector/pdata/pcommon"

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
	// seriesCache is nil until the span has a value to observe, which many have not.
	seriesCache  *seriesCache
	seriesCaches seriesCaches

	metric metric
	id     aggregate.Identity
}

func (o *observer) enterResource(resource pcommon.Resource) {
	o.service, o.fallbacks = aggregate.ServiceOf(resource), o.fallbacks[:0]
	for _, d := range o.recorder.settings.Dimensions {
		o.fallbacks = append(o.fallbacks, cmp.Or(d.In(resource.Attributes()), d.Default))
	}
}

func (o *observer) enterSpan(e *ledger.Entry) {
	o.entry = e
	o.source = aggregate.Source{TraceID: e.Span.TraceID(), SpanID: e.Span.SpanID(), End: e.Span.EndTimestamp()}
	o.seriesCache = nil
}

// identify starts o.id afresh with the span's dimensions and these labels.
func (o *observer) identify(labels []label) *aggregate.Identity {
	o.id.Reset(o.service)
	for i, d := range o.recorder.settings.Dimensions {
		o.id.AddText(d.Key, cmp.Or(d.In(o.entry.Span.Attributes()), o.fallbacks[i]))
	}
	for i := range labels {
		labels[i].addTo(&o.id, o.entry)
	}
	return &o.id
}

func (o *observer) measure(m metric) {
	o.metric = m
	m.measure(o, o.entry)
}

func (o *observer) observe(value float64) {
	if handle, done := o.observeAgain("", value); !done {
		*handle = o.observeAs(o.identify(o.metric.labels), value)
	}
}

// observeWith observes under one more label, which has few values.
func (o *observer) observeWith(key, text string, value int64) {
	if handle, done := o.observeAgain(text, float64(value)); !done {
		o.identify(o.metric.labels).AddText(key, text)
		*handle = o.observeAs(&o.id, float64(value))
	}
}

// countWith counts 1 under one more label.
func (o *observer) countWith(key string, flag bool) {
	if handle, done := o.observeAgain(strconv.FormatBool(flag), 1); !done {
		o.identify(o.metric.labels).AddBool(key, flag)
		*handle = o.observeAs(&o.id, 1)
	}
}

// observeAgain observes in the series that an earlier span with these labels
// found. If there is none, it gives the place for its handle.
func (o *observer) observeAgain(variant string, value float64) (handle *aggregate.Handle, done bool) {
	if o.metric.mark != 0 {
		return new(aggregate.Handle), false // Its labels are no part of a cache's key.
	}
	if o.seriesCache == nil {
		kind := o.entry.Facts.Kind
		o.identify(o.recorder.labelsByKind[kind]).AddNumber("", int64(kind)) // Kinds differ in their labels.
		o.seriesCache = o.seriesCaches.of(&o.id)
	}
	handle = o.seriesCache.handle(o.metric.instrument, variant)
	return handle, o.metric.instrument.ObserveAgain(*handle, value, &o.source)
}

func (o *observer) observeAs(id *aggregate.Identity, value float64) aggregate.Handle {
	handle, overflowed := o.metric.instrument.Observe(id, value, &o.source)
	if overflowed {
		o.overflowed++
	}
	return handle
}
