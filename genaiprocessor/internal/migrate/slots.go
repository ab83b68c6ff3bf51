package migrate

import (
	"math"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/lookup"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// The targets that code refers to.
var (
	idOperation         = lookup.MustTarget(semconv.OperationName)
	idStep              = lookup.MustTarget(semconv.StepKind)
	idDialect           = lookup.MustTarget(semconv.Dialect)
	idOriginalName      = lookup.MustTarget(semconv.OriginalName)
	idOriginalEventName = lookup.MustTarget(semconv.OriginalEventName)
	idProvider          = lookup.MustTarget(semconv.ProviderName)
	idRequestModel      = lookup.MustTarget(semconv.RequestModel)
	idResponseModel     = lookup.MustTarget(semconv.ResponseModel)
	idResponseID        = lookup.MustTarget(semconv.ResponseID)
	idFinishReasons     = lookup.MustTarget(semconv.ResponseFinishReasons)
	idStopSequences     = lookup.MustTarget(semconv.RequestStopSequences)
	idFirstChunk        = lookup.MustTarget(semconv.ResponseTimeToFirstChunk)
	idRequestedNames    = lookup.MustTarget(semconv.RequestedToolNames)
	idRequestedIDs      = lookup.MustTarget(semconv.RequestedToolIDs)
	idAgentName         = lookup.MustTarget(semconv.AgentName)
	idDataSource        = lookup.MustTarget(semconv.DataSourceID)
	idToolName          = lookup.MustTarget(semconv.ToolName)
	idToolCallID        = lookup.MustTarget(semconv.ToolCallID)
	idFingerprint       = lookup.MustTarget(semconv.ToolFingerprint)
	idStatedCost        = lookup.MustTarget(semconv.StatedCost)
	idConversation      = lookup.MustTarget(semconv.ConversationID)
	idMCPMethod         = lookup.MustTarget(semconv.MCPMethodName)
	idServerAddress     = lookup.MustTarget(semconv.ServerAddress)
	idErrorType         = lookup.MustTarget(semconv.ErrorType)
	idOutcome           = lookup.MustTarget(semconv.RunOutcome)
	idGuardrailDecision = lookup.MustTarget(semconv.GuardrailDecision)
	idEgressDecision    = lookup.MustTarget(semconv.EgressDecision)
	idInput             = lookup.MustTarget(semconv.UsageInput)
	idOutput            = lookup.MustTarget(semconv.UsageOutput)
	idCacheRead         = lookup.MustTarget(semconv.UsageCacheRead)
	idCacheWrite        = lookup.MustTarget(semconv.UsageCacheWrite)
	idHourWrite         = lookup.MustTarget(semconv.UsageHourWrite)
	idReasoning         = lookup.MustTarget(semconv.UsageReasoning)
	idTotal             = lookup.MustTarget(dialect.TotalTokens)
	idRecordKind        = lookup.MustTarget(semconv.RecordKind)
	idRecordDuration    = lookup.MustTarget(semconv.RecordDuration)
	idFromLog           = lookup.MustTarget(semconv.FromLog)
	idUncached          = lookup.MustTarget(dialect.UncachedTokens)
)

// rankOfCode overrules every source.
const rankOfCode = math.MinInt32

// slot holds the best value so far for a target.
type slot struct {
	value
	// attribute is the record's under the target's key, if it has one.
	attribute *attribute
	// from is the key that the value was read from, if it was.
	from string
	rank int32
	// inUse says that the slot is in Reader.filled, and set that it has a value.
	inUse, set bool
	// unchanged says that attribute already holds the value, in the right type.
	unchanged bool
	// renamed says that the value comes from a former name of the attribute.
	renamed bool
}

func (r *Reader) slot(id lookup.TargetID) *slot {
	s := &r.slots[id]
	if !s.inUse {
		s.inUse = true
		r.filled = append(r.filled, id)
	}
	return s
}

func (r *Reader) has(id lookup.TargetID) bool    { return r.slots[id].set }
func (r *Reader) text(id lookup.TargetID) string { return r.slots[id].text }
func (r *Reader) count(id lookup.TargetID) int64 { return r.slots[id].integer }

func (r *Reader) list(id lookup.TargetID) []string { return r.slots[id].list }

// wants reports whether a value of some rank would win.
func (r *Reader) wants(id lookup.TargetID, rank int32) bool {
	return !r.slots[id].set || rank < r.slots[id].rank
}

func (r *Reader) set(id lookup.TargetID, v value, rank int32) {
	s := r.slot(id)
	s.value, s.from, s.rank, s.set, s.unchanged = v, "", rank, true, false
}

// replace overrules every source. An empty text unsets the target.
func (r *Reader) replace(id lookup.TargetID, text string) {
	switch {
	case text == "":
		r.unset(id)
	case text != r.text(id):
		r.set(id, value{text: text}, rankOfCode)
	}
}

func (r *Reader) unset(id lookup.TargetID) {
	s := &r.slots[id]
	s.value, s.set, s.unchanged = value{}, false, false
}

// offer fills a target that has no value yet.
func (r *Reader) offer(id lookup.TargetID, v value) {
	if !r.has(id) {
		r.set(id, v, lookup.RankLast)
	}
}

func (r *Reader) offerText(id lookup.TargetID, text string) {
	if r.has(id) {
		return
	}
	if v, result := r.fromText(id, text); result == converted {
		r.offer(id, v)
	}
}

// offerName is offerText for a name that was read out of content. It is
// copied, so that it does not keep the content in memory.
func (r *Reader) offerName(id lookup.TargetID, name string) {
	if !r.has(id) && ident.IsName(name) {
		r.offerText(id, strings.Clone(name))
	}
}
