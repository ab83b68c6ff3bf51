package policy

import "strings"

// Policy is what applies to one record.
type Policy struct {
	Modes Modes
	// Tools has the mode of single tools' arguments and results, by their names.
	Tools map[string]Mode
	// OfRule is false of the default policy.
	OfRule bool
	// ToolsOpen lets a tool be more open than Modes. A rule's policy never does.
	ToolsOpen bool
}

// Closed reports whether no content passes in any form.
func (p *Policy) Closed() bool { return p.Modes == Modes{} && !p.ToolsOpen }

// Within returns the policy with nothing more open than limit.
func (p *Policy) Within(limit Modes) Policy {
	if limit == Open {
		return *p
	}
	return Policy{Modes: Strictest(p.Modes, limit), Tools: p.Tools, OfRule: p.OfRule}
}

// ForTool returns the modes of what belongs to a tool. What has no tool's name
// could be any tool's, so it gets the strictest of them.
func (p *Policy) ForTool(name string) Modes {
	m, own := p.Modes, Full
	for tool, mode := range p.Tools {
		m[Mixed] = min(m[Mixed], mode)
		if name == "" || isNameOf(name, tool) {
			own = min(own, mode)
		}
	}
	if _, listed := p.Tools[name]; listed && p.ToolsOpen {
		m[ToolArguments], m[ToolResults] = Full, Full
	}
	m[ToolArguments], m[ToolResults] = min(m[ToolArguments], own), min(m[ToolResults], own)
	if name != "" {
		m[Other], m[Errors] = min(m[Other], own), min(m[Errors], own) // A failed tool's error is its result.
	}
	return m
}

// isNameOf also takes the name with its server's or plugin's in front, as a model is told it.
func isNameOf(name, tool string) bool {
	prefix, ok := strings.CutSuffix(name, tool)
	return ok && (prefix == "" || strings.ContainsAny(prefix[len(prefix)-1:], "_./:-"))
}
