package genaispan

import (
	"cmp"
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

// Reader reads the facts of one span after another. The zero value is ready.
type Reader struct {
	*Facts
	// The older names are kept apart, so that current ones win in any order.
	older                 olderNames
	migrated, hasSetAside bool
	fingerprint           string
	arguments             pcommon.Value
}

type olderNames struct {
	usage                               Usage
	system, workflow, tier, fingerprint string
}

// Read fills zero facts from a span in one walk. It allocates only to repair a value.
func (r *Reader) Read(span ptrace.Span, facts *Facts) {
	r.Facts = facts
	for key, value := range span.Attributes().All() {
		r.readAttribute(key, value)
	}
	if r.hasSetAside {
		r.readSetAside(span.Attributes())
	}
	r.applyOlderNames()
	r.classify(span)
	r.completeMarks(span)
	r.LoopGoesOn = r.Cumulative && asksForTool(span)
	if r.Role == RoleNone {
		*facts = Facts{Marks: r.Marks & MarkDecisions}
	} else {
		r.decideOutcome(span.Status().Code())
	}
	*r = Reader{}
}

func (r *Reader) applyOlderNames() {
	r.Provider = semconv.CurrentProvider(cmp.Or(r.Provider, r.older.system))
	r.AgentName = cmp.Or(r.AgentName, r.older.workflow)
	r.ServiceTier = cmp.Or(r.ServiceTier, r.older.tier)
	r.SystemFingerprint = cmp.Or(r.SystemFingerprint, r.older.fingerprint)

	u := &r.Usage
	*u = u.combine(r.older.usage, func(current, older Count) Count { return cmp.Or(current, older) })
	// Before v1.40 input could leave the cache out. More cache than input proves it did.
	if cached := u.CacheRead.Value() + u.CacheWrite.Value(); u.Input.Known() && cached > u.Input.Value() {
		u.Input = cmp.Or(CountOf(u.Input.Value()+cached), u.Input)
	}
}

func (r *Reader) classify(span ptrace.Span) {
	if r.StepKind != "" {
		r.Role, r.OwnUsage = RoleStep, false
		return
	}
	if r.Operation == "" {
		r.Operation = r.impliedOperation(span)
	}
	r.Kind = semconv.KindOf(r.Operation)
	hasModel := r.RequestModel != "" || r.ResponseModel != ""
	if r.Kind == semconv.KindUnknown && !r.migrated && hasModel && r.Usage.HasTokens() && !NamesRollUp(span, r.Operation) {
		r.Operation, r.Kind = semconv.OpChat, semconv.KindInference
	}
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

func (r *Reader) impliedOperation(span ptrace.Span) string {
	switch {
	case r.MCPMethod == semconv.MCPMethodCallTool:
		return semconv.OpExecuteTool
	case r.migrated:
		return ""
	case r.Usage.Known(), r.ResponseModel != "", r.RequestModel != "" && !ModelIsBaggage(span, r.Provider != ""):
		return semconv.OpChat // v1.26 had no operation name
	}
	return ""
}

func (r *Reader) decideOutcome(status ptrace.StatusCode) {
	switch {
	case status == ptrace.StatusCodeError:
		r.ErrorType = cmp.Or(r.ErrorType, semconv.ErrorTypeOther)
	case r.Role == RoleStep:
		r.ErrorType = "" // names the error that the step handles
	}
	r.Failed = r.ErrorType != ""
}

func asksForTool(span ptrace.Span) bool {
	reasons, ok := span.Attributes().Get(semconv.ResponseFinishReasons)
	return ok && strings.Contains(reasons.AsString(), semconv.FinishToolCall)
}
