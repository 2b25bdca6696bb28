// Package search labels the variables of a finite-domain store.
//
// Next runs a whole search. A caller that has work of its own to do at each node, as Prolog has when
// goals are waiting on the variables, can walk the tree itself with the steps that Next is made of:
// NextPass and Root; Open; Advance and Apply; Accept.
package search

import (
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/stack"
)

// A Search is an iterator over the solutions of a store.
type Search struct {
	Options
	store  *fd.Store
	vars   []*fd.Var
	random bool

	// Of the current pass.
	method     Method
	limit      int
	backtracks int // how many are left
	restartAt  int // the count of failures at which to restart
	halt       halt
	cut        bool // the limit has kept the pass from a branch

	passes, restarts     int
	entered              int // how many nodes have survived propagation
	deepest              int // the greatest depth of a choice
	timedOut, incomplete bool

	// Of an optimisation, as costs to be minimised.
	best           []int
	bestCost       int
	floor, ceiling int // the costs that are looked for
	replaying      bool

	// Of Next.
	stack  []frame
	root   fd.Mark
	inPass bool
	leaf   Node
}

// A frame is a choice with branches left, and the checkpoint taken before the current one.
type frame struct {
	choice Choice
	mark   fd.Mark
}

// New returns a search over variables with finite domains, in a store that has settled.
// A cost must be bounded in the direction in which it is optimised: at each leaf, and for Dichotomic at once.
func New(store *fd.Store, vars []*fd.Var, options Options) *Search {
	s := &Search{Options: options, store: store, vars: vars, method: options.Method, deepest: -1}
	s.limit = s.firstLimit()
	if len(s.Phases) == 0 {
		s.Phases = []Phase{{len(vars), s.Selection, s.Branching, s.Order}}
	}
	for _, phase := range s.Phases {
		s.random = s.random || phase.Selection == RandomVariable || phase.Order == RandomValue
		if phase.Selection.Learns() {
			store.ForgetFailures()
		}
	}
	if s.Cost != nil {
		s.floor = min(s.signed(s.Cost.Min()), s.signed(s.Cost.Max()))
	}
	return s
}

// Next leaves the next solution in the store. When there is none it leaves the store as it was at
// New, and returns false. Between calls, the caller must restore any checkpoints that it takes.
func (s *Search) Next() bool {
	store := s.store
	for {
		node, ok := s.backtrack()
		if !ok {
			if s.inPass {
				store.Restore(s.root)
			}
			if s.inPass = s.NextPass(); !s.inPass {
				return false
			}
			s.root = store.Checkpoint()
			if node, ok = s.Root(); !store.Settle(ok) {
				continue
			}
		}
		if s.descend(node) {
			return true
		}
	}
}

// Depth returns the number of decisions that led to the solution that Next has just given.
func (s *Search) Depth() int { return s.leaf.Depth }

// Exhausted reports whether Next is sure to return false.
func (s *Search) Exhausted() bool {
	return s.replaying || len(s.stack) == 0 && s.Cost == nil && !s.method.Iterates()
}

// descend follows first branches until it comes to an answer or a dead end.
func (s *Search) descend(node Node) bool {
	for ok := true; ok; node, ok = s.branch() {
		stack.MakeRoom(&s.stack)
		grown := s.stack[:len(s.stack)+1]
		if !s.Open(node, &grown[len(s.stack)].choice) {
			s.leaf = node
			return s.Accept(node)
		}
		s.stack = grown
	}
	return false
}

// backtrack returns to the newest choice that has a branch that survives propagation.
func (s *Search) backtrack() (node Node, ok bool) {
	for !ok && len(s.stack) > 0 {
		s.store.Restore(s.stack[len(s.stack)-1].mark)
		node, ok = s.branch()
	}
	return node, ok
}

// branch takes the next branch of the newest choice. The last one needs no checkpoint of its own.
func (s *Search) branch() (node Node, ok bool) {
	top := &s.stack[len(s.stack)-1]
	node, ok = s.Advance(&top.choice)
	if !ok || top.choice.Last() {
		s.stack = s.stack[:len(s.stack)-1]
	} else {
		top.mark = s.store.Checkpoint()
	}
	return node, ok && s.store.Settle(s.Apply(&top.choice))
}
