package genaispan

import (
	"cmp"
	"math"
	"strings"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Candidate reports whether a span has any key that could give it a role or a
// mark. It is the cheap way to pass over ordinary spans before calling Read.
func Candidate(span ptrace.Span) bool {
	for key := range span.Attributes().All() {
		if strings.HasPrefix(key, semconv.Namespace) || key == semconv.StepKind || key == semconv.MCPMethodName || isDecision(key) {
			return true
		}
	}
	return hasDecisionEvent(span)
}

// Read gives a span's facts in one walk. It allocates only to repair a value.
func Read(span ptrace.Span) Facts {
	var r reader
	for key, value := range span.Attributes().All() {
		r.take(key, value)
	}
	r.applyOlderNames()
	r.classify()
	r.completeMarks(span)
	if r.Role == RoleNone {
		return Facts{Marks: r.Marks & MarkDecisions}
	}
	r.decideOutcome(span.Status().Code())
	return r.Facts
}

// reader keeps older names apart, so that current ones win in any order.
type reader struct {
	Facts
	migrated    bool
	olderUsage  Usage
	system      string
	workflow    string
	tier        string
	fingerprint string
}

func (r *reader) take(key string, v pcommon.Value) {
	if field := r.textField(key); field != nil {
		*field = Text(v)
		return
	}
	if field := r.countField(key); field != nil {
		*field = readCount(v)
		return
	}
	switch key {
	case semconv.Dialect:
		r.migrated = true
	case semconv.OwnUsage:
		r.OwnUsage = isTrue(v)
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
	case semconv.ServerPort:
		if n, ok := readNumber(v); ok && n <= math.MaxUint16 {
			r.ServerPort = int64(n)
		}
	case semconv.ResponseTimeToFirstChunk:
		if n, ok := readNumber(v); ok && !math.IsInf(n, 0) {
			r.FirstChunk = n
		}
	}
}

// maxUtilization allows for a context that has outgrown its window, but not for
// a percentage.
const maxUtilization = 2

func isTrue(v pcommon.Value) bool { return v.Type() == pcommon.ValueTypeBool && v.Bool() }

func (r *reader) textField(key string) *string {
	switch key {
	case semconv.OperationName:
		return &r.Operation
	case semconv.StepKind:
		return &r.StepKind
	case semconv.ErrorType:
		return &r.ErrorType
	case semconv.ProviderName:
		return &r.Provider
	case semconv.LegacySystem:
		return &r.system
	case semconv.RequestModel:
		return &r.RequestModel
	case semconv.ResponseModel:
		return &r.ResponseModel
	case semconv.ResponseID:
		return &r.ResponseID
	case semconv.ServerAddress:
		return &r.ServerAddress
	case semconv.OpenAIResponseServiceTier:
		return &r.ServiceTier
	case semconv.LegacyOpenAIResponseServiceTier:
		return &r.tier
	case semconv.OpenAISystemFingerprint:
		return &r.SystemFingerprint
	case semconv.LegacyOpenAISystemFingerprint:
		return &r.fingerprint
	case semconv.AgentName:
		return &r.AgentName
	case semconv.LegacyWorkflowName:
		return &r.workflow
	case semconv.ToolName:
		return &r.ToolName
	case semconv.ToolType:
		return &r.ToolType
	case semconv.ToolCallID:
		return &r.ToolCallID
	case semconv.RunOutcome:
		return &r.Outcome
	case semconv.MCPMethodName:
		return &r.MCPMethod
	}
	return nil
}

func (r *reader) countField(key string) *Count {
	switch key {
	case semconv.RunTurns:
		return &r.Turns
	case semconv.UsageInput:
		return &r.Usage.Input
	case semconv.UsageOutput:
		return &r.Usage.Output
	case semconv.UsageCacheRead:
		return &r.Usage.CacheRead
	case semconv.UsageCacheWrite:
		return &r.Usage.CacheWrite
	case semconv.UsageReasoning:
		return &r.Usage.Reasoning
	case semconv.LegacyUsagePrompt:
		return &r.olderUsage.Input
	case semconv.LegacyUsageCompletion:
		return &r.olderUsage.Output
	case semconv.LegacyUsageCacheCreation:
		return &r.olderUsage.CacheWrite
	case semconv.UsageTextInput:
		return &r.InputSplit.Text
	case semconv.UsageImageInput:
		return &r.InputSplit.Image
	case semconv.UsageAudioInput:
		return &r.InputSplit.Audio
	case semconv.UsageTextOutput:
		return &r.OutputSplit.Text
	case semconv.UsageImageOutput:
		return &r.OutputSplit.Image
	case semconv.UsageAudioOutput:
		return &r.OutputSplit.Audio
	case semconv.UsageTextCacheRead:
		return &r.CacheReadSplit.Text
	case semconv.UsageImageCacheRead:
		return &r.CacheReadSplit.Image
	case semconv.UsageAudioCacheRead:
		return &r.CacheReadSplit.Audio
	}
	return nil
}

func (r *reader) applyOlderNames() {
	r.Provider = semconv.CurrentProvider(cmp.Or(r.Provider, r.system))
	r.AgentName = cmp.Or(r.AgentName, r.workflow)
	r.ServiceTier = cmp.Or(r.ServiceTier, r.tier)
	r.SystemFingerprint = cmp.Or(r.SystemFingerprint, r.fingerprint)

	u := &r.Usage
	*u = u.combine(r.olderUsage, func(current, older Count) Count { return cmp.Or(current, older) })
	// Before v1.40 input could leave the cache out. More cache than input proves it did.
	if cached := u.CacheRead.Value() + u.CacheWrite.Value(); u.Input.Known() && cached > u.Input.Value() {
		u.Input = cmp.Or(CountOf(u.Input.Value()+cached), u.Input)
	}
}

func (r *reader) classify() {
	if r.StepKind != "" {
		r.Role, r.OwnUsage = RoleStep, false
		return
	}
	if r.Operation == "" {
		r.Operation = r.impliedOperation()
	}
	r.Kind = semconv.KindOf(r.Operation)
	switch {
	case r.Kind.IsModelCall():
		r.Role = RoleModel
	case r.Kind == semconv.KindTool:
		r.Role = RoleTool
	case r.Kind == semconv.KindAgent:
		r.Role = RoleAgent
	case r.Operation != "" || r.MCPMethod != "":
		r.Role = RoleOther
	}
	r.OwnUsage = r.OwnUsage && r.Role == RoleAgent
}

func (r *reader) impliedOperation() string {
	switch {
	case r.MCPMethod == semconv.MCPMethodCallTool:
		return semconv.OpExecuteTool
	case r.migrated:
		return ""
	case r.RequestModel != "" || r.ResponseModel != "" || r.Usage.Known():
		return semconv.OpChat // v1.26 had no operation name
	}
	return ""
}

func (r *reader) decideOutcome(status ptrace.StatusCode) {
	switch {
	case status == ptrace.StatusCodeError:
		r.ErrorType = cmp.Or(r.ErrorType, semconv.ErrorTypeOther)
	case r.Role == RoleStep:
		r.ErrorType = "" // names the error that the step handles
	}
	r.Failed = r.ErrorType != ""
}
