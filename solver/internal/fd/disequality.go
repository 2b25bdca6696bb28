package fd

import (
	"fdlab/solver/internal/stack"
)

// Disequality: x ≠ y + offset.
//
// Consistency: domain.
// Wakes: when x or y is fixed.
// Cost: constant. It is the commonest constraint and can prune only once, so it has no propagator:
// a variable keeps its disequalities in one list, which is run when the variable becomes fixed.

// A disequality of x says that other cannot be x+offset. It holds IDs, which Go's collector need not follow.
type disequality struct {
	other, constraint int32
	offset            int
}

// waiting returns the constraint of a disequality whose other variable is not fixed, and else nil.
func (s *Store) waiting(d disequality) *Constraint {
	if s.Var(int(d.other)).Fixed() {
		return nil
	}
	return s.Constraint(int(d.constraint))
}

// PostNotEqual posts x ≠ y+offset.
func (s *Store) PostNotEqual(x, y *Var, offset int) bool {
	switch {
	case y.Fixed():
		return x.Remove(y.min + offset)
	case x.Fixed():
		return y.Remove(x.min - offset)
	case x.Same(y):
		return offset != 0
	}
	c := s.newConstraint(Constant)
	*stack.Push(&s.scopes) = x
	*stack.Push(&s.scopes) = y
	c.to += 2
	s.slabs.disequalities.append(&x.disequalities, disequality{y.id, c.id, -offset})
	s.slabs.disequalities.append(&y.disequalities, disequality{x.id, c.id, offset})
	s.linked(x, disequalityLink)
	s.linked(y, disequalityLink)
	s.posted(c)
	return true
}

func (s *Store) runDisequalities(x *Var) bool {
	list, value := x.disequalities, x.min
	s.fuel -= len(list) >> 3
	for len(list) > 0 {
		// Neighbours in the list often concern the same variable, as a row and two diagonals do.
		y, n := s.Var(int(list[0].other)), 0
		var banned uint64
		for ; n < len(list) && list[n].other == y.id; n++ {
			banned |= 1 << uint(value+list[n].offset-y.base)
		}
		if y.layout != oneWord || !s.removeQuietly(y, banned, n) {
			for _, d := range list[:n] {
				banned := value + d.offset
				if (y.size != 1 || y.min == banned) && !s.runDisequality(d.constraint, y, banned) {
					return false
				}
			}
		}
		list = list[n:]
	}
	return true
}

// removeQuietly does the work of n disequalities on a one-word domain at once, if that cannot concern anyone.
// It leaves the same counts as running them one by one would.
func (s *Store) removeQuietly(y *Var, banned uint64, n int) bool {
	left := y.bits &^ banned
	switch {
	case y.size == 1:
		return left != 0
	case s.tracer != nil || left&(left-1) == 0 || y.interest != 0 && left != y.bits:
		return false
	}
	s.Counts.Propagations += n
	if y.stamp != s.saveStamp {
		if left == y.bits {
			return true
		}
		if !y.saveBits() {
			y.saveNow()
		}
	}
	size := y.size
	y.holdBits(left)
	s.Counts.Prunings += size - y.size
	return true
}

func (s *Store) runDisequality(id int32, y *Var, banned int) bool {
	s.Counts.Propagations++
	s.running = s.Constraint(int(id))
	if s.tracer == nil {
		return y.Remove(banned)
	}
	s.tracer.Woken(s.running)
	ok := y.Remove(banned)
	s.tracer.Ran(s.running, Entailed.If(ok))
	return ok
}
