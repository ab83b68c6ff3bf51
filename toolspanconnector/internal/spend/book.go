package spend

import (
	"container/list"
	"sync"
	"time"

	"github.com/otelcol-genai/otelcol-genai/internal/bounded"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/prices"
)

const (
	// partsWait outlasts an SDK's batch delay of 5 seconds. A call's spans end together.
	partsWait = 6 * time.Second
	// These bound the bills that wait. Past them, the oldest goes by what is known.
	maxAwaitingParts, maxAwaitingOwner = 5_000, 20_000
	// accountsKept and agentsKept are how many posted calls and ended runs are remembered, at least.
	accountsKept, agentsKept = 5_000, 2_000
)

// Settings configures a Book.
type Settings struct {
	Prices     *prices.Source
	Dimensions []owner.Dimension
	// MaxWait bounds any wait. FlushInterval bounds that of a call with nothing missing above it.
	MaxWait, FlushInterval time.Duration
	// Post takes a call's spend. It is never called beside itself.
	Post func(Posting)
	// OnRemoved is told, once for each, of a dimension that a call lacks and the gate may have removed.
	OnRemoved func(key string)
}

// Book is safe for concurrent use and runs no goroutine.
type Book struct {
	settings Settings

	mu sync.Mutex
	// The two waits have separate room, so that short ones do not push out long ones.
	awaitingParts, awaitingOwner *bounded.Map[billID, *bill]
	// queues has the bills that wait for each span.
	queues map[ledger.SpanKey]*list.List
	posted bounded.Recent[billID, account]
	// agents are for the calls that come after their agent's span.
	agents bounded.Recent[ledger.SpanKey, *lead]
	// lastOwnUsage numbers the bills of agents' own usage.
	lastOwnUsage billID
	reported     []bool
}

// billID is a ledger.CallID, or negative for an agent's own usage.
type billID int64

type bill struct {
	account
	clues
	id billID
	// unposted is the part of the account's tokens that no counter has.
	unposted genaispan.Usage

	opened, due time.Time
	room        *bounded.Map[billID, *bill]
	// awaited is the span in whose queue it stands, given place.
	awaited ledger.SpanKey
	place   *list.Element
}

// NewBook gives an empty book.
func NewBook(settings Settings) *Book {
	b := &Book{
		settings: settings,
		queues:   map[ledger.SpanKey]*list.List{},
		posted:   bounded.Recent[billID, account]{Size: accountsKept},
		agents:   bounded.Recent[ledger.SpanKey, *lead]{Size: agentsKept},
		reported: make([]bool, len(settings.Dimensions)),
	}
	room := func(size int) *bounded.Map[billID, *bill] {
		return bounded.New(bounded.Settings[billID, *bill]{MaxWeight: size, OnForget: func(_ billID, due *bill, _ bounded.Cause) { b.post(due) }})
	}
	b.awaitingParts, b.awaitingOwner = room(maxAwaitingParts), room(maxAwaitingOwner)
	return b
}

// Record enters a request. It gives what each entry changes its call's cost by, which
// is negative where it shows that input was cached.
func (b *Book) Record(entries []ledger.Entry) (costs []float64) {
	r := request{Book: b, entries: entries, owners: owner.Reader{Dimensions: b.settings.Dimensions}, now: time.Now()}
	costs = make([]float64, len(entries))

	b.mu.Lock()
	defer b.mu.Unlock()
	// Those that add tokens go first, so that a call's other spans find its bill.
	for _, adds := range [...]bool{true, false} {
		for i := range entries {
			if e := &entries[i]; isBillable(e) && adds == (e.Counts || e.Adds.Known()) {
				costs[i] = r.enter(e, adds)
			}
		}
	}
	for i := range entries {
		r.arrive(&entries[i])
	}
	b.awaitingParts.Trim()
	b.awaitingOwner.Trim()
	return costs
}

func isBillable(e *ledger.Entry) bool {
	return e.Facts.Role == genaispan.RoleModel && e.Call != 0 || e.Adds.Known()
}

// Settle posts the bills that are due, or all of them if final.
func (b *Book) Settle(final bool) {
	b.mu.Lock()
	defer b.mu.Unlock()
	now := time.Now()
	for _, room := range [...]*bounded.Map[billID, *bill]{b.awaitingOwner, b.awaitingParts} {
		for _, waiting := range room.Values() {
			if final || !now.Before(waiting.due) {
				room.Delete(waiting.id)
				b.post(waiting)
			}
		}
	}
}

func (b *Book) post(due *bill) {
	b.leaveQueue(due)
	if due.unposted.HasTokens() || due.stated > 0 {
		posting := due.post(due.unposted)
		posting.Owner = &due.payer
		b.settings.Post(posting)
		b.reportRemoved(due)
	}
	b.posted.Put(due.id, due.account, nil)
}

func (b *Book) reportRemoved(due *bill) {
	for i, value := range due.payer.Values {
		if value == "" && due.lostText && !b.reported[i] {
			b.reported[i] = true
			b.settings.OnRemoved(b.settings.Dimensions[i].Key)
		}
	}
}

func (b *Book) waiting(id billID) *bill {
	found, ok := b.awaitingParts.Get(id)
	if !ok {
		found, _ = b.awaitingOwner.Get(id)
	}
	return found
}

func (b *Book) joinQueue(waiting *bill, awaited ledger.SpanKey) {
	queue := b.queues[awaited]
	if queue == nil {
		queue = list.New()
		b.queues[awaited] = queue
	}
	waiting.awaited, waiting.place = awaited, queue.PushBack(waiting)
}

func (b *Book) leaveQueue(waiting *bill) {
	if waiting.place == nil {
		return
	}
	queue := b.queues[waiting.awaited]
	if queue.Remove(waiting.place); queue.Len() == 0 {
		delete(b.queues, waiting.awaited)
	}
	waiting.place = nil
}
