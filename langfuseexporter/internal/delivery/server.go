package delivery

import (
	"context"
	"sync"
	"time"

	"go.uber.org/zap"

	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/release"
)

// recheckInterval is how long an answer about the server is trusted.
const recheckInterval = 5 * time.Minute

// plan is how to talk to the server.
type plan struct {
	api     API
	version release.Version
}

// server is what is known of the server. It is found out when there is something
// to send.
type server struct {
	ask        func(context.Context) release.Version
	now        func() time.Time
	configured API
	logger     *zap.Logger

	mu      sync.Mutex
	version release.Version
	nextAsk time.Time
	// askBackoff is the wait after an unanswered question. It starts short, since
	// the server may be just starting, and grows, since a proxy may hide it for good.
	askBackoff time.Duration
	// confirmed overrules the version for a while, after the other API was refused.
	confirmed      API
	confirmedUntil time.Time
	logged         plan
}

func (s *server) automatic() bool { return s.configured != OTLP && s.configured != Batch }

// plan holds the lock while it asks, so that one question serves every consumer.
func (s *server) plan(ctx context.Context) plan {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.now().Before(s.nextAsk) {
		s.refresh(ctx)
	}

	p := plan{api: OTLP, version: s.version}
	switch {
	case !s.automatic():
		p.api = s.configured
	case s.now().Before(s.confirmedUntil):
		p.api = s.confirmed
	case s.version.Known() && !s.version.HasFullOTLP():
		p.api = Batch
	}
	if p != s.logged {
		s.logged = p
		s.logger.Info("Sending to Langfuse.", zap.String("protocol", string(p.api)), zap.Stringer("server_version", p.version))
		if p.api == OTLP && p.version.Known() && !p.version.HasFullOTLP() {
			s.logger.Warn("This Langfuse loses types or usage that come by OTLP: use protocol auto, or upgrade to 3.102.0.")
		}
	}
	return p
}

func (s *server) refresh(ctx context.Context) {
	version := s.ask(ctx)
	if !version.Known() {
		s.nextAsk = s.now().Add(s.askBackoff)
		s.askBackoff = min(max(2*s.askBackoff, time.Second), recheckInterval)
		return
	}
	if version != s.version {
		s.confirmedUntil = time.Time{}
	}
	s.version, s.askBackoff, s.nextAsk = version, 0, s.now().Add(recheckInterval)
}

// recheckSoon follows an outage, which is what an upgrade looks like from here.
func (s *server) recheckSoon() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.nextAsk, s.askBackoff = time.Time{}, 0
}

// switchAPI gives the plan that follows the refusal of one.
func (s *server) switchAPI(ctx context.Context, refused plan) plan {
	s.mu.Lock()
	defer s.mu.Unlock()
	// The release has probably changed. An old answer must not stand in for a new
	// one: an earlier server would silently ignore the usage of a later form.
	s.version = release.Version{}
	s.refresh(ctx)
	return plan{api: refused.api.other(), version: s.version}
}

// confirmAPI notes that the API from switchAPI has worked.
func (s *server) confirmAPI(api API) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.confirmed, s.confirmedUntil = api, s.now().Add(recheckInterval)
}
