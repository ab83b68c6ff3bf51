package load

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"strconv"
	"sync"
	"sync/atomic"
	"time"
)

const (
	firstBackoff = 250 * time.Millisecond
	maxBackoff   = 5 * time.Second
	// patience ends a run against a collector that has stopped taking requests.
	patience = 5 * time.Minute
)

var client = &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 16}}

// Sender sends a workload over OTLP/HTTP, numbering its requests from zero.
type Sender struct {
	Address  string
	Workload Workload

	serial, acknowledged, refusals atomic.Int64
}

// Acknowledged counts the requests that the collector has taken.
func (s *Sender) Acknowledged() int64 { return s.acknowledged.Load() }

// Refusals counts the retryable answers.
func (s *Sender) Refusals() int64 { return s.refusals.Load() }

// Run sends on several connections for as long as more, which each of them calls
// before a request, says so. Without an error, every request was acknowledged.
func (s *Sender) Run(ctx context.Context, connections int, more func() bool) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var running sync.WaitGroup
	for range connections {
		running.Go(func() {
			for ctx.Err() == nil && more() {
				if err := s.Send(ctx, s.Workload.Request(s.serial.Add(1)-1)); err != nil {
					cancel(err)
				}
			}
		})
	}
	running.Wait()
	return context.Cause(ctx)
}

// For is the argument of Run that sends flat out for a time.
func For(d time.Duration) func() bool {
	end := time.Now().Add(d)
	return func() bool { return time.Now().Before(end) }
}

// Send delivers one request. Like an SDK it retries the statuses that OTLP calls
// retryable, with backoff or after Retry-After. Any other failure is an error.
func (s *Sender) Send(ctx context.Context, request []byte) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	for backoff := firstBackoff; ; backoff = min(2*backoff, maxBackoff) {
		err := s.post(ctx, request)
		if err == nil {
			s.acknowledged.Add(1)
			return nil
		}
		refused, ok := errors.AsType[refusalError](err)
		if !ok {
			return err
		}
		s.refusals.Add(1)
		select {
		case <-time.After(max(refused.retryAfter, backoff/2+rand.N(backoff/2))):
		case <-ctx.Done():
			return errors.Join(ctx.Err(), err)
		}
	}
}

type refusalError struct {
	error
	retryAfter time.Duration
}

func (s *Sender) post(ctx context.Context, request []byte) error {
	req, err := http.NewRequestWithContext(ctx, http.MethodPost, "http://"+s.Address+"/v1/traces", bytes.NewReader(request))
	if err != nil {
		return err
	}
	req.Header.Set("Content-Type", "application/x-protobuf")
	resp, err := client.Do(req)
	if err != nil {
		return err
	}
	defer resp.Body.Close()
	body, err := io.ReadAll(resp.Body)
	if err != nil || resp.StatusCode == http.StatusOK {
		return err
	}
	err = fmt.Errorf("the collector answered %s: %q", resp.Status, body)
	switch resp.StatusCode {
	case http.StatusTooManyRequests, http.StatusBadGateway, http.StatusServiceUnavailable, http.StatusGatewayTimeout:
		seconds, _ := strconv.Atoi(resp.Header.Get("Retry-After")) // Zero without the header.
		return refusalError{err, time.Duration(seconds) * time.Second}
	}
	return err
}
