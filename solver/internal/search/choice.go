package search

import "fdlab/solver/internal/fd"

// A Node is a place in the search tree, with what the path to it has used up.
type Node struct {
	Depth  int
	First  int // the variables before this one are fixed
	Used   int // the least limit under which the method comes here
	Credit int
	Path   int // a hash of the branches taken, so that random choices are the same in every pass
}

// A Choice is a node with the variable to branch on, and the branches taken so far.
type Choice struct {
	node      Node
	decision  fd.Decision // the current branch
	branching Branching
	order     Order
	count     int // of branches

	pivot, below, above int // the first value, and the range of those tried since
	stride              int // between the positions of values in random order

	survivors int // how many branches have survived propagation
	entered   int // Search.entered when the current branch was taken
	grant     int // the credit given to the current branch
}

// Var returns the variable to branch on.
func (c *Choice) Var() *fd.Var { return c.decision.Var }

// Last reports whether the current branch is the choice's last.
func (c *Choice) Last() bool { return c.decision.Alternative == c.count-1 }

// Open makes the choice at a node, where propagation has succeeded. It returns false at a leaf.
func (s *Search) Open(node *Node, c *Choice) bool {
	if x := s.firstOpen(node); x != nil {
		phase := s.phaseOf(node.First)
		if phase.Selection != Leftmost {
			x = s.selectVar(node, phase)
		}
		s.open(x, node, phase, c)
		return true
	}
	if s.Cost == nil || s.Cost.Fixed() {
		s.entered++
		return false
	}
	// The variables do not determine the cost, so its best value that works is looked for.
	if s.OnEndlessCost != nil && s.CostIsEndless() {
		s.OnEndlessCost()
	}
	s.OpenOn(s.Cost, node, c)
	c.branching, c.count, c.order, c.pivot = Step, 2, Up, s.Cost.Min()
	c.decision.Enumerates = false
	if s.Maximize {
		c.order, c.pivot = Down, s.Cost.Max()
	}
	return true
}

// firstOpen moves node.First on to the first variable that is not fixed, and returns that or nil.
func (s *Search) firstOpen(node *Node) *fd.Var {
	vars := s.vars
	for i := node.First; uint(i) < uint(len(vars)); i++ {
		if x := vars[i]; !x.Fixed() {
			node.First = i
			return x
		}
	}
	node.First = len(vars)
	return nil
}

// CostIsEndless reports whether the cost has no bound in the direction in which it is optimised.
func (s *Search) CostIsEndless() bool {
	return s.Maximize && s.Cost.Max() == fd.Sup || !s.Maximize && s.Cost.Min() == fd.Inf
}

// OpenOn is Open for a caller that has picked the variable, which must be finite and not fixed.
func (s *Search) OpenOn(x *fd.Var, node *Node, c *Choice) { s.open(x, node, s.phaseOf(node.First), c) }

func (s *Search) open(x *fd.Var, node *Node, phase *Phase, c *Choice) {
	s.entered++
	s.deepest = max(s.deepest, node.Depth)
	// Field by field, since a wider copy would wait for the two that have just been written.
	c.node.Depth, c.node.First, c.node.Used, c.node.Credit, c.node.Path = node.Depth, node.First, node.Used, node.Credit, node.Path
	c.branching, c.order, c.count, c.survivors, c.entered = phase.Branching, phase.Order, 2, 0, s.entered
	c.decision.Var, c.decision.Depth, c.decision.Alternative = x, node.Depth, -1
	if c.decision.Enumerates = c.branching == Enum; c.decision.Enumerates {
		c.count = x.Size()
	}
	switch {
	case c.branching == Bisect && c.order <= Down:
		c.pivot = (x.Min() + x.Max()) / 2
	case c.order == Up:
		c.pivot = x.Min()
	case c.order == Down:
		c.pivot = x.Max()
	case x.Bounded():
		c.startInside(x)
	}
}

// startInside finds the first value for the orders that do not start at a bound.
func (c *Choice) startInside(x *fd.Var) {
	switch c.order {
	case Median:
		c.pivot = x.Nth((x.Size() - 1) / 2)
	case Middle:
		mean := fd.FloorDiv(x.Min()+x.Max(), 2)
		c.pivot = nearer(x.Prev(mean+1), x.Next(mean), x.Min()+x.Max())
	default:
		c.shuffle(scramble(c.node.Path, -2))
	}
}

// nearer returns whichever of below and above is nearer to half of the sum. One may be infinite.
func nearer(below, above, sum int) int {
	if above == fd.Sup || below != fd.Inf && sum-2*below <= 2*above-sum {
		return below
	}
	return above
}

// shuffle starts at a random value, and picks a stride that visits every value once.
func (c *Choice) shuffle(random int) {
	size := c.decision.Var.Size()
	c.below, c.stride = random%size, scramble(random, 0)%size
	for !coprime(c.stride, size) {
		c.stride++
	}
	c.pivot = c.decision.Var.Nth(c.below)
}

func coprime(a, b int) bool {
	for b != 0 {
		a, b = b, a%b
	}
	return a == 1
}

// scramble hashes two numbers to one that is not negative, with the mixing steps of SplitMix64.
func scramble(a, b int) int {
	z := uint64(a) + uint64(b+3)*0x9e3779b97f4a7c15
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return int((z ^ z>>31) >> 4)
}

// step moves on to the next branch. The domains must be as they were at Open.
func (c *Choice) step() {
	d := &c.decision
	d.Alternative++
	first := d.Alternative == 0
	switch {
	case c.branching == Bisect:
		d.Relation, d.Value = fd.Le, min(c.pivot, d.Var.Max()-1)
		if first == (c.order == Down) {
			d.Relation, d.Value = fd.Ge, d.Value+1
		}
	case first:
		d.Relation, d.Value = fd.Eq, c.pivot
	case c.branching == Step:
		d.Relation = fd.Ne
	case c.order == Up:
		d.Value = d.Var.Next(d.Value)
	case c.order == Down:
		d.Value = d.Var.Prev(d.Value)
	case c.order == RandomValue:
		c.below = (c.below + c.stride) % c.count
		d.Value = d.Var.Nth(c.below)
	default:
		if d.Alternative == 1 {
			c.below, c.above = c.pivot, c.pivot
		}
		d.Value = nearer(d.Var.Prev(c.below), d.Var.Next(c.above), 2*c.pivot)
		c.below, c.above = min(c.below, d.Value), max(c.above, d.Value)
	}
}

// Apply makes the current branch's decision. The caller settles the store.
func (s *Search) Apply(c *Choice) bool {
	return s.store.Decide(&c.decision) && (s.best == nil || s.Bound())
}
