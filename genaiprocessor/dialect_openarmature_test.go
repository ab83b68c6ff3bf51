package genaiprocessor

import (
	"testing"

	"go.opentelemetry.io/collector/pdata/ptrace"
)

func TestOpenArmature(t *testing.T) {
	const oa = "openarmature."
	runDialect(t, "openarmature", "openarmature", []dialectCase{
		{
			name: oa + "invocation", becomes: "invoke_workflow v-1", hides: oa + "user.note " + oa + "suspension.metadata.why",
			keeps: under(oa, "invocation_id correlation_id session_id graph.entry_node graph.spec_version implementation.name implementation.version user.userId suspension.signal_id", nil),
			want:  attrs{"user.id": "v-1", conversationID: "v-1", "agentic.invocation.id": "v-1"},
		},
		{
			name: "classify", fails: "node_exception", span: spanSpec{status: ptrace.StatusCodeError, events: raised("KeyError")},
			keeps: under(oa, "node.name node.branch_name fan_out.error_policy parallel_branches.error_policy", attrs{
				oa + "node.namespace": []any{"a", "b c"}, oa + "node.step": 1, oa + "node.attempt_index": 0, oa + "node.fan_out_index": 2,
				oa + "error.category":     "node_exception",
				oa + "fan_out.item_count": 3, oa + "fan_out.concurrency": 2, oa + "parallel_branches.branch_count": 2,
			}),
		},
		{name: "chat with user", keeps: under(oa, "node.name subgraph.name fan_out.parent_node_name parallel_branches.parent_node_name", attrs{oa + "subgraph.detached": true})},
		{
			name: oa + "llm.complete", becomes: "chat v-1", hides: oa + "llm.request.extras",
			keeps: under(oa, "llm.model llm.retry_reason prompt.name prompt.version prompt.label prompt.template_hash prompt.rendered_hash prompt.group_name", attrs{
				oa + "llm.attempt_index": 1, oa + "llm.finish_reason": "stop", oa + "llm.usage.prompt_tokens": 90,
				oa + "llm.usage.completion_tokens": 5, oa + "llm.usage.total_tokens": 95,
				oa + "llm.cache_read.input_tokens": 60, oa + "llm.cache_creation.input_tokens": 10, oa + "llm.token_budget.exceeded": true,
				oa + "prompt.token_budget.input_max_tokens": 50, oa + "prompt.token_budget.total_max_tokens": 70,
			}),
			source: attrs{oa + "llm.input.messages": chatQuestion, oa + "llm.output.content": "CANARY_A"}, opened: wantExchange,
			want: attrs{
				inputTokens: 90, outputTokens: 5, cacheRead: 60, cacheWrite: 10, providerName: nil, "agentic.retry.attempt": 2,
				"gen_ai.prompt.name": "v-1",
			},
		},
		{
			name: oa + "llm.complete", becomes: "chat",
			source: attrs{oa + "llm.output.tool_calls": `[{"id":"c1","name":"find","arguments":` + toolArguments + `}]`},
			keeps: attrs{
				oa + "llm.output.tool_calls.count": 1, oa + "llm.output.tool_calls.names": []any{"find"},
				oa + "llm.output.tool_calls.ids": []any{"c1"},
			},
			want: attrs{"agentic.response.tool_call.names": []any{"find"}}, opened: attrs{outputMessages: wantToolCall},
		},
		{
			name: oa + "tool.call", becomes: "execute_tool v-1", keeps: under(oa, "tool.name tool.call.id", attrs{"error.type": "OSError"}),
			fails: "OSError",
			span:  spanSpec{status: ptrace.StatusCodeError, message: "CANARY_MSG"}, want: attrs{"gen_ai.tool.call.id": "v-1"},
			source: attrs{oa + "tool.call.arguments": toolArguments, oa + "tool.call.result": "CANARY_A"}, opened: wantToolIO,
		},
		{
			name: oa + "embedding.complete", becomes: "embeddings m", hides: oa + "embedding.input.strings " + oa + "embedding.request.extras",
			keeps: attrs{
				"gen_ai.request.model": "m", inputTokens: 4, oa + "embedding.input_count": 1, oa + "embedding.dimensions": 8,
				oa + "embedding.input_type": "query",
			},
			want: attrs{"gen_ai.embeddings.dimension.count": 8},
		},
		{
			name: oa + "rerank.complete", becomes: "rerank m",
			hides: oa + "rerank.query " + oa + "rerank.documents " + oa + "rerank.results " + oa + "rerank.request.extras",
			keeps: attrs{
				"gen_ai.request.model": "m", oa + "rerank.query_length": 5, oa + "rerank.document_count": 4, oa + "rerank.top_k": 2,
				oa + "rerank.result_count": 2, oa + "rerank.search_units": 1,
			},
		},
		{
			name: oa + "failure_isolated", step: "error_handling", span: spanSpec{status: ptrace.StatusCodeOk}, hides: oa + "failure_isolation.message",
			keeps: under(oa, "failure_isolation.event_name failure_isolation.node error.category", nil),
		},
		{name: oa + "checkpoint.save", step: "checkpoint", keeps: under(oa, "checkpoint.save_node", nil)},
		{
			name: oa + "checkpoint.migrate", step: "checkpoint",
			keeps: under(oa+"checkpoint.migrate.", "from_version to_version", attrs{oa + "checkpoint.migrate.chain_length": 1}),
		},
	})
}
