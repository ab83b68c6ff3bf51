// Package sample picks the records that the console inspects, so that its work has a
// bound whatever the traffic.
//
// Work is counted in units: one for a record, and more for a large one. Credit comes in at a
// steady rate, and ten seconds of it can be saved up. While half of that is left, all records
// are taken. Below half, the rate is shared out:
//
//	lane                  offers   share   takes
//	api, ordinary spans   50,000     480   1 trace in 128
//	api, GenAI spans         900     480   1 trace in 2
//	bot, GenAI spans          40     480   all
//
// A lane is one service's GenAI spans, its other spans, or the same of its log records. So a flood hides neither a quiet
// service nor its own service's few model calls.
//
// Whether a trace is taken goes by a hash of its id, so that its spans go together. Once a GenAI
// record of it has been taken, the trace is followed: its other records are taken in every lane.
//
// The records that are taken share out between them the number that their lane has offered, as
// their weights. So the weights add up, whatever the reason for which others were skipped.
package sample
