package constraint

import (
	"cmp"
	"slices"

	"fdlab/solver/internal/fd"
)

// A Term is Coef·Var.
type Term struct {
	Coef int
	Var  *fd.Var
}

// Linear posts Σ terms rel c. It picks the cheapest propagator that fits, and keeps no slice.
//
// Consistency: bounds over the real numbers, which is bounds consistency proper for an inequality
// and for an equation whose coefficients are ±1. Domain for ≠, and for x ± y = c.
func Linear(s *fd.Store, terms []Term, rel fd.Relation, c int) bool {
	l := normalize(s, terms, rel, c)
	if l.rel != fd.Eq || !l.unit(2) {
		return l.post(s)
	}
	x, y := l.terms[0], l.terms[1]
	if x.Coef == y.Coef {
		return constantSum(s, x.Var, y.Var, l.c*x.Coef)
	}
	return Equal(s, x.Var, y.Var, l.c*x.Coef)
}

// LinearBounds is Linear without the stronger reasoning for x ± y = c.
func LinearBounds(s *fd.Store, terms []Term, rel fd.Relation, c int) bool {
	l := normalize(s, terms, rel, c)
	return l.post(s)
}

// A linear is Σ terms rel c in normal form: rel is =, ≠ or ≤, no variable occurs twice, and the
// coefficients have no common factor.
type linear struct {
	terms []Term
	rel   fd.Relation
	c     int
}

// normalize rewrites the terms in place.
func normalize(s *fd.Store, terms []Term, rel fd.Relation, c int) linear {
	l := linear{mergeTerms(s, terms), rel, c}
	open, divisor, weight := l.terms[:0], 0, 0
	for _, t := range l.terms {
		if t.Coef == 0 || t.Var.Fixed() && l.absorb(t) {
			continue
		}
		if open = append(open, t); divisor != 1 {
			divisor = gcd(t.Coef, divisor)
		}
		if weight += fd.Abs(t.Coef); weight > 4*fd.Sup {
			s.Overflow()
		}
	}
	l.terms = open
	if rel == fd.Ge || rel == fd.Gt {
		l.negateSides()
	}
	if l.rel == fd.Lt {
		l.rel, l.c = fd.Le, l.c-1
	}
	if divisor > 1 {
		l.divide(divisor)
	}
	return l
}

// absorb moves a fixed term into the constant, unless that would be too large.
func (l *linear) absorb(t Term) bool {
	product := fd.Mul(t.Coef, t.Var.Value())
	fits := fd.Finite(product) && fd.Finite(l.c-product)
	if fits {
		l.c -= product
	}
	return fits
}

// mergeTerms adds up the terms of each variable.
func mergeTerms(s *fd.Store, terms []Term) []Term {
	for i := range terms {
		terms[i].Var = terms[i].Var.Root()
	}
	if len(terms) > 2 {
		slices.SortFunc(terms, func(a, b Term) int { return cmp.Compare(a.Var.ID(), b.Var.ID()) })
	} else if len(terms) == 2 && terms[0].Var.ID() > terms[1].Var.ID() {
		terms[0], terms[1] = terms[1], terms[0]
	}
	merged := terms[:0]
	for _, t := range terms {
		last := len(merged) - 1
		if last < 0 || merged[last].Var != t.Var {
			merged = append(merged, t)
		} else if merged[last].Coef += t.Coef; !fd.Finite(merged[last].Coef) {
			s.Overflow()
		}
	}
	return merged
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return fd.Abs(a)
}

func (l *linear) negateSides() {
	for i := range l.terms {
		l.terms[i].Coef = -l.terms[i].Coef
	}
	l.rel, l.c = l.rel.Swapped(), -l.c
}

func (l *linear) divide(divisor int) {
	if l.rel != fd.Le && l.c%divisor != 0 {
		l.terms, l.c = nil, 1 // the sides can never be equal
		return
	}
	for i := range l.terms {
		l.terms[i].Coef /= divisor
	}
	l.c = fd.FloorDiv(l.c, divisor)
}

// negated returns the opposite constraint, with terms of its own.
func (l *linear) negated() linear {
	opposite := linear{slices.Clone(l.terms), l.rel.Negated(), l.c}
	if opposite.rel == fd.Gt {
		opposite.negateSides()
		opposite.rel, opposite.c = fd.Le, opposite.c-1
	}
	return opposite
}

// unit reports whether there are n terms, all with the coefficient 1 or -1.
func (l *linear) unit(n int) bool {
	return len(l.terms) == n && !slices.ContainsFunc(l.terms, func(t Term) bool { return fd.Abs(t.Coef) != 1 })
}

// difference returns x and y if the sum is x - y.
func (l *linear) difference() (x, y *fd.Var, ok bool) {
	if !l.unit(2) || l.terms[0].Coef == l.terms[1].Coef {
		return nil, nil, false
	}
	if l.terms[0].Coef == 1 {
		return l.terms[0].Var, l.terms[1].Var, true
	}
	return l.terms[1].Var, l.terms[0].Var, true
}

// small reports whether every partial sum is sure to fit an int.
func (l *linear) small() bool {
	reach := fd.Abs(l.c)
	for _, t := range l.terms {
		if reach += fd.Mul(fd.Abs(t.Coef), max(-t.Var.Min(), t.Var.Max())); reach >= fd.Sup {
			return false
		}
	}
	return true
}

// longSum is the number of terms from which keeping the totals up to date beats adding them up.
const longSum = 7

func (l *linear) post(s *fd.Store) bool {
	x, y, isDifference := l.difference()
	switch {
	case len(l.terms) == 0:
		return l.rel.Holds(0, l.c)
	case len(l.terms) == 1 && l.terms[0].Coef == 1:
		return l.terms[0].Var.Restrict(l.rel, l.c)
	case len(l.terms) == 1:
		return l.terms[0].Var.Restrict(l.rel.Swapped(), -l.c)
	case isDifference && l.rel == fd.Ne:
		return s.PostNotEqual(x, y, l.c)
	case isDifference && l.rel == fd.Le:
		return LessEqual(s, x, y, l.c)
	}
	own := linear{slices.Clone(l.terms), l.rel, l.c}
	// One round of pruning often bounds a result variable that came without a domain.
	if own.rel != fd.Ne && !own.small() && (&wideSum{linear: own}).prune() == fd.Failed {
		return false
	}
	switch small := own.small(); {
	case small && own.rel != fd.Ne && len(own.terms) >= longSum:
		s.Post(newRunningSum(own), fd.Linear)
	case small && own.rel == fd.Eq && own.unit(len(own.terms)):
		s.Post(newUnitSum(own), fd.Linear)
	default:
		s.Post(own.propagator(), fd.Linear)
	}
	return true
}

// A linearPropagator can also say how its sum stands to c, which reification needs.
type linearPropagator interface {
	fd.Propagator
	// compare returns the signs of (least possible sum - c) and (greatest possible sum - c).
	compare() (least, greatest int)
}

func (l *linear) propagator() linearPropagator {
	if l.small() {
		return &plainSum{*l}
	}
	return &wideSum{linear: *l}
}

func (l *linear) Subscribe(c *fd.Constraint) {
	for _, t := range l.terms {
		c.Watch(t.Var, l.event(t))
	}
}

// event returns the changes of a term after which there may be something to prune.
func (l *linear) event(t Term) fd.Event {
	switch {
	case l.rel == fd.Eq:
		return fd.BoundMoved
	case l.rel == fd.Ne:
		return fd.Fixed
	case t.Coef > 0:
		return fd.MinRaised
	}
	return fd.MaxLowered
}
