package settings

import (
	"context"
	"errors"
	"fmt"
	"os"

	"go.opentelemetry.io/collector/confmap"
	"go.opentelemetry.io/collector/confmap/provider/envprovider"
	"go.opentelemetry.io/collector/confmap/provider/fileprovider"
	"go.uber.org/zap"
)

const (
	processorsKey = "processors"
	connectorsKey = "connectors"
)

// resolve expands ${…} in our sections alone: whoever audits a config seldom
// has the secrets of its exporters.
func resolve(ctx context.Context, paths []string, only string, logger *zap.Logger) (*confmap.Conf, routes, error) {
	whole := confmap.New()
	for _, path := range paths {
		if err := mergeFile(whole, path); err != nil {
			return nil, nil, err
		}
	}
	ours := sections{
		processorsKey: prune(whole.Get(processorsKey), processorFactory.Type().String(), only),
		connectorsKey: prune(whole.Get(connectorsKey), connectorFactory.Type().String(), ""),
	}
	resolver, err := confmap.NewResolver(confmap.ResolverSettings{
		URIs: []string{ours.Scheme() + ":"},
		ProviderFactories: []confmap.ProviderFactory{
			confmap.NewProviderFactory(func(confmap.ProviderSettings) confmap.Provider { return ours }),
			envprovider.NewFactory(),
			fileprovider.NewFactory(),
		},
		DefaultScheme:    "env",
		ProviderSettings: confmap.ProviderSettings{Logger: logger},
	})
	if err != nil {
		return nil, nil, err
	}
	conf, err := resolver.Resolve(ctx)
	return conf, routesOf(whole), errors.Join(err, resolver.Shutdown(ctx))
}

func mergeFile(into *confmap.Conf, path string) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	retrieved, err := confmap.NewRetrievedFromYAML(text)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	conf, err := retrieved.AsConf()
	if err != nil {
		return fmt.Errorf("%s: %w", path, yamlFault(err))
	}
	return into.Merge(conf)
}

// yamlFault gives the parser's own error, which confmap buries in talk of types.
func yamlFault(err error) error {
	if errors.Unwrap(err) == nil {
		return errors.New("not a collector's config, which is a YAML map")
	}
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err
}

// prune keeps the components of one type. Those that were not chosen keep only their id.
func prune(section any, kind, only string) any {
	components, isMap := section.(map[string]any)
	if !isMap {
		return section // nothing, or a ${file:…} that holds the section
	}
	kept := map[string]any{}
	for id, settings := range components {
		switch {
		case !hasType(id, kind):
		case only == "" || id == only:
			kept[id] = settings
		default:
			kept[id] = nil
		}
	}
	return kept
}

// routesOf gives nothing for pipelines that are not written out: they only feed hints.
func routesOf(whole *confmap.Conf) routes {
	var found routes
	pipelines, err := whole.Sub("service::pipelines")
	if err != nil || pipelines.Unmarshal(&found, confmap.WithIgnoreUnused()) != nil {
		return nil
	}
	return found
}

// sections is a confmap.Provider of a config that is already in memory.
type sections map[string]any

func (s sections) Retrieve(context.Context, string, confmap.WatcherFunc) (*confmap.Retrieved, error) {
	return confmap.NewRetrieved(map[string]any(s))
}

func (sections) Scheme() string                 { return "sections" }
func (sections) Shutdown(context.Context) error { return nil }
