package migrate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tidwall/gjson"
	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/tally"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/message"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// isAnswer reports whether the record's output is one model's response, which
// holds metadata. A log record with no operation is taken for a choice.
func (r *Reader) isAnswer() bool {
	return !r.meta.migrated && !r.has(idStep) && (r.meta.Kind == semconv.KindInference || r.Operation() == "")
}

// wantsAnswer reports whether an output is worth parsing: the best one is, and
// a further one only for what is still missing.
func (r *Reader) wantsAnswer() bool {
	lacksCallNames := !r.has(idRequestedNames) && slices.Contains(r.list(idFinishReasons), semconv.FinishToolCall)
	return r.isAnswer() && (!r.sawAnswer || !r.has(idFinishReasons) || !r.has(idResponseID) || !r.has(idInput) || lacksCallNames)
}

// toolWords are in every spelling of a tool call, whatever the case of its first letter.
var toolWords = []string{"ool", "unction", "_call"}

// mayAddToAnswer is false of messages that name no tool, once the finish reasons
// are known. Only a whole response, which is an object, has an id or usage too.
func (r *Reader) mayAddToAnswer(s source) bool {
	isList := s.attribute == nil || strings.HasPrefix(s.attribute.value.Str(), "[")
	if !isList || s.row.Part == dialect.PartToolCalls || s.row.To == semconv.Output || !r.has(idFinishReasons) {
		return true
	}
	for a := range r.members(s) {
		if kind := a.value.Type(); kind == pcommon.ValueTypeMap || kind == pcommon.ValueTypeSlice ||
			containsAny(a.name, toolWords...) || containsAny(a.value.Str(), toolWords...) {
			return true
		}
	}
	return false
}

// readSources reads the metadata that is only in content, and counts the content
// that is plainly malformed, whether or not it will be converted.
func (r *Reader) readSources() {
	for _, s := range r.sources() {
		switch {
		case s.row.EventList && r.wantsAnswer():
			_, output, _ := r.messagesOfEventList(s)
			r.readChoices(output)
		case r.destination(s.row) == semconv.OutputMessages && !isTextPiece(s.row) && r.wantsAnswer() && r.mayAddToAnswer(s):
			r.readAnswer(s)
		case s.row.To == semconv.Output && r.meta.Kind == semconv.KindEmbeddings && !r.meta.migrated && !r.has(idInput):
			r.readEmbeddings(s)
		case s.attribute != nil && looksCut(s.attribute.value.Str()):
			r.parseAttribute(s.attribute)
		}
		for a := range r.members(s) {
			if s.attribute == nil && hasAbsurdIndex(s.indexOf(a)) {
				r.countFault(tally.FaultIndex)
			}
		}
	}
}

func (r *Reader) readAnswer(s source) {
	tree, shape := r.parseSource(s)
	if shape == shapeBroken && s.row.Part == "" {
		r.readCutResponse(tree.Text)
	}
	if shape == shapeUnreadable || shape == shapeBroken || isEmpty(tree) {
		return
	}
	if s.row.Part == dialect.PartToolCalls {
		calls, _ := message.ReadToolCalls(&r.parser, tree)
		r.readChoices([]message.Message{{Parts: calls}})
		return
	}
	response, _ := message.ReadFacts(&r.parser, tree)
	r.sawAnswer = r.sawAnswer || len(response.Messages) > 0
	r.readChoices(response.Messages)
	r.offerName(idResponseID, response.ResponseID)
	r.offerName(idResponseModel, response.ResponseModel)
	r.ReadUsage(response.Usage)
}

func (r *Reader) readEmbeddings(s source) {
	response, _ := r.parseSource(s)
	response = cmp.Or(response.Get("meta"), response) // Haystack
	r.offerName(idResponseModel, response.Get("model").String())
	r.ReadUsage(response.Get("usage"))
}

// responseObjects are the values of "object" in OpenAI's responses.
var responseObjects = []string{"chat.completion", "response", "text_completion"}

// readCutResponse reads the id and the model from what a length limit has left
// of a response. A model's own answer in JSON can have those too, and is content.
func (r *Reader) readCutResponse(text string) {
	found := gjson.GetMany(text, "object", "id", "model")
	if slices.Contains(responseObjects, found[0].Str) && ident.Is(found[1].Str) {
		r.offerName(idResponseID, found[1].Str)
		r.offerName(idResponseModel, found[2].Str)
	}
}

// readChoices reads the finish reasons and the requested tool calls.
func (r *Reader) readChoices(choices []message.Message) {
	var reasons, names, ids []string
	for i := range choices {
		reasons = append(reasons, choices[i].FinishReason)
		for p := range choices[i].Parts {
			if part := &choices[i].Parts[p]; part.Type == message.PartToolCall {
				names, ids = append(names, part.Name), append(ids, part.ID)
			}
		}
	}
	r.offerNames(idFinishReasons, reasons)
	r.offerNames(idRequestedNames, names)
	r.offerNames(idRequestedIDs, ids)
}

// offerNames copies the names, so that they do not keep the content in memory.
func (r *Reader) offerNames(id lookup.TargetID, names []string) {
	if v, result := listValue(names, converted); result.ok() && !r.has(id) {
		for i, name := range v.list {
			v.list[i] = strings.Clone(name)
		}
		r.offer(id, v)
	}
}
