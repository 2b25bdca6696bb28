package fd

import (
	"fdlab/solver/internal/stack"
)

// A pool is a stack whose items never move.
type pool[T any] struct {
	chunks []*[chunkSize]T
	length int
}

const chunkSize = 512 // Go aligns so large a block to the cache lines

func (p *pool[T]) at(i int) *T { return &p.chunks[uint(i)/chunkSize][uint(i)%chunkSize] }

// makeRoom must come before add. Go inlines each of the two, but would not inline them as one.
func (p *pool[T]) makeRoom() {
	if p.length == len(p.chunks)*chunkSize {
		p.grow()
	}
}

//go:noinline
func (p *pool[T]) grow() {
	chunk := new([chunkSize]T)
	stack.Touched(chunk[:1]) // each use checks the chunk for nil by reading it
	p.chunks = append(p.chunks, chunk)
}

// add returns the next item, which holds whatever it held when it was last used.
func (p *pool[T]) add() *T {
	p.length++
	return p.at(p.length - 1)
}

// A slab gives out the memory for the variables' lists, most of which are too short to be worth an allocation.
type slab[T any] struct{ free []T }

// makeRoom is stack.MakeRoom for a list that only this slab makes longer.
func (s *slab[T]) makeRoom(list *[]T) {
	if len(*list) == cap(*list) {
		s.widen(list)
	}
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
	wider := s.free[:len(*list):size]
	for i, item := range *list { //nolint:staticcheck // a few words are copied faster than memmove is called
		wider[i] = item
	}
	*list, s.free = wider, s.free[size:]
}
