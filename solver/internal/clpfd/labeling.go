package clpfd

import (
	"cmp"
	"slices"
	"time"

	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/machine"
	"fdlab/solver/internal/search"
	"fdlab/solver/internal/term"
)

func (s *Solver) defineLabeling() {
	s.DefinePredicate(Declaration{
		"labeling(:Options, +Xs)",
		"Gives each variable of Xs a value, and on backtracking every other solution. Options pick the variable " +
			"(leftmost, ff, ffc, min, max, ...), the split (step, enum, bisect), the order (up, down, ...), " +
			"a cost (minimize(C), maximize(C)), a method (lds, credit(N), ...) and a time_out(Ms, Outcome).",
		"domain([X,Y], 1, 3), X #< Y, labeling([ff, down], [X,Y]), X-Y == 2-3",
	}, func(args []Term) bool {
		options, module := s.Strip(args[0], s.Caller())
		if options == term.Nil {
			return s.label(&plainPlan, args[1])
		}
		p := s.readPlan(options, module)
		defer s.spentPlans.keep(p)
		return s.label(p, args[1])
	})
	s.DefinePredicate(Declaration{"label(+Xs)", "The same as labeling([], Xs).", "X in 4..6, findall(X, label([X]), [4,5,6])"},
		func(args []Term) bool { return s.label(&plainPlan, args[0]) })
	tryValue := s.tryValue
	s.DefinePredicate(Declaration{
		"indomain(?X)", "Gives X each value of its domain in turn, in rising order.", "X in {2,7}, findall(X, indomain(X), [2,7])",
	}, func(args []Term) bool { return s.indomain(args, tryValue) })
	s.DefinePredicate(Declaration{"fd_setrand(+Seed)", "Sets the seed of the labeling option random.", "fd_setrand(7), fd_getrand(7)"},
		func(args []Term) bool {
			s.seed = s.Integer(args[0])
			return true
		})
	s.DefinePredicate(Declaration{
		"fd_getrand(-Seed)", "Seed makes fd_setrand/1 repeat the next choices of the labeling option random.", "fd_getrand(Seed), integer(Seed)",
	}, func(args []Term) bool { return s.Unify(args[0], s.Int64(int64(s.seed))) })
	s.defineStepwise()
	s.defineSolve()
}

func (s *Solver) indomain(args []Term, tryNext machine.Redo) bool {
	if s.IsInteger(args[0]) {
		return true
	}
	if !s.maySearch() {
		return false
	}
	x := s.Finite(args[0], "indomain/1")
	return s.Choose([]Term{term.Int(x.ID()), term.Int(x.Min()), term.Int(0)}, tryNext)
}

// tryValue is a branch of indomain/1. It gets the variable's ID, the value, and how many were tried before.
func (s *Solver) tryValue(state []Term) (ok, more bool) {
	x, value, tried := s.Store.Var(int(state[0].Int())), int(state[1].Int()), int(state[2].Int())
	if more = value < x.Max(); more {
		s.PassToNextAttempt(1, term.Int(x.Next(value)))
		s.PassToNextAttempt(2, term.Int(tried+1))
	}
	s.TouchSolver()
	return s.finish(s.Store.Decide(&fd.Decision{Var: x, Relation: fd.Eq, Value: value, Alternative: tried, Enumerates: true})), more
}

// A labeling is a search, with what its Prolog options add.
type labeling struct {
	search.Search
	vars     []*fd.Var
	handle   Term // its place in Solver.searches
	redo     machine.Redo
	redoPass machine.Redo // in its place, for a search that runs node by node
	timed    bool
	allowed  time.Duration // for each answer
	deadline time.Time
	asked    int
}

// The terms that a labeling passes along, any of which may be [] for "absent".
const (
	outcomeArg = iota
	assumptionsArg
	selectorArg
	enumeratorArg
	variablesArg
)

func (s *Solver) label(p *plan, list Term) bool {
	if !s.maySearch() {
		return false
	}
	if p.rankings != nil {
		return s.labelRanked(p, list)
	}
	s.TouchSolver()
	if p.cost != term.None && !s.prepareCost(p) {
		return false
	}
	l := s.newLabeling()
	l.vars = slices.Grow(l.vars[:0], s.MustLength(list))
	for rest := s.Deref(list); rest.IsCons(); rest = s.Arg(rest, 1) {
		if item := s.Arg(rest, 0); !s.IsInteger(item) {
			l.vars = append(l.vars, s.Finite(item, "labeling"))
		}
	}
	if l.timed, l.asked = p.outcome != term.None, 0; l.timed {
		const century = 100 * 365 * 24 * 3600 * 1000
		l.allowed = time.Duration(min(p.milliseconds, century)) * time.Millisecond
		p.Expired = func() bool { return s.expired(l) }
	}
	l.Start(s.Store, l.vars, &p.Options)
	if p.Cost != nil && p.Optimization == search.Dichotomic && l.CostIsEndless() {
		s.endlessCost()
	}
	passed := [...]Term{cmp.Or(p.outcome, term.Nil), term.Nil, cmp.Or(p.selector, term.Nil), cmp.Or(p.enumerator, term.Nil), list}
	if p.assumptions != term.None {
		passed[assumptionsArg] = s.List(p.assumptions)
	}
	if p.selector != term.None || p.enumerator != term.None || s.prologWatches() {
		return s.labelStepwise(l, passed[:])
	}
	return s.Choose(passed[:selectorArg], l.redo)
}

func (s *Solver) newLabeling() *labeling {
	if l := s.spentLabelings.take(); l != nil {
		return l
	}
	l := new(labeling)
	l.redo = func(passed []Term) (ok, more bool) {
		if l.Next() {
			ok, more = s.bindFixed() && s.answer(l, l.Depth(), passed), !l.Exhausted()
		} else {
			ok = s.giveUp(l, passed)
		}
		if !more {
			s.spend(l)
		}
		return ok, more
	}
	l.redoPass = func(passed []Term) (ok, more bool) {
		ok, more = s.nextPass(l, passed)
		if !more {
			s.spend(l)
		}
		return ok, more
	}
	return l
}

// spend keeps a labeling that has ended for use again, unless it is large.
func (s *Solver) spend(l *labeling) {
	const mostVars = 256
	if cap(l.vars) <= mostVars {
		s.spentLabelings.keep(l)
	}
}

func (s *Solver) prepareCost(p *plan) bool {
	p.OnEndlessCost = s.endlessCost
	if p.Cost = s.Lookup(s.Deref(p.cost)); p.Cost != nil {
		return true
	}
	return s.Post(s.Struct("#=", s.NewVar(), p.cost), func() (ok bool) {
		p.Cost, ok = s.Expression(p.cost)
		return ok
	})
}

// prologWatches reports whether narrowing a domain might have to run Prolog code.
func (s *Solver) prologWatches() bool {
	return s.Store.Watchers() > 0 || s.Scheduled() || s.AttributesUsed() && slices.ContainsFunc(s.named, func(id int32) bool {
		return s.Attributes(s.Deref(s.terms[id])) != term.Nil
	})
}

// expired starts the clock when it is first asked after an answer.
func (s *Solver) expired(l *labeling) bool {
	const nodesPerLook = 4
	if l.asked++; l.asked == 1 {
		l.deadline = s.Now().Add(l.allowed)
	}
	return l.asked%nodesPerLook == 0 && !s.Now().Before(l.deadline)
}

// answer fills in the options that report on a solution.
func (s *Solver) answer(l *labeling, depth int, passed []Term) bool {
	l.asked = 0
	if passed[assumptionsArg] != term.Nil && !s.Unify(passed[assumptionsArg], s.List(term.Int(depth))) {
		return false
	}
	switch {
	case !l.timed:
		return true
	case l.Proven():
		return s.Unify(passed[outcomeArg], s.Atom("optimality"))
	}
	return s.Unify(passed[outcomeArg], s.Atom("success"))
}

// giveUp ends a search. It succeeds, with the variables unbound, if time ran out before an answer.
func (s *Solver) giveUp(l *labeling, passed []Term) bool {
	return l.TimedOut() && (l.Improving || !l.Improved()) && s.Unify(passed[outcomeArg], s.Atom("time_out"))
}
