package search

import (
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/stack"
)

// Most searches are plain: depth-first, for all solutions, with x = v or else x ≠ v at a bound.
// They get a loop of their own, which makes the same tree as walk with a fraction of its bookkeeping.

// A fork is a choice whose second branch is still to come.
type fork struct {
	x            fd.VarRef
	value        int
	depth, first int32
}

func (o *Options) isPlain() bool {
	return o.Method == DepthFirst && o.Cost == nil && o.Expired == nil && o.Restarts.Failures == 0 && len(o.Phases) == 0 &&
		o.Branching == Step && o.Order <= Down && o.Selection != RandomVariable
}

// walkPlainly is walk for a plain search.
func (s *Search) walkPlainly(atNode bool) bool {
	store, node := s.store, &s.node
	var d fd.Decision
	for {
		if atNode {
			x := s.firstOpen(node)
			if x == nil {
				store.Report(fd.Solved, 0)
				return true
			}
			if s.Selection != Leftmost {
				x = s.selectVar(node, &s.onePhase[0])
			}
			if d.Var, d.Relation, d.Value, d.Alternative = x, fd.Eq, x.Min(), 0; s.Order == Down {
				d.Value = x.Max()
			}
			stack.MakeRoom(&s.forks)
			f := stack.PushInRoom(&s.forks)
			f.x, f.value, f.depth, f.first = x.Ref(), d.Value, int32(node.Depth), int32(node.First)
			store.Checkpoint()
		} else {
			n := len(s.forks)
			if n == 0 {
				return false
			}
			f := &s.forks[n-1]
			d.Var, d.Relation, d.Value, d.Alternative = f.x.Var(), fd.Ne, f.value, 1
			node.Depth, node.First, s.forks = int(f.depth), int(f.first), s.forks[:n-1]
			store.Restore(s.root + fd.Mark(n))
		}
		d.Depth = node.Depth
		node.Depth++
		atNode = store.Settle(store.Decide(&d))
	}
}
