package harness

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/prometheus/common/model"

	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
)

// Prometheus is a running Prometheus server on loopback.
type Prometheus struct{ *testprocess.Process }

// StartPrometheus runs the server on PATH with this config, keeping its data
// in dir, and waits until it is ready. history is OpenMetrics text of samples
// that it has from the start. The caller must Close it.
func StartPrometheus(ctx context.Context, dir, config, history string) (*Prometheus, error) {
	for name, text := range map[string]string{"prometheus.yaml": config, "history.txt": history} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			return nil, err
		}
	}
	backfill := exec.CommandContext(ctx, "promtool", "tsdb", "create-blocks-from", "openmetrics", "history.txt", "data")
	backfill.Dir = dir
	if out, err := backfill.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("writing the history: %w\n%s", err, out)
	}
	process, err := testprocess.Start(ctx, "Server is ready to receive web requests", func(on testprocess.Endpoints) *exec.Cmd {
		cmd := exec.Command("prometheus", "--config.file=prometheus.yaml", "--storage.tsdb.path=data",
			"--web.listen-address="+on.HTTP, "--enable-feature=exemplar-storage")
		cmd.Dir = dir
		return cmd
	})
	if err != nil {
		return nil, err
	}
	return &Prometheus{process}, nil
}

// Query evaluates an expression now.
func (p *Prometheus) Query(ctx context.Context, query string) (model.Vector, error) {
	return p.QueryAt(ctx, query, model.Now())
}

// QueryAt evaluates an expression at a time.
func (p *Prometheus) QueryAt(ctx context.Context, query string, at model.Time) (model.Vector, error) {
	data, err := callAPI[struct{ Result model.Vector }](ctx, p, "query", url.Values{"query": {query}, "time": {at.String()}})
	return data.Result, err
}

// LabelValues is Grafana's label_values(selector, label).
func (p *Prometheus) LabelValues(ctx context.Context, selector, label string) ([]string, error) {
	return callAPI[[]string](ctx, p, "label/"+label+"/values", url.Values{"match[]": {selector}})
}

// ExemplarTraceIDs returns the traces that the series of an expression link to.
func (p *Prometheus) ExemplarTraceIDs(ctx context.Context, query string) ([]string, error) {
	data, err := callAPI[[]struct{ Exemplars []struct{ Labels Labels } }](ctx, p, "query_exemplars", url.Values{"query": {query}})
	var ids []string
	for _, series := range data {
		for _, exemplar := range series.Exemplars {
			ids = append(ids, exemplar.Labels["trace_id"])
		}
	}
	return ids, err
}

// Rule is a recording or alerting rule that the server has loaded.
type Rule struct {
	Name, Type, Query, LastError string
}

// Rules returns the rules of every group.
func (p *Prometheus) Rules(ctx context.Context) ([]Rule, error) {
	data, err := callAPI[struct{ Groups []struct{ Rules []Rule } }](ctx, p, "rules", nil)
	var rules []Rule
	for _, group := range data.Groups {
		rules = append(rules, group.Rules...)
	}
	return rules, err
}

func callAPI[T any](ctx context.Context, p *Prometheus, path string, params url.Values) (T, error) {
	var answer struct{ Data T }
	body, err := get(ctx, p.HTTP, "/api/v1/"+path+"?"+params.Encode())
	if err == nil {
		err = json.Unmarshal(body, &answer)
	}
	return answer.Data, err
}
