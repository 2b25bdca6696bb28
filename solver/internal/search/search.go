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
	store    *fd.Store
	vars     []*fd.Var
	random   bool
	onePhase [1]Phase // for options without phases

	// Of the current pass.
	method     Method
	limit      int
	backtracks int // how many are left
	restartAt  int // the count of failures at which to restart
	halt       halt
	mayHalt    bool // there are restarts or a time limit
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
	plain  bool
	stack  []frame
	forks  []fork // in its place, if the search is plain
	root   fd.Mark
	inPass bool
	node   Node // the latest
}

// A frame is a choice with branches left, and the checkpoint taken before the current one.
type frame struct {
	choice Choice
	mark   fd.Mark
}

// Start begins a search over variables with finite domains, in a store that has settled.
// A cost must be bounded in the direction in which it is optimised: at each leaf, and for Dichotomic at once.
// A Search may be started again, which reuses its memory.
func (s *Search) Start(store *fd.Store, vars []*fd.Var, options *Options) {
	frames, forks := s.stack[:0], s.forks[:0]
	*s = Search{}
	s.Options, s.store, s.vars, s.method, s.deepest, s.stack = *options, store, vars, options.Method, -1, frames
	s.limit, s.forks = s.firstLimit(), forks
	if s.plain = options.isPlain(); s.plain {
		stack.Reserve(&s.forks, len(vars))
	} else {
		stack.Reserve(&s.stack, len(vars)+1)
	}
	store.ExpectCheckpoints(len(vars) + 1)
	if len(s.Phases) == 0 {
		s.onePhase[0] = Phase{len(vars), s.Selection, s.Branching, s.Order}
		s.Phases = s.onePhase[:]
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
}

// Next leaves the next solution in the store. When there is none it leaves the store as it was at
// Start, and returns false. Between calls, the caller must restore any checkpoints that it takes.
func (s *Search) Next() bool {
	for atNode := false; !s.walk(atNode); {
		if s.inPass {
			s.store.Restore(s.root)
		}
		if s.inPass = s.NextPass(); !s.inPass {
			return false
		}
		s.root = s.store.Checkpoint()
		s.node, atNode = s.Root()
		atNode = s.store.Settle(atNode)
	}
	return true
}

// Depth returns the number of decisions that led to the solution that Next has just given.
func (s *Search) Depth() int { return s.node.Depth }

// Exhausted reports whether Next is sure to return false.
func (s *Search) Exhausted() bool {
	return s.replaying || len(s.stack)+len(s.forks) == 0 && s.Cost == nil && !s.method.Iterates()
}

// walk goes on through the tree, from a node that has survived propagation or else from a dead end.
// It returns true at an answer, and false when the pass is over.
func (s *Search) walk(atNode bool) bool {
	if s.plain {
		return s.walkPlainly(atNode)
	}
	store := s.store
	for {
		n := len(s.stack)
		if atNode {
			stack.MakeRoom(&s.stack)
			if atNode = s.Open(&s.node, &s.stack[:n+1][n].choice); atNode {
				n++
			} else if s.Accept(&s.node) {
				return true
			}
		}
		if n == 0 {
			return false
		}
		top := &s.stack[:n][n-1]
		if !atNode {
			store.Restore(top.mark)
		}
		// The last branch needs no checkpoint of its own.
		if atNode = s.Advance(&top.choice, &s.node); atNode && !top.choice.Last() {
			top.mark = store.Checkpoint()
		} else {
			n--
		}
		s.stack = s.stack[:n]
		atNode = atNode && store.Settle(s.Apply(&top.choice))
	}
}
