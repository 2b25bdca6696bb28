package builtin

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

// integer gives the text for ~d, ~D, ~I, ~r and ~R.
func (f *formatter) integer(d directive) string {
	value := f.Arith.Eval(f.next())
	if !f.IsInteger(value) {
		f.Raise(f.Struct("type_error", f.Atom("integer"), value), "this directive writes only integers; ~w writes any term, and ~2f a float")
	}
	if value.IsInt() && d.letter == 'd' && d.count <= 0 {
		return strconv.FormatInt(value.Int(), 10)
	}
	n := f.BigValue(value)
	switch d.letter {
	case 'r', 'R':
		base := d.countOr(8)
		if base < 2 || base > 36 {
			f.DomainError("radix", term.Int(base))
		}
		if d.letter == 'R' {
			return strings.ToUpper(n.Text(base))
		}
		return n.Text(base)
	case 'I':
		return decimal(n, 0, "_", max(1, d.countOr(3)))
	case 'D':
		return decimal(n, d.countOr(0), ",", 3)
	}
	return decimal(n, d.countOr(0), "", 3)
}

// decimal writes n with a point before its last digits, and a separator between groups of the others.
func decimal(n *big.Int, decimals int, separator string, group int) string {
	digits := new(big.Int).Abs(n).String()
	digits = strings.Repeat("0", max(0, decimals+1-len(digits))) + digits
	whole, fraction := digits[:len(digits)-decimals], digits[len(digits)-decimals:]
	var text strings.Builder
	if n.Sign() < 0 {
		text.WriteByte('-')
	}
	for i, digit := range whole {
		if i > 0 && (len(whole)-i)%group == 0 {
			text.WriteString(separator)
		}
		text.WriteRune(digit)
	}
	if decimals > 0 {
		text.WriteString("." + fraction)
	}
	return text.String()
}

// float gives the text for ~e, ~f, ~g and ~h, and for their capitals.
func (f *formatter) float(d directive) string {
	value, letter, digits := f.Arith.Eval(f.next()), unicode.ToLower(d.letter), d.countOr(6)
	if letter == 'f' && f.IsInteger(value) {
		// A float would lose digits of a large integer.
		return strings.TrimSuffix(f.BigValue(value).String()+"."+strings.Repeat("0", digits), ".")
	}
	var text string
	switch x := f.Arith.Float(value); {
	case math.IsNaN(x) || math.IsInf(x, 0):
		text = strings.ToLower(strings.TrimPrefix(strconv.FormatFloat(x, 'g', 0, 64), "+"))
	case letter == 'h':
		text = shortestFloat(x, d.countOr(3))
	case letter == 'g':
		text = generalFloat(x, max(1, digits))
	default:
		text = strconv.FormatFloat(x, byte(letter), digits, 64)
	}
	if letter != d.letter {
		return strings.ToUpper(text)
	}
	return text
}

// generalFloat is C's %g: so many significant digits, and an exponent only if it is far from 0.
func generalFloat(x float64, digits int) string {
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e")
	suffix := "e" + exponent
	if power, _ := strconv.Atoi(exponent); -4 <= power && power < digits {
		mantissa, suffix = strconv.FormatFloat(x, 'f', digits-1-power, 64), ""
	}
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	return mantissa + suffix
}

// shortestFloat writes x exactly, without an exponent if that takes at most so many zeros.
func shortestFloat(x float64, zeros int) string {
	format := byte('f')
	if size := math.Abs(x); x != 0 && (size < math.Pow10(-zeros-1) || size >= math.Pow10(zeros+1)) {
		format = 'e'
	}
	return syntax.FormatFloatAs(x, format)
}
