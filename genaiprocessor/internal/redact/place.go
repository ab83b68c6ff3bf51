package redact

// field is what is known about the place of a value.
type field struct {
	name     string
	secrecy  secrecy
	personal personal
}

// fieldNamed describes the field called name, in one called parent.
func (r *Redactor) fieldNamed(name, parent string) field {
	f := field{name: name}
	if level := secrecyOf(name); r.enabled(level.kind()) {
		f.secrecy = level
	}
	f.personal = personalOf(name, parent)
	return f
}

// hidden reports whether its place alone makes all of value private, and as what.
func (r *Redactor) hidden(f field, value string) (kind, bool) {
	if f.secrecy != public && f.secrecy.hides(f.name, value) {
		return f.secrecy.kind(), true
	}
	return f.personal.kind(), f.personal > holder && r.enabled(f.personal.kind()) && f.personal.hides(value)
}

// valueKind returns the label for a value that its place hides: its own, if it is one match.
func (r *Redactor) valueKind(value, name string, place kind) kind {
	if place == secretField || place == credential {
		return r.secretKind(value, place)
	}
	if len(value) <= maxNameLength {
		if m := r.find(value, name); len(m) == 1 && m[0].end-m[0].start == len(value) {
			return m[0].kind
		}
	}
	return place
}
