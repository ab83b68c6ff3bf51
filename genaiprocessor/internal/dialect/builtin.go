package dialect

// builtIn lists the dialects by priority. Those that others borrow keys from
// come late, and the conventions themselves must be last.
var builtIn = []*Dialect{
	&forge,
	&harn,
	&harnessBook,
	&openArmature,
	&vercel,
	&openInference,
	&openLLMetry,
	&langfuse,
	&agenticSchema,
	&conventions,
}
