package constraint

import "fdlab/solver/internal/fd"

// LessEqual posts x ≤ y + offset.
//
// Consistency: domain, since only bounds can lack support.
// Wakes: when the minimum of x rises or the maximum of y falls.
// Cost: constant.
func LessEqual(s *fd.Store, x, y *fd.Var, offset int) bool {
	if x.Same(y) {
		return offset >= 0
	}
	if x.Fixed() || y.Fixed() {
		return (&lessEqual{x, y, offset}).prune()
	}
	s.Post((*lessEqual)(s.NewPair(x, y, offset)), fd.Constant)
	return true
}

type lessEqual fd.Pair

func (p *lessEqual) Subscribe(c *fd.Constraint) {
	c.Watch(p.X, fd.MinRaised|fd.Fixed)
	c.Watch(p.Y, fd.MaxLowered|fd.Fixed)
}

func (p *lessEqual) Propagate(*fd.Store) fd.Status {
	if most := p.Y.Max(); most != fd.Sup && !p.X.SetMax(most+p.Offset) {
		return fd.Failed
	}
	if least := p.X.Min(); least != fd.Inf && !p.Y.SetMin(least-p.Offset) {
		return fd.Failed
	}
	if p.entailed() {
		return fd.Entailed
	}
	return fd.Stable
}

func (p *lessEqual) Aliased(*fd.Store) fd.Status {
	if p.X.Same(p.Y) {
		return fd.Entailed.If(p.Offset >= 0)
	}
	return fd.Stable
}

func (p *lessEqual) prune() bool { return p.Propagate(nil) != fd.Failed }

func (p *lessEqual) entailed() bool {
	return p.X.Max() <= p.Y.Min()+p.Offset && p.X.Max() != fd.Sup && p.Y.Min() != fd.Inf
}

// negated returns y ≤ x - offset - 1.
func (p *lessEqual) negated() lessEqual { return lessEqual{p.Y, p.X, -p.Offset - 1} }

// LessEqualReified posts b ⇔ x ≤ y + offset.
//
// Consistency: domain.
// Wakes: when a bound of x or y moves, or b is fixed.
// Cost: constant.
func LessEqualReified(s *fd.Store, x, y *fd.Var, offset int, b *fd.Var) bool {
	if x.Same(y) {
		return b.Fix(truth(offset >= 0))
	}
	holds := lessEqual{x, y, offset}
	s.Post(&lessEqualReified{holds, holds.negated(), b}, fd.Constant)
	return true
}

type lessEqualReified struct {
	holds, fails lessEqual
	b            *fd.Var
}

func (p *lessEqualReified) Subscribe(c *fd.Constraint) {
	c.Watch(p.holds.X, fd.BoundMoved)
	c.Watch(p.holds.Y, fd.BoundMoved)
	c.Watch(p.b, fd.Fixed)
}

func (p *lessEqualReified) Propagate(s *fd.Store) fd.Status {
	switch {
	case p.b.Min() == 1:
		return p.holds.Propagate(s)
	case p.b.Max() == 0:
		return p.fails.Propagate(s)
	case p.holds.entailed():
		return fd.Entailed.If(p.b.Fix(1))
	case p.fails.entailed():
		return fd.Entailed.If(p.b.Fix(0))
	}
	return fd.Stable
}

func (p *lessEqualReified) Aliased(*fd.Store) fd.Status {
	if p.holds.X.Same(p.holds.Y) {
		return fd.Entailed.If(p.b.Fix(truth(p.holds.Offset >= 0)))
	}
	return fd.Stable
}
