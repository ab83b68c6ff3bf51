package policy

// Mode says what happens to content. A lower mode lets less through.
type Mode uint8

// The modes. The zero value is None.
const (
	None Mode = iota
	Hash
	Redact
	Full
)

// Modes holds the mode of every class. The zero value lets nothing through.
type Modes [ClassCount]Mode

// Open lets everything through.
var Open = NewModes(Full, nil)

// NewModes puts every class in the base mode, but for the exceptions.
func NewModes(base Mode, exceptions map[Class]Mode) Modes {
	var m Modes
	for class := range m {
		m[class] = base
	}
	for class, mode := range exceptions {
		m[class] = mode
	}
	m[Mixed] = min(m[System], m[Input], m[Output], m[Reasoning],
		m[ToolDefinitions], m[ToolArguments], m[ToolResults], m[Documents])
	return m
}

// Close turns off the classes that are in a mode.
func (m *Modes) Close(mode Mode) {
	for class := range m {
		if m[class] == mode {
			m[class] = None
		}
	}
}

// Strictest gives, for each class, the mode that lets less through.
func Strictest(m, other Modes) Modes {
	for class := range m {
		m[class] = min(m[class], other[class])
	}
	return m
}
