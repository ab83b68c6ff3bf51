package langfuseexporter

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/configopaque"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/lineage"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/mapping"
)

// ProjectConfig is a Langfuse project that the routing attribute can choose.
type ProjectConfig struct {
	// Name identifies the project in metrics, logs and storage. Required.
	Name string `mapstructure:"name"`
	// Values are those of the routing attribute that choose it. Default: the name.
	Values []string `mapstructure:"values"`
	// Endpoint is its server's base URL. Default: the exporter's.
	Endpoint string `mapstructure:"endpoint"`
	// PublicKey is its public key. Required.
	PublicKey configopaque.String `mapstructure:"public_key"`
	// SecretKey is its secret key. Required.
	SecretKey configopaque.String `mapstructure:"secret_key"`

	// prevent unkeyed literal initialization
	_ struct{}
}

// projectName has no capitals, since a name becomes part of a file's, and some
// file systems ignore case.
var projectName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,63}$`)

func (p *ProjectConfig) values() []string {
	if len(p.Values) == 0 {
		return []string{p.Name}
	}
	return p.Values
}

// hasDefaultProject is also true when the top-level keys are missing but needed.
func (c *Config) hasDefaultProject() bool {
	return len(c.Projects) == 0 || c.PublicKey != "" || c.SecretKey != ""
}

func (c *Config) validateProjects() error {
	var errs []error
	if c.hasDefaultProject() {
		errs = append(errs, validateAccess(c.ClientConfig.Endpoint, c.PublicKey, c.SecretKey))
	}
	if (c.RoutingAttribute == "") != (len(c.Projects) == 0) {
		errs = append(errs, errors.New("routing_attribute and projects must be set together"))
	}
	names, values := map[string]bool{}, map[string]bool{}
	for i := range c.Projects {
		p := &c.Projects[i]
		faults := []error{validateAccess(cmp.Or(p.Endpoint, c.ClientConfig.Endpoint), p.PublicKey, p.SecretKey)}
		if !projectName.MatchString(p.Name) {
			faults = append(faults, errors.New("name must be 1 to 64 of a-z, 0-9, _ and -, and start with a letter or digit"))
		} else if names[p.Name] {
			faults = append(faults, errors.New("name is that of an earlier project"))
		}
		names[p.Name] = true
		for _, value := range p.values() {
			if value == "" || values[value] {
				faults = append(faults, fmt.Errorf("value %q is empty or listed twice", value))
			}
			values[value] = true
		}
		if err := errors.Join(faults...); err != nil {
			errs = append(errs, fmt.Errorf("projects[%d]: %w", i, err))
		}
	}
	return errors.Join(errs...)
}

func validateAccess(endpoint string, publicKey, secretKey configopaque.String) error {
	_, endpointErr := client.ParseEndpoint(endpoint)
	errs := []error{endpointErr, validateKey("public_key", publicKey), validateKey("secret_key", secretKey)}
	if strings.HasPrefix(string(publicKey), "sk-lf-") || strings.HasPrefix(string(secretKey), "pk-lf-") {
		errs = append(errs, errors.New("public_key and secret_key are swapped: the public key starts with pk-lf-, the secret key with sk-lf-"))
	}
	return errors.Join(errs...)
}

// routes numbers the projects of the exporter with this id.
func (c *Config) routes(id component.ID) ([]destination, mapping.Routing) {
	var destinations []destination
	routing := mapping.Routing{Attribute: c.RoutingAttribute, Projects: map[string]lineage.Project{}, Default: lineage.Nowhere}
	if c.hasDefaultProject() {
		routing.Default = 0
		destinations = append(destinations, destination{id: id, endpoint: c.ClientConfig.Endpoint, publicKey: c.PublicKey, secretKey: c.SecretKey})
	}
	for i := range c.Projects {
		p := &c.Projects[i]
		for _, value := range p.values() {
			routing.Projects[value] = lineage.Project(len(destinations))
		}
		destinations = append(destinations, destination{
			number: uint64(len(destinations)), id: projectID(id, p.Name),
			endpoint: cmp.Or(p.Endpoint, c.ClientConfig.Endpoint), publicKey: p.PublicKey, secretKey: p.SecretKey,
		})
	}
	return destinations, routing
}

// projectID names a project's stored queue, so it must never change. The "@"
// keeps it apart from the id of another exporter.
func projectID(exporter component.ID, name string) component.ID {
	return component.NewIDWithName(exporter.Type(), exporter.Name()+"@"+name)
}
