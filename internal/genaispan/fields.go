package genaispan

import (
	"math"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/nametable"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// fields says what each key adds to a span's facts.
var fields = nametable.New(map[string]func(*Reader, pcommon.Value){
	semconv.OperationName:                   func(r *Reader, v pcommon.Value) { r.Operation = Text(v) },
	semconv.StepKind:                        func(r *Reader, v pcommon.Value) { r.StepKind = Text(v) },
	semconv.ErrorType:                       func(r *Reader, v pcommon.Value) { r.ErrorType = Text(v) },
	semconv.ProviderName:                    func(r *Reader, v pcommon.Value) { r.Provider = Text(v) },
	semconv.LegacySystem:                    func(r *Reader, v pcommon.Value) { r.older.system = Text(v) },
	semconv.RequestModel:                    func(r *Reader, v pcommon.Value) { r.RequestModel = Text(v) },
	semconv.ResponseModel:                   func(r *Reader, v pcommon.Value) { r.ResponseModel = Text(v) },
	semconv.ResponseID:                      func(r *Reader, v pcommon.Value) { r.ResponseID = Text(v) },
	semconv.ServerAddress:                   func(r *Reader, v pcommon.Value) { r.ServerAddress = Text(v) },
	semconv.OpenAIResponseServiceTier:       func(r *Reader, v pcommon.Value) { r.ServiceTier = Text(v) },
	semconv.LegacyOpenAIResponseServiceTier: func(r *Reader, v pcommon.Value) { r.older.tier = Text(v) },
	semconv.OpenAISystemFingerprint:         func(r *Reader, v pcommon.Value) { r.SystemFingerprint = Text(v) },
	semconv.LegacyOpenAISystemFingerprint:   func(r *Reader, v pcommon.Value) { r.older.fingerprint = Text(v) },
	semconv.AgentName:                       func(r *Reader, v pcommon.Value) { r.AgentName = Text(v) },
	semconv.LegacyWorkflowName:              func(r *Reader, v pcommon.Value) { r.older.workflow = Text(v) },
	semconv.ToolName:                        func(r *Reader, v pcommon.Value) { r.ToolName = Text(v) },
	semconv.ToolType:                        func(r *Reader, v pcommon.Value) { r.ToolType = Text(v) },
	semconv.ToolCallID:                      func(r *Reader, v pcommon.Value) { r.ToolCallID = Text(v) },
	semconv.RunOutcome:                      func(r *Reader, v pcommon.Value) { r.Outcome = Text(v) },
	semconv.MCPMethodName:                   func(r *Reader, v pcommon.Value) { r.MCPMethod = Text(v) },

	semconv.RunTurns:                 func(r *Reader, v pcommon.Value) { r.Turns = readCount(v) },
	semconv.UsageInput:               func(r *Reader, v pcommon.Value) { r.Usage.Input = readCount(v) },
	semconv.UsageOutput:              func(r *Reader, v pcommon.Value) { r.Usage.Output = readCount(v) },
	semconv.UsageCacheRead:           func(r *Reader, v pcommon.Value) { r.Usage.CacheRead = readCount(v) },
	semconv.UsageCacheWrite:          func(r *Reader, v pcommon.Value) { r.Usage.CacheWrite = readCount(v) },
	semconv.UsageReasoning:           func(r *Reader, v pcommon.Value) { r.Usage.Reasoning = readCount(v) },
	semconv.LegacyUsagePrompt:        func(r *Reader, v pcommon.Value) { r.older.usage.Input = readCount(v) },
	semconv.LegacyUsageCompletion:    func(r *Reader, v pcommon.Value) { r.older.usage.Output = readCount(v) },
	semconv.LegacyUsageCacheCreation: func(r *Reader, v pcommon.Value) { r.older.usage.CacheWrite = readCount(v) },
	semconv.UsageTextInput:           func(r *Reader, v pcommon.Value) { r.InputSplit.Text = readCount(v) },
	semconv.UsageImageInput:          func(r *Reader, v pcommon.Value) { r.InputSplit.Image = readCount(v) },
	semconv.UsageAudioInput:          func(r *Reader, v pcommon.Value) { r.InputSplit.Audio = readCount(v) },
	semconv.UsageTextOutput:          func(r *Reader, v pcommon.Value) { r.OutputSplit.Text = readCount(v) },
	semconv.UsageImageOutput:         func(r *Reader, v pcommon.Value) { r.OutputSplit.Image = readCount(v) },
	semconv.UsageAudioOutput:         func(r *Reader, v pcommon.Value) { r.OutputSplit.Audio = readCount(v) },
	semconv.UsageTextCacheRead:       func(r *Reader, v pcommon.Value) { r.CacheReadSplit.Text = readCount(v) },
	semconv.UsageImageCacheRead:      func(r *Reader, v pcommon.Value) { r.CacheReadSplit.Image = readCount(v) },
	semconv.UsageAudioCacheRead:      func(r *Reader, v pcommon.Value) { r.CacheReadSplit.Audio = readCount(v) },

	semconv.Dialect:           func(r *Reader, _ pcommon.Value) { r.migrated = true },
	semconv.OwnUsage:          func(r *Reader, v pcommon.Value) { r.OwnUsage = isTrue(v) },
	semconv.Subagent:          func(r *Reader, v pcommon.Value) { r.Subagent = isTrue(v) },
	semconv.FallbackUsed:      func(r *Reader, v pcommon.Value) { r.Marks.addIf(MarkFallback, isTrue(v)) },
	semconv.Attempt:           func(r *Reader, v pcommon.Value) { r.Marks.addIf(MarkRetry, readCount(v).Value() > 1) },
	semconv.GuardrailDecision: func(r *Reader, _ pcommon.Value) { r.Marks |= MarkDecisions },
	semconv.EgressDecision:    func(r *Reader, _ pcommon.Value) { r.Marks |= MarkDecisions },

	semconv.ContextUtilization: func(r *Reader, v pcommon.Value) {
		if n, ok := readNumber(v); ok && n <= maxUtilization {
			r.Utilization = n
			r.Marks |= MarkUtilization
		}
	},
	semconv.ServerPort: func(r *Reader, v pcommon.Value) {
		if n, ok := readNumber(v); ok && n <= math.MaxUint16 {
			r.ServerPort = int64(n)
		}
	},
	semconv.ResponseTimeToFirstChunk: func(r *Reader, v pcommon.Value) {
		if n, ok := readNumber(v); ok && !math.IsInf(n, 0) {
			r.FirstChunk = n
		}
	},
})

// maxUtilization allows for a context that has outgrown its window, but not for
// a percentage.
const maxUtilization = 2

func isTrue(v pcommon.Value) bool { return v.Type() == pcommon.ValueTypeBool && v.Bool() }
