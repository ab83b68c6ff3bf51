// Package settings takes the gen_ai and tool_span sections from a collector's config.
package settings

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/confmap"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor"
	"github.com/otelcol-genai/otelcol-genai/logspanconnector"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector"
)

var (
	processorFactory = genaiprocessor.NewFactory()
	connectorFactory = toolspanconnector.NewFactory()
)

// Policy is one gen_ai processor, with the connector that counts its output.
type Policy struct {
	ID        component.ID
	Processor component.Config
	Connector *toolspanconnector.Config
	// CountsLogs is true if a log_span connector makes spans of log records.
	CountsLogs bool
	// SkipsTraces and SkipsLogs are set when the config has pipelines, but
	// none of that signal runs the processor.
	SkipsTraces, SkipsLogs bool
}

// Default is the policy of an empty config.
func Default() Policy {
	return Policy{
		ID:         component.NewID(processorFactory.Type()),
		Processor:  processorFactory.CreateDefaultConfig(),
		Connector:  connectorFactory.CreateDefaultConfig().(*toolspanconnector.Config),
		CountsLogs: true,
	}
}

// Load merges the files as a collector does. It gives the gen_ai processor
// named only, or all of them if only is empty.
func Load(ctx context.Context, paths []string, only string, logger *zap.Logger) ([]Policy, error) {
	conf, routes, err := resolve(ctx, paths, only, logger)
	if err != nil {
		return nil, err
	}
	processors := idsOf(conf, processorsKey, processorFactory.Type())
	if len(processors) == 0 {
		return nil, errors.New("there is no gen_ai under processors, so this config gates nothing")
	}
	if only != "" {
		if !slices.Contains(processors, only) {
			return nil, fmt.Errorf("there is no processor %q: choose from %s", only, strings.Join(processors, ", "))
		}
		processors = []string{only}
	}
	connectors := idsOf(conf, connectorsKey, connectorFactory.Type())
	var policies []Policy
	for _, id := range processors {
		policy := Default()
		policy.SkipsTraces, policy.SkipsLogs = routes.skip("traces", id), routes.skip("logs", id)
		policy.CountsLogs = len(routes) == 0 || routes.exportTo(logspanconnector.NewFactory().Type().String())
		if err := policy.ID.UnmarshalText([]byte(id)); err != nil {
			return nil, err
		}
		if err := decode(conf, processorsKey, id, policy.Processor); err != nil {
			return nil, err
		}
		if len(connectors) > 0 {
			if err := decode(conf, connectorsKey, routes.connectorAfter(id, connectors), policy.Connector); err != nil {
				return nil, err
			}
		}
		policies = append(policies, policy)
	}
	return policies, nil
}

func idsOf(conf *confmap.Conf, section string, kind component.Type) []string {
	components, _ := conf.Get(section).(map[string]any)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(components)), func(id string) bool { return !hasType(id, kind.String()) })
}

func hasType(id, kind string) bool {
	return id == kind || strings.HasPrefix(id, kind+"/")
}

func decode(conf *confmap.Conf, section, id string, into component.Config) error {
	key := section + confmap.KeyDelimiter + id
	sub, err := conf.Sub(key)
	if err == nil {
		err = sub.Unmarshal(into)
	}
	if err == nil {
		err = confmap.Validate(into)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", key, err)
	}
	return nil
}
