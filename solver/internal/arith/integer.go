package arith

import (
	"math"
	"math/big"
	"math/bits"

	"fdlab/solver/internal/term"
)

// integerFunctions refuse floats.
func integerFunctions() []definition {
	exclusiveOr := bitwise(func(a, b int64) int64 { return a ^ b }, (*big.Int).Xor)
	return []definition{
		{"//", function{binary: quotient}},
		{"rem", function{binary: remainder}},
		{"div", function{binary: flooredQuotient}},
		{"mod", function{binary: modulo}},
		{"gcd", function{binary: gcd}},
		{"lcm", function{binary: lcm}},
		{"succ", function{unary: successor}},
		{`/\`, function{binary: bitwise(func(a, b int64) int64 { return a & b }, (*big.Int).And)}},
		{`\/`, function{binary: bitwise(func(a, b int64) int64 { return a | b }, (*big.Int).Or)}},
		{"xor", function{binary: exclusiveOr}},
		{`\`, function{unary: complement, binary: exclusiveOr}},
		{"<<", function{binary: shiftLeft}},
		{">>", function{binary: shiftRight}},
		{"msb", function{unary: highestBit}},
		{"lsb", function{unary: lowestBit}},
		{"popcount", function{unary: countBits}},
		{"getbit", function{binary: getBit}},
		{"max_integer", constant(integer(math.MaxInt64))},
		{"min_integer", constant(integer(math.MinInt64))},
		{"max_tagged_integer", constant(integer(term.MaxInt))},
		{"min_tagged_integer", constant(integer(term.MinInt))},
	}
}

func constant(x number) function { return function{constant: func(*Evaluator) number { return x }} }

// dividesInWords checks a division's operands and reports whether 64 bits can do it.
func (e *Evaluator) dividesInWords(x, y number) bool {
	e.mustBeInteger(x)
	e.mustBeInteger(y)
	if y.sign() == 0 {
		e.h.EvaluationError("zero_divisor")
	}
	return x.kind == small && y.kind == small && x.int() != math.MinInt64
}

func quotient(e *Evaluator, x, y number) number {
	if e.dividesInWords(x, y) {
		return integer(x.int() / y.int())
	}
	return fromBig(e.newBig().Quo(x.big(), y.big()))
}

func remainder(e *Evaluator, x, y number) number {
	if e.dividesInWords(x, y) {
		return integer(x.int() % y.int())
	}
	_, rest := e.quotient.QuoRem(x.big(), y.big(), e.newBig())
	return fromBig(rest)
}

func modulo(e *Evaluator, x, y number) number {
	rest := remainder(e, x, y)
	if rest.sign()*y.sign() < 0 {
		return add(e, rest, y)
	}
	return rest
}

func flooredQuotient(e *Evaluator, x, y number) number {
	return quotient(e, subtract(e, x, modulo(e, x, y)), y)
}

func gcd(e *Evaluator, x, y number) number {
	e.mustBeInteger(x)
	e.mustBeInteger(y)
	x, y = abs(e, x), abs(e, y)
	if x.kind == large || y.kind == large {
		return fromBig(new(big.Int).GCD(nil, nil, x.big(), y.big()))
	}
	a, b := x.int(), y.int()
	for b != 0 {
		a, b = b, a%b
	}
	return integer(a)
}

func lcm(e *Evaluator, x, y number) number {
	divisor := gcd(e, x, y)
	if divisor.sign() == 0 {
		return divisor
	}
	return abs(e, multiply(e, quotient(e, x, divisor), y))
}

func successor(e *Evaluator, x number) number {
	e.mustBeInteger(x)
	return add(e, x, integer(1))
}

func bitwise(onWords func(a, b int64) int64, onLarge func(z, a, b *big.Int) *big.Int) func(*Evaluator, number, number) number {
	return func(e *Evaluator, x, y number) number {
		if x.kind == small && y.kind == small {
			return integer(onWords(x.int(), y.int()))
		}
		e.mustBeInteger(x)
		e.mustBeInteger(y)
		return fromBig(onLarge(e.newBig(), x.big(), y.big()))
	}
}

func complement(e *Evaluator, x number) number {
	e.mustBeInteger(x)
	return subtract(e, integer(-1), x)
}

func shiftLeft(e *Evaluator, x, y number) number {
	e.mustBeInteger(x)
	e.mustBeInteger(y)
	switch {
	case y.sign() < 0:
		return shiftRight(e, x, negate(e, y))
	case x.sign() == 0:
		return x
	case x.kind == small && y.kind == small && x.int()<<y.int()>>y.int() == x.int():
		return integer(x.int() << y.int())
	}
	distance, _ := y.big().Float64()
	e.afford(float64(x.big().BitLen()) + distance)
	return fromBig(new(big.Int).Lsh(x.big(), uint(y.int())))
}

func shiftRight(e *Evaluator, x, y number) number {
	e.mustBeInteger(x)
	e.mustBeInteger(y)
	switch {
	case y.sign() < 0:
		return shiftLeft(e, x, negate(e, y))
	case y.kind == large:
		return integer(int64(min(x.sign(), 0)))
	case x.kind == small:
		return integer(x.int() >> y.int())
	}
	return fromBig(e.newBig().Rsh(x.large, uint(y.int())))
}

func (e *Evaluator) mustBeAtLeast(least int, x number) *big.Int {
	e.mustBeInteger(x)
	if x.sign() < least {
		e.h.DomainError([]string{"not_less_than_zero", "not_less_than_one"}[least], e.term(x))
	}
	return x.big()
}

func highestBit(e *Evaluator, x number) number {
	return integer(int64(e.mustBeAtLeast(1, x).BitLen() - 1))
}

func lowestBit(e *Evaluator, x number) number {
	return integer(int64(e.mustBeAtLeast(1, x).TrailingZeroBits()))
}

func countBits(e *Evaluator, x number) number {
	count := 0
	for _, word := range e.mustBeAtLeast(0, x).Bits() {
		count += bits.OnesCount(uint(word))
	}
	return integer(int64(count))
}

func getBit(e *Evaluator, x, y number) number {
	e.mustBeAtLeast(0, x)
	e.mustBeAtLeast(0, y)
	return modulo(e, shiftRight(e, x, y), integer(2))
}
