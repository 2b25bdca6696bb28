package constraint

import (
	"cmp"
	"math"

	"fdlab/solver/internal/fd"
)

// plainSum propagates Σ aᵢ·xᵢ rel c by adding up the bounds afresh.
//
// The slack is the distance from the least possible sum up to c. No term can rise above its own
// least value by more than that. An equation has a second slack, from c up to the greatest sum.
//
// Wakes: when a bound that enters a slack moves; for ≠, when a variable is fixed.
// Cost: linear.
type plainSum struct{ linear }

func (p *plainSum) Propagate(*fd.Store) fd.Status {
	if p.rel == fd.Ne {
		return p.differ()
	}
	least, greatest := p.bounds()
	if p.rel == fd.Le {
		return p.atMost(least, greatest)
	}
	rise, fall := p.c-least, greatest-p.c
	widest := math.MaxInt // of the terms
	for range roundsPerRun {
		if widest <= min(rise, fall) {
			return fd.Stable
		}
		pruned := false
		widest = 0
		for _, t := range p.terms {
			width := t.width()
			if width > min(rise, fall) {
				lo, hi := t.bounds()
				if rise < 0 || fall < 0 || !t.limit(rise, fall) {
					return fd.Failed
				}
				newLo, newHi := t.bounds()
				rise, fall, width, pruned = rise-(newLo-lo), fall-(hi-newHi), newHi-newLo, true
			}
			widest = max(widest, width)
		}
		switch {
		case rise == 0 && fall == 0:
			return fd.Entailed
		case !pruned:
			return fd.Stable
		}
	}
	return fd.Active
}

// roundsPerRun bounds the search for a propagator's own fixpoint, which holes and rounding can make
// very long. The store goes on with it, and polls for interrupts meanwhile.
const roundsPerRun = 8

func (p *plainSum) atMost(least, greatest int) fd.Status {
	rise := p.c - least
	if rise < 0 {
		return fd.Failed
	}
	for _, t := range p.terms {
		if width := t.width(); width > rise {
			if !t.limit(rise, width) {
				return fd.Failed
			}
			greatest -= width - t.width()
		}
	}
	if greatest <= p.c {
		return fd.Entailed
	}
	return fd.Stable
}

// differ waits until one variable is left, and removes the value that would make the sum c.
func (p *plainSum) differ() fd.Status {
	var last Term
	rest := p.c
	for _, t := range p.terms {
		switch {
		case t.Var.Fixed():
			rest -= t.Coef * t.Var.Value()
		case last.Var != nil:
			return fd.Stable
		default:
			last = t
		}
	}
	if last.Var == nil {
		return fd.Entailed.If(rest != 0)
	}
	return fd.Entailed.If(rest%last.Coef != 0 || last.Var.Remove(rest/last.Coef))
}

func (p *plainSum) compare() (least, greatest int) {
	least, greatest = p.bounds()
	return cmp.Compare(least, p.c), cmp.Compare(greatest, p.c)
}

// bounds returns the least and the greatest possible sum.
func (l *linear) bounds() (least, greatest int) {
	for _, t := range l.terms {
		lo, hi := t.bounds()
		least, greatest = least+lo, greatest+hi
	}
	return least, greatest
}

func (t Term) bounds() (lo, hi int) {
	a, b := t.Coef*t.Var.Min(), t.Coef*t.Var.Max()
	return min(a, b), max(a, b)
}

func (t Term) width() int { return fd.Abs(t.Coef) * (t.Var.Max() - t.Var.Min()) }

// limit keeps the term at most rise above its least value and at most fall below its greatest.
// Neither is negative.
func (t Term) limit(rise, fall int) bool {
	if t.Coef < 0 {
		rise, fall = fall, rise
	}
	if step := fd.Abs(t.Coef); step != 1 {
		rise, fall = rise/step, fall/step
	}
	return t.Var.SetRange(t.Var.Max()-fall, t.Var.Min()+rise)
}
