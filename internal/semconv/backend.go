package semconv

// Names that trace backends read besides the target's own.
const (
	// RequestPrefix starts the requested model and its parameters.
	RequestPrefix = "gen_ai.request."
	// UsagePrefix starts every token count.
	UsagePrefix = "gen_ai.usage."
	// UsageCost is a call's cost in US dollars. No version of the conventions
	// has it, but gateways write it.
	UsageCost = "gen_ai.usage.cost"
	// RequestID is the id that a server gave to a request. It is not in the conventions either.
	RequestID = "gen_ai.request.id"

	DeploymentEnvironment       = "deployment.environment.name"
	LegacyDeploymentEnvironment = "deployment.environment"
)
