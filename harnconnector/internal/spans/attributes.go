package spans

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/harnconnector/internal/logline"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// The gen_ai processor's harn dialect says which of these are metadata.
const (
	keyArgsHash   = "harn.args_hash"
	keyExecutor   = "harn.executor"
	keyMCPServer  = "harn.mcp_server"
	keyIteration  = "harn.iteration"
	keyStatus     = "harn.status"
	keyMode       = "harn.mode"
	keyResultSize = "harn.rendered_result_size"
	keyTraceID    = "harn.trace_id"
	keyParentID   = "harn.parent_span_id"

	extraPrefix = "harn.extra."
	eventPrefix = "harn.event."
	layerPrefix = "harn.layer."
)

const (
	maxWordBytes = 128
	// Many scripts after Cyrillic write whole sentences without a space.
	firstUnspacedScript = 0x530
	// maxMembers is the SDKs' default limit on attributes.
	maxMembers = 128
)

// ownAttributes are those that Harn sets. The rest are the user's.
var ownAttributes = map[string]bool{
	"tool_name": true, "tool_call_id": true, "executor": true, "status": true, "ok": true,
	"args_hash": true, "iteration": true, "session_id": true, "persona": true, "mode": true,
	"error": true, "error_category": true, "rendered_result_size": true,
	semconv.ToolName: true, semconv.ToolCallID: true, "gen_ai.tool.executor": true,
}

func putCallFields(attributes pcommon.Map, call *logline.Call) {
	executor := call.Attributes.Get("executor")
	putText(attributes, keyArgsHash, word(call.ArgsHash))
	putText(attributes, keyExecutor, word(cmp.Or(logline.Text(executor), logline.Text(executor.Get("kind")))))
	putText(attributes, keyMCPServer, logline.Text(executor.Get("server_name")))
	putText(attributes, keyStatus, word(call.Status))
	putText(attributes, keyMode, logline.Text(call.Attributes.Get("mode")))
	putCount(attributes, keyIteration, call.Iteration)
	putCount(attributes, keyResultSize, logline.Text(call.Attributes.Get("rendered_result_size")))
	if call.HasOwnTrace() && call.Trace != call.Session {
		attributes.PutStr(keyTraceID, call.Trace)
	}
	putText(attributes, keyParentID, call.Parent)
	putMembers(attributes, extraPrefix, call.Attributes, ownAttributes)
}

func putCount(attributes pcommon.Map, key, text string) {
	if count, err := strconv.ParseInt(text, 10, 64); err == nil {
		attributes.PutInt(key, count)
	}
}

// putContent writes a text as it is, and any other value as JSON.
func putContent(attributes pcommon.Map, key string, value *jsontree.Node) {
	switch {
	case value.Is(jsontree.String):
		value.CopyTo(attributes.PutEmpty(key))
	case value != nil:
		attributes.PutStr(key, value.JSON())
	}
}

// putMembers copies an object's members under a prefix, where they cannot
// replace an attribute that the gate trusts.
func putMembers(attributes pcommon.Map, prefix string, object *jsontree.Node, except map[string]bool) {
	if !object.Is(jsontree.Object) {
		return
	}
	for i := 0; i < len(object.Items) && attributes.Len() < maxMembers; i++ {
		if member := &object.Items[i]; member.Kind != jsontree.Null && !except[member.Key] && word(member.Key) != "" {
			member.CopyTo(attributes.PutEmpty(prefix + member.Key))
		}
	}
}

// word returns text if it is one short identifier, and else "". Tools and users
// choose many of Harn's labels, and the gate lets names and labels pass.
func word(text string) string {
	text = strings.TrimSpace(text)
	if len(text) > maxWordBytes || strings.ContainsFunc(text, isProse) {
		return ""
	}
	return text
}

func isProse(r rune) bool {
	return r >= firstUnspacedScript || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.:", r)
}
