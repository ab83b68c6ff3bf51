// Package client talks to one Langfuse project. Its results say whether to
// retry, and never hold a key or any text that was sent or received.
package client

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"github.com/klauspost/compress/gzip"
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
	// Gzip compresses OTLP requests at GzipLevel, for which 0 is the default.
	Gzip      bool
	GzipLevel int
}

// Client is safe for concurrent use.
type Client struct {
	http       *http.Client
	set        Settings
	compressor compressor
}

// New takes over an HTTP client, which must not compress.
func New(via *http.Client, set Settings) *Client {
	via.CheckRedirect = checkRedirect
	return &Client{http: via, set: set, compressor: compressor{level: cmp.Or(set.GzipLevel, gzip.DefaultCompression)}}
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

func (c *Client) post(ctx context.Context, path string, header http.Header, body []byte) Result {
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, c.set.BaseURL.JoinPath(path).String(), bytes.NewReader(body))
	if err != nil {
		return Result{Outcome: OutcomeRejected, Err: err}
	}
	request.Header = header
	request.Header.Set("User-Agent", c.set.UserAgent)
	request.SetBasicAuth(string(c.set.PublicKey), string(c.set.SecretKey))

	response, err := c.http.Do(request)
	if err != nil {
		return Result{Outcome: OutcomeUnavailable, Err: fmt.Errorf("%w: %w", ErrUnreachable, err)}
	}
	defer response.Body.Close()
	// The reply stays out of errors, since a server or a proxy may quote the
	// request in it. One that broke off fails to parse.
	reply, _ := io.ReadAll(io.LimitReader(response.Body, maxReplyBytes))
	return resultOf(path, response, reply, time.Now())
}
