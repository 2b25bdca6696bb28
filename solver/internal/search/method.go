package search

import "fdlab/solver/internal/fd"

// A verdict is what a method says about a branch.
type verdict uint8

const (
	take   verdict = iota
	skip           // an earlier pass has been there
	cutOff         // this branch and the later ones are beyond the limit
)

// Advance moves to the next branch of the choice that the method allows, and fills in the node that
// it leads to. The domains must be as they were at Open. It returns false if no branch is left.
func (s *Search) Advance(c *Choice, child *Node) bool {
	for !c.Last() && !s.halted() {
		if c.step(); s.method == DepthFirst && !s.random {
			child.Depth, child.First = c.node.Depth+1, c.node.First // the rest is not looked at
			return true
		}
		if verdict := s.judge(c, child); verdict != skip {
			return verdict == take
		}
	}
	return false
}

// Admit is Advance for a caller that makes the branches itself, and has just made one that survived
// propagation.
func (s *Search) Admit(c *Choice, child *Node) bool {
	if s.halted() {
		return false
	}
	c.decision.Alternative++
	verdict := s.judge(c, child)
	if verdict == take {
		s.store.Counts.Nodes++
	}
	return verdict == take
}

func (s *Search) judge(c *Choice, child *Node) (v verdict) {
	*child = c.node
	child.Depth++
	if s.random {
		child.Path = scramble(child.Path, c.decision.Alternative)
	}
	if s.method == DepthFirst {
		return take
	}
	backtracks := s.entered != c.entered // the branch before this one survived
	if backtracks {
		c.survivors, c.node.Credit, c.entered = c.survivors+1, c.node.Credit-c.grant, s.entered
	}
	if s.method >= DiscrepancyBounded {
		v = s.judgeDiscrepancy(c, child)
	} else {
		v = s.judgeEffort(c, child, backtracks)
	}
	if v == cutOff {
		s.cut = true
		s.store.Report(fd.CutOff, c.node.Depth)
	}
	return v
}

func (s *Search) judgeEffort(c *Choice, child *Node, backtracks bool) verdict {
	switch s.method {
	case DepthBounded:
		return takeIf(c.node.Depth < s.limit || c.survivors == 0)
	case BreadthBounded, IterativeBroadening:
		child.Used = max(child.Used, c.survivors+1)
		return takeIf(child.Used <= s.limit)
	case Credit:
		if c.node.Used == 0 { // there is credit to share out
			c.grant = (c.node.Credit + 1) / 2
			if child.Credit = c.grant; c.grant == 1 {
				child.Used, s.backtracks = 1, s.LocalBacktracks
			}
			return takeIf(c.grant > 0)
		}
	default:
	}
	if backtracks {
		s.backtracks--
	}
	return takeIf(s.backtracks >= 0)
}

func (s *Search) judgeDiscrepancy(c *Choice, child *Node) verdict {
	discrepancy := c.decision.Alternative > 0
	switch {
	case discrepancy && s.method == DDS:
		child.Used = child.Depth
	case discrepancy:
		child.Used++
	case s.method == DDS && child.Depth == s.limit:
		return skip
	case s.method == ImprovedLDS && !s.roomFor(s.limit-child.Used, c):
		return skip
	}
	return takeIf(child.Used <= s.limit)
}

// roomFor reports whether a path could hold so many more choices below this one.
func (s *Search) roomFor(choices int, c *Choice) bool {
	for i, x := range s.vars[c.node.First:] {
		if choices < 0 {
			break
		}
		if s.phaseOf(c.node.First+i).Branching == Enum {
			choices -= min(x.Size()-1, 1)
		} else {
			choices -= x.Size() - 1
		}
	}
	return choices < 0
}

func takeIf(allowed bool) verdict {
	if allowed {
		return take
	}
	return cutOff
}

// firstLimit returns the limit of the method's first pass.
func (s *Search) firstLimit() int {
	switch {
	case s.Method == IterativeBroadening:
		return 1
	case s.Method.Iterates():
		return 0
	}
	return s.Limit
}

// widen raises the limit for another pass, if that could find anything new.
func (s *Search) widen() bool {
	unexplored := s.cut
	if s.method == DDS {
		unexplored = s.limit <= s.deepest
	}
	switch {
	case s.method.Iterates() && unexplored && s.limit < s.Limit:
		s.limit++
		return true
	case !unexplored && s.best != nil && (s.method == DDS || s.method == ImprovedLDS):
		// A new bound changes the tree, so what was skipped as seen may not have been.
		s.method, s.cut = DepthFirst, false
		return true
	}
	s.incomplete = s.incomplete || unexplored
	return false
}
