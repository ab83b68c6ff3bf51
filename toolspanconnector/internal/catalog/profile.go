package catalog

import "github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/aggregate"

// maxProfiles bounds what an observer remembers. It then starts afresh.
const maxProfiles = 4096

// profile has the series of the spans that agree in every label. It saves a
// search for each of the ten or so metrics of a model call.
type profile []knownSeries

type knownSeries struct {
	instrument *aggregate.Instrument
	// variant is the value of the label that the measure gives, if any.
	variant string
	handle  aggregate.Handle
}

// profiles is by the key of an Identity that has all the labels of a kind of span.
type profiles map[string]*profile

func (ps profiles) of(id *aggregate.Identity) *profile {
	p := ps[string(id.Key())]
	if p == nil {
		if len(ps) == maxProfiles {
			clear(ps)
		}
		p = new(profile)
		ps[string(id.Key())] = p
	}
	return p
}

// handle finds or adds the place of a series' handle.
func (p *profile) handle(instrument *aggregate.Instrument, variant string) *aggregate.Handle {
	for i := range *p {
		if known := &(*p)[i]; known.instrument == instrument && known.variant == variant {
			return &known.handle
		}
	}
	*p = append(*p, knownSeries{instrument: instrument, variant: variant})
	return &(*p)[len(*p)-1].handle
}
