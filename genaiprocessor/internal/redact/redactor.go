// Package redact replaces personal data and secrets in text and in trees with
// labels such as [REDACTED:email].
package redact

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// kind is a built-in detector or, from builtins on, a user's pattern.
type kind int

const (
	email kind = iota
	phone
	paymentCard
	iban
	ssn
	ipAddress
	apiKey
	jwt
	privateKey
	credential
	secretField
	personalField
	builtins
)

var detectorNames = [builtins]string{
	email: "email", phone: "phone", paymentCard: "payment_card", iban: "iban", ssn: "ssn",
	ipAddress: "ip_address", apiKey: "api_key", jwt: "jwt", privateKey: "private_key",
	credential: "credential", secretField: "secret_field", personalField: "personal_field",
}

// Detectors returns the names of the built-in detectors.
func Detectors() []string { return slices.Clone(detectorNames[:]) }

// Redactor is immutable and safe for concurrent use.
type Redactor struct {
	names    []string
	slots    []int    // by kind: the position in names, or -1 when disabled
	labels   []string // by kind
	patterns []pattern
}

// New returns a Redactor with every built-in detector but the disabled ones,
// and with the user's patterns. It reports all mistakes together.
func New(disabled []string, patterns []Pattern) (*Redactor, error) {
	var errs []error
	for _, name := range disabled {
		if !slices.Contains(detectorNames[:], name) {
			errs = append(errs, fmt.Errorf("unknown detector %q: use one of %s", name, strings.Join(detectorNames[:], ", ")))
		}
	}
	r := &Redactor{}
	for _, name := range detectorNames {
		r.register(name, !slices.Contains(disabled, name))
	}
	// Configurations that are older than personal_field may have a pattern of that name. The two share a count.
	taken := slices.DeleteFunc(r.Names(), func(name string) bool { return name == detectorNames[personalField] })
	for _, p := range patterns {
		compiled, err := compile(p, taken)
		taken = append(taken, p.Name)
		if err != nil {
			errs = append(errs, fmt.Errorf("pattern %q: %w", p.Name, err))
		}
		r.patterns = append(r.patterns, compiled)
		r.register(p.Name, true)
	}
	if len(errs) > 0 {
		return nil, errors.Join(errs...)
	}
	return r, nil
}

func (r *Redactor) register(name string, enabled bool) {
	slot := slices.Index(r.names, name)
	if enabled && slot < 0 {
		slot = len(r.names)
		r.names = append(r.names, name)
	}
	r.slots = append(r.slots, slot)
	r.labels = append(r.labels, labelPrefix+name+"]")
}

// Names returns the enabled detectors, then the patterns. Its positions index
// the counts that Text and Tree add to; nil counts are allowed.
func (r *Redactor) Names() []string { return slices.Clone(r.names) }

func (r *Redactor) enabled(k kind) bool { return r.slots[k] >= 0 }

func (r *Redactor) count(k kind, counts []int64) {
	if counts != nil {
		counts[r.slots[k]]++
	}
}
