package langfusereceiver

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/url"
	"path"
	"regexp"
	"strings"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/config/confighttp"
)

const maxPromptBytes = 16 << 20

// promptRoute matches a list of prompts, or one by its name, in any version of the API.
var promptRoute = regexp.MustCompile(`^(/api/public/(?:v\d+/)?prompts)(?:/(.+))?$`)

// promptParameters are all that is forwarded of a query.
var promptParameters = []string{"name", "version", "label", "tag", "resolve", "page", "limit", "cursor", "fromUpdatedAt", "toUpdatedAt"}

var (
	refusedPrompts  = &refusal{http.StatusNotImplemented, "the collector forwards requests for prompts only if its langfuse receiver has prompts::endpoint"}
	refusedUpstream = &refusal{http.StatusBadGateway, "the collector got no answer in JSON from the Langfuse at prompts::endpoint"}
)

// promptProxy makes a request of its own, with the client's keys and no body, so that no content can pass the gate by it.
type promptProxy struct {
	base   string
	client *http.Client
}

func newPromptProxy(ctx context.Context, cfg *confighttp.ClientConfig, host component.Host, set component.TelemetrySettings) (*promptProxy, error) {
	client, err := cfg.ToClient(ctx, host.GetExtensions(), set)
	if err != nil {
		return nil, err
	}
	// The keys go to the configured server and no other.
	client.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	return &promptProxy{base: strings.TrimRight(cfg.Endpoint, "/"), client: client}, nil
}

func (r *langfuseReceiver) servePrompt(w http.ResponseWriter, request *http.Request) *refusal {
	if r.prompts == nil {
		return refusedPrompts
	}
	forwarded, err := http.NewRequestWithContext(request.Context(), http.MethodGet, r.prompts.target(request.URL), http.NoBody)
	if err != nil {
		return refusedUpstream
	}
	forwarded.Header["Authorization"] = request.Header["Authorization"]
	forwarded.Header.Set("Accept", contentTypeJSON)
	response, err := r.prompts.client.Do(forwarded)
	if err != nil {
		return refusedUpstream
	}
	defer response.Body.Close()
	body, err := io.ReadAll(io.LimitReader(response.Body, maxPromptBytes))
	if isRedirect := response.StatusCode/100 == 3; err != nil || isRedirect || !json.Valid(body) {
		return refusedUpstream
	}
	if pause := response.Header.Get("Retry-After"); pause != "" {
		w.Header().Set("Retry-After", pause)
	}
	reply(w, response.StatusCode, json.RawMessage(body))
	return nil
}

func (p *promptProxy) target(asked *url.URL) string {
	match := promptRoute.FindStringSubmatch(path.Clean(asked.Path))
	target := p.base + match[1]
	if name := match[2]; name != "" {
		target += "/" + url.PathEscape(name) // A name may have folders, and must not reach another route.
	}
	given, query := asked.Query(), url.Values{}
	for _, name := range promptParameters {
		if given.Has(name) {
			query[name] = given[name]
		}
	}
	if len(query) > 0 {
		target += "?" + query.Encode()
	}
	return target
}
