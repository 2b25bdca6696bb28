package clpfd

import (
	"fdlab/solver/internal/constraint"
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/term"
)

// An expression reads arithmetic into a linear sum. Each nonlinear part becomes a new variable,
// with a constraint of its own.
type expression struct {
	s *Solver
	// reified says that the relation need not hold. A division by zero then makes it false,
	// rather than making the goal fail.
	reified    bool
	conditions []constraint.Literal // under which a reified expression is defined
	failed     bool
	steps      int
}

// A sum is a constant plus the run of Solver.summands from start on.
type sum struct{ start, constant int }

// A scaled is a part of an expression with the factor that it is multiplied by.
type scaled struct {
	t      Term
	factor int
}

// cycleCheckStep is the step at which reading has gone on long enough to check for a cyclic term.
const cycleCheckStep = 1 << 14

func (e *expression) require(ok bool) { e.failed = e.failed || !ok }

func (e *expression) newSum() sum { return sum{start: len(e.s.summands)} }

// take pops the terms of a sum. They are valid until the next one is read.
func (e *expression) take(total sum) []constraint.Term {
	terms := e.s.summands[total.start:]
	e.s.summands = e.s.summands[:total.start]
	return terms
}

// add adds factor·t to the newest sum.
func (e *expression) add(total *sum, whole Term, factor int) {
	s := e.s
	if x := s.Lookup(whole); x != nil {
		s.summands = append(s.summands, constraint.Term{Coef: factor, Var: x})
	} else if whole.IsInt() && fd.Finite(int(whole.Int())) {
		e.addConstant(total, int(whole.Int()), factor)
	} else {
		e.addParts(total, whole, factor)
	}
}

func (e *expression) addParts(total *sum, whole Term, factor int) {
	s := e.s
	s.nesting++
	s.checkDepth(s.nesting)
	var buffer [8]scaled
	for pending := append(buffer[:0], scaled{whole, factor}); len(pending) > 0; {
		t, factor := pending[len(pending)-1].t, pending[len(pending)-1].factor
		pending = pending[:len(pending)-1]
		if e.steps++; e.steps%cycleCheckStep == 0 {
			e.checkProgress(whole)
		}
		switch f := s.Functor(t); {
		case t.IsVar():
			s.summands = append(s.summands, constraint.Term{Coef: factor, Var: s.Var(t)})
		case s.IsInteger(t):
			e.addConstant(total, s.Integer(t), factor)
		case f == term.Sum:
			pending = append(pending, scaled{s.Arg(t, 1), factor}, scaled{s.Arg(t, 0), factor})
		case f == term.Pair:
			pending = append(pending, scaled{s.Arg(t, 1), -factor}, scaled{s.Arg(t, 0), factor})
		case f == term.Negative:
			pending = append(pending, scaled{s.Arg(t, 0), -factor})
		default:
			if rest := e.addNonlinear(total, t, factor); rest.t != term.None {
				pending = append(pending, rest)
			}
		}
	}
	s.nesting--
}

func (e *expression) checkProgress(whole Term) {
	e.s.Poll()
	if e.steps&(e.steps-1) == 0 {
		e.s.mustBeAcyclic(whole)
	}
	if int64(len(e.s.summands)) > e.s.Limits.Memory/32 {
		e.s.ResourceError("memory")
	}
}

func (e *expression) addConstant(total *sum, value, factor int) {
	if product := fd.Mul(value, factor); fd.Finite(product) && fd.Finite(total.constant+product) {
		total.constant += product
	} else {
		e.s.summands = append(e.s.summands, constraint.Term{Coef: factor, Var: e.s.Const(value)})
	}
}

// addNonlinear adds factor·t, or returns an expression to add in its place.
func (e *expression) addNonlinear(total *sum, t Term, factor int) scaled {
	s := e.s
	if other, by, ok := s.scaling(t); ok {
		if factor = fd.Mul(factor, by); !fd.Finite(factor) {
			s.overflow()
		}
		return scaled{other, factor}
	}
	var x *fd.Var
	if s.function(s.Functor(t)) != nil {
		if value, result := s.evaluate(t, partDepth); result == known {
			return scaled{value, factor}
		}
		x = s.Store.NewVar(fd.Inf, fd.Sup)
		e.apply(t, x)
	} else if s.reifier(t) != nil {
		x = s.Store.NewBool()
		e.require(s.Reify(t, constraint.Is(x)))
	} else {
		return scaled{s.expand(t), factor}
	}
	s.summands = append(s.summands, constraint.Term{Coef: factor, Var: x})
	return scaled{}
}

// scaling reports whether t is a product with a known factor, and returns both factors.
func (s *Solver) scaling(t Term) (other Term, by int, ok bool) {
	if s.Is(t, term.Product) {
		for side := range 2 {
			if value, result := s.evaluate(s.Arg(t, side), partDepth); result == known {
				return s.Arg(t, 1-side), s.Integer(value), true
			}
		}
	}
	return t, 1, false
}

// function returns the nonlinear function of that name in the current dialect, or nil.
func (s *Solver) function(f term.Functor) *function {
	if f == term.Indicator && s.Dialect != term.SICStus {
		return nil
	}
	return s.functions[f]
}

// expand rewrites a part of an expression that is no number, variable, function or constraint.
func (s *Solver) expand(t Term) Term {
	if s.Expand != nil {
		if expanded := s.Expand(t); expanded != term.None {
			return expanded
		}
	}
	switch name, arity := s.NameArity(t); {
	case arity == 1 && name == "+":
		return s.Arg(t, 0)
	case arity == 1 && (name == "#" || name == "?") && (s.Arg(t, 0).IsVar() || s.IsInteger(s.Arg(t, 0))):
		return s.Arg(t, 0)
	case arity == 2 && (name == "<<" || name == ">>"):
		return s.shift(t, name == "<<")
	case arity == 3 && name == "if_then_else":
		condition := s.Struct("#=", s.Arg(t, 0), term.Int(1))
		return s.Build(term.Sum, s.Build(term.Product, s.Arg(t, 0), s.Arg(t, 1)),
			s.Build(term.Product, s.Struct(`#\`, condition), s.Arg(t, 2)))
	case arity == 2 && name == "/":
		s.BadOption("clpfd_expression", t, "in this dialect, write // or div for integer division; the sicstus dialect allows /")
	case arity < 0:
		s.Raise(s.Struct("type_error", s.Atom("integer"), t), "constraints work on integers only")
	}
	s.BadOption("clpfd_expression", t, "an expression is made of integers and variables with + - * // div rem mod ^ min max abs")
	return t
}

// apply posts result = t, where t is a call of a function.
func (e *expression) apply(t Term, result *fd.Var) {
	f, left, right, _ := e.s.operation(t)
	x := e.variable(left)
	y := x
	if !e.s.Identical(left, right) {
		y = e.variable(right)
	}
	if e.reified && f.guard != nil {
		var defined constraint.Literal
		guarded := &expression{s: e.s} // e itself would have to be allocated, for every constraint
		defined, x, y = f.guard(guarded, x, y)
		if e.require(!guarded.failed); !defined.True() {
			e.conditions = append(e.conditions, defined)
		}
	}
	post := f.post
	if f.name == "abs" && e.s.Dialect == term.ECLiPSe {
		post = postAbsBounds
	}
	// Propagating now gives the result its bounds, by which the next propagator is chosen.
	e.require(!e.failed && post(e.s.Store, x, y, result) && e.s.Store.Propagate())
}

// variable returns a solver variable that equals t.
func (e *expression) variable(t Term) *fd.Var {
	if t.IsVar() || t.IsInt() {
		return e.s.Var(t)
	}
	total := e.newSum()
	e.add(&total, t, 1)
	terms := e.take(total)
	switch {
	case len(terms) == 0:
		return e.s.Const(total.constant)
	case len(terms) == 1 && terms[0].Coef == 1 && total.constant == 0:
		return terms[0].Var
	}
	x := e.s.Store.NewVar(fd.Inf, fd.Sup)
	terms = append(terms, constraint.Term{Coef: -1, Var: x})
	e.require(!e.failed && constraint.Linear(e.s.Store, terms, fd.Eq, -total.constant) && e.s.Store.Propagate())
	return x
}

// Expression returns a solver variable that equals the expression. It is for use inside Post.
func (s *Solver) Expression(t Term) (x *fd.Var, ok bool) {
	e := expression{s: s}
	x = e.variable(s.Deref(t))
	return x, !e.failed
}
