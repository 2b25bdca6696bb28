package constraint

import "fdlab/solver/internal/fd"

// Times posts z = x·y.
//
// Consistency: bounds over the real numbers, taking negative and positive factors apart.
// Wakes: when a bound moves.
// Cost: constant.
func Times(s *fd.Store, x, y, z *fd.Var) bool {
	if x.Same(y) {
		return Square(s, x, z)
	}
	s.Post(&times{ternary{x, y, z}}, fd.Constant)
	return true
}

type times struct{ ternary }

func (p *times) Propagate(*fd.Store) fd.Status {
	x, y, z := p.x, p.y, p.z
	if x.Fixed() && y.Fixed() || x.Fixed() && x.Value() == 0 || y.Fixed() && y.Value() == 0 {
		return fd.Entailed.If(z.Fix(fd.Mul(x.Min(), y.Min())))
	}
	return fd.Active.If(spanOf(x).product(spanOf(y)).confine(z) && limitFactor(x, y, z) && limitFactor(y, x, z))
}

func (a span) product(b span) span {
	if a.lo >= 0 && b.lo >= 0 {
		return span{fd.Mul(a.lo, b.lo), fd.Mul(a.hi, b.hi)}
	}
	p, q, r, s := fd.Mul(a.lo, b.lo), fd.Mul(a.lo, b.hi), fd.Mul(a.hi, b.lo), fd.Mul(a.hi, b.hi)
	return span{min(p, q, r, s), max(p, q, r, s)}
}

// limitFactor narrows x to the quotients z/y.
func limitFactor(x, y, z *fd.Var) bool {
	if x.Min() > 0 && y.Min() > 0 && z.Min() > 0 && z.Bounded() { // the usual case, in short
		return span{(z.Min()-1)/y.Max() + 1, z.Max() / y.Min()}.meet(spanOf(x)).confine(x)
	}
	if !z.Contains(0) {
		if !x.Remove(0) {
			return false
		}
	} else if y.Contains(0) {
		return true
	}
	quotients := noSpan
	for _, sign := range bothSigns {
		if divisor := partOf(y, sign); !divisor.empty() {
			part := span{leastQuotient(z.Min(), divisor), -leastQuotient(-z.Max(), divisor)}
			quotients = quotients.join(part.times(sign).meet(spanOf(x)))
		}
	}
	return quotients.confine(x)
}

// leastQuotient returns the least integer that is at least dividend/d for some positive d in the span.
func leastQuotient(dividend int, divisor span) int {
	switch {
	case dividend == fd.Inf:
		return fd.Inf
	case dividend >= 0:
		return fd.CeilDiv(dividend, divisor.hi)
	}
	return fd.CeilDiv(dividend, divisor.lo)
}
