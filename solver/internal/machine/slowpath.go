package machine

import (
	"unsafe"

	"fdlab/solver/internal/arith"
	"fdlab/solver/internal/term"
)

// What the instruction loop calls for its rarer and longer steps.

// cons returns the three cells of a list cell.
func (m *Machine) cons(t Term) *[3]Term { return (*[3]Term)(unsafe.Pointer(m.cell(t))) }

// productIsSmall is a quick test that may say no when the answer is yes.
func productIsSmall(a, b int64) bool {
	const half = 1 << 29
	return uint64(a+half)|uint64(b+half) < 2*half
}

func (m *Machine) applySlowly(pc *instr, a, b Term) Term {
	m.running, m.at = pc.pred(), pc
	if result := m.Arith.Shortcut(arith.Operator(pc.d), a, b); result != term.None {
		return result
	}
	return m.Arith.Apply2(term.Functor(pc.k), a, b)
}

func (m *Machine) addConstSlowly(pc *instr, a Term) Term {
	m.running, m.at = pc.pred(), pc
	return m.Arith.Apply2(term.Sum, a, pc.k)
}

func (m *Machine) compareSlowly(pc *instr, a, b Term) bool {
	m.running, m.at = m.comparisons[pc.c], pc
	return orderLess<<(m.Arith.Compare(a, b)+1)&pc.c != 0
}

func (m *Machine) try(pc *instr) {
	otherwise := pc.to()
	c := m.pushChoice(otherwise, nil)
	c.cutTo = int32(m.cutTo)
	if otherwise.site.framed {
		c.cp = otherwise.following() // tells the collector which slots the other branch needs
	}
	for _, r := range otherwise.site.registers {
		m.saved = append(m.saved, m.x[r])
	}
	m.x[pc.a] = term.Int(m.depth - 1)
}

func (m *Machine) softCut(index int) {
	if index == m.depth-1 {
		m.dropChoices(index)
	} else {
		m.choices[index].alternative = &m.discard
	}
}

func (m *Machine) runInline(pc *instr) bool {
	args := m.inlineArgs[:len(pc.site.registers)]
	for i, r := range pc.site.registers {
		args[i] = m.deref(m.x[r])
	}
	m.running, m.at, m.caller = pc.pred(), pc, pc.site.clause.Pred.Module
	return pc.pred().run(m, args)
}

// dispatch calls a predicate that the loop's fast path does not. It returns
// where to go on, or nil after a built-in that succeeded.
func (m *Machine) dispatch(p *Pred) *instr {
	caller := p.Module
	if p.mode == modeUndefined && !m.link(p) {
		return &m.failure
	}
	wrapped := p.mode != modeClauses
	if p.mode < modeBuiltin {
		p = p.target
	}
	if p.mode != modeBuiltin {
		return m.enterClauses(p, caller, wrapped)
	}
	args := m.x[:p.Functor.Arity()]
	if m.watcher != nil {
		m.written.pred = p
		copy(m.written.args[:], args)
	}
	for i, arg := range args {
		args[i] = m.deref(arg)
	}
	m.running, m.caller = p, caller
	if !p.run(m, args) {
		m.next = nil
		return &m.failure
	}
	if m.interrupt.Load() != nil {
		m.Poll()
	}
	return nil
}

func (m *Machine) enterClauses(p *Pred, caller *Module, wrapped bool) *instr {
	for _, i := range p.meta {
		if arg := m.deref(m.x[i]); !m.Is(arg, term.Qualified) {
			m.x[i] = m.Build(term.Qualified, caller.Name, arg)
		}
	}
	if p.wrapper != nil && wrapped {
		return m.enterWrapper(p)
	}
	if p.mode == modeStale {
		m.prepare(p)
	}
	var first Term
	if p.Functor.Arity() > 0 {
		first = m.deref(m.x[0])
	}
	if pc := p.byTag[first.Tag()]; pc != nil {
		return pc
	}
	return m.firstClause(p)
}
