package fd

import "slices"

// Unification: x and y are the same variable from now on.
//
// Consistency: domain.
// Wakes: on any change of x or y.
// Cost: linear in the intervals of the domains. Both variables stay, because propagators point at
// them; a propagator keeps their domains equal, and Same tells them for one.
type unified struct{ x, y *Var }

func (p *unified) Subscribe(c *Constraint) {
	c.Watch(p.x, Shrunk)
	c.Watch(p.y, Shrunk)
}

func (p *unified) Propagate(*Store) Status {
	return Stable.If(p.x.IntersectVar(p.y, 0) && p.y.IntersectVar(p.x, 0))
}

func (p *unified) other(x *Var) *Var {
	if x == p.x {
		return p.y
	}
	return p.x
}

// IsUnification reports whether c only ties two unified variables together.
func (c *Constraint) IsUnification() bool {
	_, ok := c.propagator.(*unified)
	return ok
}

// Root returns the variable that stands for all those that x is unified with, which may be x.
func (x *Var) Root() *Var {
	for x.rare.alias != nil {
		x = x.rare.alias
	}
	return x
}

// Same reports whether x and y are one variable, or have been unified.
func (x *Var) Same(y *Var) bool { return x.Root() == y.Root() }

// Unify makes x and y the same variable.
func (s *Store) Unify(x, y *Var) bool {
	x, y = x.Root(), y.Root()
	switch {
	case x == y:
		return true
	case x.Fixed():
		return y.Fix(x.min)
	case y.Fixed():
		return x.Fix(y.min)
	case y.rare.followers > x.rare.followers || y.rare.followers == x.rare.followers && y.id < x.id:
		x, y = y, x
	}
	// A constraint on both variables is among those of y, which has the fewer variables to look through.
	affected := slices.Collect(y.Constraints())
	y.own().alias = x
	s.SetInt(&x.own().followers, x.rare.followers+y.rare.followers+1)
	s.saveShape()
	s.linked(y, aliasLink)
	s.Post(&unified{x, y}, Constant)
	outer := s.running
	for _, c := range affected {
		if s.running = c.ref(); !s.recheck(c) {
			return false
		}
	}
	s.running = outer
	return true
}

// recheck lets a constraint notice that two of its variables have become one.
func (s *Store) recheck(c *Constraint) bool {
	if checker, ok := c.propagator.(AliasChecker); ok {
		if s.tracer != nil {
			s.tracer.Woken(c)
		}
		return s.conclude(c, checker.Aliased(s))
	}
	if !c.isDisequality() {
		return true
	}
	x, y := s.Var(int(c.from)), s.Var(int(c.to))
	return !x.Same(y) || !slices.Contains(x.disequalities, disequality{y.id, c.id, 0})
}
