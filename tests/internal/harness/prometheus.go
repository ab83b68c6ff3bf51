package harness

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/prometheus/common/model"
)

// Prometheus is a running Prometheus server on loopback.
type Prometheus struct {
	address string
	cmd     *exec.Cmd
	exited  chan struct{}
}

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
	for attempt := 1; ; attempt++ {
		p, err := launchPrometheus(dir)
		if err != nil {
			return nil, err
		}
		if err = p.awaitReady(ctx); err == nil {
			return p, nil
		}
		p.Close()
		log, _ := os.ReadFile(filepath.Join(dir, stderrFile))
		if attempt == startAttempts || !strings.Contains(string(log), "address already in use") {
			return nil, fmt.Errorf("starting Prometheus: %w\n%s", err, log)
		}
	}
}

func launchPrometheus(dir string) (*Prometheus, error) {
	free, err := freeEndpoints()
	if err != nil {
		return nil, err
	}
	stderr, err := os.Create(filepath.Join(dir, stderrFile))
	if err != nil {
		return nil, err
	}
	defer stderr.Close()

	p := &Prometheus{address: free.HTTP, exited: make(chan struct{})}
	p.cmd = exec.Command("prometheus", "--config.file=prometheus.yaml", "--storage.tsdb.path=data",
		"--web.listen-address="+p.address, "--enable-feature=exemplar-storage")
	p.cmd.Dir, p.cmd.Stderr = dir, stderr
	dieWithParent(p.cmd)
	if err := p.cmd.Start(); err != nil {
		return nil, err
	}
	go func() {
		_ = p.cmd.Wait() // ProcessState says how it ended.
		close(p.exited)
	}()
	return p, nil
}

func (p *Prometheus) awaitReady(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, Patience)
	defer cancel()
	for {
		if _, err := get(ctx, p.address, "/-/ready"); err == nil {
			return nil
		}
		select {
		case <-p.exited:
			return fmt.Errorf("it ended: %s", p.cmd.ProcessState)
		case <-ctx.Done():
			return ctx.Err()
		case <-time.After(pollInterval):
		}
	}
}

// Close kills the server.
func (p *Prometheus) Close() {
	_ = p.cmd.Process.Kill() // It fails only if the process has ended.
	<-p.exited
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
	body, err := get(ctx, p.address, "/api/v1/"+path+"?"+params.Encode())
	if err == nil {
		err = json.Unmarshal(body, &answer)
	}
	return answer.Data, err
}
