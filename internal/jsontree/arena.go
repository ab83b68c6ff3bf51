package jsontree

// Bounds on the blocks that nodes are cut from.
const (
	minBlock = 16
	maxBlock = 4096
	// maxKeptNodes keeps one huge value from holding on to its memory.
	maxKeptNodes = 4 * maxBlock
)

// arena hands out nodes from a block, which is reused after reset.
type arena struct{ block []Node }

// alloc returns n zero nodes with no spare capacity, so appending to them is safe.
func (a *arena) alloc(n int) []Node {
	if n > cap(a.block)-len(a.block) {
		if n > maxBlock/4 {
			return make([]Node, n)
		}
		a.block = make([]Node, 0, max(n, a.nextSize()))
	}
	a.block = a.block[:len(a.block)+n]
	return a.last(n)
}

// extend adds a zero node to the last `open` ones, which may move.
func (a *arena) extend(open int) *Node {
	if len(a.block) == cap(a.block) {
		a.moveOn(open)
	}
	a.block = a.block[:len(a.block)+1]
	return &a.block[len(a.block)-1]
}

func (a *arena) moveOn(open int) {
	a.block = append(make([]Node, 0, max(2*open, a.nextSize())), a.last(open)...)
}

func (a *arena) nextSize() int { return min(max(minBlock, 2*cap(a.block)), maxBlock) }

// last returns the latest n nodes, with no spare capacity.
func (a *arena) last(n int) []Node {
	if n == 0 {
		return nil
	}
	end := len(a.block)
	return a.block[end-n : end : end]
}

func (a *arena) reset() {
	clear(a.block)
	a.block = a.block[:0]
}
