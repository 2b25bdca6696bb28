package fd

import "fdlab/solver/internal/stack"

// A pool is a stack whose items never move.
type pool[T any] struct {
	chunks []*[chunkSize]T
	length int
}

const chunkSize = 512 // Go aligns so large a block to the cache lines

func (p *pool[T]) at(i int) *T { return &p.chunks[uint(i)/chunkSize][uint(i)%chunkSize] }

// add returns the next item, which holds whatever it held when it was last used.
func (p *pool[T]) add() *T {
	if p.length == len(p.chunks)*chunkSize {
		p.chunks = append(p.chunks, new([chunkSize]T))
	}
	p.length++
	return p.at(p.length - 1)
}

// A slab gives out the memory for the variables' lists, most of which are too short to be worth an allocation.
type slab[T any] struct{ free []T }

// append is the built-in append for a list that only this slab makes longer.
func (s *slab[T]) append(list *[]T, item T) {
	n := len(*list)
	if n == cap(*list) {
		s.widen(list)
	}
	*list = (*list)[:n+1]
	(*list)[n] = item
}

func (s *slab[T]) widen(list *[]T) {
	const slabSize, largest = 2048, 128
	size := max(2, 4*len(*list))
	if size > largest {
		stack.MakeRoom(list)
		return
	}
	if size > len(s.free) {
		s.free = make([]T, slabSize)
	}
	*list, s.free = append(s.free[:0:size], *list...), s.free[size:]
}
