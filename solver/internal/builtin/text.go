package builtin

import (
	"unicode/utf8"

	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

// TextOf returns the text of an atom, a string, a number, or a list of codes or
// characters. The atom [] is the empty list.
func (rt *Runtime) TextOf(t Term) (string, bool) {
	switch {
	case t.IsAtom() && t != term.Nil:
		return rt.Text(t), true
	case rt.IsString(t):
		return rt.StringValue(t), true
	case rt.IsNumber(t):
		return syntax.FormatNumber(&rt.Heap, t), true
	}
	length, tail := rt.SkipList(t)
	text := make([]byte, 0, 128)
	for t = rt.Deref(t); length > 0; length, t = length-1, rt.Arg(t, 1) {
		item := rt.Arg(t, 0)
		c, ok := rt.character(item)
		if !ok && !isCode(item) {
			return "", false
		}
		if !ok {
			c = rune(item.Int())
		}
		text = utf8.AppendRune(text, c)
	}
	return string(text), tail == term.Nil
}

func isCode(t Term) bool {
	return t.IsInt() && 0 <= t.Int() && t.Int() <= utf8.MaxRune && utf8.ValidRune(rune(t.Int()))
}

// MustText is TextOf that raises an error for what is no text.
func (rt *Runtime) MustText(t Term) string {
	text, ok := rt.TextOf(t)
	if !ok && !rt.Ground(t) {
		rt.InstantiationError()
	}
	if !ok {
		rt.TypeError("text", t)
	}
	return text
}

// sinkKind returns the kind of text that atom(A), string(S), codes(Cs), chars(Cs),
// codes(Cs, Tail) or chars(Cs, Tail) asks for.
func (rt *Runtime) sinkKind(sink Term) (syntax.Quotes, bool) {
	switch name, arity := rt.NameArity(sink); {
	case name == "atom" && arity == 1:
		return syntax.AsAtom, true
	case name == "string" && arity == 1:
		return syntax.AsString, true
	case name == "codes" && (arity == 1 || arity == 2):
		return syntax.AsCodes, true
	case name == "chars" && (arity == 1 || arity == 2):
		return syntax.AsChars, true
	}
	return 0, false
}

// fillSink unifies a sink with what write sends to its stream, if write succeeds.
func (rt *Runtime) fillSink(sink Term, write func(s *Stream) bool) bool {
	kind, ok := rt.sinkKind(rt.bound(sink))
	if !ok {
		rt.DomainError("output_sink", sink)
	}
	text := rt.Capture(func(s *Stream) { ok = write(s) })
	result := kind.Make(&rt.Heap, text)
	if rt.Functor(sink).Arity() == 2 {
		result = rt.ListWithTail(rt.MustList(result), rt.Arg(sink, 1))
	}
	return ok && rt.Unify(rt.Arg(sink, 0), result)
}
