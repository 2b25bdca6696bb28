package standard

import (
	"strings"
	"unicode"

	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

func characterTypes() []Builtin {
	return []Builtin{
		{Head: "char_type(?Char, +Type)", Example: "char_type('7', digit(W)), W == 7", Run: characterType(asChars),
			Doc: "Char is of a Type: alnum, alpha, csym, csymf, ascii, white, space, cntrl, digit, digit(Weight), xdigit(Weight), " +
				"graph, print, punct, upper, upper(Lower), lower, lower(Upper), to_lower(From), to_upper(From), " +
				"end_of_line, newline, period, quote, paren or prolog_symbol."},
		{Head: "code_type(?Code, +Type)", Doc: "As char_type/2, with character codes.", Example: "code_type(32, space)", Run: characterType(asCodes)},
	}
}

func isDigit(c rune) bool { return '0' <= c && c <= '9' }

func isAlphanumeric(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

func oneOf(members string) func(rune) bool {
	return func(c rune) bool { return strings.ContainsRune(members, c) }
}

// characterClass returns the test for a type without an argument, or nil.
func characterClass(name string) func(rune) bool {
	switch name {
	case "alnum":
		return isAlphanumeric
	case "alpha":
		return unicode.IsLetter
	case "csym":
		return func(c rune) bool { return isAlphanumeric(c) || c == '_' }
	case "csymf":
		return func(c rune) bool { return unicode.IsLetter(c) || c == '_' }
	case "ascii":
		return func(c rune) bool { return c <= unicode.MaxASCII }
	case "white":
		return oneOf(" \t")
	case "space":
		return unicode.IsSpace
	case "cntrl":
		return unicode.IsControl
	case "digit":
		return isDigit
	case "graph":
		return func(c rune) bool { return unicode.IsGraphic(c) && !unicode.IsSpace(c) }
	case "print":
		return unicode.IsPrint
	case "punct":
		return func(c rune) bool { return unicode.IsPunct(c) || unicode.IsSymbol(c) }
	case "upper":
		return unicode.IsUpper
	case "lower":
		return unicode.IsLower
	case "end_of_line":
		return oneOf("\n\r")
	case "newline":
		return oneOf("\n")
	case "period":
		return oneOf(".!?")
	case "quote":
		return oneOf("'\"`")
	case "paren":
		return oneOf("()[]{}")
	case "prolog_symbol":
		return syntax.IsSymbol
	}
	return nil
}

// characterRelation returns the function for a type with an argument, or nil, and whether that argument is a number.
func characterRelation(name string) (relate func(rune) (rune, bool), isWeight bool) {
	switch name {
	case "digit":
		return func(c rune) (rune, bool) { return c - '0', isDigit(c) }, true
	case "xdigit":
		return func(c rune) (rune, bool) {
			if lower := unicode.ToLower(c); 'a' <= lower && lower <= 'f' {
				return lower - 'a' + 10, true
			}
			return c - '0', isDigit(c)
		}, true
	case "upper":
		return func(c rune) (rune, bool) { return unicode.ToLower(c), unicode.IsUpper(c) }, false
	case "lower":
		return func(c rune) (rune, bool) { return unicode.ToUpper(c), unicode.IsLower(c) }, false
	case "to_lower": // the character is what the argument becomes
		return func(c rune) (rune, bool) { return unicode.ToUpper(c), true }, false
	case "to_upper":
		return func(c rune) (rune, bool) { return unicode.ToLower(c), true }, false
	}
	return nil, false
}

// anyCharacter takes a character, a code or a text of one character.
func anyCharacter(m *Machine, t Term) rune {
	if t.IsInt() {
		return code(m, t)
	}
	c, ok := onlyRune(anyText(m, t))
	if !ok {
		m.TypeError("character", t)
	}
	return c
}

func (f form) character(m *Machine, c rune) Term {
	if f == asCodes {
		return term.Int(c)
	}
	return m.Character(c)
}

// characterTest returns what tells whether a character is of a type, and binds the type's argument.
func characterTest(m *Machine, kind Term, f form) func(c rune, kind Term) bool {
	name, arity := m.NameArity(m.MustCallable(kind))
	if class := characterClass(name); arity == 0 && class != nil {
		return func(c rune, _ Term) bool { return class(c) }
	}
	relate, isWeight := characterRelation(name)
	if arity != 1 || relate == nil {
		m.DomainError("char_type", kind)
	}
	return func(c rune, kind Term) bool {
		other, ok := relate(c)
		switch given := m.Arg(kind, 0); {
		case !ok:
			return false
		case isWeight:
			return m.Unify(given, term.Int(other))
		case given.IsVar():
			return m.Unify(given, f.character(m, other))
		case name == "to_lower":
			return unicode.ToLower(anyCharacter(m, given)) == c
		case name == "to_upper":
			return unicode.ToUpper(anyCharacter(m, given)) == c
		default:
			return anyCharacter(m, given) == other
		}
	}
}

func characterType(f form) run {
	return func(m *Machine, args []Term) bool {
		test := characterTest(m, args[1], f)
		switch {
		case args[0] == term.Int(-1): // the end of a file
			return false
		case !args[0].IsVar():
			return test(anyCharacter(m, args[0]), args[1])
		}
		c := rune(-1)
		return m.Choose(args, func(args []Term) (ok, more bool) {
			c++
			return !unicode.Is(unicode.Cs, c) && test(c, args[1]) && m.Unify(args[0], f.character(m, c)), c < unicode.MaxRune
		})
	}
}
