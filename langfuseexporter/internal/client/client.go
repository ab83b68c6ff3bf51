// Package client talks to one Langfuse project. Its errors tell exporterhelper
// whether to retry, and never hold a key or anything that was sent or received.
package client

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"go.opentelemetry.io/collector/config/configopaque"
	"go.opentelemetry.io/collector/consumer/consumererror"
)

const (
	maxReplyBytes = 64 << 10
	maxRedirects  = 5
)

// Settings say where a project is and how to get in.
type Settings struct {
	BaseURL              *url.URL
	PublicKey, SecretKey configopaque.String
	UserAgent            string
}

// Client is safe for concurrent use.
type Client struct {
	http *http.Client
	set  Settings
}

// New takes over httpClient.
func New(httpClient *http.Client, set Settings) *Client {
	httpClient.CheckRedirect = checkRedirect
	return &Client{http: httpClient, set: set}
}

// Close lets go of idle connections.
func (c *Client) Close() { c.http.CloseIdleConnections() }

// checkRedirect follows only a redirect that repeats the request at the same
// origin. net/http's own rule is not enough: it hands credentials to subdomains
// and other ports, confighttp adds the configured headers to every hop, and a
// POST that turns into a GET would pass for a delivery.
func checkRedirect(next *http.Request, via []*http.Request) error {
	first := via[0]
	if len(via) > maxRedirects || next.Method != first.Method || next.URL.Scheme != first.URL.Scheme || next.URL.Host != first.URL.Host {
		return http.ErrUseLastResponse
	}
	return nil
}

func (c *Client) post(ctx context.Context, path string, header http.Header, body []byte) (Outcome, error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.set.BaseURL.JoinPath(path).String(), bytes.NewReader(body))
	if err != nil {
		return OutcomeRejected, consumererror.NewPermanent(err)
	}
	request.Header = header
	request.Header.Set("User-Agent", c.set.UserAgent)
	request.SetBasicAuth(string(c.set.PublicKey), string(c.set.SecretKey))

	response, err := c.http.Do(request)
	if err != nil {
		return OutcomeUnavailable, fmt.Errorf("cannot reach Langfuse: %w", err)
	}
	defer response.Body.Close()
	// The reply is read only so that the connection can be used again. It stays
	// out of errors, since a server or a proxy may quote the request in it.
	_, _ = io.CopyN(io.Discard, response.Body, maxReplyBytes)
	return judge(response, time.Now())
}
