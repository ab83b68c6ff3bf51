// Package delivery gets queued records into one Langfuse project: by the API
// that the server has, in requests that it takes, and without repeating what
// has arrived.
package delivery

import (
	"context"
	"time"

	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// API is one of Langfuse's two ways in, under its name in the config.
type API string

// Any other value leaves the choice to the sender.
const (
	OTLP  API = "otlp"
	Batch API = "ingestion"
)

func (a API) other() API {
	if a == OTLP {
		return Batch
	}
	return OTLP
}

// Settings configure a Sender.
type Settings struct {
	API             API
	MaxRequestBytes int
	Logger          *zap.Logger
	// OnRequest is called for each request, OnTrim for each span that is first cut
	// here, and OnReject for each record that the server will never take.
	OnRequest func(context.Context, client.Outcome)
	OnTrim    func(context.Context)
	OnReject  func(context.Context, ptrace.Span, error)
}

// Sender is safe for concurrent use.
type Sender struct {
	client *client.Client
	set    Settings
	server *server
}

// NewSender makes no request: the server may be down.
func NewSender(c *client.Client, set Settings) *Sender {
	return &Sender{client: c, set: set, server: &server{ask: c.Version, now: time.Now, configured: set.API, logger: set.Logger}}
}

// NewJob starts the delivery of records, which it may trim.
func (s *Sender) NewJob(records ptrace.Traces) *Job {
	entries := record.Entries(records)
	job := &Job{sender: s, queued: records, open: make([]*item, len(entries)), arrived: map[string]bool{}}
	items := make([]item, len(entries))
	for i, entry := range entries {
		items[i].Entry, job.open[i] = entry, &items[i]
	}
	return job
}
