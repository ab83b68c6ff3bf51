package ledger

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// inheritFailures fails the tool spans whose execution step failed.
func (s *settlement) inheritFailures(first *Entry) {
	if s.extras == nil {
		return
	}
	for e := first; e != nil; e = e.next {
		if e.Facts.Role == genaispan.RoleTool && !e.Facts.Failed {
			e.Facts.ErrorType = s.executionError(s.node(e.node))
			e.Facts.Failed = e.Facts.ErrorType != ""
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
