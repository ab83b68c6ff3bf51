package message

import (
	"cmp"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

const toolFunction = "function"

var schemaKeys = []string{"parameters", "input_schema", "parameters_json_schema", "args_schema", "json_schema", "arguments"}

// ReadTools reads tool definitions: a list, one definition, or groups of them.
// It returns false unless every item is a definition or a tool's name.
func ReadTools(p *jsontree.Parser, n *node) ([]Tool, bool) {
	r := reader{parser: p}
	if !r.tools(n) {
		return nil, false
	}
	return r.Tools, true
}

// maxToolNesting bounds lists in groups in JSON text.
const maxToolNesting = 6

func (r *reader) tools(n *node) bool {
	before := len(r.Tools)
	if n = decoded(r.parser, n); !isContainer(n) || !r.tool(n, 0) {
		r.Tools = r.Tools[:before]
		return false
	}
	return true
}

func (r *reader) tool(n *node, depth int) bool {
	if depth > maxToolNesting {
		return false
	}
	switch n = decoded(r.parser, n); {
	case isArray(n):
		for i := range n.Items {
			if !r.tool(&n.Items[i], depth+1) {
				return false
			}
		}
		return true
	case isIdentifier(n):
		r.Tools = append(r.Tools, Tool{Type: toolFunction, Name: n.Text})
		return true
	case !isFilledObject(n):
		return false
	}
	f := open(n)
	if !f.has(isString, "name") {
		if inner := f.take(isObject, "function", "tool_spec", "custom"); inner != nil {
			members := r.parser.Nodes(len(inner.Items) + f.left)[:0]
			members = append(members, inner.Items...)
			f = open(new(jsontree.Map(f.appendRest(members)...)))
		}
	}
	if f.has(isString, "name") || f.has(isIdentifier, "type") {
		r.definition(&f, "")
		return true
	}
	return r.toolGroup(n, depth)
}

var toolGroups = words.NewSet("tool json_schema tools functions function_declarations function_tools output_tools")

// toolGroup reads an object whose keys are wrappers or the names of tools.
func (r *reader) toolGroup(n *node, depth int) bool {
	for i := range n.Items {
		m := &n.Items[i]
		f := open(m)
		key := jsontree.Str(m.Key)
		switch {
		case !isPresent(m), sameName(m.Key, "cache_point"):
		case toolGroups.Lookup(m.Key):
			if !r.tool(m, depth+1) {
				return false
			}
		case !isObject(m) || !isIdentifier(&key):
			return false
		case f.has(isString, "description") || f.has(isObject, schemaKeys...):
			r.definition(&f, m.Key)
		case depth > 0:
			// Gemini lists its own tools as {"googleSearch": {}}.
			r.Tools = append(r.Tools, Tool{Type: m.Key, Name: m.Key, Details: r.toolDetails(&f)})
		default:
			return false
		}
	}
	return true
}

func (r *reader) definition(f *fields, name string) {
	tool := Tool{Type: cmp.Or(f.identifier("type"), toolFunction), Name: cmp.Or(f.identifier("name"), name)}
	if tool.Name != "" && strings.HasSuffix(tool.Type, "Tool") { // a class, as a repr names it
		tool.Type = toolFunction
	}
	if tool.Name == "" && tool.Type != toolFunction {
		tool.Name = tool.Type
	}
	f.takeIf(func(n *node) bool { return isString(n) && n.Text == "" }, "name")
	tool.Details = r.toolDetails(f)
	r.Tools = append(r.Tools, tool)
}

func (r *reader) toolDetails(f *fields) node {
	if f.left == 0 {
		return node{}
	}
	details := r.parser.Nodes(f.left)[:0]
	if description := f.take(isString, "description"); description != nil {
		details = append(details, description.Named("description"))
	}
	f.takeIf(func(n *node) bool {
		schema := decoded(r.parser, n)
		if isObject(schema) {
			details = append(details, parameterSchema(schema).Named("parameters"))
		}
		return isObject(schema)
	}, schemaKeys...)
	if details = f.appendRest(details, "type", "name", "description", "parameters"); len(details) == 0 {
		return node{}
	}
	return jsontree.Map(details...)
}
