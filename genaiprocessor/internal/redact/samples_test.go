package redact

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestSamples runs texts that were written without regard to the detectors, so some are missed.
func TestSamples(t *testing.T) {
	data, err := os.ReadFile("testdata/samples.txt")
	require.NoError(t, err)
	r := newRedactor(t)
	var labelled, hidden, masks float64
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		line = strings.NewReplacer("⏎", "\n", "¦", "").Replace(line)
		input, _ := unmark(line)
		output, around := redactString(t, r, input), marked.ReplaceAllString(line, " ")
		masks += float64(strings.Count(output, labelPrefix) - strings.Count(input, labelPrefix))
		isLeft := func(part string) bool { return strings.Count(output, part) > strings.Count(around, part) }
		for _, m := range marked.FindAllStringSubmatch(line, -1) {
			item, edge := m[2], min(8, len(m[2]))
			if labelled++; !isLeft(item[:edge]) && !isLeft(item[len(item)-edge:]) {
				hidden++
			}
		}
	}
	// These floors catch a broken detector. They are not targets.
	assert.Greater(t, hidden/masks, 0.75)
	assert.Greater(t, hidden/labelled, 0.75)
}
