package constraint

import "fdlab/solver/internal/fd"

// Xor posts b ⇔ exactly one of p and q is true.
//
// Consistency: domain.
// Wakes: when a variable is fixed.
// Cost: constant.
func Xor(s *fd.Store, p, q, b Literal) bool {
	if b.Var.Fixed() {
		s.Post((*sameOrOpposite)(s.NewPair(p.Var, q.Var, p.falsity^q.falsity^b.value())), fd.Constant)
	} else {
		s.Post(&evenParity{p, q, b}, fd.Constant)
	}
	return true
}

// sameOrOpposite says that the 0/1 variables X and Y are the same if Offset is 0, and differ if it is 1.
type sameOrOpposite fd.Pair

func (p *sameOrOpposite) Subscribe(c *fd.Constraint) {
	c.Watch(p.X, fd.Fixed)
	c.Watch(p.Y, fd.Fixed)
}

func (p *sameOrOpposite) Propagate(*fd.Store) fd.Status {
	known, other := p.Y, p.X
	if !known.Fixed() {
		if known, other = other, known; !known.Fixed() {
			return fd.Stable
		}
	}
	return fd.Entailed.If(other.Fix(known.Value() ^ p.Offset))
}

// evenParity says that an even number of its literals are true.
type evenParity [3]Literal

func (p *evenParity) Subscribe(c *fd.Constraint) {
	for _, l := range p {
		c.Watch(l.Var, fd.Fixed)
	}
}

func (p *evenParity) Propagate(*fd.Store) fd.Status {
	open, a, b := &p[0], &p[1], &p[2]
	switch {
	case !a.Var.Fixed():
		open, a = a, open
	case !b.Var.Fixed():
		open, b = b, open
	}
	if !a.Var.Fixed() || !b.Var.Fixed() {
		return fd.Stable
	}
	return fd.Entailed.If(open.Var.Fix(a.value() ^ b.value() ^ open.falsity))
}
