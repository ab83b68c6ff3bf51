package audit

import (
	"context"
	"errors"
	"fmt"
	"io"

	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/input"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/report"
	"github.com/otelcol-genai/otelcol-genai/cmd/genai-inspect/internal/settings"
	"github.com/otelcol-genai/otelcol-genai/internal/console/summary"
	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
)

// Audit sends files through each policy in one pass.
type Audit struct {
	pipelines []*pipeline
	report    report.Report
}

// Start starts the components. If there are screens, they get what leaves. The caller calls Stop.
func Start(ctx context.Context, policies []settings.Policy, allowed freetext.Allowlist, screens *summary.Summary) (*Audit, error) {
	a := &Audit{report: report.Report{Warnings: []string{}}}
	for _, policy := range policies {
		p := newPipeline(policy, allowed, screens)
		a.pipelines = append(a.pipelines, p)
		if err := p.start(ctx); err != nil {
			return nil, errors.Join(fmt.Errorf("starting %s: %w", policy.ID, err), a.Stop(ctx))
		}
	}
	return a, nil
}

// Read takes in one file.
func (a *Audit) Read(ctx context.Context, name string, source io.Reader) error {
	before := a.records()
	if err := input.Read(source, fileSink{ctx, a, name}); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	a.report.Files++
	if a.records() == before {
		a.report.Warnings = append(a.report.Warnings, name+": no spans or log records")
	}
	return nil
}

func (a *Audit) records() int { return a.report.Spans + a.report.LogRecords }

// Finish flushes the components and gives the report.
func (a *Audit) Finish(ctx context.Context) (*report.Report, error) {
	if a.records() == 0 {
		return nil, errors.New("nothing to inspect: the input has no spans or log records")
	}
	for _, p := range a.pipelines {
		if err := p.result(ctx, &a.report); err != nil {
			return nil, fmt.Errorf("finishing %s: %w", p.policy.ID, err)
		}
	}
	return &a.report, nil
}

// Stop stops whatever still runs.
func (a *Audit) Stop(ctx context.Context) error {
	var err error
	for _, p := range a.pipelines {
		err = errors.Join(err, p.stop(ctx))
	}
	return err
}

// fileSink hands one file's requests to every pipeline. A processor changes
// what it is given, so all but the last get a copy.
type fileSink struct {
	ctx context.Context
	*Audit
	name string
}

func (s fileSink) Traces(traces ptrace.Traces) error {
	s.report.Spans += traces.SpanCount()
	for i, p := range s.pipelines {
		own := traces
		if i < len(s.pipelines)-1 {
			own = ptrace.NewTraces()
			traces.CopyTo(own)
		}
		if err := p.traces.ConsumeTraces(s.ctx, own); err != nil {
			return err
		}
	}
	return nil
}

func (s fileSink) Logs(logs plog.Logs) error {
	s.report.LogRecords += logs.LogRecordCount()
	for i, p := range s.pipelines {
		own := logs
		if i < len(s.pipelines)-1 {
			own = plog.NewLogs()
			logs.CopyTo(own)
		}
		if err := p.logs.ConsumeLogs(s.ctx, own); err != nil {
			return err
		}
	}
	return nil
}

func (s fileSink) Warn(position string, warning input.Warning) {
	s.report.Warnings = append(s.report.Warnings, fmt.Sprintf("%s: %s: %s", s.name, position, warning))
}
