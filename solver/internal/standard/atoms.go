package standard

import (
	"strings"
	"unicode/utf8"

	"fdlab/solver/internal/term"
)

func atoms() []Builtin {
	return append(iso(
		Builtin{Head: "atom_length(+Atom, ?Length)", Doc: "Atom has Length characters.", Example: "atom_length(queens, N), N == 6",
			Run: textLength(atomText)},
		Builtin{Head: "atom_chars(?Atom, ?Chars)", Doc: "Chars is the list of the characters of Atom.",
			Example: "atom_chars(Atom, [o,k]), Atom == ok", Run: spellAtom(asChars)},
		Builtin{Head: "atom_codes(?Atom, ?Codes)", Doc: "Codes is the list of the character codes of Atom.",
			Example: "atom_codes(ok, Codes), Codes == [111,107]", Run: spellAtom(asCodes)},
		Builtin{Head: "char_code(?Char, ?Code)", Doc: "Code is the Unicode number of the character Char.",
			Example: "char_code(Char, 97), Char == a", Run: charCode},
		Builtin{Head: "number_chars(?Number, ?Chars)", Doc: "Chars is the list of characters that spells Number.",
			Example: "number_chars(N, ['4','2']), N == 42", Run: spellNumber(asChars)},
		Builtin{Head: "number_codes(?Number, ?Codes)", Doc: "Codes is the list of character codes that spells Number.",
			Example: "number_codes(N, [52,50]), N == 42", Run: spellNumber(asCodes)},
		Builtin{Head: "atom_concat(?Start, ?End, ?Whole)", Doc: "Whole is Start followed by End. Given only Whole, it tries each way to split it.",
			Example: "atom_concat(Start, ing, labeling), Start == label", Run: concatenate(atomText, asAtom)},
		Builtin{Head: "sub_atom(+Atom, ?Before, ?Length, ?After, ?Part)", Run: subText(atomText, asAtom),
			Doc:     "Part is Length characters of Atom, with Before characters before it and After after it.",
			Example: "sub_atom(domain, 2, 4, _, Part), Part == main"},
	),
		Builtin{Head: "name(?Atomic, ?Codes)", Doc: "Codes spells an atom or a number. Text that reads as a number gives a number.",
			Example: "name(X, [52,50]), X == 42", Run: func(m *Machine, args []Term) bool {
				if args[0].IsVar() {
					return m.Unify(args[0], numberOr(m, spelledText(m, args[1], asCodes), asAtom))
				}
				return unifySpelling(m, args[1], atomicText(m, args[0]), asCodes)
			}},
		Builtin{Head: "atom_number(?Atom, ?Number)", Doc: "Atom spells Number. It fails if Atom is no number.",
			Example: "atom_number('42', N), N == 42", Run: atomNumber},
		Builtin{Head: "upcase_atom(+Text, -Upper)", Doc: "Upper is the atom of Text in capitals.", Example: "upcase_atom(abc, 'ABC')",
			Run: mapText(atomicText, strings.ToUpper, asAtom)},
		Builtin{Head: "downcase_atom(+Text, -Lower)", Doc: "Lower is the atom of Text in small letters.", Example: "downcase_atom('ABC', abc)",
			Run: mapText(atomicText, strings.ToLower, asAtom)},
		Builtin{Head: "atomic_list_concat(+List, ?Atom)", Doc: "Atom is the atoms, numbers and strings of List joined together.",
			Example: "atomic_list_concat([x, 1], Atom), Atom == x1", Run: join},
		Builtin{Head: "atomic_list_concat(?List, +Separator, ?Atom)", Run: joinOrSplit,
			Doc:     "Atom is the elements of List with Separator between them. If List is not known, it splits Atom.",
			Example: "atomic_list_concat(List, -, 'a-b'), List == [a,b]"},
		Builtin{Head: "concat_atom(+List, ?Atom)", Doc: "An older name for atomic_list_concat/2.", Example: "concat_atom([x,1], x1)", Run: join},
		Builtin{Head: "concat_atom(?List, +Separator, ?Atom)", Doc: "An older name for atomic_list_concat/3.",
			Example: "concat_atom([a,b], -, 'a-b')", Run: joinOrSplit},
	)
}

// A reader returns the text of an argument, or raises the error for one of the wrong type.
type reader func(m *Machine, t Term) string

func textLength(read reader) run {
	return func(m *Machine, args []Term) bool {
		length := utf8.RuneCountInString(read(m, args[0]))
		optionalNatural(m, args[1])
		return m.Unify(args[1], term.Int(length))
	}
}

func mapText(read reader, change func(string) string, f form) run {
	return func(m *Machine, args []Term) bool { return unifyText(m, args[1], change(read(m, args[0])), f) }
}

// unifySpelling unifies t with a list, or compares it with text if it is a string.
func unifySpelling(m *Machine, t Term, text string, f form) bool {
	if m.IsString(t) {
		return m.StringValue(t) == text
	}
	return m.Unify(t, f.make(m, text))
}

func spellAtom(f form) run {
	return func(m *Machine, args []Term) bool {
		if args[0].IsVar() {
			return m.Unify(args[0], asAtom.make(m, spelledText(m, args[1], f)))
		}
		text := atomText(m, args[0])
		if strict(m) && !m.IsString(args[1]) {
			partialText(m, args[1], f)
		}
		return unifySpelling(m, args[1], text, f)
	}
}

func spellNumber(f form) run {
	return func(m *Machine, args []Term) bool {
		number, list := args[0], args[1]
		if !number.IsVar() && !m.IsNumber(number) {
			m.TypeError("number", number)
		}
		known := m.Ground(list)
		if !known && strict(m) {
			partialText(m, list, f)
		}
		if known || number.IsVar() {
			return m.Unify(number, mustParseNumber(m, spelledText(m, list, f)))
		}
		return m.Unify(list, f.make(m, atomicText(m, number)))
	}
}

func charCode(m *Machine, args []Term) bool {
	if args[0].IsVar() {
		return m.Unify(args[0], m.Character(code(m, args[1])))
	}
	c := character(m, args[0])
	if !args[1].IsVar() {
		return code(m, args[1]) == c
	}
	return m.Unify(args[1], term.Int(c))
}

func atomNumber(m *Machine, args []Term) bool {
	if args[0].IsVar() {
		if !m.IsNumber(args[1]) {
			m.Expected("number", args[1])
		}
		return m.Unify(args[0], m.Atom(atomicText(m, args[1])))
	}
	if !args[0].IsAtom() && !m.IsString(args[0]) {
		m.TypeError("atom", args[0])
	}
	number, ok := parseBareNumber(m, atomicText(m, args[0]))
	return ok && m.Unify(args[1], number)
}

func joined(m *Machine, list Term, separator string) string {
	items := m.MustList(list)
	texts, size := make([]string, len(items)), 0
	for i, item := range items {
		m.Step(i)
		texts[i] = atomicText(m, item)
		size += len(texts[i]) + len(separator)
		needRoom(m, size)
	}
	return strings.Join(texts, separator)
}

func join(m *Machine, args []Term) bool { return unifyText(m, args[1], joined(m, args[0], ""), asAtom) }

func joinOrSplit(m *Machine, args []Term) bool {
	separator := atomicText(m, args[1])
	if m.Ground(args[0]) || args[2].IsVar() {
		return unifyText(m, args[2], joined(m, args[0], separator), asAtom)
	}
	if separator == "" {
		m.DomainError("non_empty_atom", args[1])
	}
	var parts []Term
	for part := range strings.SplitSeq(atomicText(m, args[2]), separator) {
		m.Step(len(parts))
		parts = append(parts, m.Atom(part))
	}
	return m.Unify(args[0], m.List(parts...))
}
