package clpfd

import (
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/term"
)

// What another constraint language needs to share the store.

// FirstSymbol is the integer that stands for the first of the Symbols.
const FirstSymbol = 1 << 55

// Symbols numbers the ground terms that domains hold, from FirstSymbol on.
type Symbols interface {
	// Code returns the number of a term, if it has one.
	Code(t Term) (code int, ok bool)
	// Term returns the term that has a number, if there is one.
	Term(code int) (t Term, ok bool)
}

// ValueTerm returns what a value of a domain stands for.
func (s *Solver) ValueTerm(v int) Term {
	if v >= FirstSymbol && s.Symbols != nil {
		if t, ok := s.Symbols.Term(v); ok {
			return t
		}
	}
	return term.Int(v)
}

// Decide takes one branch of a search whose choice points are Prolog's, and propagates.
func (s *Solver) Decide(d fd.Decision) bool {
	s.TouchSolver()
	return s.maySearch() && s.finish(s.Store.Decide(&d))
}

// Resume propagates whatever BeforePropagation has to add.
func (s *Solver) Resume() bool {
	s.TouchSolver()
	return s.finish(true)
}

// Conclude propagates the outcome of a change that was made outside Post, after TouchSolver.
func (s *Solver) Conclude(ok bool) bool { return s.finish(ok) }

// Unobserved hides what follows from pictures and traces, until resume is called. It is
// for a constraint that prunes by trying goals out, and that undoes all it has tried.
func (s *Solver) Unobserved() (resume func()) {
	watcher := s.WatchChoices(nil)
	observer, steps := s.Store.Observer()
	s.Store.Observe(nil, false)
	return func() {
		s.WatchChoices(watcher)
		s.Store.Observe(observer, steps)
	}
}

// BindFixed binds the Prolog variables that a change without propagation has fixed.
func (s *Solver) BindFixed() bool { return s.bindFixed() }
