package search

import "fdlab/solver/internal/fd"

// selectVar picks among the variables from node.First on, the first of which is not fixed.
func (s *Search) selectVar(node *Node, phase *Phase) *fd.Var {
	vars := s.vars[node.First:phase.End]
	s.store.Work(len(vars) / 4)
	switch phase.Selection {
	case FirstFail:
		return smallestDomain(vars)
	case MostConstrained:
		size := smallestDomain(vars).Size()
		return least(vars, func(x *fd.Var) int {
			if x.Size() > size {
				return 1
			}
			return -x.Degree()
		})
	case SmallestMin:
		return least(vars, (*fd.Var).Min)
	case LargestMax:
		return least(vars, func(x *fd.Var) int { return -x.Max() })
	case AntiFirstFail:
		return least(vars, func(x *fd.Var) int { return -x.Size() })
	case Occurrence:
		return least(vars, func(x *fd.Var) int { return -x.Degree() })
	case MaxRegret:
		return least(vars, func(x *fd.Var) int { return x.Min() - x.Next(x.Min()) })
	case DomWDeg:
		return least(vars, func(x *fd.Var) float64 { return float64(x.Size()) / float64(x.WeightedDegree()) })
	case Impact:
		return least(vars, func(x *fd.Var) int { return x.Degree() - x.WeightedDegree() })
	default:
	}
	draw := scramble(node.Path, -1)
	return least(vars, func(*fd.Var) int {
		draw = scramble(draw, 0)
		return draw
	})
}

// phaseOf returns the phase of the variable at an index, or the last one if there is no such variable.
func (s *Search) phaseOf(index int) *Phase {
	i := 0
	for i < len(s.Phases)-1 && s.Phases[i].End <= index {
		i++
	}
	return &s.Phases[i]
}

func smallestDomain(vars []*fd.Var) *fd.Var {
	best, size := vars[0], vars[0].Size()
	for _, x := range vars[1:] {
		if size == 2 {
			break
		}
		if x.Size() < size && !x.Fixed() {
			best, size = x, x.Size()
		}
	}
	return best
}

// least returns the leftmost variable with the least key among those that are not fixed.
func least[K int | float64](vars []*fd.Var, key func(*fd.Var) K) *fd.Var {
	best, bestKey := vars[0], key(vars[0])
	for _, x := range vars[1:] {
		if !x.Fixed() {
			if k := key(x); k < bestKey {
				best, bestKey = x, k
			}
		}
	}
	return best
}
