package constraint

import "fdlab/solver/internal/fd"

// Xor posts b ⇔ exactly one of p and q is true.
//
// Consistency: domain.
// Wakes: when a variable is fixed.
// Cost: constant.
func Xor(s *fd.Store, p, q, b Literal) bool {
	s.Post(&evenParity{p, q, b}, fd.Constant)
	return true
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
