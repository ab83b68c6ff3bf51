// Package receipt tells a component that it has already taken the spans on offer.
//
// A pipeline gives a request to all its exporters, and fails if one refuses. Whoever
// keeps the spans then offers them to all again, perhaps after the others' ledgers
// have forgotten them. So the request's context says who has them, and collects who takes them.
package receipt

import (
	"context"
	"slices"
	"sync"

	"go.opentelemetry.io/collector/component"
)

// Takers are the components that have some spans. A list is never changed, so it can be shared.
type Takers []component.ID

// Common returns those that are in both lists.
func (t Takers) Common(other Takers) Takers {
	return slices.DeleteFunc(slices.Clone(t), func(id component.ID) bool { return !slices.Contains(other, id) })
}

// With returns those that are in either list.
func (t Takers) With(other Takers) Takers {
	for _, id := range other {
		if !slices.Contains(t, id) {
			t = append(slices.Clip(t), id)
		}
	}
	return t
}

type contextKey struct{}

// answers are those to one offer. A component that is in several pipelines gives several.
type answers struct {
	earlier Takers

	mu            sync.Mutex
	took, refused Takers
}

// Offer calls send with a context in which Once skips the earlier takers. It returns
// send's error, and the components that have now taken all that reached them.
func Offer(ctx context.Context, earlier Takers, send func(context.Context) error) (Takers, error) {
	a := &answers{earlier: earlier}
	err := send(context.WithValue(ctx, contextKey{}, a))

	a.mu.Lock()
	defer a.mu.Unlock()
	return slices.DeleteFunc(slices.Clone(a.took), func(id component.ID) bool { return slices.Contains(a.refused, id) }), err
}

// Once calls take, unless the component took these spans in an earlier Offer.
func Once(ctx context.Context, id component.ID, take func() error) error {
	a, isOffer := ctx.Value(contextKey{}).(*answers)
	if !isOffer {
		return take()
	}
	if slices.Contains(a.earlier, id) {
		return nil
	}
	err := take()

	a.mu.Lock()
	defer a.mu.Unlock()
	if err == nil {
		a.took = a.took.With(Takers{id})
	} else {
		a.refused = a.refused.With(Takers{id})
	}
	return err
}
