package ledger

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// stepError is the failure of a step that did the work of the span above it: a
// tool's execution, or an attempt at a model call.
type stepError struct {
	errorType string
	isAttempt bool
}

func (t *trace) stepError(n *node) stepError {
	if t.extras == nil {
		return stepError{}
	}
	return t.extras.stepErrors[n.ref]
}

// setStepError takes an empty type for an attempt that makes up for those before it.
func (t *trace) setStepError(n *node, failure stepError) {
	switch {
	case failure.errorType != "":
		if t.ensureExtras().stepErrors == nil {
			t.extras.stepErrors = map[nodeRef]stepError{}
		}
		t.extras.stepErrors[n.ref] = failure
	case t.stepError(n).isAttempt:
		delete(t.extras.stepErrors, n.ref)
	}
}

// inheritFailures fails the tool spans whose execution failed, and the model spans
// without tokens whose last attempt did.
func (s *settlement) inheritFailures(first *Entry) {
	if s.extras == nil {
		return
	}
	for e := first; e != nil; e = e.next {
		facts, failure := &e.Facts, s.stepError(s.node(e.node))
		inherits := facts.Role == genaispan.RoleTool
		if failure.isAttempt {
			inherits = facts.Role == genaispan.RoleModel && !facts.Usage.HasTokens()
		}
		if inherits && !facts.Failed {
			facts.ErrorType, facts.Failed = failure.errorType, failure.errorType != ""
		}
	}
}

// fillModels fills in what the spans that stand for a call lack from its
// duplicates. Resent spans take part, so that a resent request reads the same.
func (s *settlement) fillModels(first *Entry) {
	for e := first; e != nil; e = e.next {
		if m := s.modelOf(e); m != nil {
			m.provider = cmp.Or(m.provider, e.Facts.Provider)
			m.request = cmp.Or(m.request, e.Facts.RequestModel)
			m.response = cmp.Or(m.response, e.Facts.ResponseModel)
			if s.below(s.node(e.node)).models.several {
				continue // What else it says is of several calls.
			}
			if m.last != nil {
				e.sameCall, m.last.sameCall = cmp.Or(m.last.sameCall, m.last), e
			}
			m.last = e
		}
	}
	for e := first; e != nil; e = e.next {
		if m := s.modelOf(e); m != nil && (e.Counts || e.Primary || e.Adds.Known() || e.Bill.Known()) {
			e.Facts.Provider = cmp.Or(e.Facts.Provider, m.provider)
			e.Facts.RequestModel = cmp.Or(e.Facts.RequestModel, m.request)
			e.Facts.ResponseModel = cmp.Or(e.Facts.ResponseModel, m.response)
		}
	}
}

// modelOf gives what the request says of a model span's call. It is nil for any
// other span.
func (s *settlement) modelOf(e *Entry) *describedCall {
	if e.Facts.Role != genaispan.RoleModel {
		return nil
	}
	if c := s.call(s.node(e.node).call); c != nil {
		return s.describedAs(c)
	}
	return nil
}
