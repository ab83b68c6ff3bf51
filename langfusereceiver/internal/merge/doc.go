// Package merge makes spans of the batch API's events, each span once.
//
// An observation comes as a create and any number of updates, in any order, and
// nothing says that it is finished. So it waits, for longer the more it lacks:
//
//	                 ┌ an update without a trace id ─▶ strays ─┐ its trace is learnt, or LateWait passes
//	event ─▶ seen? ──┤                                         ▼
//	                 ├────────────────────────────▶ active[trace] ─ due ─▶ Take ─▶ Release
//	                 │                               ▲        │              ▲
//	                 │                 a later event │        ▼ nothing waits│
//	                 │                              resting[trace]           │
//	                 └ a Harn call, which is whole ─▶ ready ─────────────────┘
//
// What waits, and what is taken but not yet released, has been acknowledged and is
// never forgotten: it counts against MaxBytes, at which Add refuses. The rest is
// only remembered, and forgotten oldest first.
package merge
