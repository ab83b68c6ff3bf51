package migrate

import (
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"
)

// OpenSpan moves the content of the span that was just migrated as Closed. It
// lets a policy be chosen by the migrated names without parsing content first.
func (m *Migrator) OpenSpan(span ptrace.Span) {
	m.reopen()
	m.readEvents(span)
	m.finishContent()
}

// OpenLog is OpenSpan for a log record.
func (m *Migrator) OpenLog(log plog.LogRecord) {
	m.reopen()
	m.readLogBody(log)
	m.finishContent()
}

func (m *Migrator) reopen() {
	m.Closed, m.reopened = false, true
	m.sources, m.trees = emptied(m.sources), emptied(m.trees)
	m.inputPieces, m.outputPieces = nil, nil
	m.moveContent()
}
