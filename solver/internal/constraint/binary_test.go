package constraint

import (
	"testing"

	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/fd/fdtest"
)

func TestLessEqual(t *testing.T) {
	for offset := -2; offset <= 1; offset++ {
		fdtest.Check(t, fdtest.Spec{
			Ranges: fdtest.Ranges(2, -3, 4),
			Holds:  func(v []int) bool { return v[0] <= v[1]+offset },
			Post:   func(s *fd.Store, x []*fd.Var) bool { return LessEqual(s, x[0], x[1], offset) },
			Reify:  func(s *fd.Store, x []*fd.Var, b *fd.Var) bool { return LessEqualReified(s, x[0], x[1], offset, b) },
			Level:  fdtest.Domain, ReifiedLevel: fdtest.Domain, Infinite: true,
		})
	}
}

func TestNotEqual(t *testing.T) {
	for offset := -1; offset <= 1; offset++ {
		fdtest.Check(t, fdtest.Spec{
			Ranges: fdtest.Ranges(2, -2, 2),
			Holds:  func(v []int) bool { return v[0] != v[1]+offset },
			Post:   func(s *fd.Store, x []*fd.Var) bool { return s.PostNotEqual(x[0], x[1], offset) },
			Level:  fdtest.Domain,
		})
	}
}

func TestEqual(t *testing.T) {
	for offset := -1; offset <= 1; offset++ {
		fdtest.Check(t, fdtest.Spec{
			Ranges: fdtest.Ranges(2, -3, 3),
			Holds:  func(v []int) bool { return v[0] == v[1]+offset },
			Post:   func(s *fd.Store, x []*fd.Var) bool { return Equal(s, x[0], x[1], offset) },
			Reify:  func(s *fd.Store, x []*fd.Var, b *fd.Var) bool { return EqualReified(s, x[0], x[1], offset, Is(b)) },
			Level:  fdtest.Domain, ReifiedLevel: fdtest.Domain, Infinite: true,
		})
	}
}

func TestMember(t *testing.T) {
	for _, set := range []fd.Set{nil, fd.SetOf(2), fd.SetOf(-1, 2, 3, 70), fd.Range(fd.Inf, 1), fd.Range(2, fd.Sup), fd.Range(fd.Inf, fd.Sup)} {
		for _, top := range []int{5, 90} {
			fdtest.Check(t, fdtest.Spec{
				Ranges:       fdtest.Ranges(1, -3, top),
				Holds:        func(v []int) bool { return set.Contains(v[0]) },
				Reify:        func(s *fd.Store, x []*fd.Var, b *fd.Var) bool { return Member(s, x[0], set, Is(b)) },
				ReifiedLevel: fdtest.Domain, Rounds: 60, Infinite: true,
			})
		}
	}
}

func TestConnectives(t *testing.T) {
	fdtest.Check(t, fdtest.Spec{
		Ranges: fdtest.Ranges(4, 0, 1),
		Holds:  func(v []int) bool { return v[0] == 1 || v[1] == 0 || v[2] == 1 || v[3] == 0 },
		Reify: func(s *fd.Store, x []*fd.Var, b *fd.Var) bool {
			return Or(s, []Literal{Is(x[0]), Is(x[1]).Not(), Is(x[2]), Is(x[3]).Not()}, Is(b))
		},
		ReifiedLevel: fdtest.Domain,
	})
	// With two literals and a known outcome, each has a propagator of its own.
	for _, c := range []struct {
		holds func(v []int) bool
		reify func(s *fd.Store, x []*fd.Var, b *fd.Var) bool
	}{
		{
			func(v []int) bool { return v[0] == v[1] },
			func(s *fd.Store, x []*fd.Var, b *fd.Var) bool { return Xor(s, Is(x[0]), Is(x[1]).Not(), Is(b)) },
		},
		{
			func(v []int) bool { return v[0] <= v[1] },
			func(s *fd.Store, x []*fd.Var, b *fd.Var) bool {
				return Or(s, []Literal{Is(x[0]).Not(), Is(x[1])}, Is(b))
			},
		},
	} {
		fdtest.Check(t, fdtest.Spec{
			Ranges: fdtest.Ranges(2, 0, 1), Holds: c.holds, Reify: c.reify, Level: fdtest.Domain, ReifiedLevel: fdtest.Domain,
			Post: func(s *fd.Store, x []*fd.Var) bool { return c.reify(s, x, s.Const(1)) },
		})
	}
}
