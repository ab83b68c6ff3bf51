package tests

import (
	"encoding/json"
	"image"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	ourScope   = "github.com/otelcol-genai/otelcol-genai/toolspanconnector"
	inOurScope = `otel_scope_name="` + ourScope + `"`
)

type dashboard struct {
	UID, Title string
	Templating struct {
		List []struct{ Name, Type, Query, AllValue string }
	}
	Panels []panel
}

type panel struct {
	ID                       int
	Type, Title, Description string
	Datasource               struct{ UID string }
	GridPos                  struct{ X, Y, W, H int }
	FieldConfig              struct{ Defaults struct{ Unit string } }
	Targets                  []struct {
		RefID, Expr, LegendFormat string
		Exemplar                  bool
	}
}

func readDashboard(t *testing.T) dashboard {
	t.Helper()
	var d dashboard
	require.NoError(t, json.Unmarshal([]byte(readFile(t, "deploy/grafana/dashboard.json")), &d))
	require.NotEmpty(t, d.Panels)
	return d
}

// interpolate does what Grafana does to a query when All is selected.
func (d dashboard) interpolate(query string) string {
	// The rate interval outlasts the test, after which a quantile would have no value.
	pairs := []string{"$__rate_interval", "10m", "$__range", "6h"}
	for _, variable := range d.Templating.List {
		pairs = append(pairs, "$"+variable.Name, variable.AllValue)
	}
	return strings.NewReplacer(pairs...).Replace(query)
}

// query returns the first query of a panel.
func (d dashboard) query(t *testing.T, title string) string {
	t.Helper()
	for _, p := range d.Panels {
		if p.Title == title && len(p.Targets) > 0 {
			return d.interpolate(p.Targets[0].Expr)
		}
	}
	require.FailNow(t, "no such panel", title)
	return ""
}

func TestDashboardStructure(t *testing.T) {
	d := readDashboard(t)
	assert.NotEmpty(t, d.UID)
	assert.NotEmpty(t, d.Title)
	placed := map[int]image.Rectangle{}
	for _, p := range d.Panels {
		area := image.Rect(p.GridPos.X, p.GridPos.Y, p.GridPos.X+p.GridPos.W, p.GridPos.Y+p.GridPos.H)
		assert.Truef(t, !area.Empty() && area.Min.X >= 0 && area.Max.X <= 24, "%s is off the grid", p.Title)
		for id, other := range placed {
			assert.NotEqual(t, id, p.ID, p.Title)
			assert.Falsef(t, area.Overlaps(other), "%s covers panel %d", p.Title, id)
		}
		placed[p.ID] = area
		if p.Type == "row" {
			continue
		}
		assert.Contains(t, []string{"timeseries", "stat", "bargauge"}, p.Type, p.Title)
		assert.Equal(t, "${datasource}", p.Datasource.UID, p.Title)
		assert.NotEmpty(t, p.Description, p.Title)
		assert.NotEmpty(t, p.FieldConfig.Defaults.Unit, p.Title)
		assert.NotEmpty(t, p.Targets, p.Title)
		refs := map[string]bool{}
		for _, target := range p.Targets {
			assert.Falsef(t, refs[target.RefID], "%s has two queries %s", p.Title, target.RefID)
			refs[target.RefID] = true
			assert.NotContains(t, d.interpolate(target.Expr), "$", "%s has an unknown variable", p.Title)
		}
	}
}

func TestQueriesSelectOurScope(t *testing.T) {
	queries := readFile(t, "deploy/prometheus/recording-rules.yaml") + readFile(t, "deploy/prometheus/alerting-rules.yaml")
	for _, p := range readDashboard(t).Panels {
		for _, target := range p.Targets {
			queries += target.Expr + "\n"
		}
	}
	// A metric's name, unlike a label's, ends like one of these.
	selector := regexp.MustCompile(`\b(?:(?:gen_ai|agentic|mcp)_\w+_(?:total|sum|count|bucket)|agentic_run_open\w*)\b(\{[^}]*\})?`)
	selectors := selector.FindAllString(queries, -1)
	require.NotEmpty(t, selectors)
	for _, s := range selectors {
		assert.NotEqual(t, strings.HasPrefix(s, "agentic_spend_"), strings.Contains(s, inOurScope), "%s: spend alone has another scope", s)
	}
}
