package dialect

// builtIn lists the dialects by priority. Those that others borrow keys from
// come late, and the conventions themselves must be last.
var builtIn = []*Dialect{
	&forge,
	&harn,
	&harnessBook,
	&openArmature,
	&vercel,
	&liteLLM,
	&envoyAIGateway,
	&openInference,
	&openLLMetry,
	&pydanticAI,
	&logfire,
	&googleADK,
	&strands,
	&agentFramework,
	&semanticKernel,
	&springAI,
	&liveKit,
	&langSmith,
	&mlflow,
	&openLIT,
	&claudeCode,
	&codex,
	&vLLM,
	&langfuse,
	&mcp,
	&agenticSchema,
	&conventions,
}
