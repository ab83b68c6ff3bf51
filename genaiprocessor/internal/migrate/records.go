package migrate

import (
	"strconv"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// chooseRecordKind decides what part of a turn a log record reports, if any.
func (r *Reader) chooseRecordKind() {
	r.failed = r.has(idErrorType)
	for range r.metFailures {
		r.failed = true
	}
	row := r.matchRecord()
	if row == nil {
		return
	}
	r.replace(idRecordKind, row.Kind)
	if row.Operation != "" {
		r.SetOperation(row.Operation)
	}
	if took, err := strconv.ParseFloat(r.Text(row.Milliseconds), 64); err == nil && took >= 0 && isFinite(took) {
		r.offer(idRecordDuration, value{double: took / 1000})
	}
	r.failed = r.failed || row.Failed
}

// matchRecord tries the attribute too, since Rust puts a source line in the event name field.
func (r *Reader) matchRecord() *lookup.Record {
	for d := range r.Lookup.Each(r.meta.Dialects) {
		for i := range d.Records {
			row := &d.Records[i]
			if (row.Name.Match(r.meta.name) || row.Name.Match(r.Text(semconv.EventName))) && (row.With == "" || r.Has(row.With)) {
				return row
			}
		}
	}
	return nil
}

// settleRecordFailure gives the record of a failed call an error.type, since it has no status.
func (r *Reader) settleRecordFailure() {
	if r.failed && r.text(idRecordKind) == semconv.RecordCall && !isErrorType(r.text(idErrorType)) {
		r.replace(idErrorType, r.inferErrorType(""))
	}
}
