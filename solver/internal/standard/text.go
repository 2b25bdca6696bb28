package standard

import (
	"errors"
	"slices"
	"strings"
	"unicode/utf8"

	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

// A form is a way to hold text in a term.
type form uint8

const (
	asAtom form = iota
	asString
	asCodes
	asChars
)

func (f form) make(m *Machine, text string) Term {
	needRoom(m, len(text))
	switch f {
	case asAtom:
		return m.Atom(text)
	case asString:
		return m.NewString(text)
	}
	const cellsPerElement = 3
	var short [32]Term // spares most texts an allocation
	items := short[:0]
	if len(text) > len(short) {
		length := utf8.RuneCountInString(text)
		m.Reserve(cellsPerElement * length)
		items = make([]Term, 0, length)
	}
	for _, c := range text {
		item := term.Int(c)
		if m.Step(len(items)); f != asCodes {
			item = m.Character(c)
		}
		items = append(items, item)
	}
	return m.List(items...)
}

// strict reports whether only an atom will do where ISO asks for one.
func strict(m *Machine) bool { return m.Dialect == term.SICStus }

// atomicText returns the text of an atom, a number or a string.
func atomicText(m *Machine, t Term) string {
	switch {
	case t.IsAtom():
		return m.Text(t)
	case m.IsString(t):
		return m.StringValue(t)
	case !t.IsAtomic():
		m.Expected("text", t)
	}
	return syntax.FormatNumber(&m.Heap, t)
}

// atomText returns the text of an argument that ISO requires to be an atom.
func atomText(m *Machine, t Term) string {
	if strict(m) && (!t.IsAtomic() || m.IsNumber(t)) {
		m.Expected("atom", t)
	}
	return atomicText(m, t)
}

// anyText returns the text of an atomic term, or of a list of codes or characters.
func anyText(m *Machine, t Term) string {
	if t.IsCons() || t == term.Nil {
		return listText(m, t, formOfList(m, t))
	}
	return atomicText(m, t)
}

func formOfList(m *Machine, list Term) form {
	if list.IsCons() && m.Arg(list, 0).IsInt() {
		return asCodes
	}
	return asChars
}

// spelledText returns the text of an argument that ISO requires to be a list in one form.
func spelledText(m *Machine, t Term, f form) string {
	switch {
	case m.IsString(t):
		return m.StringValue(t)
	case strict(m):
		return listText(m, t, f)
	}
	return anyText(m, t)
}

func listText(m *Machine, list Term, f form) string {
	text, complete := partialText(m, list, f)
	if !complete {
		m.InstantiationError()
	}
	return text
}

// partialText checks what is known of a list of codes or characters, and reports whether that is all of it.
func partialText(m *Machine, list Term, f form) (text string, complete bool) {
	length, tail := m.SkipList(list)
	if tail != term.Nil && !tail.IsVar() {
		m.TypeError("list", list)
	}
	var short [64]byte
	spelled, complete := slices.Grow(short[:0], length), tail == term.Nil
	for rest := m.Deref(list); rest.IsCons(); rest = m.Arg(rest, 1) {
		switch item := m.Arg(rest, 0); {
		case item.IsVar():
			complete = false
		case f == asCodes:
			spelled = utf8.AppendRune(spelled, code(m, item))
		case item.IsAtom() && len(m.Text(item)) == 1 && m.Text(item)[0] < utf8.RuneSelf:
			spelled = append(spelled, m.Text(item)[0])
		default:
			spelled = utf8.AppendRune(spelled, character(m, item))
		}
	}
	return string(spelled), complete
}

func code(m *Machine, t Term) rune {
	mustInteger(m, t)
	if !t.IsInt() || t.Int() != int64(rune(t.Int())) || !utf8.ValidRune(rune(t.Int())) {
		m.RepresentationError("character_code")
	}
	return rune(t.Int())
}

func character(m *Machine, t Term) rune {
	if t.IsAtom() {
		if c, ok := onlyRune(m.Text(t)); ok {
			return c
		}
	}
	m.Expected("character", t)
	return 0
}

func onlyRune(text string) (rune, bool) {
	c, size := utf8.DecodeRuneInString(text)
	return c, size > 0 && size == len(text)
}

// mustParseNumber raises a syntax error if text is no number.
func mustParseNumber(m *Machine, text string) Term {
	number, err := syntax.ParseNumber(&m.Heap, text)
	if err != nil {
		advice := ""
		if mistake, ok := errors.AsType[*syntax.Error](err); ok {
			advice = mistake.Message
		}
		m.Raise(m.Struct("syntax_error", m.Atom("illegal_number")), advice)
	}
	return number
}

// numberOr returns the number that text spells, or else text in a form.
func numberOr(m *Machine, text string, f form) Term {
	if number, ok := parseBareNumber(m, text); ok {
		return number
	}
	return f.make(m, text)
}

// parseBareNumber allows no layout before the number.
func parseBareNumber(m *Machine, text string) (Term, bool) {
	if text == "" || !strings.ContainsRune("+-0123456789", rune(text[0])) {
		return term.None, false
	}
	number, err := syntax.ParseNumber(&m.Heap, text)
	return number, err == nil
}

// unifyText binds a variable to text in a form. A bound term matches if it has that text.
func unifyText(m *Machine, t Term, text string, f form) bool {
	if t = m.Deref(t); t.IsAtomic() && f <= asString && (t != term.Nil || f == asAtom) {
		return atomicText(m, t) == text
	}
	if f == asString && !t.IsVar() {
		return anyText(m, t) == text
	}
	return m.Unify(t, f.make(m, text))
}
