package receipt

import (
	"context"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"go.opentelemetry.io/collector/component"
)

var (
	metrics, backend, archive = component.MustNewID("metrics"), component.MustNewID("backend"), component.MustNewID("archive")

	errFull = errors.New("the queue is full")
)

// visit is a request's arrival at a component.
type visit struct {
	at     component.ID
	answer error
}

func TestOffer(t *testing.T) {
	tests := map[string]struct {
		earlier       Takers
		visits        []visit
		asked, takers Takers
		err           error
	}{
		"one refuses": {
			visits: []visit{{metrics, nil}, {backend, errFull}},
			asked:  Takers{metrics, backend}, takers: Takers{metrics}, err: errFull,
		},
		"an earlier taker is not asked": {
			earlier: Takers{metrics}, visits: []visit{{metrics, errFull}, {backend, nil}},
			asked: Takers{backend}, takers: Takers{backend},
		},
		"one in two pipelines is asked in each": {
			visits: []visit{{metrics, nil}, {metrics, nil}},
			asked:  Takers{metrics, metrics}, takers: Takers{metrics},
		},
		"one that refuses a share has not taken them": {
			visits: []visit{{backend, nil}, {backend, errFull}, {backend, nil}, {metrics, nil}},
			asked:  Takers{backend, backend, backend, metrics}, takers: Takers{metrics}, err: errFull,
		},
	}
	for name, tt := range tests {
		t.Run(name, func(t *testing.T) {
			var asked Takers
			takers, err := Offer(t.Context(), tt.earlier, func(ctx context.Context) (err error) {
				for _, v := range tt.visits {
					err = errors.Join(err, Once(ctx, v.at, func() error {
						asked = append(asked, v.at)
						return v.answer
					}))
				}
				return err
			})
			require.ErrorIs(t, err, tt.err)
			assert.Equal(t, tt.asked, asked)
			assert.Equal(t, tt.takers, takers)
		})
	}
}

func TestOutsideAnOfferEveryRequestIsTaken(t *testing.T) {
	assert.ErrorIs(t, Once(t.Context(), backend, func() error { return errFull }), errFull)
}

func TestListsCanBeShared(t *testing.T) {
	shared := append(make(Takers, 0, 4), metrics)
	first, second := shared.With(Takers{backend, metrics}), shared.With(Takers{archive})
	assert.Equal(t, Takers{backend}, first.Common(Takers{archive, backend}))
	assert.Equal(t, []Takers{{metrics}, {metrics, backend}, {metrics, archive}}, []Takers{shared, first, second})
}
