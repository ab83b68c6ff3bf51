package langfuseexporter

import (
	"errors"

	"go.uber.org/zap"
	"go.uber.org/zap/zapcore"
)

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
