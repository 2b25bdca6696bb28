package clpfd

import (
	"fdlab/solver/internal/constraint"
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/term"
)

func (s *Solver) defineMembership() {
	s.DefineReifiable(Declaration{
		"in(?X, +Range)",
		`X is in Range: Min..Max (with inf and sup), an integer, {A,B,...}, R1 \/ R2, R1 /\ R2 or \R.`,
		`X in (1..3) \/ {7}, fd_size(X, 4)`,
	}, func(goal Term, b constraint.Literal) bool {
		return s.Member(s.Arg(goal, 0), s.Range(s.Arg(goal, 1)), b)
	})
	s.DefineConstraint(Declaration{
		"ins(+Xs, +Range)", "Each element of the list Xs is in Range.", "[X,Y] ins 1..2, X #< Y, Y == 2",
	}, func(args []Term) bool { return s.narrowAll(args[0], s.Range(args[1])) })
	s.DefineConstraint(Declaration{
		"domain(+Xs, +Min, +Max)", "Each element of the list Xs lies between Min and Max, which may be inf and sup.",
		"domain([X,Y], 3, 4), X #< Y, X == 3",
	}, func(args []Term) bool { return s.narrowAll(args[0], s.interval(args[1], args[2])) })
	s.DefineConstraint(Declaration{"domain(+Xs, +Range)", "SICStus's name for ins/2.", "domain([X,Y], 3..4), X #< Y, X == 3"},
		func(args []Term) bool { return s.narrowAll(args[0], s.Range(args[1])) })
}

// Member posts b ⇔ t is in the set.
func (s *Solver) Member(t Term, set fd.Set, b constraint.Literal) bool {
	if b.True() {
		return s.Narrow(t, set)
	}
	return constraint.Member(s.Store, s.Var(t), set, b)
}

func (s *Solver) narrowAll(list Term, set fd.Set) bool {
	s.MustLength(list)
	for rest := s.Deref(list); rest.IsCons(); rest = s.Arg(rest, 1) {
		if !s.Narrow(s.Arg(rest, 0), set) {
			return false
		}
	}
	return true
}

// Range reads a range such as (1..3) \/ {7}.
func (s *Solver) Range(t Term) fd.Set {
	if t = s.Deref(t); s.Is(t, term.Range) {
		return s.interval(s.Arg(t, 0), s.Arg(t, 1))
	}
	s.mustBeAcyclic(t)
	return s.nestedRange(t, 0)
}

func (s *Solver) nestedRange(t Term, depth int) fd.Set {
	s.checkDepth(depth)
	var parts []fd.Interval
	for pending := []Term{t}; len(pending) > 0; {
		t, pending = pending[len(pending)-1], pending[:len(pending)-1]
		s.Store.Work(1)
		switch f := s.Functor(t); {
		case f == s.union:
			pending = append(pending, s.Arg(t, 0), s.Arg(t, 1))
		case f == term.Range:
			parts = append(parts, s.interval(s.Arg(t, 0), s.Arg(t, 1))...)
		case f == s.intersection:
			parts = append(parts, s.nestedRange(s.Arg(t, 0), depth+1).Intersect(s.nestedRange(s.Arg(t, 1), depth+1))...)
		case f == s.complement:
			parts = append(parts, s.nestedRange(s.Arg(t, 0), depth+1).Complement()...)
		case f == term.Braces:
			for t = s.Arg(t, 0); s.Is(t, term.And); t = s.Arg(t, 1) {
				parts = append(parts, fd.SetOf(s.Integer(s.Arg(t, 0)))...)
			}
			parts = append(parts, fd.SetOf(s.Integer(t))...)
		case t.IsVar() || s.IsInteger(t):
			parts = append(parts, fd.SetOf(s.Integer(t))...)
		case t != term.Curly:
			s.Raise(s.Struct("type_error", s.Atom("clpfd_domain"), t), `write a range as 1..9, {2,4,8} or (1..3) \/ (7..9)`)
		}
	}
	return fd.UnionOf(parts)
}

func (s *Solver) interval(lo, hi Term) fd.Set {
	low, high := s.Bound(lo), s.Bound(hi)
	if low == fd.Sup || high == fd.Inf {
		return nil
	}
	return fd.Range(low, high)
}

// Bound reads an integer, inf or sup.
func (s *Solver) Bound(t Term) int {
	switch t = s.Deref(t); {
	case t == term.Inf:
		return fd.Inf
	case t == term.Sup:
		return fd.Sup
	case t.IsVar():
		s.Raise(s.Atom("instantiation_error"), "the bounds of a range must be known; to compare with a variable, use #=< or #>=")
	case !s.IsInteger(t):
		s.Raise(s.Struct("type_error", s.Atom("integer"), t),
			"a bound is an integer, inf or sup; work an expression out first, as in Max is N-1")
	}
	return s.Integer(t)
}

// BoundTerm writes a bound as an integer, inf or sup.
func BoundTerm(v int) Term {
	switch {
	case v <= fd.Inf:
		return term.Inf
	case v >= fd.Sup:
		return term.Sup
	}
	return term.Int(v)
}

// RangeTerm writes a set as a range, in the manner of the dialect.
func (s *Solver) RangeTerm(set fd.Set) Term {
	whole := s.Build(term.Range, term.Int(1), term.Int(0))
	for i, r := range set {
		var part Term
		switch {
		case r.Lo < r.Hi || s.Dialect == term.SWI && len(set) == 1:
			part = s.Build(term.Range, BoundTerm(r.Lo), BoundTerm(r.Hi))
		case s.Dialect == term.SWI:
			part = BoundTerm(r.Lo)
		default:
			part = s.Build(term.Braces, BoundTerm(r.Lo))
		}
		if i > 0 {
			part = s.Build(s.union, whole, part)
		}
		whole = part
	}
	return whole
}
