package machine

import (
	"fdlab/solver/internal/stack"
	"fdlab/solver/internal/term"
)

const (
	initialStack = 64
	largeStack   = 1 << 16 // one that has grown past this is given back after use
)

// A frame holds what a clause needs after its calls return.
type frame struct {
	cp        *instr
	previous  int32
	cutTo     int32
	base, top int32 // its part of Machine.slots
}

// A choice is a choice point: what to restore, and where to go on.
type choice struct {
	alternative *instr
	cp          *instr
	heap        int
	trail       int
	saved       int32 // where its registers start in Machine.saved
	env         int32
	frameTop    int32 // frames up to this one must not be overwritten
	cutTo       int32 // for a cleanup handler, the guard before it

	// For a choice among clauses.
	pred       *Pred
	clauses    []*Clause
	key        Term
	generation uint64

	redo Redo // for a choice in a built-in
}

func (m *Machine) newest() *choice { return stack.Item(m.choices, m.depth-1) }

// slot returns a slot of the current frame.
func (m *Machine) slot(i uint16) *Term { return stack.Item(m.slots, m.slotBase+int(i)) }

// frameTop returns the highest frame in use.
func (m *Machine) frameTop() int { return max(m.env, m.pinned) }

func (m *Machine) pushFrame(slots int) {
	at := m.frameTop() + 1
	base := stack.Item(m.frames, at-1).top
	top := base + int32(slots)
	if at == len(m.frames) || int(top) >= len(m.slots) {
		m.growFrames(slots)
		return
	}
	f := stack.Item(m.frames, at)
	f.cp, f.previous, f.cutTo, f.base, f.top = m.cp, int32(m.env), int32(m.cutTo), base, top
	m.env, m.slotBase = at, int(base)
}

// growFrames is pushFrame on a stack that is full.
func (m *Machine) growFrames(slots int) {
	if at := m.frameTop() + 1; at == len(m.frames) {
		m.frames = term.Resized(m.frames, 2*at, m.Pause)
	} else {
		m.slots = term.Resized(m.slots, 2*len(m.slots)+slots, m.Pause)
	}
	m.pushFrame(slots)
}

func (m *Machine) popFrame() {
	f := stack.Item(m.frames, m.env)
	m.cp = f.cp
	m.setEnv(int(f.previous))
}

func (m *Machine) setEnv(env int) { m.env, m.slotBase = env, int(stack.Item(m.frames, env).base) }

func (m *Machine) pushChoice(alternative *instr, registers []Term) *choice {
	saved := len(m.saved)
	if m.watcher != nil || m.depth == len(m.choices) || saved+len(registers) > cap(m.saved) {
		m.beforeChoice(alternative, len(registers))
	}
	c := stack.Item(m.choices, m.depth)
	m.depth++
	m.pinned, m.oldHeap = m.frameTop(), m.top()
	c.alternative, c.cp, c.heap, c.trail = alternative, m.cp, m.Top, len(m.trail)
	c.saved, c.env, c.frameTop = int32(saved), int32(m.env), int32(m.pinned)
	m.saved = m.saved[:saved+len(registers)]
	for i, t := range registers { // a few words are copied faster than memmove is called
		*stack.Item(m.saved, saved+i) = t
	}
	return c
}

// beforeChoice is the slow path of pushChoice.
func (m *Machine) beforeChoice(alternative *instr, registers int) {
	if m.watcher != nil {
		m.announceChoice(alternative)
	}
	if m.depth == len(m.choices) {
		m.choices = term.Resized(m.choices, 2*m.depth, m.Pause)
	}
	if n := len(m.saved); n+registers > cap(m.saved) {
		m.saved = term.Resized(m.saved, 2*(n+registers), m.Pause)[:n]
	}
}

// savedBy returns the registers that the choice point at an index holds.
func (m *Machine) savedBy(index int) []Term {
	if index == m.depth-1 {
		return m.saved[m.choices[index].saved:]
	}
	return m.saved[m.choices[index].saved:m.choices[index+1].saved]
}

// restoreArguments loads the registers of the newest choice point.
func (m *Machine) restoreArguments(c *choice) []Term {
	saved := m.saved[c.saved:]
	for i, t := range saved {
		m.x[uint16(i)] = t
	}
	return m.x[:len(saved)]
}

// dropChoices keeps only the oldest depth choice points, and runs no cleanup handler.
func (m *Machine) dropChoices(depth int) {
	c := stack.Item(m.choices, depth-1)
	m.saved = m.saved[:stack.Item(m.choices, depth).saved]
	m.depth, m.pinned, m.oldHeap = depth, int(c.frameTop), Term(c.heap)<<3
}

func (m *Machine) cut(depth int) {
	if m.guard >= depth {
		m.cutCleanups(depth)
	}
	if depth < m.depth {
		m.dropChoices(depth)
	}
}

// backtrack goes back to the state of the newest choice point, which stays.
func (m *Machine) backtrack() *instr {
	c := m.newest()
	for i := len(m.trail) - 1; i >= c.trail; i-- {
		if entry := *stack.Item(m.trail, i); entry.cell.IsPointer() {
			*m.cell(entry.cell) = entry.old
		} else {
			m.trail = m.trail[:i]
			m.undo(entry)
		}
	}
	m.trail = m.trail[:c.trail]
	m.Top, m.cp = c.heap, c.cp
	m.setEnv(int(c.env))
	if m.heapStop == 0 {
		m.dropWakeups()
	}
	return c.alternative
}

// ChoiceDepth returns the number of choice points.
func (m *Machine) ChoiceDepth() int { return m.depth }
