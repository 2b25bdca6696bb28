package clpfd

import (
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/stack"
	"fdlab/solver/internal/term"
)

// Lookup returns the solver variable of a dereferenced term, or nil if it is no constrained variable.
func (s *Solver) Lookup(t Term) *fd.Var {
	if slot := s.Slot(t); slot != term.Nil {
		return s.Store.Var(int(slot.Int()))
	}
	return nil
}

// Var returns the solver variable for a variable or an integer. It is for use inside Post.
func (s *Solver) Var(t Term) *fd.Var {
	t = s.Deref(t)
	if x := s.Lookup(t); x != nil {
		return x
	}
	if t.IsVar() {
		return s.attach(t, s.Store.NewVar(fd.Inf, fd.Sup))
	}
	if !s.IsInteger(t) {
		advice := "expected an integer or a variable"
		if t.IsCons() {
			advice += ", not a list; append(Rows, Xs) joins a list of lists, and Xs ins Range gives a list its domains"
		} else if t.IsCompound() {
			advice += "; give an expression a name first, as in Y #= X+1"
		}
		s.Raise(s.Struct("type_error", s.Atom("integer"), t), advice)
	}
	return s.Const(s.Integer(t))
}

// Vars is Var for each element of a proper list.
func (s *Solver) Vars(list Term) []*fd.Var {
	xs, rest := make([]*fd.Var, s.MustLength(list)), s.Deref(list)
	for i := range xs {
		xs[i], rest = s.Var(s.Arg(rest, 0)), s.Arg(rest, 1)
	}
	return xs
}

// Const returns a solver variable that is fixed to v.
func (s *Solver) Const(v int) *fd.Var {
	if v == 0 || v == 1 {
		return s.booleans[v]
	}
	return s.Store.Const(v)
}

// Integer returns the value of an integer that the solver can hold.
func (s *Solver) Integer(t Term) int {
	t = s.Deref(t)
	if !s.IsInteger(t) {
		s.Expected("integer", t)
	}
	if !t.IsInt() || !fd.Finite(int(t.Int())) {
		s.overflow()
	}
	return int(t.Int())
}

// Integers is Integer for each element of a proper list.
func (s *Solver) Integers(list Term) []int {
	items := s.MustList(list)
	values := make([]int, len(items))
	for i, item := range items {
		values[i] = s.Integer(item)
	}
	return values
}

// attach makes the unbound variable t stand for x, which is not fixed.
func (s *Solver) attach(t Term, x *fd.Var) *fd.Var {
	for len(s.terms) <= x.ID() {
		*stack.Push(&s.terms), *stack.Push(&s.declared) = term.None, nil
	}
	s.declared[x.ID()] = nil
	s.terms[x.ID()] = s.SetSlot(t, term.Int(x.ID()))
	stack.MakeRoom(&s.named)
	*stack.PushInRoom(&s.named) = int32(x.ID())
	return x
}

// TermIfAny returns what the Prolog variable for x now is, or None if x never had one.
// During a search in Go, the variable stays unbound until a solution is found.
func (s *Solver) TermIfAny(x *fd.Var) Term {
	if x.ID() >= len(s.terms) || s.terms[x.ID()] == term.None {
		return term.None
	}
	return s.Deref(s.terms[x.ID()])
}

// TermOf returns the value of x, or else its Prolog variable, which it makes if there is none.
func (s *Solver) TermOf(x *fd.Var) Term {
	if x.Fixed() {
		return term.Int(x.Value())
	}
	if s.TermIfAny(x) == term.None {
		s.TouchSolver()
		s.attach(s.NewVar(), x)
	}
	return s.TermIfAny(x)
}

// Narrow intersects the domain of a variable or an integer with the set. It is for use inside Post.
func (s *Solver) Narrow(t Term, set fd.Set) bool {
	t = s.Deref(t)
	if t.IsInt() {
		return set.Contains(int(t.Int()))
	}
	if s.IsBig(t) {
		return set.Contains(s.BigValue(t).Sign() * fd.Sup)
	}
	if !t.IsVar() || s.Slot(t) != term.Nil || set.Empty() || set.Min() == set.Max() {
		return s.Var(t).Intersect(set)
	}
	// A new variable starts with its domain, unless someone wants to see it shrink.
	var x *fd.Var
	_, traced := s.Store.Observer()
	if traced {
		x = s.Var(t)
	} else {
		x = s.attach(t, s.Store.NewVarIn(set))
	}
	if s.lastDeclared == nil || !s.lastDeclared.Equal(set) {
		s.lastDeclared = new(set)
	}
	s.declared[x.ID()] = s.lastDeclared
	return !traced || x.Intersect(set)
}

// Declared returns the domain with which the program introduced x, or nil if it gave none.
func (s *Solver) Declared(x *fd.Var) fd.Set {
	if s.TermIfAny(x) == term.None || s.declared[x.ID()] == nil {
		return nil
	}
	return *s.declared[x.ID()]
}

// Domain returns the values of a variable or an integer, without constraining it.
func (s *Solver) Domain(t Term) fd.Set {
	t = s.Deref(t)
	if x := s.Lookup(t); x != nil {
		return x.Domain()
	}
	if t.IsVar() {
		return fd.Range(fd.Inf, fd.Sup)
	}
	return fd.SetOf(s.Integer(t))
}

// Finite returns the solver variable for an integer or a variable with a finite domain.
// The error for any other variable says that the purpose needs one.
func (s *Solver) Finite(t Term, purpose string) *fd.Var {
	t = s.Deref(t)
	if x := s.Lookup(t); x != nil && x.Bounded() {
		return x
	}
	if t.IsVar() {
		s.Raise(s.Atom("instantiation_error"),
			purpose+" needs a finite domain for each variable; give it one first, as in X in 1..9")
	}
	return s.Var(t)
}

// Origin is Lookup for a cell that has not been dereferenced, such as s.Cells[goal.Address()+1].
// It finds the solver variable even after the Prolog variable has been bound.
func (s *Solver) Origin(cell Term) *fd.Var {
	for cell.IsVar() {
		if x := s.Lookup(cell); x != nil || s.Cells[cell.Address()] == cell {
			return x
		}
		cell = s.Cells[cell.Address()]
	}
	return nil
}
