package arith

import (
	"math"

	"fdlab/solver/internal/term"
)

// An Operator is a function of two arguments that has a short cut for its commonest operands.
type Operator uint8

// The operators.
const (
	noOperator Operator = iota
	Add
	Subtract
	Multiply
	Divide
	Quotient
	Remainder
	Modulo
	Minimum
	Maximum
	And
	Or
	Xor
	ShiftLeft
	ShiftRight
)

var operatorNames = [...]string{
	Add: "+", Subtract: "-", Multiply: "*", Divide: "/", Quotient: "//", Remainder: "rem", Modulo: "mod",
	Minimum: "min", Maximum: "max", And: `/\`, Or: `\/`, Xor: "xor", ShiftLeft: "<<", ShiftRight: ">>",
}

// Operator returns the operator for a function. For any other functor it is one without short cuts.
func (e *Evaluator) Operator(f term.Functor) Operator {
	if function := e.lookup(f); function != nil && f.Arity() == 2 {
		return function.operator
	}
	return noOperator
}

// Shortcut applies an operator to dereferenced terms if they are small integers or floats, and the
// result is plain. Otherwise it returns None, and Apply2 must give the value or raise the error.
func (e *Evaluator) Shortcut(operator Operator, a, b Term) Term {
	if a.IsInt() && b.IsInt() {
		if n, ok := integerShortcut(operator, a.Int(), b.Int()); ok && term.MinInt <= n && n <= term.MaxInt {
			return term.Int(n)
		}
		return term.None
	}
	h := e.h
	x, isNumber := plainFloat(h, a)
	y, isNumberToo := plainFloat(h, b)
	if result := floatShortcut(operator, x, y); isNumber && isNumberToo && result-result == 0 { // it is finite
		return h.Float(result)
	}
	return term.None
}

func integerShortcut(operator Operator, a, b int64) (n int64, ok bool) {
	switch operator {
	case Add:
		return a + b, true
	case Subtract:
		return a - b, true
	case Multiply:
		return a * b, productFits(a, b)
	case Quotient:
		return a / max(b, 1), b > 0
	case Remainder:
		return a % max(b, 1), b > 0
	case Modulo:
		n = a % max(b, 1)
		return n + b&(n>>63), b > 0
	case Minimum:
		return min(a, b), true
	case Maximum:
		return max(a, b), true
	case And:
		return a & b, true
	case Or:
		return a | b, true
	case Xor:
		return a ^ b, true
	case ShiftLeft:
		n = a << uint64(b)
		return n, b >= 0 && n>>uint64(b) == a
	case ShiftRight:
		return a >> uint64(b), b >= 0
	default:
		return 0, false
	}
}

// floatShortcut returns NaN for an operator that has none.
func floatShortcut(operator Operator, x, y float64) float64 {
	switch operator {
	case Add:
		return x + y
	case Subtract:
		return x - y
	case Multiply:
		return x * y
	case Divide:
		return x / y
	default:
		return math.NaN()
	}
}

func plainFloat(h *term.Heap, t Term) (f float64, ok bool) {
	if h.IsFloat(t) {
		return h.FloatValue(t), true
	}
	return float64(t.Int()), t.IsInt()
}
