package dialect

import "strings"

// namePrefix is one of a dialect's NamePrefixes.
type namePrefix struct {
	prefix  string
	dialect Set
}

// NamePrefix returns the dialects that the name of a span or of a log record's
// event identifies.
func (l *Lookup) NamePrefix(name string) Set {
	var found Set
	for _, known := range l.namePrefixes {
		if strings.HasPrefix(name, known.prefix) {
			found |= known.dialect
		}
	}
	return found
}
