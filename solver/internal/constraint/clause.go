package constraint

import "fdlab/solver/internal/fd"

// Or posts b ⇔ at least one of the literals is true. With negations it expresses "and" and "implies" too.
//
// Consistency: domain.
// Wakes: when a variable is fixed.
// Cost: linear in the literals that are not yet false.
func Or(s *fd.Store, literals []Literal, b Literal) bool {
	if len(literals) == 2 && b.True() {
		s.Post(&either{literals[0], literals[1], b}, fd.Constant)
	} else {
		s.Post(&or{literals, len(literals), b}, fd.Constant)
	}
	return true
}

// either is the commonest clause: one of two literals is true.
type either struct{ a, b, holds Literal }

func (p *either) Subscribe(c *fd.Constraint) {
	c.Watch(p.a.Var, fd.Fixed)
	c.Watch(p.b.Var, fd.Fixed)
}

func (p *either) Propagate(*fd.Store) fd.Status {
	known, other := &p.a, &p.b
	if !known.Var.Fixed() {
		if known, other = other, known; !known.Var.Fixed() {
			return fd.Stable
		}
	}
	if known.value() == 1 {
		return fd.Entailed
	}
	if other.False() {
		return fd.Entailed.If(p.holds.Set(false)) // as or fails, so that traces blame the same variable
	}
	return fd.Entailed.If(other.Set(true))
}

type or struct {
	literals []Literal
	open     int // those from here on are false
	b        Literal
}

func (p *or) Subscribe(c *fd.Constraint) {
	for _, l := range p.literals {
		c.Watch(l.Var, fd.Fixed)
	}
	c.Watch(p.b.Var, fd.Fixed)
}

func (p *or) Propagate(s *fd.Store) fd.Status {
	open := p.literals[:p.open]
	for i := len(open) - 1; i >= 0; i-- {
		if !open[i].Var.Fixed() {
			continue
		}
		if open[i].True() {
			return fd.Entailed.If(p.b.Set(true))
		}
		last := len(open) - 1
		open[i], open[last] = open[last], open[i]
		open = open[:last]
	}
	switch {
	case len(open) == 0:
		return fd.Entailed.If(p.b.Set(false))
	case len(open) == 1 && p.b.True():
		return fd.Entailed.If(open[0].Set(true))
	case p.b.False():
		for _, l := range open {
			if !l.Set(false) {
				return fd.Failed
			}
		}
		return fd.Entailed
	}
	s.SetInt(&p.open, len(open))
	return fd.Stable
}
