package queuefile

import (
	"context"
	"errors"
	"maps"
	"sync"
	"time"

	"go.opentelemetry.io/collector/component"
	"go.opentelemetry.io/collector/extension/xextension/storage"
	"go.uber.org/zap"
)

// refusalPause is how long entries are refused untried after one could not be
// written. Each failed write makes bbolt walk the file, and counts towards the
// queue's size until the queue has been empty.
const refusalPause = time.Second

// Settings configure a Guard.
type Settings struct {
	// Storage is the extension that the queue is configured with.
	Storage component.ID
	Logger  *zap.Logger
	// OnChange is called with each fault of the file, and with nil when it works again.
	OnChange func(error)
}

// Guard is the storage client of one queue. Left alone, the queue deletes an
// entry if it cannot note that it has handed it out, and at its start it deletes
// those that were under way before it writes them anew. So the queue is told
// that its writes succeed, and those that have not are owed: they go into the
// next transaction. The file thus always holds some earlier state, whole.
//
//	                write of a new entry   other write   read
//	starting        -                      owed          owed value, or the file's
//	running         fails Offer            owed          the same
//	a read failed   fails Offer            discarded     fails
type Guard struct {
	set Settings

	mu     sync.Mutex
	file   file
	client storage.Client
	// owed has the latest write of each key.
	owed    map[string]*storage.Operation
	running bool
	// fault is the latest, and refusedAt when it last kept out a new entry.
	fault     error
	refusedAt time.Time
	// sealed is true once a read has failed. Whatever the queue writes from then on would pass over data.
	sealed bool
}

// New returns a Guard whose queue is yet to start.
func New(set Settings) *Guard {
	return &Guard{set: set, owed: map[string]*storage.Operation{}}
}

// Start starts the queue on a host whose storage extension gives it the Guard.
// A full disk is no error here, since only delivery makes room in the file.
func (g *Guard) Start(ctx context.Context, host component.Host, queue component.Component) error {
	extensions := maps.Clone(host.GetExtensions())
	if extension, ok := extensions[g.set.Storage].(storage.Extension); ok {
		extensions[g.set.Storage] = guardedExtension{extension, g}
	}
	if err := queue.Start(ctx, guardedHost(extensions)); err != nil {
		return err
	}

	g.mu.Lock()
	defer g.mu.Unlock()
	if g.sealed {
		return g.fault
	}
	g.running = true
	_ = g.write(ctx)
	return nil
}

// offer carries the failure to store a new entry past the queue. If the queue saw
// it, it would count the entry and wake no consumer, and in the end be full for good.
type offer struct{ err error }

type offerKey struct{}

// Offer calls enqueue, and fails unless the entry is in the file.
func (g *Guard) Offer(ctx context.Context, enqueue func(context.Context) error) error {
	g.mu.Lock()
	fault, refusing := g.fault, g.sealed || time.Since(g.refusedAt) < refusalPause
	g.mu.Unlock()
	if refusing {
		return fault
	}
	var o offer
	err := enqueue(context.WithValue(ctx, offerKey{}, &o))
	return errors.Join(err, o.err)
}

type guardedHost map[component.ID]component.Component

func (h guardedHost) GetExtensions() map[component.ID]component.Component { return h }

type guardedExtension struct {
	storage.Extension
	guard *Guard
}

func (e guardedExtension) GetClient(ctx context.Context, kind component.Kind, owner component.ID, signal string) (storage.Client, error) {
	g := e.guard
	g.file = locate(e.Extension, owner, signal)
	err := g.checkFile()
	if err == nil {
		err = contain(func() (err error) {
			g.client, err = e.Extension.GetClient(ctx, kind, owner, signal)
			return err
		})
	}
	if err != nil {
		return nil, g.file.cannotOpen(err)
	}
	return g, nil
}

func (g *Guard) checkFile() error {
	if !g.file.located {
		return nil
	}
	fault := contain(g.file.check)
	if !g.file.recreate || !errors.Is(fault, errDamaged) {
		return fault
	}
	backup, err := g.file.setAside()
	if err == nil {
		g.set.Logger.Error("Starting without the spans in a damaged queue file, as the storage's recreate allows.", zap.String("moved_to", backup), zap.Error(fault))
	}
	return err
}
