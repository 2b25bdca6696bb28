package machine

import (
	"math/bits"

	"fdlab/solver/internal/term"
)

// The collector marks what the running query can still reach and slides it
// down. Sliding keeps the order of cells, on which backtracking and the
// standard order of variables rely. It leaves the heap below the query's floor
// alone: whatever points up from there is in the trail.

const (
	atOnce          = 1       // a value of collectAt
	minCollectCells = 1 << 17 // the least that the heap grows between collections
	growthCells     = 1 << 22 // how much it may grow at once while a program builds data, and collecting frees little
)

type collector struct {
	collectAt   int
	collections int64
	spareMarks  bitset
	spareCounts []int
	roots       []func(visit func(*Term))
	globals     map[Term]Term
	overwritten map[int]bool // cells below a floor that SetArgForGood made point above it
}

// AddRoots registers terms that are held outside the machine. At a collection,
// each must call visit exactly once for each place that holds one. Whoever
// holds them must let go of those that backtracking frees.
func (m *Machine) AddRoots(each func(visit func(*Term))) { m.roots = append(m.roots, each) }

// Collections returns how often garbage has been collected.
func (m *Machine) Collections() int64 { return m.collections }

// CollectSoon has garbage collected when the running built-in returns.
func (m *Machine) CollectSoon() {
	m.collectAt = atOnce
	m.heapStop = min(m.heapStop, m.collectAt)
}

// A collection is the state of one run of the collector.
type collection struct {
	*Machine
	floor     int
	registers int
	marked    bitset // by address less floor
	before    []int  // for each word of marked, the number of marks in earlier words
	liveSlots bitset
	oldCells  map[int]bool // cells below the floor that may point above it
	pending   []Term
	visits    int
}

func (m *Machine) collect(registers int) {
	c := collection{Machine: m, floor: m.query.floor, registers: registers, oldCells: map[int]bool{}}
	c.marked = zeroed(&m.spareMarks, (m.Top-c.floor)>>6+1)
	c.tidyTrail()
	c.findLiveSlots()
	c.eachRoot(func(root *Term) { c.mark(*root) })
	for _, entry := range m.trail[m.choices[m.query.barrier].trail:] {
		if entry.cell.IsPointer() && entry.old != entry.cell {
			c.mark(entry.old)
		}
	}

	c.before = zeroed(&m.spareCounts, len(c.marked))
	for i := 1; i < len(c.marked); i++ {
		c.before[i] = c.before[i-1] + bits.OnesCount64(c.marked[i-1])
	}
	c.eachRoot(func(root *Term) { *root = c.moved(*root) })
	c.moveTrail()
	before := m.Top - c.floor
	c.slide()

	m.collections++
	room := max(minCollectCells, 3*c.visits)
	if freed := before - (m.Top - c.floor); freed < before/4 {
		room = max(room, min(4*room, growthCells))
	}
	m.collectAt = m.Top + min(room, max(term.Margin, int(m.memoryLeft()/int64(cellSize))*3/4))
}

// zeroed returns so many zeros. A short row is used again, so that a long loop leaves Go no garbage.
func zeroed[S ~[]T, T any](spare *S, n int) S {
	const short = minCollectCells >> 4
	if n > short {
		return make(S, n)
	}
	*spare = append((*spare)[:0], make(S, n)...)
	return *spare
}

// filterTrail keeps the query's trail entries that keep accepts, given the choice point they belong to.
func (c *collection) filterTrail(keep func(entry *trailEntry, owner int) bool) {
	kept := c.choices[c.query.barrier].trail
	for owner := c.query.barrier; owner < c.depth; owner++ {
		from, to := c.choices[owner].trail, len(c.trail)
		if owner+1 < c.depth {
			to = c.choices[owner+1].trail
		}
		c.choices[owner].trail = kept
		for i := from; i < to; i++ {
			if entry := &c.trail[i]; !entry.cell.IsPointer() || keep(entry, owner) {
				if i == c.solverMark {
					c.solverMark = kept
				}
				c.trail[kept] = *entry
				kept++
			}
		}
	}
	c.trail = c.trail[:kept]
	c.visits += kept
}

// tidyTrail drops the entries that cuts have made pointless: those for a cell
// that backtracking frees anyway, and all but the first for one cell.
func (c *collection) tidyTrail() {
	restoredBy := map[int]int{}
	c.filterTrail(func(entry *trailEntry, owner int) bool {
		address := entry.cell.Address()
		if address >= c.choices[owner].heap {
			return false
		}
		if address < c.floor {
			c.oldCells[address] = true
		}
		if entry.old.Address() == address && entry.old.IsVar() {
			return true
		}
		repeated := restoredBy[address] == owner
		restoredBy[address] = owner
		return !repeated
	})
	for address := range c.overwritten {
		if address < c.floor {
			c.oldCells[address] = true
		} else {
			delete(c.overwritten, address)
		}
	}
}

func (c *collection) findLiveSlots() {
	top := c.frameTop()
	c.liveSlots = make(bitset, c.frames[top].top>>6+1)
	visited := make(bitset, top>>6+1)
	outermost := int(c.choices[c.query.barrier].frameTop)
	walk := func(env int, cp *instr) {
		for env > outermost {
			f := &c.frames[env]
			for slot := range cp.preceding().site.slots.members() {
				c.liveSlots.add(int(f.base) + slot)
			}
			if visited.has(env) {
				return
			}
			visited.add(env)
			c.visits++
			env, cp = int(f.previous), f.cp
		}
	}
	walk(c.env, c.cp)
	for i := c.query.barrier + 1; i < c.depth; i++ {
		walk(int(c.choices[i].env), c.choices[i].cp)
	}
}

func (c *collection) eachRoot(visit func(*Term)) {
	for i := range c.registers {
		visit(&c.x[i])
	}
	for slot := range c.liveSlots.members() {
		visit(&c.slots[slot])
	}
	for i := int(c.choices[c.query.barrier].saved); i < len(c.saved); i++ {
		visit(&c.saved[i])
	}
	for address := range c.oldCells {
		visit(&c.Cells[address])
	}
	for key, holder := range c.globals {
		visit(&holder)
		c.globals[key] = holder
	}
	for _, each := range c.roots {
		each(visit)
	}
}

// claim marks a cell and reports whether it was unmarked.
func (c *collection) claim(address int) bool {
	word, bit := &c.marked[(address-c.floor)>>6], uint64(1)<<((address-c.floor)&63)
	fresh := *word&bit == 0
	*word |= bit
	return fresh
}

func (c *collection) collectable(t Term) bool { return t.IsPointer() && t.Address() >= c.floor }

func (c *collection) mark(t Term) {
	const pollVisits = 1 << 16
	pending := append(c.pending, t)
	for len(pending) > 0 {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if c.visits++; c.visits%pollVisits == 0 {
			c.pollInterrupt() // nothing has moved yet
		}
		if !c.collectable(t) {
			continue
		}
		first := t.Address()
		last := first
		switch t.Tag() {
		case term.TagAttr:
			last += term.AttrCells - 1
		case term.TagStruct, term.TagList:
			if !c.claim(first) {
				continue
			}
			last += term.Functor(c.Cells[first]).Arity()
			first++
		case term.TagBox:
			if c.claim(first) {
				c.marked.addRange(first-c.floor, first-c.floor+c.Cells[first].BoxCells())
			}
			continue
		}
		c.visits += last - first
		for address := last; address >= first; address-- {
			if c.claim(address) && c.collectable(c.Cells[address]) {
				pending = append(pending, c.Cells[address])
			}
		}
	}
	c.pending = pending
}

// newAddress returns where a cell, or the boundary before it, ends up.
func (c *collection) newAddress(address int) int {
	offset := address - c.floor
	return c.floor + c.before[offset>>6] + bits.OnesCount64(c.marked[offset>>6]&(1<<(offset&63)-1))
}

func (c *collection) moved(t Term) Term {
	if !c.collectable(t) {
		return t
	}
	return term.Pointer(t.Tag(), c.newAddress(t.Address()))
}

func (c *collection) moveTrail() {
	c.filterTrail(func(entry *trailEntry, _ int) bool {
		if c.collectable(entry.cell) && !c.marked.has(entry.cell.Address()-c.floor) {
			return false
		}
		entry.cell, entry.old = c.moved(entry.cell), c.moved(entry.old)
		return true
	})
	for i := range c.choices[:c.depth] {
		if heap := &c.choices[i].heap; *heap > c.floor {
			*heap = c.newAddress(*heap)
		}
	}
	c.oldHeap = term.Pointer(term.TagRef, c.newest().heap)
}

func (c *collection) slide() {
	cells, to, rawWords := c.Cells[c.floor:], 0, 0
	for i, word := range c.marked {
		for ; word != 0; word &= word - 1 {
			cell := cells[i<<6+bits.TrailingZeros64(word)]
			switch {
			case rawWords > 0:
				rawWords--
			case cell.IsBoxHeader():
				rawWords = cell.BoxCells() - 1
			case c.collectable(cell):
				cell = term.Pointer(cell.Tag(), c.newAddress(cell.Address()))
			}
			cells[to] = cell
			to++
		}
	}
	c.Top = c.floor + to
}
