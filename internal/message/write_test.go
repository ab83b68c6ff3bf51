package message

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

func TestMessagesNode(t *testing.T) {
	got := MessagesNode(new(jsontree.Parser), []Message{{Role: RoleUser, Name: "ann"}, {Role: RoleAssistant, FinishReason: "stop", Parts: []Part{
		{Type: PartText},
		{Type: PartToolCall, Name: "f"},
		{Type: PartToolResponse, ID: "c"},
		{Type: PartServerToolCall, Name: "s", Value: jsontree.Str("x")},
		{Type: PartBlob, MimeType: "image/png", Size: 3, Content: "AAAA"},
	}}})
	assert.JSONEq(t, `[{"role":"user","parts":[],"name":"ann"},{"role":"assistant","finish_reason":"stop","parts":[
		{"type":"text","content":""},{"type":"tool_call","name":"f"},{"type":"tool_call_response","id":"c","response":null},
		{"type":"server_tool_call","name":"s","server_tool_call":{"type":"opaque","content":"x"}},
		{"type":"blob","modality":"image","mime_type":"image/png","content":"","size_bytes":3}]}]`, got.JSON())
}

// gated returns messages as they are, and as the gate may leave them.
func gated(messages []Message) [][]Message {
	variants := [][]Message{messages}
	for _, text := range []string{"", "sha256:00", `{"a": 1}`} {
		variant := slices.Clone(messages)
		for i := range variant {
			variant[i].Parts = slices.Clone(variant[i].Parts)
			for j := range variant[i].Parts {
				p := &variant[i].Parts[j]
				p.Content, p.URI, p.FileID, p.Value = text, text, text, node{}
				if text != "" {
					p.Value = jsontree.Str(text)
				}
			}
		}
		variants = append(variants, variant)
	}
	return variants
}

func requireStableMessages(t *testing.T, messages []Message) {
	var p jsontree.Parser
	for _, variant := range gated(messages) {
		first := jsonOf(MessagesNode(new(jsontree.Parser), variant))
		for _, read := range []readFunc{ReadInput, ReadOutput} {
			again, ok := read(&p, parse(t, &p, first))
			require.True(t, ok, first)
			require.Equal(t, first, jsonOf(MessagesNode(new(jsontree.Parser), again.Messages)))
			require.Zero(t, again.Extras, first)
		}
	}
}

func requireStableSystem(t *testing.T, parts []Part) {
	var p jsontree.Parser
	first := jsonOf(PartsNode(new(jsontree.Parser), parts))
	again, ok := ReadSystem(&p, parse(t, &p, first))
	require.True(t, ok, first)
	require.Equal(t, first, jsonOf(PartsNode(new(jsontree.Parser), again)))
}

func requireStableTools(t *testing.T, tools []Tool) {
	var p jsontree.Parser
	first := jsonOf(ToolsNode(new(jsontree.Parser), tools))
	again, ok := ReadTools(&p, parse(t, &p, first))
	require.True(t, ok, first)
	require.Equal(t, first, jsonOf(ToolsNode(new(jsontree.Parser), again)))
}

func TestSecondPassChangesNothing(t *testing.T) {
	eachExample(t, func(t *testing.T, _ example, c *Conversation) {
		requireStableMessages(t, c.Messages)
		requireStableSystem(t, c.System)
		requireStableTools(t, c.Tools)
	})
	requireStableTools(t, []Tool{{Type: toolFunction, Name: "f", Details: jsontree.Str("sha256:00")}})
}

func TestValidAgainstSchemas(t *testing.T) {
	const root = "../../../../shared/schemas/semconv"
	if _, err := os.Stat(root); err != nil {
		t.Skip("the conventions' schemas are not beside the checkout")
	}
	compiler := jsonschema.NewCompiler()
	validate := func(t *testing.T, name string, n node) {
		for _, version := range []string{".", "v1.41.1"} {
			schema, err := compiler.Compile(filepath.Join(root, version, "gen-ai-"+name+".json"))
			require.NoError(t, err)
			value, err := jsonschema.UnmarshalJSON(strings.NewReader(n.JSON()))
			require.NoError(t, err)
			assert.NoError(t, schema.Validate(value), n.JSON())
		}
	}
	eachExample(t, func(t *testing.T, _ example, c *Conversation) {
		validate(t, "system-instructions", PartsNode(new(jsontree.Parser), c.System))
		for _, variant := range gated(c.Messages) {
			validate(t, "input-messages", MessagesNode(new(jsontree.Parser), variant))
			for i := range variant {
				variant[i].FinishReason = "stop"
			}
			validate(t, "output-messages", MessagesNode(new(jsontree.Parser), variant))
		}
	})
	for _, e := range toolDefinitions {
		var p jsontree.Parser
		validate(t, "tool-definitions", *parse(t, &p, e.want))
	}
}

func requireIdentifiers(t *testing.T, messages []Message) {
	for _, m := range messages {
		ungated := []string{m.Role, m.Name, m.FinishReason}
		for i := range m.Parts {
			p := &m.Parts[i]
			ungated = append(ungated, p.Type, p.ID, p.Name, p.Modality, p.MimeType)
		}
		for _, s := range ungated {
			require.True(t, ident.Is(s), "%q would pass the gate", s)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, e := range slices.Concat(inputs, outputs, toolDefinitions) {
		f.Add(e.json)
	}
	f.Add(`{"role":"system","parts":[{"type":"user","content":"a"},{"role":"model","parts":[{"text":"b"}]}]}`)
	f.Add(`{"name":"f","parameters":{"json":{"type":"object"},"items":null}}`)
	f.Fuzz(func(t *testing.T, text string) {
		var p jsontree.Parser
		n, err := p.Parse(text)
		if err != nil || deeperThan(&n, maxEmbeddedDepth) {
			return
		}
		in, _ := ReadInput(&p, &n)
		out, _ := ReadOutput(&p, &n)
		all := slices.Concat(in.Messages, out.Messages)
		for _, role := range []string{RoleAssistant, RoleTool} {
			if m, ok := ReadEvent(&p, role, &n); ok {
				all = append(all, m)
			}
		}
		calls, _ := ReadToolCalls(&p, &n)
		all = append(all, Message{Role: RoleAssistant, Parts: calls})
		system, _ := ReadSystem(&p, &n)
		tools, _ := ReadTools(&p, &n)

		requireStableMessages(t, all)
		requireStableSystem(t, system)
		requireStableTools(t, tools)
		for _, tool := range tools {
			all = append(all, Message{Role: tool.Type, Name: tool.Name})
		}
		requireIdentifiers(t, append(all, Message{Parts: system}))
	})
}
