package openruns

import (
	"slices"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
)

// maxReports bounds those of one trace.
const maxReports = 16

// reports are the findings of runs that have not ended. While a run's span is missing, each
// of its steps looks like a run, and could cross the same line again.
type reports struct {
	byTrace bounded.Recent[pcommon.TraceID, []report]
}

type report struct {
	problem Problem
	agent   string
	// call is the one that is repeated, in a loop.
	call toolCall
}

func (r report) mayBeOf(agent string) bool { return r.agent == agent || r.agent == "" || agent == "" }

// admit notes a finding, unless it may be of a run that has been reported for the same.
func (rs *reports) admit(trace pcommon.TraceID, found report) bool {
	earlier, _ := rs.byTrace.Get(trace)
	if slices.ContainsFunc(earlier, func(r report) bool {
		return r.problem == found.problem && r.call == found.call && r.mayBeOf(found.agent)
	}) {
		return false
	}
	rs.byTrace.Put(trace, append(earlier[max(len(earlier)+1-maxReports, 0):], found), nil)
	return true
}

// end lets the next run of the same agent be reported at once.
func (rs *reports) end(ended *run) {
	if earlier, found := rs.byTrace.Get(ended.key.Trace); found {
		rs.byTrace.Put(ended.key.Trace, slices.DeleteFunc(earlier, func(r report) bool {
			return ended.found&r.problem != 0 && r.mayBeOf(ended.owner.Agent)
		}), nil)
	}
}
