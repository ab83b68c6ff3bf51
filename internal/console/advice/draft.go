package advice

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// maxSources bounds the keys that are drafted for one target.
const maxSources = 3

// draft describes a sender by the names of its keys. No value is read, so none can be in it.
func draft(scope string, from Sender) string {
	keys := slices.Concat(from.Keys, from.Uncounted)
	slices.SortFunc(keys, func(a, b string) int { return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(a, b)) })
	keys = slices.DeleteFunc(slices.Compact(keys), func(key string) bool { return !isPlain(key) })
	sources := map[string][]string{}
	var objects []string
	for _, key := range keys {
		if to := targetOf(key); to != "" && len(sources[to]) < maxSources {
			sources[to] = append(sources[to], key)
		}
		if slices.Contains(from.Uncounted, key) && !genaispan.NamesTokens(key) && len(objects) < maxSources {
			objects = append(objects, key)
		}
	}
	// An object's members are not known, so it serves only where no key is a count itself.
	if len(sources[semconv.UsageInput]) > 0 {
		objects = nil
	}
	calls := cmp.Or(first(sources[semconv.UsageInput]), first(objects), first(sources[semconv.UsageOutput]), first(sources[semconv.RequestModel]))

	var lines []string
	if scope == "" || !from.IsUnrecognised {
		// The scope's other records are the application's, or a built-in dialect's.
		scope, lines = "", []string{"markers: [" + scalar(cmp.Or(calls, first(keys), "your.key")) + "]"}
	}
	if namespace, _, isDotted := strings.Cut(calls, "."); from.IsUnrecognised && isDotted && namespace != "" {
		lines = append(lines, "namespaces: ["+scalar(namespace+".*")+"]  # other text under it is content")
	}
	lines = slices.Concat(lines, section("operations", operations(calls, sources)), section("mappings", mappings(sources, objects)),
		section("content", content(sources)), section("records", records(from.Events)))
	if calls == "" {
		lines = append(lines, "# No key's name tells of a model or of tokens. If the records have them, fill these in:",
			"# operations: [{when: {key: your.model.key}, operation: chat}]",
			"# mappings: [{from: your.model.key, to: "+semconv.RequestModel+"}, {from: your.tokens.key, to: "+semconv.UsageInput+"}]")
	}
	return dialectYAML(scope, from, lines)
}

// isPlain is false of a name that may be content, or that would be taken for a pattern.
func isPlain(name string) bool {
	return name != "" && name != ident.Other && ident.Is(name) && !strings.Contains(name, "*")
}

func first(keys []string) string { return cmp.Or(keys...) }

func section(name string, rows []string) []string {
	if len(rows) == 0 {
		return nil
	}
	lines := []string{name + ":"}
	for _, row := range rows {
		lines = append(lines, "  - "+row)
	}
	return lines
}

func operations(calls string, sources map[string][]string) (rows []string) {
	add := func(key, with, operation string) {
		if key == "" {
			return
		}
		if with != "" && with != key {
			operation += ", with: " + scalar(with)
		}
		rows = append(rows, fmt.Sprintf("{when: {key: %s}, operation: %s}", scalar(key), operation))
	}
	// Tokens without a model are most often a run's sum.
	add(calls, cmp.Or(first(sources[semconv.RequestModel]), first(sources[semconv.ResponseModel])), semconv.OpChat)
	add(first(sources[semconv.ToolName]), "", semconv.OpExecuteTool)
	add(first(sources[semconv.AgentName]), "", semconv.OpInvokeAgent)
	return rows
}

func mappings(sources map[string][]string, objects []string) (rows []string) {
	for _, to := range mappedTargets {
		for _, key := range sources[to] {
			rows = append(rows, fmt.Sprintf("{from: %s, to: %s}", scalar(key), to))
		}
	}
	for _, key := range objects {
		for _, member := range [...][2]string{{"input_tokens", semconv.UsageInput}, {"output_tokens", semconv.UsageOutput}} {
			rows = append(rows, fmt.Sprintf("{from: %s, path: %s, to: %s}  # the path is a guess", scalar(key), member[0], member[1]))
		}
	}
	return rows
}

// content has rows only where the policy lets content through: otherwise its keys are gone.
func content(sources map[string][]string) (rows []string) {
	for _, to := range [...]string{semconv.Input, semconv.Output} {
		for _, key := range sources[to] {
			rows = append(rows, fmt.Sprintf("{key: %s, to: %s}", scalar(key), to))
		}
	}
	return rows
}

func records(events []string) (rows []string) {
	for _, name := range slices.Sorted(slices.Values(events)) {
		if isPlain(name) {
			rows = append(rows, fmt.Sprintf("{name: %s, kind: call, operation: %s}", scalar(name), semconv.OpChat))
		}
	}
	return rows
}

var notInName = regexp.MustCompile(`[^a-z0-9]+`)

// dialectYAML identifies the dialect by its scope, if there is one.
func dialectYAML(scope string, from Sender, lines []string) string {
	name := strings.Trim(notInName.ReplaceAllString(strings.ToLower(genaispan.Clip(cmp.Or(scope, from.Service), 40)), "_"), "_")
	if scope != "" {
		lines = slices.Insert(lines, 0, "scopes: ["+pattern(scope)+"]")
	} else if !strings.HasPrefix(first(lines), "markers:") {
		lines = slices.Insert(lines, 0, "markers: [your.model.key]")
	}
	return "processors:\n  gen_ai:\n    dialects:\n      - name: my_" + cmp.Or(name, "dialect") + "\n" + indented(8, lines)
}
