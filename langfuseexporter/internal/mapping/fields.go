package mapping

import (
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
	"github.com/otelcol-genai/otelcol-genai/langfuseexporter/internal/record"
)

// field is something that the mapping looks for among a span's attributes.
type field uint8

const (
	fieldType field = iota
	fieldOwnKind
	fieldLevel
	fieldStatusMessage
	fieldMetadata

	fieldOwnInput
	fieldInputMessages
	fieldInstructions
	fieldToolDefinitions
	fieldToolArguments
	fieldOtherInput
	fieldOwnOutput
	fieldOutputMessages
	fieldToolResult
	fieldOtherOutput
	fieldRemoved

	fieldModel
	fieldProvider
	fieldParameters
	fieldServiceTier
	fieldSpeed
	fieldUsage
	fieldCostDetails
	fieldCost
	fieldCompletionStart
	fieldPromptName
	fieldPromptVersion

	// From fieldSession to fieldVersion, the order is that in mapper.context.
	fieldSession
	fieldUser
	fieldTraceName
	fieldEnvironment
	fieldRelease
	fieldVersion
	fieldTags
	fieldPublic
	fieldTraceInput
	fieldTraceOutput

	fieldCount
)

// These are the only dialect keys that we read: gen_ai has no other name for them.
const (
	keyTotalCost = "llm.cost.total"
	keyExecutor  = "harn.executor"
	keyArgsHash  = "harn.args_hash"
)

// kindKeys are where libraries say that a span is a chain, which the conventions cannot.
var kindKeys = []string{"openinference.span.kind", "langsmith.span.kind", "mlflow.spanType"}

// keysOf lists each field's keys, best first. What an application says in
// Langfuse's own words comes before the conventions.
var keysOf = [fieldCount][]string{
	fieldType:          {record.KeyType},
	fieldOwnKind:       kindKeys,
	fieldLevel:         {record.KeyLevel},
	fieldStatusMessage: {record.KeyStatusMessage},
	fieldMetadata:      {record.KeyMetadata, "langfuse.metadata"},

	fieldOwnInput:        {record.KeyInput},
	fieldInputMessages:   {semconv.InputMessages, semconv.LegacyPrompt},
	fieldInstructions:    {semconv.SystemInstructions},
	fieldToolDefinitions: {semconv.ToolDefinitions},
	fieldToolArguments:   {semconv.ToolCallArguments},
	fieldOtherInput:      {semconv.Input, semconv.RetrievalQueryText, semconv.MemoryQueryText},
	fieldOwnOutput:       {record.KeyOutput},
	fieldOutputMessages:  {semconv.OutputMessages, semconv.LegacyCompletion},
	fieldToolResult:      {semconv.ToolCallResult},
	fieldOtherOutput:     {semconv.Output, semconv.RetrievalDocuments, semconv.MemoryRecords},
	fieldRemoved:         {semconv.RemovedClasses},

	fieldModel:      {record.KeyModel},
	fieldProvider:   {semconv.ProviderName},
	fieldParameters: {record.KeyParameters},
	fieldServiceTier: {
		semconv.OpenAIResponseServiceTier, semconv.LegacyOpenAIResponseServiceTier,
		semconv.OpenAIRequestServiceTier, semconv.LegacyOpenAIRequestServiceTier,
	},
	fieldSpeed:           {semconv.RequestSpeed},
	fieldUsage:           {record.KeyUsage},
	fieldCostDetails:     {record.KeyCost},
	fieldCost:            {semconv.UsageCost, keyTotalCost},
	fieldCompletionStart: {record.KeyCompletionStart},
	fieldPromptName:      {record.KeyPromptName, "langfuse.prompt.name", semconv.PromptName},
	fieldPromptVersion:   {record.KeyPromptVersion, "langfuse.prompt.version", semconv.PromptVersion},

	fieldSession:     {record.KeySession, semconv.SessionID, semconv.ConversationID, record.KeyMetadata + ".langfuse_session_id"},
	fieldUser:        {record.KeyUser, semconv.UserID, record.KeyMetadata + ".langfuse_user_id"},
	fieldEnvironment: {record.KeyEnvironment, semconv.DeploymentEnvironment, semconv.LegacyDeploymentEnvironment},
	fieldTraceName:   {record.KeyTraceName},
	fieldTraceInput:  {record.KeyTraceInput},
	fieldTraceOutput: {record.KeyTraceOutput},
	fieldRelease:     {record.KeyRelease},
	fieldVersion:     {record.KeyVersion, semconv.ServiceVersion},
	fieldTags:        {record.KeyTags, "langfuse.tags", record.KeyMetadata + ".langfuse_tags"},
	fieldPublic:      {record.KeyPublic, "langfuse.public"},
}

// place is a key's position in keysOf.
type place struct {
	field field
	rank  int
}

var placeOf = func() map[string]place {
	places := map[string]place{}
	for f, keys := range keysOf {
		for rank, key := range keys {
			places[key] = place{field(f), rank}
		}
	}
	return places
}()
