package langfuseexporter

import (
	"errors"
	"sync"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/client"
)

const (
	// A fault is logged every faultInterval while it lasts, and every
	// relapseInterval at most if it comes and goes.
	faultInterval   = time.Hour
	relapseInterval = time.Minute
	maxCauses       = 64
)

// faultLog logs each cause of one kind of fault once, however many requests meet it.
type faultLog struct {
	logger *zap.Logger

	mu     sync.Mutex
	logged *bounded.Map[string, time.Time]
	// endedAt is when the fault last went away, and open whether a line has told of it since.
	endedAt time.Time
	open    bool
}

func newFaultLog(logger *zap.Logger) *faultLog {
	return &faultLog{logger: logger, logged: bounded.New(bounded.Settings[string, time.Time]{MaxWeight: maxCauses})}
}

func (l *faultLog) log(level zapcore.Level, message string, err error) {
	cause := causeOf(err)
	l.mu.Lock()
	defer l.mu.Unlock()
	at, logged := l.logged.Get(cause)
	quiet := faultInterval
	if l.endedAt.After(at) {
		quiet = relapseInterval
	}
	if logged && time.Since(at) < quiet {
		return
	}
	l.logged.Put(cause, time.Now(), 1)
	l.open = true
	l.logger.Log(level, message, zap.Error(err))
}

// end logs the message if the fault was logged.
func (l *faultLog) end(message string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.open {
		l.open, l.endedAt = false, time.Now()
		l.logger.Info(message)
	}
}

// causeOf is the same for the errors that one fault gives.
func causeOf(err error) string {
	if errors.Is(err, client.ErrUnreachable) {
		// The rest has addresses and ports, which vary.
		return client.ErrUnreachable.Error()
	}
	return err.Error()
}
