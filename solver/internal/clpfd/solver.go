// Package clpfd is library(clpfd): it turns Prolog goals into calls of the finite-domain solver.
//
// A constrained Prolog variable holds the ID of a solver variable in its slot. Unifying it narrows
// the solver variable, and a solver variable that becomes fixed binds it.
package clpfd

import (
	"time"

	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/machine"
	"fdlab/solver/internal/search"
	"fdlab/solver/internal/stack"
	"fdlab/solver/internal/term"
)

// Term is a Prolog term.
type Term = term.Term

// A Solver ties a store to a machine, so that the two backtrack together.
type Solver struct {
	*machine.Machine
	Store *fd.Store
	// Library is the module clpfd.
	Library *machine.Module
	// Now is the clock for time limits.
	Now func() time.Time
	// Symbols, if set, lets domains hold terms that are not integers.
	Symbols Symbols
	// BeforePropagation, if set, may prune or wake constraints ahead of each propagation that Prolog starts.
	BeforePropagation func() bool

	terms    []Term          // by variable ID: the Prolog variable, or None
	declared []*fd.Set       // by variable ID: the domain that it was made with, or nil
	named    []int32         // the IDs that have a term, oldest first
	sources  []source        // by fd.Source
	wakeUps  []Term          // by watcher tag: the goal to run
	searches []*labeling     // those that run node by node
	choices  []search.Choice // those whose branches Prolog makes
	marks    []heights

	// For use again, since a search written in Prolog would make them at each node.
	spentLabelings spares[labeling]
	spentForks     spares[fork]
	spentPlans     spares[plan]
	items          []Term

	lastDeclared  *fd.Set // shared by the variables that get the same domain
	booleans      [2]*fd.Var
	unconstrained *fd.Var   // what a variable without constraints looks like
	seed          int       // of the latest labeling with the option random
	mayWait       bool      // a comparison that overflows now may leave the store
	reported      fd.Counts // what fd_statistics has told
	language
}

// A source is a goal that posted constraints.
type source struct {
	goal   Term
	clause *machine.Clause
}

// heights are the lengths of the Solver's stacks at a checkpoint.
type heights struct{ mark, named, sources, wakeUps, searches, choices int32 }

// Install gives the machine a store, and defines and exports the predicates of the module clpfd.
func Install(m *machine.Machine) *Solver {
	s := &Solver{Machine: m, Store: fd.NewStore(), Library: m.Module(m.Atom("clpfd")), Now: time.Now}
	s.Library.Library = true
	s.sources = []source{{}}
	s.booleans = [2]*fd.Var{s.Store.Const(0), s.Store.Const(1)}
	s.unconstrained = s.Store.NewVar(fd.Inf, fd.Sup)
	s.Store.Poll, s.Store.OnOverflow, s.Store.Charge = m.Poll, s.overflow, m.Charge
	m.Solver = (*hooks)(s)
	m.AddRoots(s.visitRoots)

	s.defineLanguage()
	s.defineArithmetic()
	s.defineWide()
	s.defineConnectives()
	s.defineMembership()
	s.defineSums()
	s.defineAllDifferent()
	s.defineReflection()
	s.defineLabeling()
	s.defineOptimization()
	s.defineLookahead()
	s.defineGlobals()
	return s
}

// Of returns the solver that Install gave the machine.
func Of(m *machine.Machine) *Solver { return (*Solver)(m.Solver.(*hooks)) }

func (s *Solver) visitRoots(visit func(*Term)) {
	for _, id := range s.named {
		visit(&s.terms[id])
	}
	for i := 1; i < len(s.sources); i++ {
		visit(&s.sources[i].goal)
	}
	for i := range s.wakeUps {
		visit(&s.wakeUps[i])
	}
}

// Post makes one change to the store on behalf of a goal, and propagates. Every change must be
// made inside Post, apart from those of a search.
func (s *Solver) Post(goal Term, post func() bool) bool {
	s.TouchSolver()
	p := s.beginPost(goal)
	if follower := s.follower(); follower != nil {
		return s.endPost(p, s.postFollowed(follower, post))
	}
	return s.endPost(p, post())
}

// A posting is what held before a post.
type posting struct {
	outer                fd.Source
	sources, constraints int
}

func (s *Solver) beginPost(goal Term) posting {
	store := s.Store
	p := posting{store.Source(), len(s.sources), store.NumConstraints()}
	stack.MakeRoom(&s.sources)
	*stack.PushInRoom(&s.sources) = source{goal, s.CallSite()}
	store.SetSource(fd.Source(p.sources))
	return p
}

func (s *Solver) endPost(p posting, ok bool) bool {
	ok = s.finish(ok)
	store := s.Store
	store.SetSource(p.outer)
	if observer, _ := store.Observer(); observer == nil && store.NumConstraints() == p.constraints {
		s.sources = s.sources[:p.sources] // nothing refers to it
	}
	return ok
}

// finish propagates, and tells Prolog what came of it.
func (s *Solver) finish(ok bool) bool {
	if ok && s.BeforePropagation != nil {
		ok = s.BeforePropagation()
	}
	if ok && s.Dialect == term.SWI {
		ok = s.propagateWide()
	}
	if !s.Store.Settle(ok) || s.Store.AnyFixed() && !s.bindFixed() {
		return false
	}
	if follower := s.follower(); follower != nil {
		follower.Settled()
	}
	for c := s.Store.NextWoken(); c != nil; c = s.Store.NextWoken() {
		tag, _ := c.Tag()
		s.Schedule(s.wakeUps[tag])
	}
	return true
}

func (s *Solver) bindFixed() bool {
	for fixed := s.Store.TakeFixed(); len(fixed) > 0; fixed = fixed[1:] {
		if s.Symbols == nil {
			if fixed = s.bindPlain(fixed); len(fixed) == 0 {
				break
			}
		}
		x := fixed[0].Var()
		t := s.TermIfAny(x)
		if !t.IsAttrVar() {
			continue
		}
		if slot := s.Slot(t); slot == term.Int(x.ID()) || slot != term.Nil && s.Store.Var(int(slot.Int())).Same(x) {
			s.BindSolved(t, s.ValueTerm(x.Value()))
		} else if !s.Unify(t, s.ValueTerm(x.Value())) { // t stands for a variable that the store has yet to join with x
			return false
		}
	}
	return true
}

// bindPlain binds the terms of fixed variables up to the first that needs more, and returns the rest.
func (s *Solver) bindPlain(fixed []fd.VarRef) []fd.VarRef {
	m, terms := s.Machine, s.terms
	m.ReserveTrail(len(fixed))
	for i, ref := range fixed {
		x := ref.Var()
		id := x.ID()
		if uint(id) >= uint(len(terms)) || terms[id] == term.None {
			continue
		}
		if !m.IsPlain(terms[id], term.Int(id)) {
			return fixed[i:]
		}
		m.BindPlain(terms[id], term.Int(x.Value()))
	}
	return nil
}

// Source returns the goal that posted a constraint, and the clause that called that goal, if any.
// The goal is None for the source 0, which stands for unification and for a search.
func (s *Solver) Source(id fd.Source) (goal Term, clause *machine.Clause) {
	return s.sources[id].goal, s.sources[id].clause
}

// Watch has the goal, which must name its module, scheduled after each propagation in which one of
// the subscribed events has happened, until the result is retired. It is for use inside Post.
func (s *Solver) Watch(goal Term, subscribe func(c *fd.Constraint)) *fd.Constraint {
	s.wakeUps = append(s.wakeUps, goal)
	return s.Store.NewWatcher(len(s.wakeUps)-1, subscribe)
}

// hooks is the Solver as the machine sees it.
type hooks Solver

func (h *hooks) Checkpoint() int {
	h.marks = append(h.marks, heights{
		int32(h.Store.Checkpoint()),
		int32(len(h.named)), int32(len(h.sources)), int32(len(h.wakeUps)), int32(len(h.searches)), int32(len(h.choices)),
	})
	return len(h.marks) - 1
}

func (h *hooks) Restore(mark int) {
	at := &h.marks[mark]
	h.Store.SetSource(0)
	h.sources = h.sources[:at.sources] // first, for the observer
	h.Store.Restore(fd.Mark(at.mark))
	h.summands, h.nesting = h.summands[:0], 0 // an error may have cut reading short
	if h.marks = h.marks[:mark]; len(h.named) != int(at.named) {
		for _, id := range h.named[at.named:] {
			h.terms[id] = term.None
		}
		h.named = h.named[:at.named]
	}
	if len(h.wakeUps)|len(h.searches)|len(h.choices) != 0 {
		clear(h.searches[at.searches:])
		h.wakeUps, h.searches, h.choices = h.wakeUps[:at.wakeUps], h.searches[:at.searches], h.choices[:at.choices]
	}
}

func (h *hooks) Bound(slot, value Term) bool {
	s, x := (*Solver)(h), h.Store.Var(int(slot.Int()))
	var ok bool
	switch {
	case value == term.Int(fd.Inf) && s.Dialect == term.SWI:
		ok = s.release(x, -1)
	case value.IsInt():
		ok = x.Fix(int(value.Int()))
	case value.IsVar() && s.Slot(value) == term.Nil:
		s.SetSlot(value, slot)
		ok = true
	case value.IsVar():
		ok = s.Store.Unify(x, s.Lookup(value))
	case s.IsBig(value) && s.Dialect == term.SWI:
		ok = s.release(x, s.BigValue(value).Sign())
	case s.IsBig(value):
		ok = x.Fix(s.BigValue(value).Sign() * fd.Sup)
	case s.Symbols != nil && s.Dialect == term.ECLiPSe:
		code, known := s.Symbols.Code(value)
		ok = known && x.Fix(code)
	default:
		s.Raise(s.Struct("type_error", s.Atom("integer"), value),
			"a constrained variable can only be unified with an integer; to equate it with an expression, use #=")
	}
	return ok || s.Store.Settle(false)
}

func (h *hooks) Propagate() bool { return (*Solver)(h).finish(true) }

func (h *hooks) Bytes() int64 {
	const searchBytes = 512
	return int64(h.Store.Memory() + 12*len(h.named) + 16*len(h.sources) + 8*len(h.wakeUps) +
		searchBytes*(len(h.searches)+len(h.choices)))
}
