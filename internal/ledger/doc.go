// Package ledger decides which span counts for which call and run, across
// requests and without holding spans back. docs/counting.md gives the rules.
//
// # State
//
// A trace is three lists, whose records refer to each other by position. Take
// this one, in which B and D are two spans of one call:
//
//	A  invoke_agent                       still running
//	└─ B  chat, 50 in, 9 out              second request
//	   └─ C  an ordinary span             first request
//	      └─ D  chat, 50 in               first request
//
// After both requests the ledger holds:
//
//	Ledger.traces[trace id]
//	│
//	├─ nodes      id  arrived  parent  toOwner  toRun  call  below  added
//	│         1   D   yes      2       3        3      1     -      50 in
//	│         2   C   yes      3       3        3      -     -      -
//	│         3   B   yes      4       4        4      1     1      9 out
//	│         4   A   no       -       -        -      -     2      -
//	│
//	├─ calls      node  usage         countedUsage
//	│         1   1     50 in, 9 out  50 in, 9 out
//	│
//	└─ summaries  models.final  run
//	          1   call 1        -
//	          2   call 1        1 call, 50 in, 9 out
//
// A is awaited: it is known only as a parent, and collects a summary in case it
// needs one. B did the same, found D's call in its summary when it arrived, and
// passed the run's totals up, since it is no agent.
//
// The links toOwner and toRun skip spans of no interest, such as C. A span's
// owner is the nearest model, tool or agent span above it. Both links stop at an
// awaited span, so toRun of D will move on from B to A when it is next followed.
//
// # Settling a request
//
// Record groups the spans by trace. For each group, under the trace's lock, settle:
//
//  1. places each span in the tree, and tells a resend from a fuller record;
//  2. fails the calls whose execution step or last attempt failed;
//  3. matches each model and tool span with a call, or adds one, innermost first;
//  4. counts what each call has not yet counted, here or in another trace of the
//     window, then other spans, then runs;
//  5. fills in a missing model or provider from the call's other spans.
//
// # Forgetting
//
// The store drops finished traces first. An open one is shrunk to its awaited
// nodes, so the example would keep A, its summary and call 1.
package ledger
