package message

import (
	"cmp"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// opaqueBody is the type of a server tool's body that stands in for a Value
// without one: the schemas ask for an object with a type.
const opaqueBody = "opaque"

// serverTool reads a call or a result of a tool that the provider runs.
func (r *reader) serverTool(s shape, sourceType string, f *fields) {
	part := Part{Type: PartServerToolResponse, ID: f.identifier(callIDKeys...)}
	if s == shapeServerCall {
		part.Type, part.Name = PartServerToolCall, f.identifier(toolNameKeys...)
	}
	if body := f.take(isPresent, part.Type); body != nil {
		part.Value = unwrapBody(body)
		r.parts = append(r.parts, part)
		return
	}
	if s == shapeServerCall {
		part.Name = cmp.Or(part.Name, strings.TrimSuffix(sourceType, "_call"))
	}
	// A generated image is inline media under a key that does not say so.
	var image *node
	if strings.HasPrefix(sourceType, "image_generation") {
		image = f.take(isText, "result")
	}
	part.Value = jsontree.Map(f.appendRest([]node{member("type", sourceType)}, "type")...)
	*f = fields{}
	r.parts = append(r.parts, part)
	if image != nil {
		r.mediaValue(image, modalityImage)
	}
}

func isBody(n *node) bool { return isString(n.Get("type")) }

func wrapBody(value *node) node {
	switch {
	case isBody(value):
		return *value
	case isPresent(value):
		return jsontree.Map(member("type", opaqueBody), value.Named("content"))
	}
	return jsontree.Map(member("type", opaqueBody))
}

func unwrapBody(body *node) node {
	if body.Get("type").String() == opaqueBody {
		content := body.Get("content")
		if len(body.Items) == 1 || len(body.Items) == 2 && isPresent(content) && !isBody(content) {
			return valueOf(content)
		}
	}
	return valueOf(body)
}
