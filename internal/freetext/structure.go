package freetext

import (
	"encoding/json"
	"slices"
	"unicode/utf8"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"
)

const (
	// maxDepth bounds the walk. What lies deeper is reported unread.
	maxDepth = 64
	// maxNumbers is the longest list of numbers that is not a vector or bytes.
	maxNumbers = 64
)

var (
	// skeletonMarkers make an object a message or a part of one.
	skeletonMarkers = []string{"role", "type", "finish_reason"}
	// skeletonLabels are the members of such an object that are not what was said.
	skeletonLabels = []string{"role", "type", "finish_reason", "id", "tool_call_id", "name", "mime_type", "modality"}
)

// place is where a value stands within an attribute. In an object even one
// word is text, such as a tool's argument, unless it labels a message.
type place struct {
	depth             int
	inObject, isLabel bool
	// isFunction is set for OpenAI's `function`, which continues its tool call.
	isFunction bool
}

func (p place) element() place {
	p.depth++
	return p
}

func (p place) member(key string, marked bool) place {
	return place{
		depth:      p.depth + 1,
		inObject:   true,
		isLabel:    (marked || p.isFunction) && slices.Contains(skeletonLabels, key),
		isFunction: marked && key == "function",
	}
}

func judgeMemberName(name string) Kinds {
	if found := judgePlain(name, proseWords); found != 0 {
		return found&kindEmail | kindJSON
	}
	return 0
}

func judgeValue(value pcommon.Value, at place) (found Kinds) {
	if at.depth > maxDepth {
		return kindLong
	}
	switch value.Type() {
	case pcommon.ValueTypeStr:
		return judgeString(value.Str(), at)
	case pcommon.ValueTypeBytes:
		raw := value.Bytes().AsRaw()
		if utf8.Valid(raw) {
			return judgeString(string(raw), at)
		}
		if len(raw) > maxBytes {
			return kindLong
		}
	case pcommon.ValueTypeSlice:
		for i, element := range value.Slice().All() {
			found |= judgeValue(element, at.element())
			if i >= maxNumbers && (element.Type() == pcommon.ValueTypeDouble || element.Type() == pcommon.ValueTypeInt) {
				found |= kindLong
			}
		}
	case pcommon.ValueTypeMap:
		marked := slices.ContainsFunc(skeletonMarkers, func(key string) bool {
			_, has := value.Map().Get(key)
			return has
		})
		for key, member := range value.Map().All() {
			found |= judgeMemberName(key) | judgeValue(member, at.member(key, marked))
		}
	}
	return found
}

// isJSON uses the standard library's check, which bounds nesting.
func isJSON(text string) bool { return json.Valid([]byte(text)) }

func judgeJSON(value gjson.Result, at place) (found Kinds) {
	switch {
	case at.depth > maxDepth:
		return kindLong
	case value.Type == gjson.String:
		return judgeString(value.Str, at)
	case value.IsArray():
		for i, element := range value.Array() {
			found |= judgeJSON(element, at.element())
			if i >= maxNumbers && element.Type == gjson.Number {
				found |= kindLong
			}
		}
	case value.IsObject():
		marked := slices.ContainsFunc(skeletonMarkers, func(key string) bool { return value.Get(key).Exists() })
		value.ForEach(func(key, member gjson.Result) bool {
			found |= judgeMemberName(key.Str) | judgeJSON(member, at.member(key.Str, marked))
			return true
		})
	}
	return found
}
