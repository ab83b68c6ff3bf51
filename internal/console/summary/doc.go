// Package summary keeps what the console shows: a bounded account of the last minutes.
// The gen_ai_console exporter fills one from a sample, and genai-inspect from files.
//
// It has three parts, each with a share of the room and views that are also its JSON:
//
//	senders  service and scope ─▶ counts, and marks such as a dialect or a key with free text
//	traces   trace id          ─▶ totals, an outline of each span, and the span itself, encoded
//	usage    service, agent and model ─▶ the increases of tool_span's counters
//
// Only usage comes from metrics, so only it is exact whatever the sample.
package summary
