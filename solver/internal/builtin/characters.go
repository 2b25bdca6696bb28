package builtin

import (
	"slices"
	"strings"

	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

// A unit is what a stream is read and written in: characters, their codes, or bytes.
type unit struct {
	suffix, variable string
	atEnd            string // what reading gives at the end
	sample           string
	use              use
	check            func(t Term) // that t could be read
	term             func(c rune) Term
	text             func(t Term) string // to write
}

func (rt *Runtime) units() []unit {
	number := func(c rune) Term { return term.Int(c) }
	isByte := func(t Term) bool { return t.IsInt() && 0 <= t.Int() && t.Int() <= 0xff }
	return []unit{{
		suffix: "char", variable: "Char", atEnd: "end_of_file", sample: "a", use: forText,
		check: func(t Term) {
			if _, ok := rt.character(t); !ok && t != term.EndOfFile {
				rt.TypeError("in_character", t)
			}
		},
		term: func(c rune) Term {
			if c == syntax.EOF {
				return term.EndOfFile
			}
			return rt.Character(c)
		},
		text: func(t Term) string {
			if _, ok := rt.character(t); !ok {
				rt.Expected("character", t)
			}
			return rt.Text(t)
		},
	}, {
		suffix: "code", variable: "Code", atEnd: "-1", sample: "97", use: forText, term: number,
		check: func(t Term) {
			if !rt.IsInteger(t) {
				rt.TypeError("integer", t)
			}
			if !isCode(t) && t != term.Int(syntax.EOF) {
				rt.RepresentationError("in_character_code")
			}
		},
		text: func(t Term) string { return string(rt.mustCode(t)) },
	}, {
		suffix: "byte", variable: "Byte", atEnd: "-1", sample: "97", use: forBytes, term: number,
		check: func(t Term) {
			if !isByte(t) && t != term.Int(syntax.EOF) {
				rt.TypeError("in_byte", t)
			}
		},
		text: func(t Term) string {
			if !isByte(t) {
				rt.Expected("byte", t)
			}
			return string([]byte{byte(t.Int())})
		},
	}}
}

func (rt *Runtime) mustCode(t Term) rune {
	if !rt.IsInteger(t) {
		rt.Expected("integer", t)
	}
	if !isCode(t) {
		rt.RepresentationError("character_code")
	}
	return rune(t.Int())
}

// next reads a character or a byte, and notes when it goes past the end.
func (s *Stream) next() rune {
	var c rune
	if s.binary {
		c = rune(s.in.NextOctet())
	} else {
		c = s.in.Next()
	}
	s.pastEnd = c == syntax.EOF
	return c
}

func (s *Stream) peek() rune {
	if s.binary {
		return rune(s.in.PeekOctet())
	}
	return s.in.Peek()
}

func (rt *Runtime) unitBuiltins(u unit) []Builtin {
	options := "[]"
	if u.use == forBytes {
		options = "[type(binary)]"
	}
	declare := func(verb, mode, doc, setup string, run func(stream Term, args []Term) bool) []Builtin {
		name, direction := verb+"_"+u.suffix, "input"
		if verb == "put" {
			direction = "output"
		}
		return onStream(Builtin{
			Head: name + "(" + mode + u.variable + ")", Protected: true, Doc: doc,
			Example: setup + "set_" + direction + "(S), " + name + "(" + u.sample + "), close(S)",
		}, setup+name+"(S, "+u.sample+"), close(S)", func(stream Term, args []Term) bool {
			if stream != term.None {
				rt.bound(stream)
			}
			return run(stream, args)
		})
	}
	reader := func(read func(s *Stream) rune) func(Term, []Term) bool {
		return func(stream Term, args []Term) bool {
			if !args[0].IsVar() {
				u.check(args[0])
			}
			c := read(rt.source(stream, u.use))
			if c == 0 && u.use == forText && rt.Dialect == term.SICStus {
				rt.Raise(rt.Struct("representation_error", rt.Atom("character")), "a zero byte is no text; open the file with type(binary)")
			}
			return rt.Unify(args[0], u.term(c))
		}
	}
	reading := "tell(f), write(a), told, open(f, read, S, " + options + "), "
	gives := ", or " + u.atEnd + " at the end"
	return slices.Concat(
		declare("get", "?", "Reads the next "+u.variable+gives+".", reading, reader((*Stream).next)),
		declare("peek", "?", "Gives the next "+u.variable+gives+", and leaves it to be read.", reading, reader((*Stream).peek)),
		declare("put", "+", "Writes "+u.variable+".", "open(f, write, S, "+options+"), ", func(stream Term, args []Term) bool {
			if rt.bound(args[0]); stream != term.None {
				rt.stream(stream)
			}
			text := u.text(args[0])
			rt.Put(rt.directed(stream, rt.output, "output", u.use), text)
			return true
		}),
	)
}

func (rt *Runtime) characterBuiltins() []Builtin {
	var builtins []Builtin
	for _, u := range rt.units() {
		builtins = append(builtins, rt.unitBuiltins(u)...)
	}
	// These older predicates evaluate their argument, which may also be a character.
	code := func(t Term) rune {
		if c, ok := rt.character(t); ok {
			return c
		}
		return rt.mustCode(rt.Arith.Eval(t))
	}
	return slices.Concat(builtins,
		onStream(Builtin{Head: "tab(+Count)", Doc: "Writes Count spaces.", Example: "tab(2+1)"}, "tab(user_output, 3)",
			func(stream Term, args []Term) bool {
				const piece = 1 << 12
				s := rt.TextOutput(stream)
				for left := rt.MustInt(rt.Arith.Eval(args[0])); left > 0; left -= piece {
					rt.Poll()
					rt.Put(s, strings.Repeat(" ", int(min(left, piece))))
				}
				return true
			}),
		onStream(Builtin{Head: "put(+Code)", Doc: "Writes the character with a code.", Example: "put(0'a)"}, "put(user_output, 0'a)",
			func(stream Term, args []Term) bool {
				rt.Put(rt.TextOutput(stream), string(code(args[0])))
				return true
			}),
		onStream(Builtin{Head: "get0(?Code)", Doc: "An older name for get_code.", Example: "get0(-1)"}, "open_string(a, S), get0(S, 97)",
			func(stream Term, args []Term) bool {
				return rt.Unify(args[0], term.Int(rt.source(stream, forText).next()))
			}),
		onStream(Builtin{Head: "get(?Code)", Doc: "Reads the next code that is not layout, or -1 at the end.", Example: "get(-1)"},
			"open_string(' a', S), get(S, 97)", func(stream Term, args []Term) bool {
				_, c := rt.readUntil(rt.source(stream, forText), func(c rune) bool { return c > ' ' })
				return rt.Unify(args[0], term.Int(c))
			}),
		onStream(Builtin{Head: "skip(+Code)", Doc: "Reads up to and including the character with a code.", Example: "skip(0'.)"},
			"open_string('a:b', S), skip(S, 0':), get_char(S, b)", func(stream Term, args []Term) bool {
				wanted := code(args[0])
				rt.readUntil(rt.source(stream, forText), func(c rune) bool { return c == wanted })
				return true
			}),
	)
}

// readUntil reads a text stream through the first character that ends the
// text. It returns what came before that, and the character or EOF.
func (rt *Runtime) readUntil(s *Stream, ends func(c rune) bool) (string, rune) {
	var text strings.Builder
	for steps := 0; ; steps++ {
		rt.Step(steps)
		c := s.in.Next()
		if c == syntax.EOF || ends(c) {
			s.pastEnd = c == syntax.EOF && text.Len() == 0
			return text.String(), c
		}
		if text.WriteRune(c); text.Len() > MaxFileSize {
			rt.ResourceError("line_length")
		}
	}
}

func (rt *Runtime) lineBuiltins() []Builtin {
	isBreak := func(c rune) bool { return c == '\n' }
	line := func(kind syntax.Quotes) func(Term, []Term) bool {
		return func(stream Term, args []Term) bool {
			text, end := rt.readUntil(rt.source(stream, forText), isBreak)
			if end == syntax.EOF && text == "" {
				return rt.Unify(args[0], term.EndOfFile)
			}
			return rt.Unify(args[0], kind.Make(&rt.Heap, strings.TrimSuffix(text, "\r")))
		}
	}
	const lineDoc = "Reads a line without its line break, or gives end_of_file."
	return slices.Concat(
		onStream(Builtin{Head: "read_line(-Codes)", Doc: lineDoc, Example: "read_line(end_of_file)"},
			`open_string('a\nb', S), read_line(S, [97])`, line(syntax.AsCodes)),
		onStream(Builtin{Head: "skip_line", Doc: "Reads the rest of the line.", Example: "skip_line"},
			`open_string('a\nb', S), skip_line(S), get_char(S, b)`, func(stream Term, _ []Term) bool {
				rt.readUntil(rt.source(stream, forText), isBreak)
				return true
			}),
		onStream(Builtin{Head: "at_end_of_line", Doc: "A line break or the end comes next.", Example: "at_end_of_line"},
			`open_string('\n', S), at_end_of_line(S)`, func(stream Term, _ []Term) bool {
				c := rt.source(stream, forText).peek()
				return isBreak(c) || c == syntax.EOF
			}),
		[]Builtin{
			{Head: "read_line_to_string(+Stream, -String)", Doc: lineDoc, Example: "open_string(ab, S), read_line_to_string(S, L), string(L)",
				Run: tests(func(args []Term) bool { return line(syntax.AsString)(args[0], args[1:]) })},
			{Head: "read_string(+Stream, ?Length, -String)", Run: tests(rt.readCounted), Example: "open_string(abc, S), read_string(S, 3, _)",
				Doc: "Reads Length characters, or if Length is unbound all that are left."},
			{Head: "read_string(+Stream, +Separators, +Padding, -Separator, -String)",
				Doc:     "Reads up to one of the Separators, whose code, or -1, is Separator. Padding is removed from both ends of String.",
				Example: "open_string('a ,b', S), read_string(S, ',', ' ', 0',, A), string(A)",
				Run: tests(func(args []Term) bool {
					separators, padding := rt.MustText(args[1]), rt.MustText(args[2])
					text, end := rt.readUntil(rt.source(args[0], forText), func(c rune) bool { return strings.ContainsRune(separators, c) })
					return rt.Unify(args[3], term.Int(end)) && rt.Unify(args[4], rt.NewString(strings.Trim(text, padding)))
				})},
		},
	)
}

func (rt *Runtime) readCounted(args []Term) bool {
	s, length, count := rt.source(args[0], forText), args[1], int64(0)
	if !length.IsVar() && rt.MustInt(length) <= 0 {
		return rt.Unify(args[2], rt.NewString(""))
	}
	text, last := rt.readUntil(s, func(rune) bool {
		count++
		return length == term.Int(count)
	})
	if last != syntax.EOF {
		text += string(last)
	}
	return (!length.IsVar() || rt.Unify(length, term.Int(count))) && rt.Unify(args[2], rt.NewString(text))
}
