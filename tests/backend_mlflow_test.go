package tests

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/tidwall/gjson"

	"github.com/otelcol-genai/otelcol-genai/internal/testprocess"
)

func TestBackendMLflow(t *testing.T) {
	program := installed(t, "mlflow", "mlflow")
	url := startServer(t, "Application startup complete", func(on testprocess.Endpoints, dir string) *exec.Cmd {
		cmd := exec.Command(program, "server", "--host", "127.0.0.1", "--port", portOf(on.HTTP), "--workers", "1",
			"--backend-store-uri", "sqlite:///"+filepath.Join(dir, "mlflow.db"))
		cmd.Env = []string{"MLFLOW_DISABLE_TELEMETRY=true", "MLFLOW_MODEL_CATALOG_URI=", "MLFLOW_SERVER_ENABLE_JOB_EXECUTION=false"}
		return cmd
	})

	for _, r := range everyRecording(t) {
		t.Run(r.Name, func(t *testing.T) {
			experiment := ask(t, url+"/api/2.0/mlflow/experiments/create", map[string]any{"name": r.Name}).Get("experiment_id").Str
			followRecipe(t, "MLflow", r, "OTELCOL_BACKEND_URL="+url, "MLFLOW_EXPERIMENT_ID="+experiment)
			location := map[string]any{"type": "MLFLOW_EXPERIMENT", "mlflow_experiment": map[string]any{"experiment_id": experiment}}
			var got tokens
			for _, trace := range ask(t, url+"/api/3.0/mlflow/traces/search", map[string]any{"locations": []any{location}, "max_results": 500}).Get("traces").Array() {
				usage := gjson.Parse(trace.Get(`trace_metadata.mlflow\.trace\.tokenUsage`).Str)
				got[0] += usage.Get("input_tokens").Int()
				got[1] += usage.Get("output_tokens").Int()
			}
			assert.Equal(t, trueTokens(r), got)
		})
	}
}
