package constraint

import "fdlab/solver/internal/fd"

// A Literal is a 0/1 variable or its negation.
type Literal struct {
	Var     *fd.Var
	falsity int // the value of Var that makes the literal false
}

// Is returns the literal that is true when b is 1.
func Is(b *fd.Var) Literal { return Literal{b, 0} }

// Not returns the opposite literal.
func (l Literal) Not() Literal { return Literal{l.Var, 1 - l.falsity} }

// Negated reports whether the literal is true when its variable is 0.
func (l Literal) Negated() bool { return l.falsity == 1 }

// True reports whether the literal is known to be true.
func (l Literal) True() bool { return l.Var.Fixed() && l.Var.Value() != l.falsity }

// False reports whether the literal is known to be false.
func (l Literal) False() bool { return l.Var.Fixed() && l.Var.Value() == l.falsity }

// Set makes the literal true or false.
func (l Literal) Set(holds bool) bool { return l.Var.Fix(truth(holds) ^ l.falsity) }

// truth returns 1 for true and 0 for false.
func truth(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// value is the truth of a literal whose variable is fixed.
func (l Literal) value() int { return l.Var.Value() ^ l.falsity }
