package fakelangfuse

import (
	"strings"
	"time"
)

// Observation is what Langfuse stores for a span.
type Observation struct {
	// Project is the public key that it came under.
	Project  string `json:"-"`
	TraceID  string `json:"traceId"`
	ID       string `json:"id"`
	ParentID string `json:"parentId,omitempty"`
	// Type is in upper case, such as GENERATION.
	Type            string    `json:"type"`
	Name            string    `json:"name"`
	Start           time.Time `json:"start"`
	End             time.Time `json:"end"`
	CompletionStart time.Time `json:"completionStart,omitzero"`
	Level           string    `json:"level"`
	StatusMessage   string    `json:"statusMessage,omitempty"`

	Model           string         `json:"model,omitempty"`
	ModelParameters map[string]any `json:"modelParameters,omitempty"`
	// Usage holds the billed buckets, and a total only if one was sent.
	Usage Usage              `json:"usage,omitempty"`
	Cost  map[string]float64 `json:"cost,omitempty"`
	// Tokenised is true when the server would estimate usage from the content,
	// and bill that: there is a model and content, but no usage or cost.
	Tokenised bool `json:"tokenised,omitempty"`

	Input         string `json:"input,omitempty"`
	Output        string `json:"output,omitempty"`
	PromptName    string `json:"promptName,omitempty"`
	PromptVersion int64  `json:"promptVersion,omitempty"`

	TraceName   string         `json:"traceName,omitempty"`
	SessionID   string         `json:"sessionId,omitempty"`
	UserID      string         `json:"userId,omitempty"`
	Tags        []string       `json:"tags,omitempty"`
	Environment string         `json:"environment"`
	Release     string         `json:"release,omitempty"`
	Version     string         `json:"version,omitempty"`
	Metadata    map[string]any `json:"metadata,omitempty"`
}

// Usage is tokens by bucket. Each bucket is priced in full.
type Usage map[string]int64

// Input is the input that Langfuse shows: every bucket with that word in it.
func (u Usage) Input() int64 { return u.sum("input") }

// Output is the output that Langfuse shows.
func (u Usage) Output() int64 { return u.sum("output") }

func (u Usage) sum(word string) (n int64) {
	for bucket, tokens := range u {
		if strings.Contains(bucket, word) {
			n += tokens
		}
	}
	return n
}

// Observations is a list of stored observations.
type Observations []Observation

// Usage adds up the bill.
func (list Observations) Usage() Usage {
	total := Usage{}
	for i := range list {
		for bucket, tokens := range list[i].Usage {
			total[bucket] += tokens
		}
	}
	return total
}

// OfType returns the observations of one type, such as GENERATION.
func (list Observations) OfType(name string) Observations {
	return list.Where(func(o Observation) bool { return o.Type == name })
}

// Where returns the observations that keep accepts.
func (list Observations) Where(keep func(Observation) bool) (kept Observations) {
	for i := range list {
		if keep(list[i]) {
			kept = append(kept, list[i])
		}
	}
	return kept
}
