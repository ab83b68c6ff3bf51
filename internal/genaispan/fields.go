package genaispan

import (
	"math"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// readAttribute adds what a key says to the span's facts.
func (r *Reader) readAttribute(key string, v pcommon.Value) {
	switch key {
	case semconv.OperationName:
		r.Operation = Text(v)
	case semconv.StepKind:
		r.StepKind = Text(v)
	case semconv.ErrorType:
		r.ErrorType = Text(v)
	case semconv.ProviderName:
		r.Provider = Text(v)
	case semconv.LegacySystem:
		r.older.system = Text(v)
	case semconv.RequestModel:
		r.RequestModel = Text(v)
	case semconv.ResponseModel:
		r.ResponseModel = Text(v)
	case semconv.ResponseID:
		r.ResponseID = Text(v)
	case semconv.RequestID:
		r.RequestID = Text(v)
	case semconv.ServerAddress:
		r.ServerAddress = Text(v)
	case semconv.OpenAIResponseServiceTier:
		r.ServiceTier = Text(v)
	case semconv.LegacyOpenAIResponseServiceTier:
		r.older.tier = Text(v)
	case semconv.OpenAISystemFingerprint:
		r.SystemFingerprint = Text(v)
	case semconv.LegacyOpenAISystemFingerprint:
		r.older.fingerprint = Text(v)
	case semconv.AgentName:
		r.AgentName = Text(v)
	case semconv.LegacyWorkflowName:
		r.older.workflow = Text(v)
	case semconv.ToolName:
		r.ToolName = Text(v)
	case semconv.ToolType:
		r.ToolType = Text(v)
	case semconv.ToolCallID:
		r.ToolCallID = Text(v)
	case semconv.ToolFingerprint:
		r.fingerprint = v.Str()
	case semconv.ToolCallArguments:
		r.arguments = v
	case semconv.RequestSpeed:
		r.Speed = Text(v)
	case semconv.RunOutcome:
		r.Outcome = Text(v)
	case semconv.MCPMethodName:
		r.MCPMethod = Text(v)

	case semconv.RunTurns:
		r.Turns = readCount(v)
	case semconv.UsageInput:
		r.Usage.Input = readCount(v)
	case semconv.UsageOutput:
		r.Usage.Output = readCount(v)
	case semconv.UsageCacheRead:
		r.Usage.CacheRead = readCount(v)
	case semconv.UsageCacheWrite:
		r.Usage.CacheWrite = readCount(v)
	case semconv.UsageReasoning:
		r.Usage.Reasoning = readCount(v)
	case semconv.LegacyUsagePrompt:
		r.older.usage.Input = readCount(v)
	case semconv.LegacyUsageCompletion:
		r.older.usage.Output = readCount(v)
	case semconv.LegacyUsageCacheCreation:
		r.older.usage.CacheWrite = readCount(v)
	case semconv.UsageHourWrite:
		r.HourWrite = readCount(v)
	case semconv.UsageTextInput:
		r.InputSplit.Text = readCount(v)
	case semconv.UsageImageInput:
		r.InputSplit.Image = readCount(v)
	case semconv.UsageAudioInput:
		r.InputSplit.Audio = readCount(v)
	case semconv.UsageTextOutput:
		r.OutputSplit.Text = readCount(v)
	case semconv.UsageImageOutput:
		r.OutputSplit.Image = readCount(v)
	case semconv.UsageAudioOutput:
		r.OutputSplit.Audio = readCount(v)
	case semconv.UsageTextCacheRead:
		r.CacheReadSplit.Text = readCount(v)
	case semconv.UsageImageCacheRead:
		r.CacheReadSplit.Image = readCount(v)
	case semconv.UsageAudioCacheRead:
		r.CacheReadSplit.Audio = readCount(v)

	case semconv.Dialect:
		r.migrated = true
	case semconv.OwnUsage:
		r.OwnUsage = isTrue(v)
	case semconv.CumulativeUsage:
		r.Cumulative = isTrue(v)
	case semconv.FromLog:
		r.FromLog = isTrue(v)
	case semconv.Housekeeping:
		r.Housekeeping = isTrue(v)
	case semconv.Subagent:
		r.Subagent = isTrue(v)
	case semconv.FallbackUsed:
		r.Marks.addIf(MarkFallback, isTrue(v))
	case semconv.Attempt:
		r.Marks.addIf(MarkRetry, readCount(v).Value() > 1)
	case semconv.GuardrailDecision, semconv.EgressDecision:
		r.Marks |= MarkDecisions

	case semconv.ContextUtilization:
		if n, ok := readNumber(v); ok && n <= maxUtilization {
			r.Utilization = n
			r.Marks |= MarkUtilization
		}
	case semconv.UsageCost, semconv.StatedCost:
		if n, ok := readNumber(v); ok && n <= maxCost {
			r.Cost = max(r.Cost, n)
		}
	case semconv.ServerPort:
		if n, ok := readNumber(v); ok && n <= math.MaxUint16 {
			r.ServerPort = int64(n)
		}
	case semconv.ResponseTimeToFirstChunk:
		if n, ok := readNumber(v); ok && !math.IsInf(n, 0) {
			r.FirstChunk = n
		}
	default:
		r.hasSetAside = r.hasSetAside || strings.HasPrefix(key, semconv.SentUsagePrefix)
	}
}

// maxUtilization allows for a context that has outgrown its window, but not for
// a percentage.
const maxUtilization = 2

// maxCost is the largest believable cost of one call. A counter never recovers from a larger one.
const maxCost = 100_000

func isTrue(v pcommon.Value) bool { return v.Type() == pcommon.ValueTypeBool && v.Bool() }
