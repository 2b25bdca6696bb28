package search

import (
	"testing"

	"fdlab/solver/internal/constraint"
	"fdlab/solver/internal/fd"
)

// These benchmarks time the solver without Prolog, for profiling. bench/compare times whole programs.

func newVars(s *fd.Store, n, lo, hi int) []*fd.Var {
	xs := make([]*fd.Var, n)
	for i := range xs {
		xs[i] = s.NewVar(lo, hi)
	}
	return xs
}

func postSum(s *fd.Store, total *fd.Var, xs ...*fd.Var) {
	terms := []constraint.Term{{Coef: -1, Var: total}}
	for _, x := range xs {
		terms = append(terms, constraint.Term{Coef: 1, Var: x})
	}
	s.Settle(constraint.Linear(s, terms, fd.Eq, 0))
}

func golomb(different func(*fd.Store, []*fd.Var) bool) func() (*fd.Store, []*fd.Var) {
	return func() (*fd.Store, []*fd.Var) {
		s := fd.NewStore()
		marks := append([]*fd.Var{s.Const(0)}, newVars(s, 8, 0, 44)...)
		var gaps []*fd.Var
		for i, from := range marks {
			for _, to := range marks[i+1:] {
				gap := s.NewVar(1, 44)
				postSum(s, to, from, gap)
				gaps = append(gaps, gap)
			}
		}
		s.Settle(different(s, gaps))
		return s, marks
	}
}

func magicSquare() (*fd.Store, []*fd.Var) {
	s := fd.NewStore()
	cells := newVars(s, 16, 1, 16)
	s.Settle(constraint.AllDifferent(s, cells))
	for _, line := range [][2]int{{0, 1}, {4, 1}, {8, 1}, {12, 1}, {0, 4}, {1, 4}, {2, 4}, {3, 4}, {0, 5}, {3, 3}} {
		first, step := line[0], line[1]
		postSum(s, s.Const(34), cells[first], cells[first+step], cells[first+2*step], cells[first+3*step])
	}
	return s, cells
}

func magicSeries() (*fd.Store, []*fd.Var) {
	s := fd.NewStore()
	counts := newVars(s, 70, 0, 69)
	for value, count := range counts {
		hits := newVars(s, len(counts), 0, 1)
		for i, hit := range hits {
			s.Settle(constraint.EqualValue(s, counts[i], value, constraint.Is(hit)))
		}
		postSum(s, count, hits...)
	}
	return s, counts
}

func BenchmarkAllSolutions(b *testing.B) {
	for _, model := range []struct {
		name      string
		build     func() (*fd.Store, []*fd.Var)
		selection Selection
		solutions int
	}{
		{"queens", func() (*fd.Store, []*fd.Var) { return queens(12) }, FirstFail, 14200},
		{"golomb", golomb(constraint.AllDifferent), Leftmost, 2},
		{"golomb_bounds", golomb(constraint.AllDifferentBounds), Leftmost, 2},
		{"golomb_domain", golomb(constraint.AllDistinct), Leftmost, 2},
		{"magic_square", magicSquare, Leftmost, 7040},
		{"magic_series", magicSeries, Leftmost, 1},
	} {
		b.Run(model.name, func(b *testing.B) {
			for b.Loop() {
				s, vars := model.build()
				for search := started(s, vars, Options{Selection: model.selection}); search.Next(); {
					continue
				}
				if s.Counts.Solutions != model.solutions {
					b.Fatalf("%d solutions, want %d", s.Counts.Solutions, model.solutions)
				}
				b.ReportMetric(float64(s.Counts.Nodes), "nodes")
				b.ReportMetric(float64(s.Counts.Propagations), "propagations")
				b.ReportMetric(float64(s.Counts.Prunings), "prunings")
			}
		})
	}
}
