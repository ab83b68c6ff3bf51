package record

// Namespace starts each of Langfuse's own keys.
const Namespace = "langfuse."

// MetadataEcho is the metadata key under which Langfuse repeats a span's attributes, and so every
// field of a record. On v4, an empty object of ours there replaces them.
const MetadataEcho = "attributes"

// MetadataAttributes is the metadata key of the span's other attributes. The application's own keys come before it.
const MetadataAttributes = "spanAttributes"

// The attributes of a record. They are Langfuse's own, so applications may set
// them on their spans too.
const (
	KeyType            = "langfuse.observation.type"
	KeyLevel           = "langfuse.observation.level"
	KeyStatusMessage   = "langfuse.observation.status_message"
	KeyInput           = "langfuse.observation.input"
	KeyOutput          = "langfuse.observation.output"
	KeyMetadata        = "langfuse.observation.metadata"
	KeyModel           = "langfuse.observation.model.name"
	KeyParameters      = "langfuse.observation.model.parameters"
	KeyUsage           = "langfuse.observation.usage_details"
	KeyCost            = "langfuse.observation.cost_details"
	KeyCompletionStart = "langfuse.observation.completion_start_time"
	KeyPromptName      = "langfuse.observation.prompt.name"
	KeyPromptVersion   = "langfuse.observation.prompt.version"

	KeySession     = "langfuse.session.id"
	KeyUser        = "langfuse.user.id"
	KeyEnvironment = "langfuse.environment"
	KeyRelease     = "langfuse.release"
	KeyVersion     = "langfuse.version"
	KeyTraceName   = "langfuse.trace.name"
	// KeyTags is an array of strings, and KeyPublic a boolean.
	KeyTags   = "langfuse.trace.tags"
	KeyPublic = "langfuse.trace.public"
	// KeyTraceMetadata is a JSON object.
	KeyTraceMetadata = "langfuse.trace.metadata"
	// KeyTraceInput and KeyTraceOutput are text or JSON. Without them, the
	// input and output of a record that has no parent are its trace's.
	KeyTraceInput  = "langfuse.trace.input"
	KeyTraceOutput = "langfuse.trace.output"
	// KeyAsRoot (v3) and KeyAppRoot (v4) are true on a record that stands in for
	// a root that may never come.
	KeyAsRoot  = "langfuse.internal.as_root"
	KeyAppRoot = "langfuse.internal.is_app_root"
)
