package fd

import "fdlab/solver/internal/stack"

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
	for len(s.excluded) <= int(max(x.id, y.id)) {
		s.excluded = append(s.excluded, false)
	}
	c := s.newConstraint(Constant)
	c.from, c.to = x.id, y.id
	s.slabs.disequalities.makeRoom(&x.disequalities)
	s.slabs.disequalities.makeRoom(&y.disequalities)
	*stack.PushInRoom(&x.disequalities) = disequality{y.id, c.id, -offset}
	*stack.PushInRoom(&y.disequalities) = disequality{x.id, c.id, offset}
	x.traits, y.traits = x.traits|reacts, y.traits|reacts
	s.linked(x, disequalityLink)
	s.linked(y, disequalityLink)
	s.posted(c)
	return true
}

func (s *Store) runDisequalities(x *Var) bool {
	list, value := x.disequalities, x.min
	s.fuel -= len(list) >> 3
	for len(list) > 0 {
		if s.tracer == nil {
			if list = s.runQuietly(list, value); len(list) == 0 {
				break
			}
		}
		d := &list[0]
		y, banned := s.Var(int(d.other)), value+d.offset
		if (y.size != 1 || y.min == banned) && !s.runDisequality(d.constraint, y, banned) {
			return false
		}
		list = list[1:]
	}
	s.excluded[x.id] = true
	return true
}

// runQuietly runs disequalities for as long as that cannot concern anyone, and returns the rest.
// It leaves the same counts as runDisequality would.
func (s *Store) runQuietly(list []disequality, value int) []disequality {
	for at := 0; ; {
		for excluded := s.excluded; uint(at) < uint(len(list)) && excluded[list[at].other]; {
			at++
		}
		if uint(at) >= uint(len(list)) {
			return nil
		}
		var done int
		if y := s.Var(int(list[at].other)); y.layout == oneWord {
			done = y.removeRunQuietly(list[at:], value)
		} else if s.removeQuietly(y, value+list[at].offset) {
			done = 1
		}
		if done == 0 {
			return list[at:]
		}
		at += done
	}
}

// removeRunQuietly takes the disequalities on y at the front of the list together: there are often
// several, as for a row and two diagonals. It returns how many it has run.
func (y *Var) removeRunQuietly(list []disequality, value int) (n int) {
	s, left, shift := y.store, y.bits, value-y.base
	for ; n < len(list) && list[n].other == y.id; n++ {
		left &= allBut[min(uint(shift+list[n].offset), 64)]
	}
	switch {
	case left == y.bits:
		if y.size == 1 {
			return n
		}
	case left&(left-1) == 0 || y.interest != 0:
		return 0
	default:
		s.saveUntraced(y)
		size := y.size
		y.holdBits(left)
		s.Counts.Prunings += size - y.size
	}
	s.Counts.Propagations += n
	return n
}

// allBut[i] is a word without bit i. Shifting by a number that may be 64 or more is slower.
var allBut = func() (words [65]uint64) {
	for i := range words {
		words[i] = ^(1 << i)
	}
	return words
}()

// removeQuietly is for a wide domain, and refuses to move a bound.
func (s *Store) removeQuietly(y *Var, banned int) bool {
	switch {
	case y.size == 1:
		return y.min != banned
	case banned < y.min || banned > y.max:
	case y.layout != manyWords:
		return false
	default:
		i := uint64(banned - y.base)
		at := int(y.bits + i/64)
		if left := s.words[at] &^ (1 << (i % 64)); left != s.words[at] {
			if y.interest != 0 || banned == y.min || banned == y.max {
				return false
			}
			s.saveUntraced(y)
			s.setArenaWord(at, left)
			y.size--
			s.Counts.Prunings++
		}
	}
	s.Counts.Propagations++
	return true
}

func (s *Store) runDisequality(id int32, y *Var, banned int) bool {
	s.Counts.Propagations++
	c := s.Constraint(int(id))
	s.running = c.ref()
	if s.tracer == nil {
		return y.Remove(banned)
	}
	s.tracer.Woken(c)
	ok := y.Remove(banned)
	s.tracer.Ran(c, Entailed.If(ok))
	return ok
}
