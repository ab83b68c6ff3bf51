package event

import (
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// Put writes fields as attributes, with their metadata under metadataKey.
func Put(attributes pcommon.Map, fields []Field, metadataKey string) {
	tags, usage, details, cost, worded := jsontree.List(), jsontree.Map(), jsontree.Map(), jsontree.Map(), jsontree.Map()
	for i := range fields {
		switch f := &fields[i]; f.Group {
		case GroupAttribute:
			f.CopyTo(attributes.PutEmpty(f.Key))
		case GroupTag:
			tags.Items = append(tags.Items, jsontree.Str(f.Key))
		case GroupMetadata:
			// The gate lets the names of attributes pass, so one that may be content stays in a value.
			if ident.Is(f.Key) {
				f.CopyTo(attributes.PutEmpty(metadataKey + "." + f.Key))
			} else {
				worded.Items = append(worded.Items, f.Node)
			}
		case GroupUsage:
			usage.Items = append(usage.Items, f.Node)
		case GroupUsageDetails:
			details.Items = append(details.Items, f.Node)
		case GroupCost:
			cost.Items = append(cost.Items, f.Node)
		}
	}
	if len(tags.Items) > 0 {
		tags.CopyTo(attributes.PutEmpty(keyTags))
	}
	putUsage(attributes, usage, details)
	putObject(attributes, keyCost, cost)
	putObject(attributes, metadataKey, worded)
}

func putObject(attributes pcommon.Map, key string, object jsontree.Node) {
	if len(object.Items) > 0 {
		attributes.PutStr(key, object.JSON())
	}
}
