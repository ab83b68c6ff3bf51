// Package lineage decides what depends on a span's ancestors and descendants:
// whether it is sent, to which project, and with which session, user and tags.
// It remembers recent spans in outline, and never holds one back.
//
// # State
//
// A Tree has two bounded maps from trace id and span id to a node: needed, for
// selected spans and their ancestors, and unneeded, for spans that may yet turn
// out to be ancestors. A node has a need for each project with a span below it.
//
// Take three spans of project 0, of which only c is selected. It comes after one
// of its ancestors and before the other:
//
//	a  session s       first request
//	└─ b               third request
//	   └─ c  chat      second request
//
//	request  unneeded  needed                           sent
//	───────  ────────  ───────────────────────────────  ──────────────────────
//	1: a     a                                          nothing
//
//	2: c     a         c  project 0                     c, an Orphan
//	                   b  not arrived
//	                      neededBy {0, raisedBy c}
//
//	3: b     a         c  project 0                     b, a Child, session s
//	                   b  project 0                     the outline of a, a Root
//	                      neededBy {0, raisedBy c}
//	                   a  neededBy {0, raisedBy b, late}
//
// The need was waiting for b, so b is sent in full. It is late for a, whose
// attributes are gone, so a is sent as an outline: again if b is resent, but for
// no other span. From then on both maps hold the same node for a.
//
// Place enters a request's spans, lets each inherit its route and contexts from
// above, and then places them, children first, passing needs and their contexts up.
package lineage
