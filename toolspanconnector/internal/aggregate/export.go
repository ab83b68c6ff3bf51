package aggregate

import (
	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/pmetric"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// export lays series out as pdata, with one resource per service.
type export struct {
	settings  *Settings
	metrics   pmetric.Metrics
	byService map[Service]pmetric.ScopeMetricsSlice
}

func newExport(settings *Settings) *export {
	return &export{settings: settings, metrics: pmetric.NewMetrics(), byService: map[Service]pmetric.ScopeMetricsSlice{}}
}

// metric finds or starts a service's metric. Callers finish one definition
// before they begin the next.
func (e *export) metric(service Service, definition *Definition) pmetric.Metric {
	metrics := e.metricsOf(service, definition)
	if n := metrics.Len(); n > 0 && metrics.At(n-1).Name() == definition.Name {
		return metrics.At(n - 1)
	}
	metric := metrics.AppendEmpty()
	metric.SetName(definition.Name)
	metric.SetUnit(definition.Unit)
	metric.SetDescription(definition.Description)
	temporality := pmetric.AggregationTemporalityCumulative
	if e.settings.Delta {
		temporality = pmetric.AggregationTemporalityDelta
	}
	switch {
	case definition.IsGauge():
		metric.SetEmptyGauge()
	case definition.Bounds == nil:
		metric.SetEmptySum().SetAggregationTemporality(temporality)
		metric.Sum().SetIsMonotonic(true)
	case e.settings.Exponential:
		metric.SetEmptyExponentialHistogram().SetAggregationTemporality(temporality)
	default:
		metric.SetEmptyHistogram().SetAggregationTemporality(temporality)
	}
	return metric
}

func (e *export) metricsOf(service Service, definition *Definition) pmetric.MetricSlice {
	name, version := definition.ScopeName, ""
	if name == "" {
		name, version = e.settings.ScopeName, e.settings.ScopeVersion
	}
	scopes := e.scopesOf(service)
	for _, scope := range scopes.All() {
		if scope.Scope().Name() == name {
			return scope.Metrics()
		}
	}
	scope := scopes.AppendEmpty()
	scope.Scope().SetName(name)
	scope.Scope().SetVersion(version)
	return scope.Metrics()
}

func (e *export) scopesOf(service Service) pmetric.ScopeMetricsSlice {
	if scopes, ok := e.byService[service]; ok {
		return scopes
	}
	resource := e.metrics.ResourceMetrics().AppendEmpty()
	attributes := resource.Resource().Attributes()
	service.PutIn(attributes)
	attributes.PutStr(semconv.ServiceInstanceID, service.instance(e.settings.InstanceID))
	e.byService[service] = resource.ScopeMetrics()
	return resource.ScopeMetrics()
}

func writePoint(metric pmetric.Metric, definition *Definition, s *series, end pcommon.Timestamp) {
	switch metric.Type() {
	case pmetric.MetricTypeGauge:
		point := metric.Gauge().DataPoints().AppendEmpty()
		writeCommon(point, s, end)
		point.SetIntValue(int64(s.sum))
	case pmetric.MetricTypeSum:
		point := metric.Sum().DataPoints().AppendEmpty()
		if writeCommon(point, s, end); definition.Form == FormAmount {
			point.SetDoubleValue(s.sum)
		} else {
			point.SetIntValue(int64(s.sum))
		}
	case pmetric.MetricTypeHistogram:
		point := metric.Histogram().DataPoints().AppendEmpty()
		writeCommon(point, s, end)
		point.SetCount(s.count)
		point.SetSum(s.sum)
		point.ExplicitBounds().FromRaw(definition.Bounds)
		point.BucketCounts().FromRaw(s.buckets)
	default:
		point := metric.ExponentialHistogram().DataPoints().AppendEmpty()
		writeCommon(point, s, end)
		point.SetCount(s.count)
		point.SetSum(s.sum)
		point.SetScale(s.exponential.Scale())
		point.SetZeroCount(s.exponential.ZeroCount())
		buckets := s.exponential.Positive()
		point.Positive().SetOffset(buckets.Offset())
		point.Positive().BucketCounts().EnsureCapacity(int(buckets.Len()))
		for i := range buckets.Len() {
			point.Positive().BucketCounts().Append(buckets.At(i))
		}
	}
}

type dataPoint interface {
	Attributes() pcommon.Map
	Exemplars() pmetric.ExemplarSlice
	SetStartTimestamp(pcommon.Timestamp)
	SetTimestamp(pcommon.Timestamp)
}

func writeCommon(point dataPoint, s *series, end pcommon.Timestamp) {
	point.SetStartTimestamp(min(s.start, end))
	point.SetTimestamp(end)
	attributes := point.Attributes()
	attributes.EnsureCapacity(len(s.labels))
	for _, l := range s.labels {
		switch l.kind {
		case pcommon.ValueTypeInt:
			attributes.PutInt(l.key, l.number)
		case pcommon.ValueTypeBool:
			attributes.PutBool(l.key, l.number != 0)
		default:
			attributes.PutStr(l.key, l.text)
		}
	}
	if s.overflow {
		attributes.PutBool(semconv.MetricOverflow, true)
	}
	for _, kept := range s.exemplars {
		if !kept.TraceID.IsEmpty() {
			out := point.Exemplars().AppendEmpty()
			out.SetTraceID(kept.TraceID)
			out.SetSpanID(kept.SpanID)
			out.SetTimestamp(kept.End)
			out.SetDoubleValue(kept.value)
		}
	}
}
