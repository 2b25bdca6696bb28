package search

import (
	"math"
	"math/bits"

	"fdlab/solver/internal/fd"
)

// A halt is the reason why a pass was given up.
type halt uint8

const (
	running halt = iota
	improved
	restartDue
	timedOut
)

// NextPass prepares to walk the tree once more from its root, and returns false if the search is over.
// The last pass of an optimisation only puts the best solution back. The domains must be as at Start.
func (s *Search) NextPass() bool {
	if s.passes == 0 {
		s.store.Report(fd.SearchBegan, len(s.vars))
	} else if s.replaying || !s.planPass() && !s.planReplay() {
		s.store.Report(fd.SearchEnded, 0)
		return false
	} else if s.replaying {
		s.store.Report(fd.Replaying, 0)
	} else {
		s.store.Report(fd.Restarted, s.passes)
	}
	s.passes++
	s.halt, s.cut, s.backtracks = running, false, s.Limit
	s.restartAt, s.mayHalt = math.MaxInt, s.Restarts.Failures > 0 || s.Expired != nil
	if s.Restarts.Failures > 0 && !s.replaying {
		s.restartAt = s.store.Counts.Failures + s.Restarts.failures(s.restarts)
	}
	return true
}

func (s *Search) planPass() bool {
	switch s.halt {
	case timedOut:
		return false
	case restartDue:
		s.restarts++
		return true
	case running:
		if s.widen() {
			return true
		}
		if s.Optimization != Dichotomic || s.best == nil {
			return false
		}
		s.floor = s.ceiling + 1
	case improved:
	}
	s.method, s.limit, s.deepest, s.ceiling = s.Method, s.firstLimit(), -1, s.bestCost-1
	if s.Optimization == Dichotomic {
		s.ceiling = fd.FloorDiv(s.floor+s.bestCost-1, 2)
	}
	return s.floor < s.bestCost
}

func (s *Search) planReplay() bool {
	s.replaying = s.best != nil && !s.Improving
	return s.replaying
}

// failures returns how many failures the run after so many restarts may have.
func (r Schedule) failures(restarts int) int {
	if r.Growth != 0 {
		return int(min(float64(r.Failures)*math.Pow(r.Growth, float64(restarts)), fd.MaxValue))
	}
	for run := uint(restarts + 1); ; run -= 1<<(bits.Len(run)-1) - 1 {
		if run&(run+1) == 0 {
			return fd.Mul(r.Failures, int(run+1)/2)
		}
	}
}

// Root starts the pass. The caller settles the store.
func (s *Search) Root() (root Node, ok bool) {
	root = Node{Credit: s.Limit, Path: scramble(int(s.Seed), s.restarts)}
	if s.method == IterativeBroadening {
		root.Used = 1
	}
	if !s.replaying {
		return root, s.Bound()
	}
	for i, x := range s.vars {
		if !x.Fix(s.best[i]) {
			return root, false
		}
	}
	return root, s.Cost.Fix(s.signed(s.bestCost))
}

// signed turns a cost into the number that is minimised, and back.
func (s *Search) signed(cost int) int {
	if s.Maximize {
		return -cost
	}
	return cost
}

// Bound demands a cost that is better than the best so far. The caller settles the store.
func (s *Search) Bound() bool {
	switch {
	case s.best == nil || s.replaying:
		return true
	case s.Maximize:
		return s.Cost.SetRange(-s.ceiling, -s.floor)
	}
	return s.Cost.SetRange(s.floor, s.ceiling)
}

// Accept deals with a leaf, and reports whether it is an answer for the caller.
func (s *Search) Accept(leaf *Node) bool {
	if s.replaying {
		return true
	}
	if s.Cost == nil {
		if s.method.Iterates() && leaf.Used != s.limit {
			return false // an earlier pass gave it
		}
		s.restartAt = math.MaxInt // finishing this run gives each solution once
		s.store.Report(fd.Solved, 0)
		return true
	}
	if s.best == nil {
		s.best = make([]int, len(s.vars))
	}
	for i, x := range s.vars {
		s.best[i] = x.Value()
	}
	s.bestCost = s.signed(s.Cost.Value())
	s.ceiling = s.bestCost - 1
	if s.Optimization != Continue || s.bestCost == s.floor {
		s.halt = improved
	}
	s.store.Report(fd.Solved, 0)
	s.store.Report(fd.Improved, s.Cost.Value())
	return s.Improving
}

// halted reports whether the pass must be given up.
func (s *Search) halted() bool {
	return (s.halt != running || s.mayHalt) && s.checkHalt()
}

func (s *Search) checkHalt() bool {
	switch {
	case s.halt != running:
	case s.store.Counts.Failures >= s.restartAt:
		s.halt = restartDue
	case s.Expired != nil && s.Expired():
		s.halt, s.timedOut = timedOut, true
	}
	return s.halt != running
}

// TimedOut reports whether the time ran out.
func (s *Search) TimedOut() bool { return s.timedOut }

// Proven reports whether the solution just given is known to be optimal.
func (s *Search) Proven() bool {
	return s.replaying && (s.bestCost == s.floor && s.Optimization != Dichotomic || !s.timedOut && !s.incomplete)
}

// Improved reports whether an optimisation has found a solution.
func (s *Search) Improved() bool { return s.best != nil }
