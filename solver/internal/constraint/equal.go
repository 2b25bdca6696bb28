package constraint

import "fdlab/solver/internal/fd"

// Equal posts x = y + offset.
//
// Consistency: domain.
// Wakes: on any change of x or y.
// Cost: constant for small domains, else linear in their intervals.
func Equal(s *fd.Store, x, y *fd.Var, offset int) bool {
	if x.Same(y) {
		return offset == 0
	}
	s.Post((*equal)(s.NewPair(x, y, offset)), fd.Constant)
	return true
}

type equal fd.Pair

func (p *equal) Subscribe(c *fd.Constraint) {
	c.Watch(p.X, fd.Shrunk)
	c.Watch(p.Y, fd.Shrunk)
}

func (p *equal) Propagate(*fd.Store) fd.Status {
	if !p.X.IntersectVar(p.Y, p.Offset) || !p.Y.IntersectVar(p.X, -p.Offset) {
		return fd.Failed
	}
	if p.X.Fixed() {
		return fd.Entailed
	}
	return fd.Stable
}

func (p *equal) Aliased(*fd.Store) fd.Status {
	if p.X.Same(p.Y) {
		return fd.Entailed.If(p.Offset == 0)
	}
	return fd.Stable
}

// EqualReified posts b ⇔ x = y + offset.
//
// Consistency: domain.
// Wakes: on any change of x or y, and when b is fixed.
// Cost: as for Equal.
func EqualReified(s *fd.Store, x, y *fd.Var, offset int, b Literal) bool {
	if x.Same(y) {
		return b.Set(offset == 0)
	}
	s.Post(&equalReified{equal{x, y, offset}, b}, fd.Constant)
	return true
}

type equalReified struct {
	holds equal
	b     Literal
}

func (p *equalReified) Subscribe(c *fd.Constraint) {
	p.holds.Subscribe(c)
	c.Watch(p.b.Var, fd.Fixed)
}

func (p *equalReified) Propagate(s *fd.Store) fd.Status {
	x, y, offset := p.holds.X, p.holds.Y, p.holds.Offset
	switch {
	case p.b.True():
		return p.holds.Propagate(s)
	case !x.Meets(y, offset):
		return fd.Entailed.If(p.b.Set(false))
	case !x.Fixed() && !y.Fixed():
	case x.Fixed() && y.Fixed():
		return fd.Entailed.If(p.b.Set(true))
	case p.b.False() && x.Fixed():
		return fd.Entailed.If(y.Remove(x.Value() - offset))
	case p.b.False() && y.Fixed():
		return fd.Entailed.If(x.Remove(y.Value() + offset))
	}
	return fd.Stable
}

func (p *equalReified) Aliased(*fd.Store) fd.Status {
	if p.holds.X.Same(p.holds.Y) {
		return fd.Entailed.If(p.b.Set(p.holds.Offset == 0))
	}
	return fd.Stable
}
