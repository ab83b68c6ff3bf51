package ledger

import (
	"cmp"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
)

// inheritFailure fails a tool span whose execution step failed.
func (e *Entry) inheritFailure() {
	below := e.node.below
	if e.Facts.Role == genaispan.RoleTool && !e.Facts.Failed && below != nil && below.executionError != "" {
		e.Facts.Failed, e.Facts.ErrorType = true, below.executionError
	}
}

// pooledModel is what the spans of one call in a request say of its model.
type pooledModel struct {
	call                        *call
	provider, request, response string
}

// lendModels fills in what the spans that stand for a call lack from its
// duplicates. Resent spans take part, so that a resent request reads the same.
func (s *settlement) lendModels(first *Entry) {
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
	for _, m := range s.models {
		m.call.pooled = 0
	}
	clear(s.models)
	s.models = s.models[:0]
}

// modelOf finds or starts the pool of a model span's call. It is nil for any
// other span.
func (s *settlement) modelOf(e *Entry) *pooledModel {
	c := e.node.call
	if c == nil || e.Facts.Role != genaispan.RoleModel {
		return nil
	}
	if c.pooled == 0 {
		s.models = append(s.models, pooledModel{call: c})
		c.pooled = int32(len(s.models))
	}
	return &s.models[c.pooled-1]
}
