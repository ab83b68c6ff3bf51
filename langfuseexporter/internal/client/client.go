// Package client talks to one Langfuse project. Its results say whether to
// retry, and never hold a key or any text that was sent or received.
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
)

const (
	// maxReplyBytes has room for an error on each event of a batch.
	maxReplyBytes = 4 << 20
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
	otlp, plain *http.Client
	set         Settings
}

// New takes over both HTTP clients. Only the first may compress, since only
// Langfuse's OTLP route can decompress.
func New(otlp, plain *http.Client, set Settings) *Client {
	otlp.CheckRedirect, plain.CheckRedirect = checkRedirect, checkRedirect
	return &Client{otlp: otlp, plain: plain, set: set}
}

// Close lets go of idle connections.
func (c *Client) Close() {
	c.otlp.CloseIdleConnections()
	c.plain.CloseIdleConnections()
}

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

func (c *Client) post(ctx context.Context, via *http.Client, path string, header http.Header, body []byte) Result {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.set.BaseURL.JoinPath(path).String(), bytes.NewReader(body))
	if err != nil {
		return Result{Outcome: OutcomeRejected, Err: err}
	}
	request.Header = header
	request.Header.Set("User-Agent", c.set.UserAgent)
	request.SetBasicAuth(string(c.set.PublicKey), string(c.set.SecretKey))

	response, err := via.Do(request)
	if err != nil {
		return Result{Outcome: OutcomeUnavailable, Err: fmt.Errorf("cannot reach Langfuse: %w", err)}
	}
	defer response.Body.Close()
	// The reply stays out of errors, since a server or a proxy may quote the
	// request in it. One that broke off fails to parse.
	reply, _ := io.ReadAll(io.LimitReader(response.Body, maxReplyBytes))
	return judge(response, reply, time.Now())
}
