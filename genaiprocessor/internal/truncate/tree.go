package truncate

import (
	"slices"
	"sort"

	"github.com/otelcol-genai/otelcol-genai/genaiprocessor/internal/digest"
	"github.com/otelcol-genai/otelcol-genai/internal/ident"
	"github.com/otelcol-genai/otelcol-genai/internal/jsontree"
	"github.com/otelcol-genai/otelcol-genai/internal/semconv"
)

// Shape says how a structured value may shrink.
type Shape struct {
	// Frame is the number of outer levels that a schema describes. Their lists
	// may lose items. What lies below is free-form, and may become one text.
	Frame int
	// KeepLast drops the first items of those lists instead of the last.
	KeepLast bool
}

// The shapes of the content attributes.
var (
	Messages = Shape{Frame: 4, KeepLast: true}
	List     = Shape{Frame: 2}
	FreeForm = Shape{}
)

// maxFloor is the length below which a text says too little to be worth its
// message's place. Small limits have a lower floor.
const maxFloor = 1024

// Tree shrinks n until its JSON has at most limit bytes. It cuts the longest
// texts first, and drops items only when that is not enough. It returns false
// when not even the frame of one item fits.
func Tree(n *jsontree.Node, limit int, shape Shape) bool {
	f := fitter{Shape: shape, floor: min(maxFloor, limit/4)}
	f.collapseAbove(n, 0, limit/2)
	if shape.Frame > 0 {
		f.dropItems(n, 0, limit)
	}
	var lengths []int
	fixed := f.measure(n, func(length int) { lengths = append(lengths, length) })
	tooLong := sort.Search(limit+1, func(ceiling int) bool {
		size := fixed
		for _, length := range lengths {
			size += min(length, ceiling)
		}
		return size > limit
	})
	if tooLong <= maxMarkerBytes {
		return false
	}
	f.cutTexts(n, tooLong-1)
	return true
}

type fitter struct {
	Shape
	floor   int
	scratch []byte
}

// escaped is the length of a text in JSON, without its quotes.
func (f *fitter) escaped(text string) int {
	n := jsontree.Str(text)
	f.scratch = n.AppendJSON(f.scratch[:0])
	return len(f.scratch) - len(`""`)
}

// measure returns the size of n's JSON without the texts that can be cut, and
// reports the length of each of those.
func (f *fitter) measure(n *jsontree.Node, text func(length int)) int {
	switch {
	case isCuttable(n):
		text(f.escaped(n.Text))
		return len(`""`)
	case n.Kind != jsontree.Array && n.Kind != jsontree.Object:
		f.scratch = n.AppendJSON(f.scratch[:0])
		return len(f.scratch)
	}
	size := len("[]") + max(len(n.Items)-1, 0)
	for i := range n.Items {
		if n.Kind == jsontree.Object {
			size += f.escaped(n.Items[i].Key) + len(`"":`)
		}
		size += f.measure(&n.Items[i], text)
	}
	return size
}

// smallest is n's size when every text is cut to the floor.
func (f *fitter) smallest(n *jsontree.Node) int {
	texts := 0
	fixed := f.measure(n, func(length int) { texts += min(length, f.floor) })
	return fixed + texts
}

// isCuttable spares the names and ids that give a value its meaning.
func isCuttable(n *jsontree.Node) bool {
	if n.Kind != jsontree.String || digest.Is(n.Text) {
		return false
	}
	switch n.Key {
	case "type", "role", "id", "name", "mime_type", "modality", "finish_reason":
		return !ident.Is(n.Text)
	}
	return true
}

func (f *fitter) cutTexts(n *jsontree.Node, ceiling int) {
	if isCuttable(n) && f.escaped(n.Text) > ceiling {
		n.Text = cut(n.Text, ceiling, f.escaped)
	}
	for i := range n.Items {
		f.cutTexts(&n.Items[i], ceiling)
	}
}

// collapseAbove turns the free-form values that cannot shrink to limit, such
// as a table of numbers, into a text that can. The value keeps its JSON type.
func (f *fitter) collapseAbove(n *jsontree.Node, depth, limit int) {
	if depth < f.Frame {
		for i := range n.Items {
			f.collapseAbove(&n.Items[i], depth+1, limit)
		}
		return
	}
	if depth == 0 {
		limit *= 2 // It shares the room with nothing.
	}
	if len(n.Items) == 0 || f.smallest(n) <= limit {
		return
	}
	items := []jsontree.Node{jsontree.Str(n.JSON()).Named(semconv.WrappedValue)}
	if kind := n.Get("type"); kind.Is(jsontree.String) && !isCuttable(kind) {
		items = slices.Insert(items, 0, *kind)
	}
	n.Items = items
}

// dropItems keeps as many items of a frame's list as fit, and at least one.
func (f *fitter) dropItems(list *jsontree.Node, depth, limit int) {
	items := list.Items
	kept, size := 0, len("[")
	for ; kept < len(items); kept++ {
		if size += f.smallest(&items[f.position(kept, len(items))]) + len(","); size > limit {
			break
		}
	}
	if kept == len(items) {
		return
	}
	if kept == 0 {
		kept = 1
		f.shrinkItem(&items[f.position(0, len(items))], depth+1, limit-len("[]"))
	}
	if f.KeepLast {
		list.Items = items[len(items)-kept:]
	} else {
		list.Items = items[:kept]
	}
}

// position gives the index of the item that is the i-th most worth keeping.
func (f *fitter) position(i, length int) int {
	if f.KeepLast {
		return length - 1 - i
	}
	return i
}

// shrinkItem makes room within an item that is too large alone.
func (f *fitter) shrinkItem(item *jsontree.Node, depth, limit int) {
	f.collapseAbove(item, depth, 2*f.floor)
	size := f.smallest(item)
	for i := range item.Items {
		if list := &item.Items[i]; list.Kind == jsontree.Array && depth+1 < f.Frame {
			rest := size - f.smallest(list)
			f.dropItems(list, depth+1, limit-rest)
			size = rest + f.smallest(list)
		}
	}
}
