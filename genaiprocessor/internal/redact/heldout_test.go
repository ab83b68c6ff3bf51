package redact

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
)

type tally struct{ labelled, reported, correct, hidden int }

func (a tally) plus(b tally) tally {
	return tally{a.labelled + b.labelled, a.reported + b.reported, a.correct + b.correct, a.hidden + b.hidden}
}

// scoreCase counts an item as hidden when neither of its ends is left, and as
// correct when its own detector also reported a match.
func scoreCase(t *testing.T, r *Redactor, line string) map[string]tally {
	input, _ := unmark(line)
	n, counts := jsontree.Str(input), make([]int64, builtins)
	_, err := r.Tree(&jsontree.Parser{}, &n, counts)
	require.NoError(t, err)
	around := marked.ReplaceAllString(line, " ")
	isLeft := func(part string) bool { return strings.Count(n.Text, part) > strings.Count(around, part) }

	scores := map[string]tally{}
	for _, m := range marked.FindAllStringSubmatch(line, -1) {
		require.Contains(t, r.Names(), m[1])
		item, edge := tally{labelled: 1}, min(8, len(m[2]))
		if !isLeft(m[2][:edge]) && !isLeft(m[2][len(m[2])-edge:]) {
			item.hidden = 1
		}
		scores[m[1]] = scores[m[1]].plus(item)
	}
	for i, name := range r.Names() {
		scores[name] = scores[name].plus(tally{reported: int(counts[i]), correct: min(int(counts[i]), scores[name].hidden)})
	}
	return scores
}

// TestHeldOutSet prints the table in docs/redaction.md.
func TestHeldOutSet(t *testing.T) {
	data, err := os.ReadFile("testdata/heldout.txt")
	require.NoError(t, err)
	r, scores, cases, lookalikes := newRedactor(t), map[string]tally{}, 0, 0
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if cases++; !marked.MatchString(line) {
			lookalikes++
		}
		for name, score := range scoreCase(t, r, strings.NewReplacer("⏎", "\n", "¦", "").Replace(line)) {
			scores[name], scores["all"] = scores[name].plus(score), scores["all"].plus(score)
		}
	}
	ratio := func(a, b int) float64 { return float64(a) / float64(b) }
	t.Logf("%d cases, %d with nothing to hide", cases, lookalikes)
	for _, name := range append(r.Names(), "all") {
		s := scores[name]
		t.Logf("| `%s` | %d | %d | %.2f | %.2f | %.2f |", name, s.labelled, s.reported,
			ratio(s.correct, s.reported), ratio(s.correct, s.labelled), ratio(s.hidden, s.labelled))
	}
	// These floors catch a broken detector. They are not targets.
	all := scores["all"]
	assert.Greater(t, ratio(all.correct, all.reported), 0.75)
	assert.Greater(t, ratio(all.correct, all.labelled), 0.75)
}
