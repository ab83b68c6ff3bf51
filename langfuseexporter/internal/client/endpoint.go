package client

import (
	"errors"
	"net/url"
	"strings"
)

// ParseEndpoint returns Langfuse's base URL. It also takes the URL of a
// route, which is what those who come from the otlp_http exporter have.
func ParseEndpoint(endpoint string) (*url.URL, error) {
	if endpoint == "" {
		return nil, errors.New("endpoint is required: set it to Langfuse's base URL, such as https://cloud.langfuse.com")
	}
	base, err := url.Parse(endpoint)
	switch {
	case err != nil, base.Scheme != "http" && base.Scheme != "https", base.Hostname() == "":
		return nil, errors.New("endpoint must be a URL that starts with http:// or https://")
	case base.User != nil, base.RawQuery != "", base.Fragment != "":
		return nil, errors.New("endpoint must not have a user, a query or a fragment: keys go in public_key and secret_key")
	}
	base.Path = strings.TrimRight(base.Path, "/")
	for _, route := range []string{otlpPath, "/api/public/otel", batchPath} {
		base.Path = strings.TrimSuffix(base.Path, route)
	}
	return base, nil
}
