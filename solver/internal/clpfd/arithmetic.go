package clpfd

import (
	"cmp"

	"fdlab/solver/internal/constraint"
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/term"
)

var comparisons = [...]Declaration{
	fd.Eq: {
		"#=(?X, ?Y)", "The expressions X and Y are equal. They may use + - * / // div rem mod ^ min max abs.",
		"X + 2 #= 5, X == 3",
	},
	fd.Ne: {`#\=(?X, ?Y)`, "The expressions X and Y differ.", `X in 1..2, X #\= 1, X == 2`},
	fd.Lt: {"#<(?X, ?Y)", "The expression X is less than the expression Y.", "X in 1..9, X #< 2, X == 1"},
	fd.Le: {"#=<(?X, ?Y)", "The expression X is at most the expression Y.", "X in 1..9, 3*X #=< 5, X == 1"},
	fd.Gt: {"#>(?X, ?Y)", "The expression X is greater than the expression Y.", "X in 1..9, X #> 8, X == 9"},
	fd.Ge: {"#>=(?X, ?Y)", "The expression X is at least the expression Y.", "X in 1..9, X*X #>= 70, X == 9"},
}

func (s *Solver) defineArithmetic() {
	s.relations = map[term.Functor]fd.Relation{}
	for i, declaration := range comparisons {
		relation := fd.Relation(i)
		var f term.Functor
		f = s.DefinePredicate(declaration, func(args []Term) bool {
			left, right := args[0], args[1]
			if d, ok := s.readDifference(left, relation, right); ok && (s.Dialect != term.SWI || d.bounded()) {
				return s.postDifference(d, relation, f, args)
			}
			if holds, settled := s.withoutSolver(left, relation, right); settled {
				return holds || s.reportFalse()
			}
			goal, post := s.Build(f, left, right), func() bool { return s.Relate(left, relation, right, s.True()) }
			if s.Dialect == term.SWI {
				return s.Post(goal, func() bool { return s.postWide(goal, post) })
			}
			return s.Post(goal, post)
		}).Functor
		s.relations[f] = relation
		s.Reifiers[f] = func(goal Term, b constraint.Literal) bool {
			return s.Relate(s.Arg(goal, 0), relation, s.Arg(goal, 1), b)
		}
	}
}

// withoutSolver settles a comparison of known values, and an equation that only names one.
func (s *Solver) withoutSolver(left Term, relation fd.Relation, right Term) (holds, settled bool) {
	if right.IsVar() {
		left, relation, right = right, relation.Swapped(), left
	}
	if left.IsVar() && (relation != fd.Eq || left.IsAttrVar()) {
		return false, false
	}
	y, result := s.evaluate(right, wholeDepth)
	if result == known && left.IsVar() {
		return s.Unify(left, y), true
	}
	if result != known {
		return false, result == undefined
	}
	x, result := s.evaluate(left, wholeDepth)
	switch {
	case result != known:
		return false, result == undefined
	case x.IsInt() && y.IsInt():
		return relation.Holds(cmp.Compare(x.Int(), y.Int()), 0), true
	}
	return relation.Holds(s.Compare(x, y), 0), true
}

// Relate posts b ⇔ left relation right, for two expressions. It is for use inside Post.
func (s *Solver) Relate(left Term, relation fd.Relation, right Term, b constraint.Literal) bool {
	left, right = s.Deref(left), s.Deref(right)
	if b.True() && relation != fd.Eq {
		if d, ok := s.readDifference(left, relation, right); ok {
			return d.post(s.Store, relation)
		}
	}
	e := expression{s: s, reified: !b.True()}
	if !e.reified && relation <= fd.Ne && (e.special(left, relation, right) || e.special(right, relation, left)) {
		return !e.failed
	}
	total := e.newSum()
	e.add(&total, left, 1)
	e.add(&total, right, -1)
	if s.Dialect == term.ECLiPSe && !e.reified {
		return e.relate(total, relation, b, postBounds)
	}
	return e.relate(total, relation, b, constraint.LinearReified)
}

// postBounds is for ECLiPSe, where even X #= Y+1 passes on no holes.
func postBounds(s *fd.Store, terms []constraint.Term, relation fd.Relation, c int, _ constraint.Literal) bool {
	return constraint.LinearBounds(s, terms, relation, c)
}

// special posts the forms of left = right and left ≠ right that need no sum, and reports whether it did.
func (e *expression) special(left Term, relation fd.Relation, right Term) bool {
	s := e.s
	switch {
	case !right.IsVar() && !right.IsInt() || left.IsAtomic():
		return false
	case relation == fd.Ne:
		if !s.Is(left, s.abs) || !right.IsInt() || right.Int() < 0 {
			return false
		}
		e.require(s.Relate(s.Arg(left, 0), fd.Ne, right, s.True()) &&
			(right.Int() == 0 || s.Relate(s.Arg(left, 0), fd.Ne, term.Int(-right.Int()), s.True())))
		return true
	case left.IsVar():
		if !right.IsVar() || s.Dialect != term.SWI {
			return false
		}
		s.Var(left)
		e.require(s.Unify(left, right))
		return true
	}
	if _, _, linear := s.scaling(left); linear || s.function(s.Functor(left)) == nil {
		return false
	}
	if _, result := s.evaluate(left, partDepth); result == known {
		return false
	}
	e.apply(left, s.Var(right))
	return true
}

// A linearPoster posts b ⇔ Σ terms relation c.
type linearPoster func(s *fd.Store, terms []constraint.Term, relation fd.Relation, c int, b constraint.Literal) bool

// relate posts b ⇔ the expression is defined and total relation 0.
func (e *expression) relate(total sum, relation fd.Relation, b constraint.Literal, post linearPoster) bool {
	store, terms := e.s.Store, e.take(total)
	if e.failed {
		return false
	}
	if len(e.conditions) == 0 {
		return post(store, terms, relation, -total.constant, b)
	}
	holds := e.s.newLiteral()
	objections := []constraint.Literal{holds.Not()}
	for _, condition := range e.conditions {
		objections = append(objections, condition.Not())
	}
	return post(store, terms, relation, -total.constant, holds) && constraint.Or(store, objections, b.Not())
}
