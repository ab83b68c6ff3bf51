package openruns

import "unique"

// maxCycle is the longest cycle of tool calls that is sure to be found.
const maxCycle = 8

// toolCall is equal for the same tool with the same arguments.
type toolCall struct {
	tool      unique.Handle[string]
	arguments uint64
}

// history has a run's latest tool calls, the oldest first.
type history []toolCall

// add reports whether the call has now been made `repeats` times with too little
// progress. Each call in between that is made only once is progress, and cancels one repeat:
// so tests that run after each new edit are no loop, and one stray call does not hide a loop.
// The order within a cycle does not matter, as parallel calls have none.
func (h *history) add(call toolCall, repeats int) bool {
	if len(*h) == repeats*maxCycle {
		*h = (*h)[:copy(*h, (*h)[1:])]
	}
	*h = append(*h, call)
	if h.count(call) < repeats {
		return false
	}
	counts := make(map[toolCall]int, len(*h))
	for _, made := range *h {
		counts[made]++
	}
	score := 0
	for i := len(*h) - 1; i >= 0 && score < repeats; i-- {
		if made := (*h)[i]; made == call {
			score++
		} else if counts[made] == 1 {
			score--
		}
	}
	return score == repeats
}

func (h *history) count(call toolCall) (n int) {
	for _, made := range *h {
		if made == call {
			n++
		}
	}
	return n
}
