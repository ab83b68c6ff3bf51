package openruns

import (
	"time"
	"unique"

	"github.com/otelcol-genai/otelcol-genai/internal/genaispan"
	"github.com/otelcol-genai/otelcol-genai/internal/ledger"
	"github.com/otelcol-genai/otelcol-genai/toolspanconnector/internal/owner"
)

// maxDepth bounds the walk up through ended runs, which ids that form a ring would never end.
const maxDepth = 32

// request is the watcher at work on one request, under its lock.
type request struct {
	*Watcher
	owners   owner.Reader
	now      time.Time
	findings []Finding
}

func isRun(e *ledger.Entry) bool {
	return e.Facts.Role == genaispan.RoleAgent && e.Counts && !e.Span.TraceID().IsEmpty() && !e.Span.SpanID().IsEmpty()
}

// endRun is for an agent's span, whose names are better than its calls'.
func (r *request) endRun(e *ledger.Entry) {
	if !isRun(e) {
		return
	}
	ended, own := r.find(e.Key(), ledger.Ancestor{Arrived: true}), r.owners.Read(e)
	own.Fill(&ended.owner)
	ended.owner = own
	r.name(ended, e)
	ended.extend(e.Span.StartTimestamp(), e.Span.EndTimestamp())
}

// passUp hands what was collected under a span to the run above it.
func (r *request) passUp(e *ledger.Entry) {
	if e.Span.SpanID().IsEmpty() {
		return
	}
	if isRun(e) {
		if ended, _ := r.ended.Get(e.Key()); !e.Above.ID.IsEmpty() {
			above := r.find(e.KeyAbove(), e.Above)
			above.adopt(ended, signOfAgent)
			ended.above = above.key
			r.spend(above, ended.usage, ended.found, e)
		}
		return
	}
	step, found := r.open.Get(e.Key())
	if !found {
		return
	}
	r.open.Delete(step.key)
	above := r.find(e.KeyAbove(), e.Above)
	above.adopt(step, step.signs)
	above.owner.Fill(&step.owner)
	r.name(above, e)
	above.found |= step.found
	r.addToolCalls(above, e, step.history...)
	r.spend(above, step.usage, 0, e)
}

// review is for an agent's span, once its steps have moved up.
func (r *request) review(e *ledger.Entry) {
	if !isRun(e) {
		return
	}
	ended := r.get(e.Key())
	if ended.found != 0 {
		r.stillOpen.end(ended)
	}
	if calls := ended.history; ended.isInDoubt {
		ended.history = nil
		r.addToolCalls(ended, e, calls...)
		r.spend(ended, usage{}, 0, e)
	}
}

func (r *request) addCall(e *ledger.Entry, cost float64) {
	used := usage{e.Adds.Total(), cost}
	isCall := e.Counts && e.Call != 0
	if !isCall && used == (usage{}) && !e.Marks.Has(genaispan.MarkArguments) || e.Span.TraceID().IsEmpty() {
		return
	}
	key, above := e.KeyAbove(), e.Above
	if e.Facts.Role == genaispan.RoleAgent { // Its own usage.
		key, above = e.Key(), ledger.Ancestor{Arrived: true}
	} else if e.Span.ParentSpanID().IsEmpty() {
		return
	}
	in := r.find(key, above)
	r.name(in, e)
	in.signs = signsOfRun
	in.extend(e.Span.StartTimestamp(), e.Span.EndTimestamp())
	if e.Facts.Role == genaispan.RoleTool && e.Facts.ToolName != in.latestTool {
		in.latestTool = owner.Keep(e.Facts.ToolName)
	}
	if e.Marks.Has(genaispan.MarkArguments) {
		r.addToolCalls(in, e, toolCall{unique.Make(in.latestTool), e.Facts.Arguments})
	}
	r.spend(in, used, 0, e)
}

// find gives the run under a key, which it starts or renews.
func (r *request) find(key ledger.SpanKey, state ledger.Ancestor) *run {
	found := r.get(key)
	if found == nil {
		found = &run{key: key, owner: owner.Owner{Values: make([]string, len(r.settings.Dimensions))}}
	}
	found.heard, found.isAwaited = r.now, state.IsAwaited
	if found.hasEnded = found.hasEnded || !state.IsMissing(); found.hasEnded {
		r.open.Delete(key)
		r.ended.PutWithoutTrim(key, found, 1)
	} else {
		r.open.PutWithoutTrim(key, found, 1)
	}
	return found
}

func (r *request) get(key ledger.SpanKey) *run {
	found, isOpen := r.open.Get(key)
	if !isOpen {
		found, _ = r.ended.Get(key)
	}
	return found
}

// name takes the names that a run still lacks from one of its spans.
func (r *request) name(of *run, e *ledger.Entry) {
	if of.owner.Service.Name == "" {
		of.owner = r.owners.Read(e)
	}
	r.owners.Fill(&of.owner, e)
	if of.conversation == "" {
		of.conversation = owner.Keep(genaispan.ConversationOf(e.Span.Attributes()))
	}
}

func (r *request) addToolCalls(in *run, e *ledger.Entry, calls ...toolCall) {
	for _, call := range calls {
		if repeats := r.settings.LoopRepeats; repeats > 0 && in.found&Loop == 0 && in.history.add(call, repeats) {
			r.report(in, Loop, call, e)
		}
	}
}

// spend adds to a run, and to those above it if it has ended. A run is not reported for
// a limit that one below it has been reported for: that is the same runaway.
func (r *request) spend(in *run, used usage, foundBelow Problem, e *ledger.Entry) {
	for depth := 0; in != nil && depth < maxDepth; depth++ {
		in.add(used)
		in.found |= foundBelow &^ Loop
		if limit := r.settings.MaxTokens; limit > 0 && in.tokens > limit {
			r.report(in, OverTokens, toolCall{}, e)
		}
		if limit := r.settings.MaxCost; limit > 0 && in.cost > limit {
			r.report(in, OverCost, toolCall{}, e)
		}
		if in.above.Span.IsEmpty() {
			return
		}
		in, foundBelow = r.get(in.above), in.found
	}
}

// report holds back what may be a further step of a run that has been reported, until its span says.
func (r *request) report(in *run, problem Problem, call toolCall, e *ledger.Entry) {
	if in.found&problem != 0 {
		return
	}
	if !in.hasEnded && !r.stillOpen.admit(in.key.Trace, report{problem, in.owner.Agent, call}) {
		in.isInDoubt = true
		return
	}
	in.found |= problem
	tool := in.latestTool
	if problem == Loop {
		tool = call.tool.Value()
	}
	r.findings = append(r.findings, Finding{
		Problem: problem, Span: e.Key(), At: e.Span.EndTimestamp(),
		Owner: in.owner.Clone(), Conversation: in.conversation, Tool: tool, Tokens: in.tokens, Cost: in.cost,
	})
}
