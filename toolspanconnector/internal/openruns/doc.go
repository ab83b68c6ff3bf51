// Package openruns watches runs while they go on, for loops and for limits.
//
// A run's span comes last. Until then its calls are collected under the nearest span above
// them that has not arrived. If that turns out to be a mere step, what it has collected moves
// up to the next such span. If it is an agent's, the run has ended, and its tokens and cost
// go on to count for the run above it.
package openruns
