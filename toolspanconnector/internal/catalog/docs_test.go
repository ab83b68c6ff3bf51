package catalog

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var update = flag.Bool("update", false, "rewrite the table in docs/metrics.md")

func TestDocsListEveryMetric(t *testing.T) {
	const begin, end = "<!-- generated: go test ./toolspanconnector/internal/catalog -update -->\n", "<!-- end generated -->\n"
	path := filepath.Join("..", "..", "..", "docs", "metrics.md")
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	before, rest, _ := strings.Cut(string(page), begin)
	listed, after, found := strings.Cut(rest, end)
	require.True(t, found)
	if *update {
		listed = markdownTable()
		require.NoError(t, os.WriteFile(path, []byte(before+begin+listed+end+after), 0o600))
	}
	assert.Equal(t, markdownTable(), listed, "run with -update")
}

func markdownTable() string {
	var out strings.Builder
	out.WriteString("\n| Metric | In Prometheus | Type, unit | Attributes | Meaning |\n|---|---|---|---|---|\n")
	for _, r := range allRows {
		name, kind, meaning := PrometheusLabel(r.Name), "histogram", r.Description
		if r.Unit == "s" {
			name += "_seconds"
		}
		if r.IsGauge() {
			kind = "gauge"
		} else if r.Bounds == nil {
			name, kind = name+"_total", "counter"
		}
		if len(r.kinds) == 0 && len(r.dualKinds) > 0 {
			meaning += " Only in `dual` mode."
		}
		fmt.Fprintf(&out, "| `%s` | `%s` | %s, `%s` | %s | %s |\n", r.Name, name, kind, r.Unit, labelList(r.labels), meaning)
	}
	return out.String() + "\n"
}

// labelList abbreviates the groups that the page explains.
func labelList(labels []label) string {
	spell := func(labels []label) string {
		keys := make([]string, len(labels))
		for i, l := range labels {
			keys[i] = "`" + l.key + "`"
		}
		return strings.Join(keys, ", ")
	}
	return strings.NewReplacer(spell(inferenceLabels), "model, OpenAI", spell(modelLabels), "model").Replace(spell(labels))
}
