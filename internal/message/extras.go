package message

import (
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/words"
)

// messageFieldsKey is the member of Extras that lists what was left of
// messages and parts, one object for each.
const messageFieldsKey = "message_fields"

type keyClass uint8

const (
	// plumbingKey is a setting or a mark of the protocol, unless it holds prose.
	plumbingKey keyClass = iota + 1
	// opaqueKey holds nothing that a person can read.
	opaqueKey
)

var keyClasses = words.NewVocabulary(map[keyClass]string{
	plumbingKey: `id type kind part_kind role index status state object lc example created created_at completed_at timestamp
		model model_id model_name model_version model_provider provider provider_name provider_response_id response_id
		request_id item_id tool_call_id system_fingerprint service_tier obfuscation billing tool_usage metrics latency_ms
		finish_reason stop_reason done_reason native_finish_reason normalized_finish_reason finish_state done
		usage usage_metadata token_usage estimated_token_usage safety_ratings content_filter_results prompt_filter_results
		total_duration load_duration eval_count eval_duration prompt_eval_count prompt_eval_duration create_time
		temperature top_p top_k n seed max_tokens max_completion_tokens max_output_tokens max_tool_calls max_retries
		frequency_penalty presence_penalty logit_bias top_logprobs candidate_count stop stop_sequence stop_sequences
		stream stream_options tool_choice tool_config function_calling_config parallel_tool_calls response_format
		response_mime_type response_modalities modalities reasoning_effort thinking_config safety_settings verbosity
		inference_config generation_config truncation store background include timeout anthropic_version betas
		previous_response_id prompt_cache_key prompt_cache_retention cache_control cache_point
		provider_options provider_metadata provider_executed tool_call_type detail format is_error interrupted phase thought`,
	opaqueKey: `logprobs avg_logprobs thought_signature encrypted_content reasoning_encrypted_content redacted_content
		http_options sdk_http_response`,
})

// settingGroups are plumbing when they are objects. As strings they are content.
var settingGroups = words.NewSet("text reasoning thinking")

// isContent reports whether a member that no reader took is worth keeping.
func isContent(m *node) bool {
	class := keyClasses.Lookup(m.Key)
	switch {
	case class == opaqueKey:
		return false
	case class == plumbingKey, isObject(m) && settingGroups.Lookup(m.Key):
		return holdsProse(m)
	case strings.Contains(m.Key, ".") && !isContainer(m):
		// A telemetry attribute that was copied into an event's body.
		return holdsProse(m)
	}
	return holdsValue(m)
}

func holdsValue(n *node) bool {
	for i := range n.Items {
		if holdsValue(&n.Items[i]) {
			return true
		}
	}
	return n.Text != "" && (n.Kind != jsontree.Bool || isTrue(n))
}

func holdsProse(n *node) bool {
	for i := range n.Items {
		if m := &n.Items[i]; keyClasses.Lookup(m.Key) != opaqueKey && holdsProse(m) {
			return true
		}
	}
	return isString(n) && !ident.Is(n.Text)
}

// appendContent appends the untaken members that are content.
func (f *fields) appendContent(dst []node) []node {
	if f.left == 0 {
		return dst
	}
	for i := range f.members {
		if !f.isTaken(i) && isContent(&f.members[i]) {
			dst = append(dst, f.members[i])
		}
	}
	return dst
}

// keepRest saves what is left of a message or a part.
func (r *reader) keepRest(f *fields) {
	if r.factsOnly {
		return
	}
	if rest := f.appendContent(nil); len(rest) > 0 {
		r.strays = append(r.strays, jsontree.Map(rest...))
	}
}

func (r *reader) extras() node {
	members := r.envelopeRest
	if len(r.strays) > 0 {
		members = append(members, jsontree.List(r.strays...).Named(messageFieldsKey))
	}
	if len(members) == 0 {
		return node{}
	}
	return jsontree.Map(members...)
}

// withExtras is for results that have no Extras: these become a last part.
func (r *reader) withExtras(parts []Part) []Part {
	if extras := r.extras(); isPresent(&extras) {
		return append(parts, Part{Type: partUnknown, Value: extras})
	}
	return parts
}
