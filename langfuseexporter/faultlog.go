package langfuseexporter

import (
	"errors"
	"sync"
	"time"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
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

// reportedError is a failure that the exporter logs in its own words.
type reportedError struct{ error }

func (e reportedError) Unwrap() error { return e.error }

// withoutReported leaves out exporterhelper's line on each such failure, which
// would repeat for every request, and call dropped what stays on disk.
func withoutReported(logger *zap.Logger) *zap.Logger {
	return logger.WithOptions(zap.WrapCore(func(core zapcore.Core) zapcore.Core { return unreportedCore{core} }))
}

type unreportedCore struct{ zapcore.Core }

func (c unreportedCore) With(fields []zapcore.Field) zapcore.Core {
	return unreportedCore{c.Core.With(fields)}
}

func (c unreportedCore) Check(entry zapcore.Entry, checked *zapcore.CheckedEntry) *zapcore.CheckedEntry {
	if !c.Enabled(entry.Level) {
		return checked
	}
	return checked.AddCore(entry, c)
}

func (c unreportedCore) Write(entry zapcore.Entry, fields []zapcore.Field) error {
	for _, field := range fields {
		if err, ok := field.Interface.(error); ok && errors.As(err, &reportedError{}) {
			return nil
		}
	}
	// Through Check, since that is where the Collector samples its log.
	c.Core.Check(entry, nil).Write(fields...)
	return nil
}
