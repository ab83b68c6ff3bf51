package prices

import (
	"bytes"
	"encoding/json"
	"errors"
	"maps"
	"slices"
	"time"
)

// schedule is a model's rates over time. The last entry that holds applies, or else the first.
type schedule []conditionalRates

type conditionalRates struct {
	Constraint constraint `json:"constraint"`
	Prices     rates      `json:"prices"`
	// When is set in a variant, whose prices replace single ones of the schedule's.
	When map[string]string `json:"when"`
}

func (s *schedule) UnmarshalJSON(data []byte) error {
	if bytes.HasPrefix(data, []byte("[")) {
		return json.Unmarshal(data, (*[]conditionalRates)(s))
	}
	*s = make(schedule, 1)
	return json.Unmarshal(data, &(*s)[0].Prices)
}

func (s schedule) isComplete() bool {
	return len(s) > 0 && !slices.ContainsFunc(s, func(entry conditionalRates) bool { return entry.Prices == nil })
}

func (s schedule) at(when time.Time) rates {
	for i := range slices.Backward(s) {
		if s[i].Constraint.holds(when) {
			return s[i].Prices
		}
	}
	return s[0].Prices
}

// overlaid gives standard with the prices of the variants that hold, of which the first wins.
func overlaid(standard rates, variants []conditionalRates, when time.Time) rates {
	if len(variants) == 0 {
		return standard
	}
	merged := maps.Clone(standard)
	for _, variant := range slices.Backward(variants) {
		for key, price := range variant.Prices {
			if price != nil && variant.Constraint.holds(when) {
				merged[key] = price
			}
		}
	}
	return merged
}

// constraint is a first day, or a part of every day, in UTC. The zero value always holds.
type constraint struct {
	since       time.Time
	isDaily     bool
	from, until time.Duration
}

const day = 24 * time.Hour

func (c *constraint) holds(when time.Time) bool {
	if !c.isDaily {
		return !when.Before(c.since)
	}
	// Counted from the start, so that the interval may cross midnight.
	return (timeOfDay(when)-c.from+day)%day < (c.until-c.from+day)%day
}

func timeOfDay(t time.Time) time.Duration { return t.Sub(t.Truncate(day)) }

func (c *constraint) UnmarshalJSON(data []byte) error {
	var members *struct {
		StartDate string `json:"start_date"`
		StartTime string `json:"start_time"`
		EndTime   string `json:"end_time"`
	}
	err := json.Unmarshal(data, &members)
	switch {
	case err != nil || members == nil:
	case members.StartDate != "":
		c.since, err = time.Parse(time.DateOnly, members.StartDate)
	default:
		c.isDaily = true
		err = errors.Join(parseTimeOfDay(members.StartTime, &c.from), parseTimeOfDay(members.EndTime, &c.until))
	}
	if err != nil {
		return errors.New("a constraint needs a start_date like 2026-03-13, or a start_time and an end_time like 16:30:00Z")
	}
	return nil
}

func parseTimeOfDay(text string, into *time.Duration) error {
	at, err := time.Parse(time.TimeOnly+"Z07:00", text)
	if err != nil {
		at, err = time.Parse(time.TimeOnly, text)
	}
	*into = timeOfDay(at.AddDate(2000, 0, 0))
	return err
}
