package clpfd

import (
	"fdlab/solver/internal/constraint"
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/term"
)

// The commonest constraints compare X+C with Y+D, where X or Y may be an integer. They need no sum.

// A difference is x - y compared with a constant. Either of x and y may be nil, which counts as 0.
type difference struct {
	x, y     *fd.Var
	constant int
}

// readDifference returns false for any other comparison, and for an equation of two variables.
func (s *Solver) readDifference(left Term, relation fd.Relation, right Term) (d difference, ok bool) {
	x, c, ok := s.shifted(left)
	if !ok {
		return d, false
	}
	y, constant, ok := s.shifted(right)
	d = difference{x, y, constant - c}
	if relation == fd.Eq {
		return d, ok && (x == nil || y == nil) && fd.Finite(d.constant)
	}
	return d, ok
}

// shifted reads X, X+C or X-C, where X is a constrained variable, or an integer, for which x is nil.
func (s *Solver) shifted(t Term) (x *fd.Var, offset int, ok bool) {
	m := s.Machine
	if t.IsCompound() {
		f := m.Functor(t)
		if f != term.Sum && f != term.Pair {
			return nil, 0, false
		}
		constant := m.Arg(t, 1)
		if !constant.IsInt() {
			return nil, 0, false
		}
		if t, offset = m.Arg(t, 0), int(constant.Int()); f == term.Pair {
			offset = -offset
		}
	}
	if t.IsInt() {
		value := int(t.Int())
		return nil, value + offset, fd.Finite(value) && fd.Finite(offset) && fd.Finite(value+offset)
	}
	x = s.Lookup(t)
	return x, offset, x != nil
}

// bounded reports whether posting cannot overflow.
func (d difference) bounded() bool {
	return (d.x == nil || d.x.Bounded()) && (d.y == nil || d.y.Bounded())
}

func (d difference) post(store *fd.Store, relation fd.Relation) bool {
	x, y, constant := d.x, d.y, d.constant
	if x == nil || y != nil && relation >= fd.Gt {
		x, y, constant, relation = y, x, -constant, relation.Swapped()
	}
	switch {
	case x == nil:
		return relation.Holds(0, constant)
	case relation == fd.Eq:
		return x.Root().Fix(constant)
	case y == nil:
		return x.Restrict(relation, constant)
	case relation == fd.Ne:
		return store.PostNotEqual(x, y, constant)
	case relation == fd.Lt:
		constant--
	}
	return constraint.LessEqual(store, x, y, constant)
}

// postDifference is the built-in f, with these sides. It takes a shorter way than Post if nobody observes.
func (s *Solver) postDifference(d difference, relation fd.Relation, f term.Functor, sides []Term) bool {
	store := s.Store
	if d.x == nil && d.y == nil {
		return relation.Holds(0, d.constant) || s.reportFalse()
	}
	if observer, _ := store.Observer(); observer != nil {
		return s.Post(s.Build(f, sides...), func() bool { return d.post(store, relation) })
	}
	if s.TouchSolver(); d.x == nil || d.y == nil { // no constraint will remember the goal
		return s.finish(d.post(store, relation))
	}
	p := s.beginPost(s.Build(f, sides...))
	return s.endPost(p, d.post(store, relation))
}
