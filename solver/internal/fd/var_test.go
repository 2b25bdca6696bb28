package fd

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

func randomSet(random *rand.Rand, span int) Set {
	var parts []Interval
	for range 1 + random.IntN(12) {
		lo := random.IntN(span) - span/3
		parts = append(parts, Interval{lo, lo + random.IntN(1+span/(1+random.IntN(20)))})
	}
	return UnionOf(parts)
}

func TestSetAlgebraAgreesWithMembership(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		a, b := randomSet(random, 60), randomSet(random, 60)
		for v := -30; v < 110; v++ {
			inA, inB := slices.Contains(slices.Collect(a.Values()), v), b.Contains(v)
			got := []bool{
				a.Contains(v), a.Union(b).Contains(v), a.Intersect(b).Contains(v), a.Subtract(b).Contains(v),
				a.Complement().Contains(v), a.Shift(3).Contains(v + 3), a.Negate().Contains(-v),
			}
			if want := []bool{inA, inA || inB, inA && inB, inA && !inB, !inA, inA, inA}; !slices.Equal(got, want) {
				t.Fatalf("%v and %v at %d: got %v, want %v", a, b, v, got, want)
			}
		}
		if a.SubsetOf(b) != a.Subtract(b).Empty() || a.Disjoint(b) != a.Intersect(b).Empty() {
			t.Fatalf("%v and %v are compared wrongly", a, b)
		}
	}
}

// pruneAtRandom applies one pruning to x and returns the set that it should keep.
func pruneAtRandom(random *rand.Rand, x *Var, span int) (kept Set, ok bool) {
	v, set := random.IntN(span)-span/3, randomSet(random, span)
	if x.Bounded() && random.IntN(2) == 0 {
		v = x.Nth(random.IntN(x.Size()))
	}
	switch random.IntN(12) {
	case 0:
		return Range(v, Sup), x.SetMin(v)
	case 1:
		return Range(Inf, v), x.SetMax(v)
	case 2:
		return Range(v, v+span/2), x.SetRange(v, v+span/2)
	case 3:
		return Range(v, v+span/9).Complement(), x.RemoveRange(v, v+span/9)
	case 4:
		return set, x.Intersect(set)
	case 5:
		return set.Complement(), x.Subtract(set)
	case 6:
		return set.Shift(2), x.IntersectVar(x.store.NewVarIn(set), 2)
	case 7:
		return appendBits(nil, v, set.bits(0)), x.KeepBits(v, set.bits(0))
	}
	return SetOf(v).Complement(), x.Remove(v)
}

func checkDomain(t *testing.T, x *Var, want Set, v int) {
	t.Helper()
	if !x.Domain().Equal(want) || x.Min() != want.Min() || x.Max() != want.Max() || x.Size() != want.Size() {
		t.Fatalf("got %v (%d..%d, size %d), want %v", x, x.Min(), x.Max(), x.Size(), want)
	}
	above, below := want.Intersect(Range(v+1, Sup)).Union(SetOf(Sup)), want.Intersect(Range(Inf, v-1)).Union(SetOf(Inf))
	if x.Contains(v) != want.Contains(v) || x.Next(v) != above.Min() || x.Prev(v) != below.Max() || x.Bits(v) != want.bits(v) {
		t.Fatalf("%v is read wrongly around %d", x, v)
	}
}

func TestEveryLayoutPrunesAndRestoresLikeASet(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for round := range 2000 {
		span := []int{12, 60, 300, 5000, 1_000_000}[round%5]
		s, want := NewStore(), Range(-span/3, span)
		if round%7 == 0 {
			want = Range(Inf, Sup)
		}
		if round%11 == 0 {
			span, want = 4, Range(0, 1) // which the trail treats in a way of its own
		}
		x := s.NewVarIn(want)
		var history []Set
		for range 40 {
			switch step := random.IntN(6); {
			case step == 0:
				s.Checkpoint()
				history = append(history, want)
			case step == 1 && len(history) > 0:
				mark := random.IntN(len(history))
				s.Restore(Mark(mark))
				want, history = history[mark], history[:mark]
			default:
				kept, ok := pruneAtRandom(random, x, span)
				if ok == want.Disjoint(kept) {
					t.Fatalf("keeping %v of %v returned %v", kept, want, ok)
				}
				if ok {
					want = want.Intersect(kept)
				}
			}
			checkDomain(t, x, want, random.IntN(span)-span/3)
		}
	}
}

func TestRestoreTakesAwayWhatWasAddedSinceTheCheckpoint(t *testing.T) {
	random, s := rand.New(rand.NewPCG(3, 3)), NewStore()
	s.NewVar(0, 99)
	describe := func() string {
		text := fmt.Sprint(s.NumConstraints(), s.Watchers(), s.pairs.length, s.Memory())
		for id := range s.NumVars() {
			text += fmt.Sprint(" ", s.Var(id), ":", s.Var(id).Degree(), s.Var(id).Root().ID())
		}
		return text
	}
	var history []string
	for step := range 20_000 {
		x, y, ok := s.Var(random.IntN(s.NumVars())), s.Var(random.IntN(s.NumVars())), true
		switch kind := random.IntN(12); {
		case kind < 4 || len(history) == 0:
			history = append(history, describe())
			s.Checkpoint()
		case kind == 4:
			s.NewVar(0, []int{1, 9, 999, 99_999}[step%4])
		case kind == 5:
			ok = s.PostNotEqual(x, y, 1)
		case kind == 6:
			ok = s.Unify(x, y)
		case kind == 7:
			ok = x.Remove(random.IntN(9))
		case kind == 8:
			s.NewPair(x, y, 0)
		case kind == 9:
			s.NewWatcher(0, func(c *Constraint) { c.WatchValue(x, 3) })
		case kind == 10 && s.NumConstraints() > 0:
			s.Constraint(random.IntN(s.NumConstraints())).Retire()
		default:
			ok = false
		}
		if ok = s.Settle(ok); !ok {
			mark := random.IntN(len(history))
			if s.Restore(Mark(mark)); describe() != history[mark] {
				t.Fatalf("step %d\n got %s\nwant %s", step, describe(), history[mark])
			}
			history = history[:mark]
		}
		for s.NextWoken() != nil {
			continue
		}
	}
}

func TestOverflowIsNotFailure(t *testing.T) {
	s := NewStore()
	if s.NewVar(0, 9).SetMin(Sup) || s.NewVar(0, 999).SetMin(Sup+5) {
		t.Error("a finite domain took a huge lower bound")
	}
	defer func() {
		if err, _ := recover().(error); !errors.Is(err, ErrOverflow) {
			t.Errorf("got %v, want an overflow", err)
		}
	}()
	s.NewVar(0, Sup).SetMin(Sup + 5)
}
