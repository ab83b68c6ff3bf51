package dialect

import (
	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/policy"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// named is a condition on the span's name.
func named(glob string) Condition { return Condition{Is: glob} }

// has is a condition that a key is set.
func has(key string) Condition { return Condition{Key: key} }

// is is a condition on a key's value.
func is(key, glob string) Condition { return Condition{Key: key, Is: glob} }

// classed lists content keys of one class that stay where they are.
func classed(class policy.Class, keys ...string) []Content {
	rows := make([]Content, len(keys))
	for i, key := range keys {
		rows[i] = Content{Key: key, Class: class}
	}
	return rows
}

// anywhere marks rows whose keys can only be GenAI content.
func anywhere(rows []Content) []Content {
	for i := range rows {
		rows[i].Anywhere = true
	}
	return rows
}

// oneOf maps each of the keys to one target, the first by preference.
func oneOf(target string, keys ...string) []Mapping {
	rows := make([]Mapping, len(keys))
	for i, key := range keys {
		rows[i] = Mapping{From: key, To: target}
	}
	return rows
}

// requestParameters maps a JSON object of request settings, as the providers
// and the frameworks spell them.
func requestParameters(key string) []Mapping {
	rows := []Mapping{
		{Path: "model", To: semconv.RequestModel},
		{Path: "model_name", To: semconv.RequestModel},
		{Path: "temperature", To: semconv.RequestTemperature},
		{Path: "top_p", To: semconv.RequestTopP},
		{Path: "top_k", To: semconv.RequestTopK},
		{Path: "max_tokens", To: semconv.RequestMaxTokens},
		{Path: "max_completion_tokens", To: semconv.RequestMaxTokens},
		{Path: "max_output_tokens", To: semconv.RequestMaxTokens},
		{Path: "frequency_penalty", To: semconv.RequestFrequencyPenalty},
		{Path: "presence_penalty", To: semconv.RequestPresencePenalty},
		{Path: "seed", To: semconv.RequestSeed},
		{Path: "n", To: semconv.RequestChoiceCount},
		{Path: "stream", To: semconv.RequestStream},
		{Path: "stop", To: semconv.RequestStopSequences},
		{Path: "stop_sequences", To: semconv.RequestStopSequences},
		{Path: "reasoning_effort", To: semconv.RequestReasoningLevel},
		{Path: "reasoning.effort", To: semconv.RequestReasoningLevel},
		{Path: "service_tier", To: semconv.OpenAIRequestServiceTier},
		{Path: "speed", To: semconv.RequestSpeed},
		{Path: "dimensions", To: semconv.EmbeddingsDimensions},
		{Path: "encoding_format", To: semconv.RequestEncodingFormats},
	}
	for i := range rows {
		rows[i].From = key
	}
	return rows
}

// callerIdentity maps the names that applications commonly give to the session
// and the user in a dialect's free-form metadata.
func callerIdentity(prefix string) []Mapping {
	return append(
		oneOf(semconv.ConversationID, prefix+"session_id", prefix+"sessionId",
			prefix+"conversation_id", prefix+"conversationId", prefix+"thread_id", prefix+"threadId"),
		oneOf(semconv.UserID, prefix+"user_id", prefix+"userId")...)
}

// callerIdentityIn is callerIdentity for metadata that one key holds as JSON.
func callerIdentityIn(key string) []Mapping {
	rows := callerIdentity("")
	for i := range rows {
		rows[i].From, rows[i].Path = key, rows[i].From
	}
	return rows
}

// langChainAgent names a call's agent by LangChain's metadata, long before the agent's own span comes.
func langChainAgent(from, path string) []Mapping {
	return []Mapping{
		{From: from, Path: path, To: semconv.AgentName, On: semconv.OpChat},
		{From: from, Path: path, To: semconv.AgentName, On: semconv.OpExecuteTool},
	}
}

// callRecord is the log record of a finished call. The coding agents agree on the key of its duration.
func callRecord(name, operation string) Record {
	return Record{Name: name, Kind: semconv.RecordCall, Operation: operation, Milliseconds: "duration_ms"}
}

// failedCallRecord is callRecord for an event that only failures have.
func failedCallRecord(name, operation string) Record {
	row := callRecord(name, operation)
	row.Failed = true
	return row
}

// isTurnRecord is true of a log record that a row of Records has matched.
func isTurnRecord(s Span) bool { return s.Target(semconv.RecordKind) != "" }
