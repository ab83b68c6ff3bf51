package manual

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Kind is what a YAML snippet configures.
type Kind string

// The kinds of YAML that the manual may hold.
const (
	CollectorConfig Kind = "collector config"
	Kustomization   Kind = "kustomization"
	BuilderManifest Kind = "ocb manifest"
)

// KindOf tells the kind by the top-level keys. A snippet that fits none is an
// error, so a misspelt config is not taken for something else.
func KindOf(snippet string) (Kind, error) {
	var top map[string]any
	if err := yaml.Unmarshal([]byte(snippet), &top); err != nil {
		return "", err
	}
	keys := slices.Sorted(maps.Keys(top))
	within := func(allowed ...string) bool {
		return len(keys) > 0 && !slices.ContainsFunc(keys, func(key string) bool { return !slices.Contains(allowed, key) })
	}
	switch {
	case within("receivers", "processors", "connectors", "exporters", "extensions", "service"):
		return CollectorConfig, nil
	case within("dist", "receivers", "processors", "connectors", "exporters", "extensions", "providers", "replaces") && top["dist"] != nil:
		return BuilderManifest, nil
	case within("namespace", "resources", "components", "images", "configMapGenerator", "patches"):
		return Kustomization, nil
	}
	return "", fmt.Errorf("YAML with the keys %v is of no known kind", keys)
}

type config struct {
	Receivers  components `yaml:"receivers"`
	Processors components `yaml:"processors"`
	Connectors components `yaml:"connectors"`
	Exporters  components `yaml:"exporters"`
	Extensions components `yaml:"extensions"`
	Service    struct {
		Pipelines map[string]pipeline `yaml:"pipelines"`
		Rest      map[string]any      `yaml:",inline"`
	} `yaml:"service"`
}

type components map[string]any

type pipeline struct {
	Receivers  []string       `yaml:"receivers"`
	Processors []string       `yaml:"processors,omitempty"`
	Exporters  []string       `yaml:"exporters"`
	Rest       map[string]any `yaml:",inline"`
}

// connectorSignals has the signal that each connector takes, and the one it gives.
var connectorSignals = map[string][2]string{
	"tool_span": {"traces", "metrics"},
	"harn":      {"logs", "traces"},
	"log_span":  {"logs", "traces"},
	"forward":   {"traces", "traces"},
}

// leastSettings is for the components that do not work with an empty config.
var leastSettings = map[string]map[string]any{
	"otlp":           {"protocols": map[string]any{"http": nil}},
	"file_log":       {"include": []string{"some.log"}},
	"memory_limiter": {"check_interval": "1s", "limit_mib": 1024},
	"prometheus":     {"endpoint": "localhost:8889"},
	"langfuse":       {"endpoint": "https://langfuse.invalid", "public_key": "pk-lf-1", "secret_key": "sk-lf-1"},
}

// Complete makes a whole config of a fragment: it defines what the pipelines
// name, and puts each component in a pipeline so that the Collector builds it.
// A snippet with receivers and pipelines claims to be whole, and is left as it is.
func Complete(snippet string) (string, error) {
	c := config{Receivers: components{}, Processors: components{}, Connectors: components{}, Exporters: components{}}
	c.Service.Pipelines = map[string]pipeline{}
	if err := yaml.Unmarshal([]byte(snippet), &c); err != nil {
		return "", err
	}
	if len(c.Receivers) > 0 && len(c.Service.Pipelines) > 0 {
		return snippet, nil
	}
	c.defineNamed()
	c.useDefined()
	c.defineNamed()
	whole, err := yaml.Marshal(c)
	return string(whole), err
}

func (c *config) defineNamed() {
	define := func(section components, ids []string) {
		for _, id := range ids {
			home := section
			if _, isConnector := connectorSignals[typeOf(id)]; isConnector {
				home = c.Connectors
			}
			if _, defined := home[id]; !defined {
				home[id] = leastSettings[typeOf(id)]
			}
		}
	}
	for name, p := range c.Service.Pipelines {
		if p.Receivers == nil {
			p.Receivers = []string{"otlp"}
		}
		if p.Exporters == nil {
			p.Exporters = []string{"nop"}
		}
		c.Service.Pipelines[name] = p
		define(c.Receivers, p.Receivers)
		define(c.Processors, p.Processors)
		define(c.Exporters, p.Exporters)
	}
}

func (c *config) useDefined() {
	pipelines := slices.Collect(maps.Values(c.Service.Pipelines))
	add := func(signal string, p pipeline) {
		c.Service.Pipelines[fmt.Sprintf("%s/added%d", signal, len(c.Service.Pipelines))] = p
	}
	used := func(id string) bool {
		return slices.ContainsFunc(pipelines, func(p pipeline) bool {
			return slices.Contains(slices.Concat(p.Receivers, p.Processors, p.Exporters), id)
		})
	}
	add("traces", pipeline{})
	for id := range c.Processors {
		if !used(id) {
			add("traces", pipeline{Processors: []string{id}})
		}
	}
	for id := range c.Exporters {
		if !used(id) {
			add("traces", pipeline{Exporters: []string{id}})
		}
	}
	for id := range c.Connectors {
		signals := connectorSignals[typeOf(id)]
		add(signals[0], pipeline{Exporters: []string{id}})
		add(signals[1], pipeline{Receivers: []string{id}})
	}
}

func typeOf(id string) string {
	name, _, _ := strings.Cut(id, "/")
	return name
}
