package queuefile

import (
	"context"
	"errors"
	"maps"
	"runtime/debug"
	"slices"
	"time"

	"go.opentelemetry.io/collector/extension/xextension/storage"
)

// maxOwed bounds the deletions that wait. Further entries stay in the file, unused.
const maxOwed = 100_000

// Get implements storage.Client.
func (g *Guard) Get(ctx context.Context, key string) ([]byte, error) {
	op := storage.GetOperation(key)
	err := g.Batch(ctx, op)
	return op.Value, err
}

// Set implements storage.Client.
func (g *Guard) Set(ctx context.Context, key string, value []byte) error {
	return g.Batch(ctx, storage.SetOperation(key, value))
}

// Delete implements storage.Client.
func (g *Guard) Delete(ctx context.Context, key string) error {
	return g.Batch(ctx, storage.DeleteOperation(key))
}

// Batch implements storage.Client. It fails only if a value cannot be read.
func (g *Guard) Batch(ctx context.Context, ops ...*storage.Operation) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	if o, isOffer := ctx.Value(offerKey{}).(*offer); isOffer {
		o.err = g.store(ctx, ops)
		return nil
	}

	var reads []*storage.Operation
	for _, op := range ops {
		switch earlier, owed := g.owed[op.Key]; {
		case op.Type == storage.Get && owed:
			op.Value = earlier.Value
		case op.Type == storage.Get:
			reads = append(reads, op)
		case !g.sealed && (op.Type == storage.Set || owed || len(g.owed) < maxOwed):
			g.owed[op.Key] = op
		}
	}
	if g.running && !g.sealed && g.write(ctx, reads...) == nil {
		return nil
	}
	for _, op := range reads {
		if err := g.read(ctx, op); err != nil {
			return err
		}
	}
	return nil
}

// Close implements storage.Client.
func (g *Guard) Close(ctx context.Context) error {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.running && !g.sealed {
		_ = g.write(ctx) // If it fails, the next start sends some entries again.
	}
	return g.client.Close(ctx)
}

// store writes a new entry, which is never owed: its sender still has it.
func (g *Guard) store(ctx context.Context, ops []*storage.Operation) error {
	if g.sealed || g.write(ctx, ops...) != nil {
		g.refusedAt = time.Now()
		return g.fault
	}
	g.refusedAt = time.Time{}
	g.report(nil)
	return nil
}

// write makes one transaction of what is owed and of ops.
func (g *Guard) write(ctx context.Context, ops ...*storage.Operation) error {
	all := append(slices.Collect(maps.Values(g.owed)), ops...)
	if len(all) == 0 {
		return nil
	}
	if err := contain(func() error { return g.client.Batch(ctx, all...) }); err != nil {
		g.report(g.file.cannotWrite(err))
		return err
	}
	clear(g.owed)
	if g.refusedAt.IsZero() { // Otherwise, room for a small write proves nothing.
		g.report(nil)
	}
	return nil
}

// read does without a write if it must. file_storage commits even a Get, which
// fails on a full disk that copies on write. A walk that ends in an error does not.
func (g *Guard) read(ctx context.Context, op *storage.Operation) error {
	if g.sealed {
		return g.fault
	}
	err := contain(func() error { return g.client.Batch(ctx, op) })
	if walker, walks := g.client.(storage.Walker); walks && err != nil && g.file.located {
		err = contain(func() error { return find(ctx, walker, op) })
	}
	if err != nil {
		g.sealed = true
		g.report(g.file.cannotRead(err))
		return g.fault
	}
	return nil
}

var errWalked = errors.New("the walk has seen enough")

// find ends at indexKey even if the key is missing: bbolt lists it after all numbers.
func find(ctx context.Context, walker storage.Walker, op *storage.Operation) error {
	op.Value = nil
	err := walker.Walk(ctx, func(key string, value []byte) ([]*storage.Operation, error) {
		if key == op.Key {
			op.Value = slices.Clone(value)
		} else if key != indexKey {
			return nil, nil
		}
		return nil, errWalked
	})
	if errors.Is(err, errWalked) {
		return nil
	}
	return err
}

func (g *Guard) report(fault error) {
	if fault != nil || g.fault != nil {
		g.fault = fault
		g.set.OnChange(fault)
	}
}

// contain turns a panic, or a fault in a mapped file, into an error. The panic's text may quote data.
func contain(use func() error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if recover() != nil {
			err = damage("the storage panicked")
		}
	}()
	return use()
}
