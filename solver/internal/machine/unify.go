package machine

import (
	"slices"
	"unsafe"

	"fdlab/solver/internal/term"
)

// cell returns the cell that a pointer points to. Without its tag, a pointer
// is the cell's offset in bytes.
func (m *Machine) cell(t Term) *Term {
	return (*Term)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(m.Cells)), t&^7))
}

// deref is Deref without the bounds check.
func (m *Machine) deref(t Term) Term {
	for t&6 == 0 && *m.cell(t) != t {
		t = *m.cell(t)
	}
	return t
}

// bind binds the unbound variable v.
func (m *Machine) bind(v, t Term) {
	*m.cell(v) = t
	if v < m.oldHeap {
		m.trail = append(m.trail, trailEntry{v, v})
	}
	if v&1 != 0 {
		m.bound = append(m.bound, v)
		m.heapStop = 0
	}
}

// Unify unifies two terms, cyclic ones too. After a failure some bindings may
// remain until the machine backtracks. What the bindings wake runs after the
// built-in returns.
func (m *Machine) Unify(a, b Term) bool {
	if a, b = m.deref(a), m.deref(b); a.IsVar() && !b.IsVar() { // as for most results of built-ins
		m.bind(a, b)
		return true
	}
	return a == b || m.unify(a, b)
}

// unify is Unify for dereferenced terms that are not the same cell.
func (m *Machine) unify(a, b Term) bool {
	switch {
	case b.IsVar():
		// A plain variable points to an attributed one, else the younger to the older.
		if !a.IsVar() || a&1 > b&1 || a&1 == b&1 && a < b {
			a, b = b, a
		}
	case a.IsVar():
	case a.Tag() != b.Tag() || !a.IsPointer():
		return false
	case a.IsCompound():
		return m.unifyCompounds(a, b)
	default:
		return slices.Equal(m.Box(a), m.Box(b))
	}
	m.bind(a, b)
	return true
}

func (m *Machine) unifyCompounds(a, b Term) bool {
	m.pairs = m.pairs[:0]
	for range term.LinkAfter {
		if !m.unifyArguments(a, b) {
			return false
		}
		if len(m.pairs) == 0 {
			return true
		}
		a, b = m.popPair()
	}
	return m.unifyLinking(a, b)
}

// unifyLinking goes on with terms that are large enough to be cyclic.
func (m *Machine) unifyLinking(a, b Term) (ok bool) {
	for steps := 0; ; steps++ {
		m.Step(steps)
		a, b = m.Linked(a), m.Linked(b)
		if ok = a == b || m.unifyArguments(a, b); a != b {
			m.Link(a, b)
		}
		if !ok || len(m.pairs) == 0 {
			m.Unmark()
			if cap(m.pairs) > largeStack {
				m.pairs = nil
			}
			return ok
		}
		a, b = m.popPair()
	}
}

// unifyArguments unifies two compounds, but leaves the pairs of compounds in them for later.
func (m *Machine) unifyArguments(a, b Term) bool {
	f := term.Functor(*m.cell(a))
	if Term(f) != *m.cell(b) {
		return false
	}
	for i := Term(f.Arity()) << 3; i > 0; i -= cellSize {
		switch x, y := m.deref(*m.cell(a + i)), m.deref(*m.cell(b + i)); {
		case x == y:
		case x.IsCompound() && y.IsCompound():
			m.pairs = append(m.pairs, x, y)
		case !x.IsPointer() && !y.IsPointer() || !m.unify(x, y):
			return false
		}
	}
	return true
}

func (m *Machine) popPair() (a, b Term) {
	top := len(m.pairs) - 2
	a, b, m.pairs = m.pairs[top], m.pairs[top+1], m.pairs[:top]
	return a, b
}

// Unifier returns the bindings that unifying a and b would make, as pairs of a
// variable and its value, and whether they unify. It binds and wakes nothing.
func (m *Machine) Unifier(a, b Term) (bindings [][2]Term, ok bool) {
	oldHeap, heapStop, trail, bound := m.oldHeap, m.heapStop, len(m.trail), len(m.bound)
	m.oldHeap = term.Pointer(term.TagRef, m.Top)
	defer func() {
		for _, entry := range m.trail[trail:] {
			bindings = append(bindings, [2]Term{entry.old, *m.cell(entry.cell)})
			*m.cell(entry.cell) = entry.old
		}
		m.oldHeap, m.heapStop, m.trail, m.bound = oldHeap, heapStop, m.trail[:trail], m.bound[:bound]
	}()
	return nil, m.Unify(a, b)
}
