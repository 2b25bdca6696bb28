// Package stack grows the slices that may get very long. Go's append adds only a quarter to
// a long slice, and so leaves garbage of four times its size.
package stack

// Push adds a place to a stack, for the caller to fill. It may hold what was there before.
func Push[T any](stack *[]T) *T {
	n := len(*stack)
	if n == cap(*stack) {
		grow(stack)
	}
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
