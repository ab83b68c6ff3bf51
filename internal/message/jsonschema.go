package message

import (
	"cmp"
	"slices"
	"strings"
)

// parameterSchema returns the JSON Schema that an API or a library may have wrapped.
func parameterSchema(n *node) node {
	schema, _ := standardSchema(n)
	if wrapped := cmp.Or(schema.Get("json"), schema.Get("jsonSchema")); len(schema.Items) == 1 && isObject(wrapped) {
		return parameterSchema(wrapped)
	}
	return schema
}

// standardSchema turns Gemini's dialect, with upper-case types and null
// keywords, into JSON Schema. It copies only what it changes.
func standardSchema(schema *node) (node, bool) {
	if isArray(schema) {
		return rewriteItems(schema, standardSchema)
	}
	out, changed := rewriteItems(schema, standardKeyword)
	if slices.ContainsFunc(out.Items, isUnsetKeyword) {
		out.Items, changed = slices.DeleteFunc(slices.Clone(out.Items), isUnsetKeyword), true
	}
	return out, changed
}

func isUnsetKeyword(m node) bool { return !isPresent(&m) && m.Key != "default" && m.Key != "const" }

func standardKeyword(m *node) (node, bool) {
	switch m.Key {
	case "type":
		out := *m
		out.Text = strings.ToLower(m.Text)
		return out, out.Text != m.Text
	case "properties", "$defs", "definitions":
		return rewriteItems(m, standardSchema)
	case "items", "additionalProperties", "anyOf", "oneOf", "allOf":
		return standardSchema(m)
	}
	return *m, false
}

func rewriteItems(n *node, rewrite func(*node) (node, bool)) (out node, changed bool) {
	out = *n
	for i := range n.Items {
		if item, differs := rewrite(&n.Items[i]); differs {
			if !changed {
				out.Items, changed = slices.Clone(n.Items), true
			}
			out.Items[i] = item
		}
	}
	return out, changed
}
