package machine

import "fdlab/solver/internal/term"

// Binding an attributed variable only notes it. Before the next call, return,
// cut or test, the machine tells the Solver, lets it propagate, and then runs
// Module:attr_unify_hook(Value, Other) for each attribute and every goal that
// was scheduled. One mechanism thus serves domains, freeze, dif and the rest.

// A Solver keeps constraints outside the heap, on the variables that have a slot.
type Solver interface {
	// Checkpoint returns a mark that Restore can go back to.
	Checkpoint() int
	// Restore undoes everything since the mark. Later marks may be skipped.
	Restore(mark int)
	// Bound says that the variable with this slot was unified with value, which
	// is a non-variable or an attributed variable, perhaps with no slot.
	Bound(slot, value Term) bool
	// Propagate follows one or more calls of Bound.
	Propagate() bool
	// Bytes returns the memory that the solver uses.
	Bytes() int64
}

type wakeups struct {
	// Solver must be set before any variable gets a slot.
	Solver Solver
	// AfterWoken, if set, is an atom to call in system after each batch of woken goals.
	AfterWoken Term

	attributesUsed bool
	anyAttributed  bool   // some variable has had attributes or a slot
	solverMark     int    // where the newest checkpoint is in the trail, or -1
	bound          []Term // attributed variables that were bound
	scheduled      []Term // goals to run
}

// TouchSolver must precede every change to the Solver, so that backtracking
// reverts it. It takes at most one checkpoint for each choice point. A search
// that keeps checkpoints of its own calls it before Choose, not in its Redo.
func (m *Machine) TouchSolver() {
	if m.solverMark < m.newest().trail {
		if m.watcher != nil {
			m.watcher.Touching()
		}
		m.solverMark = len(m.trail)
		m.trail = append(m.trail, trailEntry{undoSolver, Term(m.Solver.Checkpoint())})
	}
}

// Attributed returns the unbound variable v as an attributed variable.
func (m *Machine) Attributed(v Term) Term {
	if v = m.Deref(v); v.IsAttrVar() {
		return v
	}
	m.anyAttributed = true
	at := m.Alloc(term.AttrCells)
	attributed := term.Pointer(term.TagAttr, at)
	m.Cells[at], m.Cells[at+term.AttrSlot], m.Cells[at+term.AttrList] = attributed, term.Nil, term.Nil
	m.bind(v, attributed)
	return attributed
}

// Slot returns the solver's slot of a dereferenced term, or Nil if it has none.
func (m *Machine) Slot(v Term) Term {
	if !v.IsAttrVar() {
		return term.Nil
	}
	return m.Cells[v.Address()+term.AttrSlot]
}

// SetSlot gives an unbound variable a slot, and returns it as an attributed variable.
func (m *Machine) SetSlot(v, slot Term) Term {
	v = m.Attributed(v)
	m.assign(v.Address()+term.AttrSlot, slot)
	return v
}

// Attributes returns the list of Module-Value of a dereferenced term.
func (m *Machine) Attributes(v Term) Term {
	if !v.IsAttrVar() {
		return term.Nil
	}
	return m.Deref(m.Cells[v.Address()+term.AttrList])
}

// SetAttributes replaces the list of Module-Value of an unbound variable.
func (m *Machine) SetAttributes(v, list Term) {
	m.attributesUsed = true
	m.assign(m.Attributed(v).Address()+term.AttrList, list)
}

// AnyAttributed reports whether any variable has ever had attributes or a slot.
func (m *Machine) AnyAttributed() bool { return m.anyAttributed }

// AttributesUsed reports whether any variable has ever had attributes besides its slot.
func (m *Machine) AttributesUsed() bool { return m.attributesUsed }

// BindSolved binds an unbound attributed variable to the value that the Solver
// found for it. Its other attributes wake; the Solver is not told.
func (m *Machine) BindSolved(v, value Term) {
	m.assign(v.Address(), value)
	m.scheduleHooks(v, value)
}

// IsPlain reports whether an attributed variable is unbound, and has nothing but this slot.
func (m *Machine) IsPlain(v, slot Term) bool {
	cells := m.cons(v)
	return cells[0] == v && cells[term.AttrSlot] == slot && cells[term.AttrList] == term.Nil
}

// BindPlain is a quicker BindSolved for such a variable. ReserveTrail must have made room.
func (m *Machine) BindPlain(v, value Term) {
	if *m.cell(v) = value; v < m.oldHeap {
		n := len(m.trail)
		m.trail = m.trail[:n+1]
		m.trail[n] = trailEntry{v &^ 7, v}
	}
}

func (m *Machine) scheduleHooks(v, value Term) {
	for list := m.Attributes(v); list.IsCons(); list = m.Arg(list, 1) {
		attribute := m.Arg(list, 0)
		hook := m.Build(m.unifyHook, m.Arg(attribute, 1), value)
		m.Schedule(m.Build(term.Qualified, m.Arg(attribute, 0), hook))
	}
}

// Schedule has a Module:Goal run once the current built-in has succeeded, after
// those scheduled before it. Backtracking first forgets it.
func (m *Machine) Schedule(goal Term) {
	m.scheduled = append(m.scheduled, goal)
	m.heapStop = 0
}

// Scheduled reports whether any goal waits to run.
func (m *Machine) Scheduled() bool { return len(m.scheduled) > 0 }

// Settle tells the Solver of the bindings made so far, and reports whether it
// accepts them. The machine does this by itself after each built-in.
func (m *Machine) Settle() bool {
	for len(m.bound) > 0 {
		told := false
		for i := 0; i < len(m.bound); i++ {
			v := m.bound[i]
			value := m.Deref(v)
			if slot := m.Slot(v); slot != term.Nil {
				m.TouchSolver()
				if told = true; !m.Solver.Bound(slot, value) {
					return false
				}
			}
			m.scheduleHooks(v, value)
		}
		m.bound = m.bound[:0]
		if told && !m.Solver.Propagate() {
			return false
		}
	}
	return true
}

// takeWoken settles, and returns the list of goals to run.
func (m *Machine) takeWoken() (goals Term, ok bool) {
	m.running = nil
	if !m.Settle() {
		return term.None, false
	}
	if m.AfterWoken != term.None && len(m.scheduled) > 0 {
		m.scheduled = append(m.scheduled, m.AfterWoken)
	}
	goals = m.List(m.scheduled...)
	m.dropWakeups()
	return goals, true
}

func (m *Machine) dropWakeups() {
	m.bound, m.scheduled = m.bound[:0], m.scheduled[:0]
	m.setHeapStop()
}

// beforeCall is the slow path of a call. It returns what to call instead, or nil to fail.
func (m *Machine) beforeCall(p *Pred) *Pred {
	if m.heapStop == 0 {
		goals, ok := m.takeWoken()
		if !ok {
			return nil
		}
		if goals != term.Nil {
			goal := m.Build(p.Functor, m.x[:p.Functor.Arity()]...)
			m.x[0], m.x[1] = goals, m.Build(term.Qualified, p.Module.Name, goal)
			p = m.wakeThenCall
		}
	}
	m.housekeep(p.Functor.Arity())
	return p
}

// beforeReturn is the slow path of a return. It returns where to go on.
func (m *Machine) beforeReturn() *instr {
	if m.heapStop == 0 {
		goals, ok := m.takeWoken()
		if !ok {
			return &m.failure
		}
		if goals != term.Nil {
			m.x[0] = goals
			return &m.runWoken
		}
	}
	m.housekeep(0)
	return m.cp
}

// wakeInClause runs the woken goals in the middle of a clause, as if it had
// called them. The live registers wait in a frame of their own.
func (m *Machine) wakeInClause(pc *instr) *instr {
	goals, ok := m.takeWoken()
	if !ok {
		return &m.failure
	}
	if goals == term.Nil {
		return pc.following()
	}
	registers := make([]Term, len(pc.site.registers))
	for i, r := range pc.site.registers {
		registers[i] = m.x[r]
	}
	if pc.site.framed {
		m.cp = pc.following()
	}
	m.pushFrame(1)
	m.slots[m.slotBase] = m.Build(term.NewFunctor(term.Curly, len(registers)), registers...)
	if pc.to() == nil {
		pc.link = link(continuation(opResume, smallSet{low: 1}))
		pc.to().link = link(pc)
	}
	m.cp, m.x[0] = pc.to(), goals
	return &m.runWoken
}

func (m *Machine) resumeClause(wake *instr) *instr {
	registers := m.slots[m.slotBase]
	for i, r := range wake.site.registers {
		m.x[r] = m.Arg(registers, i)
	}
	m.cutTo = int(m.frames[m.env].cutTo)
	m.popFrame()
	return wake.following()
}
