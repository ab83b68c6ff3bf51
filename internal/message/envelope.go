package message

import (
	"cmp"
	"slices"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

// ReadInput reads a request, a list of messages or one message. It returns
// false for anything else, such as a string or an arbitrary object.
func ReadInput(p *jsontree.Parser, n *node) (Conversation, bool) {
	r := reader{parser: p, role: RoleUser}
	return r.conversation(n)
}

// ReadOutput is ReadInput for a response.
func ReadOutput(p *jsontree.Parser, n *node) (Conversation, bool) {
	r := reader{parser: p, role: RoleAssistant, isResponse: true}
	return r.conversation(n)
}

// ReadFacts is ReadOutput for a caller that wants no content. Only ids, names,
// types, finish reasons, the model and the usage are complete.
func ReadFacts(p *jsontree.Parser, n *node) (Conversation, bool) {
	r := reader{parser: p, role: RoleAssistant, isResponse: true, factsOnly: true}
	return r.conversation(n)
}

func (r *reader) conversation(n *node) (Conversation, bool) {
	if !r.envelope(n) && !r.stream(n) && !r.messages(n) {
		return Conversation{}, false
	}
	r.Extras = r.extras()
	return r.Conversation, true
}

func (r *reader) envelope(n *node) bool {
	if !isObject(n) || isString(n.Get("role")) {
		return false
	}
	f := open(n)
	if found := r.isResponse && r.response(&f) || r.request(&f); !found {
		return false
	}
	if r.factsOnly {
		g := open(f.take(isObject, "llm_output"))
		r.responseFacts(&g, false)
		return true
	}
	r.instructions(&f)
	for _, name := range [...]string{"config", "tool_config", "llm_output"} {
		group := f.take(isObject, name)
		if group == nil {
			continue
		}
		g := open(group)
		r.instructions(&g)
		r.responseFacts(&g, false)
		if rest := g.appendContent(nil); len(rest) > 0 {
			r.envelopeRest = append(r.envelopeRest, jsontree.Map(rest...).Named(group.Key))
		}
	}
	r.envelopeRest = f.appendContent(r.envelopeRest)
	return true
}

// request also reads an agent's state, which is a history in either direction.
func (r *reader) request(f *fields) bool {
	isResponse := r.isResponse
	r.isResponse = false
	found := f.takeIf(r.someMessages, "messages", "contents", "input", "items", "prompt", "new_message")
	r.isResponse = isResponse
	if found || isResponse {
		return found
	}
	if f.takeIf(r.prompts, "prompt", "prompts") || f.has(isText, "messages") && f.takeIf(r.prompts, "messages") {
		return true
	}
	// These names are too common to make a request on their own.
	return f.has(isText, "model", "instructions") && f.has(isText, "input", "contents") &&
		f.takeIf(r.prompts, "input", "contents")
}

func (r *reader) response(f *fields) bool {
	isModels := f.has(isPresent, "model", "model_version", "usage", "usage_metadata", "object")
	if !f.takeIf(r.choices, "choices", "candidates", "generations") && !f.takeIf(r.someMessages, "output", "replies") &&
		(!isModels || !f.takeIf(isEmptyList, "choices", "candidates", "output")) {
		return false
	}
	r.responseFacts(f, isModels)
	if len(r.Messages) > 0 {
		last := &r.Messages[len(r.Messages)-1]
		last.FinishReason = cmp.Or(last.FinishReason, takeFinishReason(f))
		if last.FinishReason == "" && isModels {
			last.FinishReason = finishFromStatus(f, last)
		}
		f.take(isString, "output_text") // The SDK's copy of the messages' text.
	}
	return true
}

func isEmptyList(n *node) bool { return isArray(n) && len(n.Items) == 0 }

// responseFacts keeps the first id, model and usage. Frameworks give messages
// ids of their own, so a bare "id" counts only beside a model or if ownsID.
func (r *reader) responseFacts(f *fields, ownsID bool) {
	if !r.isResponse {
		return
	}
	model := f.take(isModelName, "model", "model_name", "model_version", "model_id").String()
	id := f.identifier("response_id", "provider_response_id")
	if id == "" && (ownsID || model != "") {
		id = f.identifier("id")
	}
	r.ResponseID, r.ResponseModel = cmp.Or(r.ResponseID, id), cmp.Or(r.ResponseModel, model)
	r.Usage = cmp.Or(r.Usage, f.take(isFilledObject, "usage_metadata", "usage", "token_usage"))
}

func isFilledObject(n *node) bool { return isObject(n) && len(n.Items) > 0 }

// instructions reads what a request gives apart from its messages.
func (r *reader) instructions(f *fields) {
	f.takeIf(r.system, "system", "system_instruction", "system_instructions", "system_prompt", "instructions")
	f.takeIf(r.tools, "tools")
	f.takeIf(r.tools, "functions")
}

// prompts reads a completion request's string or strings.
func (r *reader) prompts(n *node) bool {
	texts := n.Items
	if isString(n) {
		texts = []node{*n}
	} else if !isArray(n) || slices.ContainsFunc(texts, func(t node) bool { return !isString(&t) }) {
		return false
	}
	for i := range texts {
		r.textMessage(r.role, &texts[i])
	}
	return len(texts) > 0
}

// choices reads a response's alternatives. They may be listed by prompt.
func (r *reader) choices(n *node) bool {
	if !isArray(n) {
		return false
	}
	before := r.checkpoint()
	for i := range n.Items {
		group := n.Items[i : i+1]
		if isArray(&n.Items[i]) {
			group = n.Items[i].Items
		}
		for j := range group {
			if !isChoice(&group[j]) {
				r.restore(before)
				return false
			}
			r.message(&group[j], RoleAssistant)
		}
	}
	return len(r.Messages) > before.messages
}

func isChoice(n *node) bool {
	f := open(n)
	return f.has(isObject, "message", "delta", "content") || f.has(isString, "text") || f.has(isString, finishKeys...)
}
