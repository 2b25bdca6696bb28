package arith

import (
	"math"
	"math/big"
	"math/bits"

	"fdlab/solver/internal/term"
)

// mixedFunctions take integers and floats alike.
func mixedFunctions() []definition {
	return []definition{
		{"+", function{unary: identity, binary: add}},
		{"-", function{unary: negate, binary: subtract}},
		{"*", function{binary: multiply}},
		{"/", function{binary: divide}},
		{"^", function{binary: power}},
		{"**", function{binary: floatPowerInSICStus}},
		{"abs", function{unary: abs}},
		{"sign", function{unary: sign}},
		{"min", function{binary: minimum}},
		{"max", function{binary: maximum}},
		{"plus", function{binary: add}},
		{"eval", function{unary: identity}},
		{"integer", function{unary: toInteger}},
		{"truncate", function{unary: rounding(math.Trunc)}},
		{"trunc", function{unary: rounding(math.Trunc)}},
		{"floor", function{unary: rounding(math.Floor)}},
		{"ceiling", function{unary: rounding(math.Ceil)}},
		{"round", function{unary: round}},
	}
}

func identity(_ *Evaluator, x number) number { return x }

func add(e *Evaluator, x, y number) number {
	if x.kind == floating || y.kind == floating {
		f, g := e.toFloat(x), e.toFloat(y)
		return e.checked(f+g, f, g)
	}
	if a, b := x.int(), y.int(); x.kind == small && y.kind == small && (a+b > a) == (b > 0) {
		return integer(a + b)
	}
	return fromBig(e.newBig().Add(x.big(), y.big()))
}

func subtract(e *Evaluator, x, y number) number {
	if x.kind == floating || y.kind == floating {
		f, g := e.toFloat(x), e.toFloat(y)
		return e.checked(f-g, f, g)
	}
	if a, b := x.int(), y.int(); x.kind == small && y.kind == small && (a-b < a) == (b > 0) {
		return integer(a - b)
	}
	return fromBig(e.newBig().Sub(x.big(), y.big()))
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

func productFits(a, b int64) bool {
	high, low := bits.Mul64(magnitude(a), magnitude(b))
	return high == 0 && low <= math.MaxInt64
}

func multiply(e *Evaluator, x, y number) number {
	if x.kind == floating || y.kind == floating {
		f, g := e.toFloat(x), e.toFloat(y)
		return e.checked(f*g, f, g)
	}
	if x.kind == small && y.kind == small && productFits(x.int(), y.int()) {
		return integer(x.int() * y.int())
	}
	a, b := x.big(), y.big()
	e.afford(float64(a.BitLen() + b.BitLen()))
	return fromBig(e.newBig().Mul(a, b))
}

func divide(e *Evaluator, x, y number) number {
	isSWI := e.h.Dialect == term.SWI
	if y.sign() == 0 {
		if x.sign() == 0 && (x.kind == floating || y.kind == floating) {
			e.h.EvaluationError("undefined")
		}
		e.h.EvaluationError("zero_divisor")
	}
	if x.kind != floating && y.kind != floating {
		if isSWI && remainder(e, x, y).sign() == 0 {
			return quotient(e, x, y)
		}
		if x.kind == large || y.kind == large { // either may be too large for a float
			f, _ := new(big.Float).SetPrec(53).Quo(new(big.Float).SetInt(x.big()), new(big.Float).SetInt(y.big())).Float64()
			return e.checked(f, 0, 0)
		}
	}
	f, g := e.toFloat(x), e.toFloat(y)
	return e.checked(f/g, f, g)
}

func negate(e *Evaluator, x number) number {
	if x.kind == floating {
		return float(-x.float())
	}
	return subtract(e, integer(0), x)
}

func abs(e *Evaluator, x number) number {
	switch {
	case x.kind == floating:
		return float(math.Abs(x.float()))
	case x.sign() < 0:
		return negate(e, x)
	}
	return x
}

func sign(_ *Evaluator, x number) number {
	switch {
	case x.kind != floating:
		return integer(int64(x.sign()))
	case x.float() == 0 || math.IsNaN(x.float()):
		return x
	}
	return float(float64(x.sign()))
}

// minimum returns the float of an integer and a float that are equal, as maximum does.
func minimum(e *Evaluator, x, y number) number {
	x, y = e.alike(x, y)
	if order := compare(x, y); order < 0 || order == 0 && x.kind == floating {
		return x
	}
	return y
}

// alike makes floats of both numbers in ECLiPSe, if one is a float.
func (e *Evaluator) alike(x, y number) (_, _ number) {
	if e.h.Dialect == term.ECLiPSe && (x.kind == floating) != (y.kind == floating) {
		return float(e.toFloat(x)), float(e.toFloat(y))
	}
	return x, y
}

func maximum(e *Evaluator, x, y number) number {
	x, y = e.alike(x, y)
	if order := compare(x, y); order > 0 || order == 0 && x.kind == floating {
		return x
	}
	return y
}

func power(e *Evaluator, x, y number) number {
	switch {
	case x.kind == floating || y.kind == floating:
		return floatPower(e, x, y)
	case x.kind == small && magnitude(x.int()) == 1:
		if y.big().Bit(0) == 0 {
			return integer(1)
		}
		return x
	case y.sign() == 0:
		return integer(1)
	case y.sign() < 0 && (x.sign() == 0 || e.h.Dialect != term.SICStus):
		return floatPower(e, x, y)
	case y.sign() < 0:
		e.h.Raise(e.h.Struct("type_error", e.h.Atom("float"), e.term(x)), "A negative power of an integer is no integer: use ** for a float.")
	case x.sign() == 0:
		return x
	}
	exponent, _ := y.big().Float64()
	e.afford(exponent * log2(abs(e, x)))
	result := integer(1)
	for n := y.int(); ; x = multiply(e, x, x) {
		if n&1 == 1 {
			result = multiply(e, result, x)
		}
		if n >>= 1; n == 0 {
			return result
		}
	}
}

// log2 returns the logarithm of a positive integer of any size.
func log2(x number) float64 {
	if x.kind == small {
		return math.Log2(float64(x.int()))
	}
	dropped := x.large.BitLen() - 63
	return math.Log2(float64(new(big.Int).Rsh(x.large, uint(dropped)).Int64())) + float64(dropped)
}

func floatPower(e *Evaluator, x, y number) number {
	f, g := e.toFloat(x), e.toFloat(y)
	if f == 0 && g < 0 {
		if e.h.Dialect == term.SWI {
			e.h.EvaluationError("zero_divisor")
		}
		e.h.EvaluationError("undefined")
	}
	return e.checked(math.Pow(f, g), f, g)
}

func floatPowerInSICStus(e *Evaluator, x, y number) number {
	if e.h.Dialect != term.SICStus {
		return power(e, x, y)
	}
	return floatPower(e, x, y)
}

// whole converts a float that has no fraction.
func (e *Evaluator) whole(f float64) number {
	switch {
	case math.Abs(f) < math.MaxInt64:
		return integer(int64(f))
	case math.IsNaN(f) || math.IsInf(f, 0):
		e.h.EvaluationError("undefined")
	}
	n, _ := big.NewFloat(f).Int(nil)
	return fromBig(n)
}

// rounded leaves integers alone. In ECLiPSe a rounded float is still a float.
func (e *Evaluator) rounded(x number, how func(float64) float64) number {
	switch {
	case x.kind != floating:
		return x
	case e.h.Dialect == term.ECLiPSe:
		return float(how(x.float()))
	}
	return e.whole(how(x.float()))
}

func rounding(how func(float64) float64) func(*Evaluator, number) number {
	return func(e *Evaluator, x number) number { return e.rounded(x, how) }
}

// round takes a half upwards as ISO does, or away from zero as the other dialects do.
func round(e *Evaluator, x number) number {
	if f := x.float(); x.kind == floating && e.h.Dialect == term.SICStus && math.Ceil(f)-f == 0.5 {
		return e.whole(math.Ceil(f))
	}
	return e.rounded(x, math.Round)
}

func toInteger(e *Evaluator, x number) number {
	switch {
	case x.kind != floating:
		return x
	case e.h.Dialect == term.SWI:
		return e.whole(math.Round(x.float()))
	}
	return e.whole(math.Trunc(x.float()))
}
