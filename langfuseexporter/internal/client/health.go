package client

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"time"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/release"
)

const (
	healthPath     = "/api/public/health"
	healthTimeout  = 5 * time.Second
	maxHealthBytes = 4 << 10
)

// Version asks the server for its release. It is unknown if the server is down,
// or something else answers in its place.
func (c *Client) Version(ctx context.Context) release.Version {
	ctx, cancel := context.WithTimeout(ctx, healthTimeout)
	defer cancel()
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, c.set.BaseURL.JoinPath(healthPath).String(), http.NoBody)
	if err != nil {
		return release.Version{}
	}
	request.Header.Set("User-Agent", c.set.UserAgent)
	response, err := c.http.Do(request)
	if err != nil {
		return release.Version{}
	}
	defer response.Body.Close()

	// The status is of no interest: an unhealthy server tells its version too.
	var health struct {
		Version string `json:"version"`
	}
	_ = json.NewDecoder(io.LimitReader(response.Body, maxHealthBytes)).Decode(&health)
	return release.Parse(health.Version)
}
