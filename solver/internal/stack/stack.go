// Package stack grows the slices that may get very long. Go's append adds only a quarter to
// a long slice, and so leaves garbage of four times its size.
package stack

import "unsafe"

// Push adds a place to a stack, for the caller to fill. It may hold what was there before.
func Push[T any](stack *[]T) *T {
	MakeRoom(stack)
	return PushInRoom(stack)
}

// PushInRoom is Push after MakeRoom. Go inlines each of the two, but not Push.
func PushInRoom[T any](stack *[]T) *T {
	n := len(*stack)
	*stack = (*stack)[:n+1]
	return &(*stack)[n]
}

// MakeRoom makes sure that a stack can take another item.
func MakeRoom[T any](stack *[]T) {
	if len(*stack) == cap(*stack) {
		grow(stack)
	}
}

// Reserve makes sure that a stack can hold so many items in all.
func Reserve[T any](stack *[]T, size int) {
	if size > cap(*stack) {
		move(stack, max(size, roomAfter(cap(*stack))))
	}
}

//go:noinline
func grow[T any](stack *[]T) { move(stack, roomAfter(len(*stack))) }

// move leaves the new room untouched, so that the system need not supply it yet. slices.Grow would clear it.
func move[T any](stack *[]T, size int) {
	moved := make([]T, len(*stack), size)
	copy(moved, *stack)
	*stack = moved
}

// roomAfter grows fast at first, since each move touches fresh memory, which is slow to get.
func roomAfter(items int) int {
	const least, modest = 4, 1 << 18
	return max(least, 2*items, min(4*items, modest))
}

// Item is &items[i] without the bounds check, for a caller that keeps the height itself.
func Item[T any](items []T, i int) *T {
	return (*T)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(items)), i*int(unsafe.Sizeof(items[0]))))
}

// A Roomy stack is one whose owner reserves room ahead, so that pushing needs no call.
type Roomy[T any] struct {
	Height int
	room   []T
}

// Push adds a place, for the caller to fill.
func (s *Roomy[T]) Push() *T {
	n := s.Height
	s.Height = n + 1
	return &s.room[n]
}

// At returns the item at an index that the caller knows to be below Height.
func (s *Roomy[T]) At(i int) *T { return Item(s.room, i) }

// From returns the items from a height up.
func (s *Roomy[T]) From(height int) []T { return s.room[height:s.Height] }

// Reserve makes sure that the stack can hold so many items in all.
func (s *Roomy[T]) Reserve(size int) {
	if size > len(s.room) {
		s.grow(size)
	}
}

//go:noinline
func (s *Roomy[T]) grow(size int) {
	moved := make([]T, max(size, roomAfter(len(s.room))))
	copy(moved, s.From(0))
	s.room = moved
}

// Touched writes a zero to each page of fresh items. Reading a page before it is written costs a second fault.
//
//go:noinline
func Touched[T any](fresh []T) []T {
	const page = 4096
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(fresh))), uintptr(len(fresh))*unsafe.Sizeof(fresh[0]))
	for i := 0; i < len(bytes); i += page {
		bytes[i] = 0
	}
	return fresh
}
