package harness

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"net/http"
)

var client = &http.Client{Timeout: Patience}

// SendTraces posts one OTLP/JSON request.
func (c *Collector) SendTraces(ctx context.Context, request []byte) error {
	return post(ctx, c.HTTP, "/v1/traces", request)
}

// SendLogs posts one OTLP/JSON request.
func (c *Collector) SendLogs(ctx context.Context, request []byte) error {
	return post(ctx, c.HTTP, "/v1/logs", request)
}

// CheckHealth asks the path that Kubernetes probes. Any status but 200 is an error.
func (c *Collector) CheckHealth(ctx context.Context, query string) (string, error) {
	body, err := get(ctx, c.Health, "/?"+query)
	return string(body), err
}

// AskConsole gets a page of the console, or its JSON.
func (c *Collector) AskConsole(ctx context.Context, path string) ([]byte, error) {
	return get(ctx, c.Console, path)
}

// CloseConnections makes the next request come from another port.
func CloseConnections() { client.CloseIdleConnections() }

func post(ctx context.Context, address, path string, body []byte) error {
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, "http://"+address+path, bytes.NewReader(body))
	if err != nil {
		return err
	}
	req.Header.Set("Content-Type", "application/json")
	_, err = do(req)
	return err
}

func get(ctx context.Context, address, path string) ([]byte, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://"+address+path, http.NoBody)
	if err != nil {
		return nil, err
	}
	return do(req)
}

func do(req *http.Request) ([]byte, error) {
	resp, err := client.Do(req)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	if err != nil {
		return nil, fmt.Errorf("%s %s: %w", req.Method, req.URL, err)
	}
	if resp.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s %s: %s: %s", req.Method, req.URL, resp.Status, body)
	}
	return body, nil
}
