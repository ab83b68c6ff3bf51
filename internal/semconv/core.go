package semconv

// Keys of the core conventions, current and former, by what they can reveal.
// A key that ends in * stands for all keys with that prefix.
var (
	// ErrorText quotes whatever caused an error.
	ErrorText = []string{ExceptionMessage, ExceptionStacktrace, ErrorMessage, "error.stack_trace", "error.stack", "otel.status_description"}

	// Invocation says what a process runs, queries or fetches.
	Invocation = []string{
		"process.command", "process.command_line", "process.command_args", "process.executable.*", "process.working_directory",
		"db.statement", "db.query.text", "db.query.summary", "db.query.parameter.*",
		"url.full", "url.original", "url.path", "url.query", "url.fragment", "http.url", "http.target",
		"file.path", "file.name", "file.directory",
	}

	// CommandLine is how a resource says that its process was started.
	CommandLine = []string{"process.command_line", "process.command_args"}

	// Plumbing describes transport and code, never what was sent.
	Plumbing = []string{
		ServerPort, "client.address", "client.port", "network.*", "net.*",
		"http.request.method", "http.method", "http.route", HTTPResponseStatusCode, LegacyHTTPStatusCode, "http.scheme",
		"url.scheme", "url.template", "user_agent.original", "http.user_agent",
		"rpc.system", "rpc.system.name", "rpc.service", "rpc.method", "jsonrpc.request.id", "jsonrpc.protocol.version",
		"db.system", "db.system.name", "db.namespace", "db.collection.name", "db.operation", "db.operation.name",
		"messaging.system", "code.function", "code.function.name", "code.namespace", "code.filepath", "code.file.path",
		"thread.id", "thread.name", "deployment.environment", "deployment.environment.name", ExceptionEscaped,
	}
)
