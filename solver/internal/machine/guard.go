package machine

import (
	"slices"

	"fdlab/solver/internal/term"
)

// Many clauses start by comparing integers that they take straight from their
// arguments. If that comparison is bound to fail, opGuard passes the clause
// over without making a choice point for it. Nor is one made if the clause is
// bound to reach a cut.

// What opGuard knows of its clause, in d.
const (
	bindsNothing = 1 << iota // the head's arguments are distinct variables
	commits                  // and a cut follows the comparison
)

// A place is where an operand of a guard is: an argument of the call and, if
// the upper bits are not zero, which argument of that, counting from 1.
type place = uint16

const (
	placeShift = 10 // MaxPredArity arguments fit below
	maxInner   = 1<<(16-placeShift) - 1
)

// guardOf returns the opGuard for a clause, if its body starts with such a comparison.
func (m *Machine) guardOf(c *Clause) (guard instr, ok bool) {
	if !c.isRule {
		return guard, false
	}
	head, body := m.ClauseTerms(c)
	first, rest := m.firstGoal(body)
	test := m.inPlaceAs(m.Functor(first))
	if test.op != opCompare {
		return guard, false
	}
	guard = instr{op: opGuard, c: test.set}
	if m.isMostGeneral(head) && m.hasISOTest(c.Pred.Module, m.Functor(first)) {
		guard.d = bindsNothing
		if second, _ := m.firstGoal(rest); second == term.Cut {
			guard.d |= commits
		}
	}
	if guard.a, ok = m.placeOf(m.Arg(first, 0), head); !ok {
		return guard, false
	}
	if right := m.Arg(first, 1); right.IsInt() {
		guard.k = right
	} else {
		guard.b, ok = m.placeOf(right, head)
	}
	return guard, ok
}

func (m *Machine) firstGoal(body Term) (first, rest Term) {
	if m.Is(body, term.And) {
		return m.Arg(body, 0), m.Arg(body, 1)
	}
	return body, term.True
}

func (m *Machine) isMostGeneral(head Term) bool {
	return slices.Equal(m.Args(head), m.Variables(head))
}

func (m *Machine) placeOf(variable, head Term) (place, bool) {
	if !variable.IsVar() {
		return 0, false
	}
	for i, arg := range m.Args(head) {
		if arg == variable {
			return place(i), true
		}
		for j, inner := range m.Args(arg) {
			if inner == variable && j < maxInner {
				return place(i | (j+1)<<placeShift), true
			}
		}
	}
	return 0, false
}

// operandAt returns what is at a place. The functor needs no check: with another, the head fails anyway.
func (m *Machine) operandAt(p place) Term {
	t, inner := m.deref(m.x[p&(1<<placeShift-1)]), Term(p>>placeShift)
	if inner == 0 {
		return t
	}
	if !t.IsCompound() || term.Functor(*m.cell(t)).Arity() < int(inner) {
		return term.None
	}
	return m.deref(*m.cell(t + inner*cellSize))
}

// pass returns where to go on after a guard. It takes a short cut only if nothing could tell.
func (m *Machine) pass(guard *instr) *instr {
	left, right := m.x[guard.a], guard.k
	if right == term.None {
		right = m.x[guard.b]
	}
	if guard.a|guard.b >= 1<<placeShift || !bothInts(left, right) { // else the registers held the operands
		if left = m.operandAt(guard.a); guard.k == term.None {
			right = m.operandAt(guard.b)
		}
	}
	try := guard.following()
	switch {
	case !bothInts(left, right) || m.watcher != nil:
	case order(left, right)&guard.c == 0:
		if guard.d&bindsNothing != 0 || !m.anyAttributed {
			return guard.to()
		}
	case guard.d&commits != 0:
		return try.to()
	}
	return try
}
