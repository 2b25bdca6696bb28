// Package stack grows the slices that may get very long. Go's append adds only a quarter to
// a long slice, and so leaves garbage of four times its size.
package stack

import "slices"

// Push adds a place to a stack, for the caller to fill. It may hold what was there before.
func Push[T any](stack *[]T) *T {
	n := len(*stack)
	if n == cap(*stack) {
		double(stack)
	}
	*stack = (*stack)[:n+1]
	return &(*stack)[n]
}

// MakeRoom makes sure that a stack can take another item.
func MakeRoom[T any](stack *[]T) {
	if len(*stack) == cap(*stack) {
		double(stack)
	}
}

//go:noinline
func double[T any](stack *[]T) { *stack = slices.Grow(*stack, len(*stack)+1) }
