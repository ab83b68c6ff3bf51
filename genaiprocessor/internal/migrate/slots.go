package migrate

import (
	"math"
	"strings"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/dialect"
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/record"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// The targets that code refers to.
var (
	idOperation         = dialect.MustTarget(semconv.OperationName)
	idStep              = dialect.MustTarget(semconv.StepKind)
	idDialect           = dialect.MustTarget(semconv.Dialect)
	idOriginalName      = dialect.MustTarget(semconv.OriginalName)
	idOriginalEventName = dialect.MustTarget(semconv.OriginalEventName)
	idProvider          = dialect.MustTarget(semconv.ProviderName)
	idRequestModel      = dialect.MustTarget(semconv.RequestModel)
	idResponseModel     = dialect.MustTarget(semconv.ResponseModel)
	idResponseID        = dialect.MustTarget(semconv.ResponseID)
	idFinishReasons     = dialect.MustTarget(semconv.ResponseFinishReasons)
	idStopSequences     = dialect.MustTarget(semconv.RequestStopSequences)
	idFirstChunk        = dialect.MustTarget(semconv.ResponseTimeToFirstChunk)
	idRequestedNames    = dialect.MustTarget(semconv.RequestedToolNames)
	idRequestedIDs      = dialect.MustTarget(semconv.RequestedToolIDs)
	idAgentName         = dialect.MustTarget(semconv.AgentName)
	idDataSource        = dialect.MustTarget(semconv.DataSourceID)
	idToolName          = dialect.MustTarget(semconv.ToolName)
	idToolCallID        = dialect.MustTarget(semconv.ToolCallID)
	idConversation      = dialect.MustTarget(semconv.ConversationID)
	idMCPMethod         = dialect.MustTarget(semconv.MCPMethodName)
	idServerAddress     = dialect.MustTarget(semconv.ServerAddress)
	idErrorType         = dialect.MustTarget(semconv.ErrorType)
	idOutcome           = dialect.MustTarget(semconv.RunOutcome)
	idGuardrailDecision = dialect.MustTarget(semconv.GuardrailDecision)
	idEgressDecision    = dialect.MustTarget(semconv.EgressDecision)
	idInput             = dialect.MustTarget(semconv.UsageInput)
	idOutput            = dialect.MustTarget(semconv.UsageOutput)
	idCacheRead         = dialect.MustTarget(semconv.UsageCacheRead)
	idCacheWrite        = dialect.MustTarget(semconv.UsageCacheWrite)
	idReasoning         = dialect.MustTarget(semconv.UsageReasoning)
	idTotal             = dialect.MustTarget(dialect.TotalTokens)
	idUncached          = dialect.MustTarget(dialect.UncachedTokens)
)

// value is a target's value. It is small enough to be passed in registers.
type value struct {
	text string
	// integer is also a bool as 0 or 1, and a double's bits.
	integer int64
	// A list is Migrator.texts[first:end].
	first, end int32
}

func doubleValue(number float64) value { return value{integer: int64(math.Float64bits(number))} }
func (v value) double() float64        { return math.Float64frombits(uint64(v.integer)) }

// rankOfCode overrules every source.
const rankOfCode = math.MinInt32

// slot holds the best value so far for a target.
type slot struct {
	value
	// attr is the record's attribute under the target's key, if it has one.
	attr *record.Attr
	rank int32
	// listed says that the slot is in Migrator.filled, and set that it has a value.
	listed, set bool
	// unchanged says that attr already holds the value, in the right type.
	unchanged bool
	// renamed says that the value comes from a former name of the attribute.
	renamed bool
}

func (m *Migrator) slot(id dialect.TargetID) *slot {
	s := &m.slots[id]
	if !s.listed {
		s.listed = true
		m.filled = append(m.filled, id)
	}
	return s
}

func (m *Migrator) has(id dialect.TargetID) bool    { return m.slots[id].set }
func (m *Migrator) text(id dialect.TargetID) string { return m.slots[id].text }
func (m *Migrator) count(id dialect.TargetID) int64 { return m.slots[id].integer }

func (m *Migrator) list(id dialect.TargetID) []string {
	return m.texts[m.slots[id].first:m.slots[id].end]
}

// wants reports whether a value of some rank would win.
func (m *Migrator) wants(id dialect.TargetID, rank int32) bool {
	return !m.slots[id].set || rank < m.slots[id].rank
}

func (m *Migrator) set(id dialect.TargetID, v value, rank int32) {
	s := m.slot(id)
	s.value, s.rank, s.set, s.unchanged = v, rank, true, false
}

// replace overrules every source. An empty text unsets the target.
func (m *Migrator) replace(id dialect.TargetID, text string) {
	switch {
	case text == "":
		m.unset(id)
	case text != m.text(id):
		m.set(id, value{text: text}, rankOfCode)
	}
}

func (m *Migrator) unset(id dialect.TargetID) {
	s := &m.slots[id]
	s.value, s.set, s.unchanged = value{}, false, false
}

// offer fills a target that has no value yet.
func (m *Migrator) offer(id dialect.TargetID, v value) {
	if !m.has(id) {
		m.set(id, v, dialect.RankLast)
	}
}

func (m *Migrator) offerText(id dialect.TargetID, text string) {
	if m.has(id) {
		return
	}
	if v, result := m.fromText(id, text); result == converted {
		m.offer(id, v)
	}
}

// offerName is offerText for a name that was read out of content. It is
// copied, so that it does not keep the content in memory.
func (m *Migrator) offerName(id dialect.TargetID, name string) {
	if !m.has(id) && ident.IsName(name) {
		m.offerText(id, strings.Clone(name))
	}
}
