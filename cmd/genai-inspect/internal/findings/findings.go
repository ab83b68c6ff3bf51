// Package findings collects, by service and scope, the free text and the uncounted usage that
// leave the processor. The console judges them with the same code.
package findings

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"go.opentelemetry.io/collector/pdata/pcommon"
	"go.opentelemetry.io/collector/pdata/plog"
	"go.opentelemetry.io/collector/pdata/ptrace"

	"github.com/otelcol-genai/otelcol-genai/internal/freetext"
	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// These bound memory where keys or names are made from ids.
const maxKeys, maxRows = 10_000, 100_000

// The names that stand for a service's or a scope's.
const (
	nameIsText = "@name"
	nameOthers = "@others"
)

// Sender is a service and a scope.
type Sender struct {
	Service string `json:"service"`
	Scope   string `json:"scope"`
}

// Amount is how much free text there is.
type Amount struct {
	Values int64 `json:"values"`
	Bytes  int64 `json:"bytes"`
}

// FreeText is one key that carries free text.
type FreeText struct {
	Where string   `json:"where"`
	Key   string   `json:"key"`
	Kinds []string `json:"kinds"`
	Amount
	Allowed bool    `json:"allowed"`
	Senders []Share `json:"senders"`
}

// Share is one sender's part of a key's free text.
type Share struct {
	Sender
	Amount
}

// Uncounted is a key that seems to hold tokens, which nothing counts.
type Uncounted struct {
	Sender
	Key     string `json:"key"`
	Records int64  `json:"records"`
}

type location struct {
	where, key string
	allowed    bool
}

type tally struct {
	kinds    freetext.Kinds
	bySender map[Sender]Amount
}

// Collector is safe for concurrent use.
type Collector struct {
	mu      sync.Mutex
	scanner freetext.Scanner
	// from is the sender of the records at hand.
	from    Sender
	tallies map[location]*tally
	shares  int
	// uncounted has keys without their Records.
	uncounted map[Uncounted]int64
}

// New gives a Collector that marks the keys on the list as allowed.
func New(allowed freetext.Allowlist) *Collector {
	c := &Collector{tallies: map[location]*tally{}, uncounted: map[Uncounted]int64{}}
	c.scanner = freetext.Scanner{Allowed: allowed, Found: c.addText}
	return c
}

// Traces takes every span, GenAI or not.
func (c *Collector) Traces(traces ptrace.Traces) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, resource := range traces.ResourceSpans().All() {
		c.enterResource(resource.Resource())
		for _, scope := range resource.ScopeSpans().All() {
			c.enterScope(scope.Scope())
			for _, span := range scope.Spans().All() {
				c.scanner.Span(span)
				c.addUncounted(span.Attributes())
			}
		}
	}
}

// Logs takes every log record, GenAI or not.
func (c *Collector) Logs(logs plog.Logs) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for _, resource := range logs.ResourceLogs().All() {
		c.enterResource(resource.Resource())
		for _, scope := range resource.ScopeLogs().All() {
			c.enterScope(scope.Scope())
			for _, record := range scope.LogRecords().All() {
				c.scanner.Log(record)
				c.addUncounted(record.Attributes())
			}
		}
	}
}

func (c *Collector) enterResource(resource pcommon.Resource) {
	c.from = Sender{Service: printable(genaispan.Job(resource))}
	c.scanner.Resource(resource)
}

func (c *Collector) enterScope(scope pcommon.InstrumentationScope) {
	c.from.Scope = printable(scope.Name())
	c.scanner.Scope(scope)
}

// printable keeps the promise that no free text is printed.
func printable(name string) string {
	if freetext.Is(name) {
		return nameIsText
	}
	return name
}

func (c *Collector) addText(hit freetext.Hit) {
	at := location{hit.Where, hit.Key, hit.Allowed}
	if c.tallies[at] == nil && len(c.tallies) >= maxKeys {
		at.key = freetext.KeyOthers
	}
	if c.tallies[at] == nil {
		c.tallies[at] = &tally{bySender: map[Sender]Amount{}}
	}
	sum, from := c.tallies[at], c.from
	if _, known := sum.bySender[from]; !known {
		if c.shares++; c.shares > maxRows {
			from = Sender{nameOthers, nameOthers}
		}
	}
	sum.kinds |= hit.Kinds
	sum.bySender[from] = Amount{sum.bySender[from].Values + 1, sum.bySender[from].Bytes + int64(hit.Bytes)}
}

func (c *Collector) addUncounted(attributes pcommon.Map) {
	row := Uncounted{Sender: c.from, Key: genaispan.TextOf(attributes, semconv.UncountedUsage)}
	if row.Key == "" {
		return
	}
	if row.Key = printable(row.Key); c.uncounted[row] == 0 && len(c.uncounted) >= maxRows {
		row = Uncounted{Sender: Sender{nameOthers, nameOthers}, Key: freetext.KeyOthers}
	}
	c.uncounted[row]++
}

// FreeText lists the keys, the most bytes first.
func (c *Collector) FreeText() []FreeText {
	c.mu.Lock()
	defer c.mu.Unlock()
	list := make([]FreeText, 0, len(c.tallies))
	for at, sum := range c.tallies {
		found := FreeText{Where: at.where, Key: at.key, Kinds: sum.kinds.Names(), Allowed: at.allowed}
		for _, from := range slices.SortedFunc(maps.Keys(sum.bySender), compareSenders) {
			share := sum.bySender[from]
			found.Values, found.Bytes, found.Senders = found.Values+share.Values, found.Bytes+share.Bytes, append(found.Senders, Share{from, share})
		}
		list = append(list, found)
	}
	slices.SortFunc(list, func(a, b FreeText) int {
		return cmp.Or(cmp.Compare(b.Bytes, a.Bytes), cmp.Compare(a.Where, b.Where), cmp.Compare(a.Key, b.Key))
	})
	return list
}

// Uncounted lists the keys by sender.
func (c *Collector) Uncounted() []Uncounted {
	c.mu.Lock()
	defer c.mu.Unlock()
	list := make([]Uncounted, 0, len(c.uncounted))
	for row, records := range c.uncounted {
		list = append(list, Uncounted{row.Sender, row.Key, records})
	}
	slices.SortFunc(list, func(a, b Uncounted) int { return cmp.Or(compareSenders(a.Sender, b.Sender), cmp.Compare(a.Key, b.Key)) })
	return list
}

func compareSenders(a, b Sender) int {
	return cmp.Or(cmp.Compare(a.Service, b.Service), cmp.Compare(a.Scope, b.Scope))
}
