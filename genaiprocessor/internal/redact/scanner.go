package redact

type scanner struct {
	*Redactor
	matches []match
}

func (r *Redactor) find(s, _ string) []match {
	if r.isMarker(s) {
		return nil
	}
	sc := scanner{Redactor: r}
	sc.findPatterns(s, 0)
	return merge(sc.matches)
}

func (sc *scanner) add(k kind, start, end int) {
	if start < end && sc.enabled(k) {
		sc.matches = append(sc.matches, match{start: start, end: end, kind: k})
	}
}
