package migrate

import (
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// olderName is a retired key that the dual mode writes too.
type olderName struct {
	id  lookup.TargetID
	key string
}

var olderNames = []olderName{
	{idProvider, semconv.LegacySystem},
	{idInput, semconv.LegacyUsagePrompt},
	{idOutput, semconv.LegacyUsageCompletion},
	{idCacheWrite, semconv.LegacyUsageCacheCreation},
}

// roomToInherit spares a second move of the map for the session and the agent's name.
const roomToInherit = 2

// write puts the targets in the record: first those whose keys it has, since
// adding a key moves the others.
func (r *Reader) write(attributes pcommon.Map) {
	missing := make([]lookup.TargetID, 0, 32)
	for _, id := range r.filled {
		switch s, target := &r.slots[id], &dialect.Targets[id]; {
		case s.unchanged:
		case s.attribute != nil && s.set:
			r.writeTarget(id, s.attribute.overwritten())
		case s.attribute != nil:
			s.attribute.removed = true
		case r.isRepeatedUsage(id):
			r.unset(id)
		case s.set && !target.Internal && !r.ContentKeys.Match(target.Key):
			missing = append(missing, id)
		}
	}
	missingOlder := make([]olderName, 0, 4)
	for _, older := range olderNames {
		if r.Latest || !r.has(older.id) {
			continue
		}
		if a := r.find(older.key); a != nil {
			r.writeOlder(older.id, a.overwritten())
		} else {
			missingOlder = append(missingOlder, older)
		}
	}

	if r.KeepRetired {
		r.keepRetired()
	}
	r.dropRemoved(attributes)
	attributes.EnsureCapacity(attributes.Len() + len(missing) + len(missingOlder) + roomToInherit)
	for _, id := range missing {
		r.writeTarget(id, attributes.PutEmpty(dialect.Targets[id].Key))
	}
	for _, older := range missingOlder {
		r.writeOlder(older.id, attributes.PutEmpty(older.key))
	}
}

func (r *Reader) keepRetired() {
	for i := range r.attributes {
		if a := &r.attributes[i]; a.removed {
			retired := Attribute{a.name, pcommon.NewValueEmpty()}
			a.value.MoveTo(retired.Value)
			r.meta.Retired = append(r.meta.Retired, retired)
		}
	}
}

// overwritten returns the place of an attribute that is about to get a good value.
func (a *attribute) overwritten() pcommon.Value {
	a.removed, a.malformed = false, false
	return a.value
}

// isRepeatedUsage reports whether adding a target would put usage on a step,
// where a backend would add it to that of the calls below.
func (r *Reader) isRepeatedUsage(id lookup.TargetID) bool {
	return r.has(idStep) && !r.slots[id].renamed && (id == idHourWrite || id == idStatedCost || strings.HasPrefix(dialect.Targets[id].Key, semconv.UsagePrefix))
}

func (r *Reader) writeOlder(id lookup.TargetID, dst pcommon.Value) {
	if id == idProvider {
		dst.SetStr(semconv.LegacyProvider(r.text(id)))
	} else {
		dst.SetInt(r.count(id))
	}
}

func (r *Reader) writeTarget(id lookup.TargetID, dst pcommon.Value) {
	switch v := &r.slots[id]; id.Type() {
	case dialect.TypeString:
		dst.SetStr(v.text)
	case dialect.TypeInt, dialect.TypeCount:
		dst.SetInt(v.integer)
	case dialect.TypeDouble:
		dst.SetDouble(v.double)
	case dialect.TypeBool:
		dst.SetBool(v.flag)
	case dialect.TypeStrings:
		list := dst.SetEmptySlice()
		list.EnsureCapacity(len(v.list))
		for _, text := range v.list {
			list.AppendEmpty().SetStr(text)
		}
	}
}
