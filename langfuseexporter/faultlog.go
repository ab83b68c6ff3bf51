package langfuseexporter

import (
	"sync"
	"time"

	"go.uber.org/zap"
)

// faultInterval is how often a fault that lasts is logged.
const faultInterval = time.Hour

// faultLog logs each cause of rejection once, however many requests it costs.
type faultLog struct {
	logger *zap.Logger

	mu sync.Mutex
	// logged is keyed by our own wording of a status, so it stays small.
	logged map[string]time.Time
}

func (l *faultLog) rejected(reason error) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if at, ok := l.logged[reason.Error()]; ok && time.Since(at) < faultInterval {
		return
	}
	l.logged[reason.Error()] = time.Now()
	l.logger.Error("Dropping spans that Langfuse rejects. For the next hour, further ones are only counted.", zap.Error(reason))
}
