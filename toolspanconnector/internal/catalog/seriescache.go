package catalog

import "github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"

// maxSeriesCaches bounds what an observer remembers. It then starts afresh.
const maxSeriesCaches = 4096

// seriesCache has the series of the spans that agree in every label. It saves a
// search for each of the ten or so metrics of a model call.
type seriesCache []knownSeries

type knownSeries struct {
	instrument *aggregate.Instrument
	// variant is the value of the label that the measure gives, if any.
	variant string
	handle  aggregate.Handle
}

// seriesCaches is keyed by an Identity that has all the labels of a kind of span.
type seriesCaches map[string]*seriesCache

func (caches seriesCaches) of(id *aggregate.Identity) *seriesCache {
	c := caches[string(id.Key())]
	if c == nil {
		if len(caches) == maxSeriesCaches {
			clear(caches)
		}
		c = new(seriesCache)
		caches[string(id.Key())] = c
	}
	return c
}

// handle finds or adds the place of a series' handle.
func (c *seriesCache) handle(instrument *aggregate.Instrument, variant string) *aggregate.Handle {
	for i := range *c {
		if known := &(*c)[i]; known.instrument == instrument && known.variant == variant {
			return &known.handle
		}
	}
	*c = append(*c, knownSeries{instrument: instrument, variant: variant})
	return &(*c)[len(*c)-1].handle
}
