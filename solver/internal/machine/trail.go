package machine

import (
	"fdlab/solver/internal/stack"
	"fdlab/solver/internal/term"
)

// A trailEntry restores a cell to its old value. If cell is one of the two
// constants below, old is instead the argument of an undo action.
type trailEntry struct{ cell, old Term }

const (
	undoAction = term.True
	undoSolver = term.False
)

// An Undoer reverts a change made outside the heap. It must not make terms or run goals.
type Undoer interface{ Undo(argument int) }

// UndoFunc makes an Undoer of a function.
type UndoFunc func()

// Undo calls the function.
func (f UndoFunc) Undo(int) { f() }

// OnBacktrack has u.Undo(argument) called when execution backtracks, or an
// exception unwinds, past this point.
func (m *Machine) OnBacktrack(u Undoer, argument int) {
	m.undos = append(m.undos, u)
	m.trail = append(m.trail, trailEntry{undoAction, Term(argument)})
}

func (m *Machine) undo(entry trailEntry) {
	if entry.cell == undoSolver {
		m.solverMark = -1
		m.Solver.Restore(int(entry.old))
		return
	}
	last := len(m.undos) - 1
	u := m.undos[last]
	m.undos[last], m.undos = nil, m.undos[:last]
	u.Undo(int(entry.old))
}

// assign overwrites a cell until backtracking.
func (m *Machine) assign(address int, t Term) {
	if cell := term.Pointer(term.TagRef, address); cell < m.oldHeap {
		stack.MakeRoom(&m.trail)
		m.trail = append(m.trail, trailEntry{cell, m.Cells[address]})
	}
	m.Cells[address] = t
}

// SetArg replaces argument i of a compound, counting from 0, until backtracking.
func (m *Machine) SetArg(compound Term, i int, t Term) {
	m.assign(compound.Address()+1+i, m.Deref(t))
}

// SetArgForGood replaces argument i of a compound with a copy of t that survives backtracking.
func (m *Machine) SetArgForGood(compound Term, i int, t Term) {
	address := compound.Address() + 1 + i
	t = m.Copy(t)
	m.Cells[address] = t
	if !t.IsPointer() {
		return
	}
	// Backtracking must not free the copy.
	for c := range m.depth {
		m.choices[c].heap = m.Top
	}
	m.oldHeap = term.Pointer(term.TagRef, m.Top)
	if m.query != nil && address < m.query.floor {
		m.overwritten[address] = true
	}
}

// Global returns what SetGlobal stored under a key, or term.None.
func (m *Machine) Global(key Term) Term {
	if holder := m.globals[key]; holder != term.None {
		return m.Arg(holder, 0)
	}
	return term.None
}

// SetGlobal stores t, not a copy, under an atom or a small integer until backtracking.
func (m *Machine) SetGlobal(key, t Term) {
	if holder := m.globals[key]; holder != term.None {
		m.SetArg(holder, 0, t)
		return
	}
	m.globals[key] = m.Build(term.Braces, t)
	m.OnBacktrack(UndoFunc(func() { delete(m.globals, key) }), 0)
}

// ReserveTrail makes room for so many bindings.
func (m *Machine) ReserveTrail(bindings int) { stack.Reserve(&m.trail, len(m.trail)+bindings) }
