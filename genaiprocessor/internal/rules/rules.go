// Package rules finds the first of a list of OTTL conditions that a span or a
// log record meets.
package rules

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/ottl"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/ottl/contexts/ottllog"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/ottl/contexts/ottlspan"
	"github.com/open-telemetry/opentelemetry-collector-contrib/pkg/ottl/ottlfuncs"
	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
	"go.uber.org/zap"
)

// Conditions holds each condition for the signals that it is valid for; for
// another signal it is nil.
type Conditions struct {
	spans []*ottl.Condition[*ottlspan.TransformContext]
	logs  []*ottl.Condition[*ottllog.TransformContext]
	texts []string
}

// None is the position that says that no condition was met.
const None = -1

// Compile parses the conditions. Each must be valid for spans, for logs or for both.
func Compile(conditions []string) (*Conditions, error) {
	c := Conditions{texts: conditions}
	for i, text := range conditions {
		forSpans, spanErr := parse(text, ottlspan.NewParser, ottlspan.EnablePathContextNames())
		forLogs, logErr := parse(text, ottllog.NewParser, ottllog.EnablePathContextNames())
		if spanErr != nil && logErr != nil {
			if strings.Contains(text, ottllog.ContextName+".") {
				spanErr = logErr
			}
			return nil, fmt.Errorf("rules[%d]: %w", i, spanErr)
		}
		c.spans, c.logs = append(c.spans, forSpans), append(c.logs, forLogs)
	}
	return &c, nil
}

type newParser[K any] func(map[string]ottl.Factory[K], component.TelemetrySettings, ...ottl.Option[K]) (ottl.Parser[K], error)

// parse takes paths with their context (span.name) or without (name).
func parse[K any](text string, create newParser[K], withContext ottl.Option[K]) (*ottl.Condition[K], error) {
	// OTTL's own log lines quote the record, content and all.
	silent := component.TelemetrySettings{Logger: zap.NewNop()}
	var firstErr error
	for _, options := range [][]ottl.Option[K]{{withContext}, nil} {
		parser, err := create(ottlfuncs.StandardConverters[K](), silent, options...)
		if err != nil {
			return nil, err
		}
		condition, err := parser.ParseCondition(text)
		if err == nil {
			return condition, nil
		}
		firstErr = cmp.Or(firstErr, err)
	}
	return nil, firstErr
}

// Span returns the position of the first condition that is met, or of one
// that could not be evaluated, which is then not ok.
func (c *Conditions) Span(ctx context.Context, resource ptrace.ResourceSpans, scope ptrace.ScopeSpans, span ptrace.Span) (position int, ok bool) {
	subject := ottlspan.NewTransformContext(resource, scope, span)
	defer subject.Close()
	return first(ctx, c.spans, subject)
}

// Log is Span for a log record.
func (c *Conditions) Log(ctx context.Context, resource plog.ResourceLogs, scope plog.ScopeLogs, log plog.LogRecord) (position int, ok bool) {
	subject := ottllog.NewTransformContext(resource, scope, log)
	defer subject.Close()
	return first(ctx, c.logs, subject)
}

// first does not return the error, which may quote content.
func first[K any](ctx context.Context, conditions []*ottl.Condition[K], subject K) (int, bool) {
	for i, condition := range conditions {
		if condition == nil {
			continue
		}
		if met, err := condition.Eval(ctx, subject); met || err != nil {
			return i, err == nil
		}
	}
	return None, true
}
