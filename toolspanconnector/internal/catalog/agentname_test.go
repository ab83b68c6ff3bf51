package catalog

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestIDsAreCutFromNames(t *testing.T) {
	for name, want := range map[string]string{
		"sub-1a2b3c4d": "sub", "worker_9f3e21": "worker", "Crew (3fa85f64-5717-4562-b3fc-2c963f66afa6)": "Crew",
		"3FA85F64-5717-4562-B3FC-2C963F66AFA6": "", "run.1700000000": "run", "task1700000000": "",
		"asst_QmVxTrLpZkWnHdYcBsJfGaUe": "asst", "job-01ARZ3NDEKTSV4RRFFQ69G5FAV": "job", "X7KQ2MPLAZ": "",
	} {
		assert.Equal(t, want, withoutID(name), name)
	}
	for _, name := range []string{
		"", "researcher", "agent-2", "gpt4o-mini-planner", "CustomerSupportTriageAgentV2", "facade", "S3ToEC2Migrator", "ORCHESTRATOR", "助手", "report-2026",
	} {
		assert.Equal(t, name, withoutID(name))
	}
}
