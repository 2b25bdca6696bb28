package builtin

import (
	"maps"
	"slices"

	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

func (rt *Runtime) propertyBuiltins() []Builtin {
	count := func(part func(at syntax.Position) int) func(*Machine, []Term) bool {
		return tests(func(args []Term) bool { return rt.Unify(args[1], term.Int(part(rt.stream(args[0]).position()))) })
	}
	return append([]Builtin{
		{Head: "stream_property(?Stream, ?Property)", Protected: true, Run: tests(rt.streamProperty),
			Doc: "Enumerates open streams and their properties: input, output, mode(M), alias(A), file_name(F), " +
				"type(T), position(P), end_of_stream(E), eof_action(A), reposition(B).",
			Example: "stream_property(S, alias(user_output)), stream_property(S, output)"},
		{Head: "set_stream_position(+Stream, +Position)", Protected: true, Run: succeeds(rt.setPosition),
			Doc: "Goes back to a position from stream_property/2, in a stream opened with reposition(true).",
			Example: "tell(f), write(ab), told, open(f, read, S, [reposition(true)]), stream_property(S, position(P)), " +
				"get_char(S, a), set_stream_position(S, P), get_char(S, a)"},
		{Head: "set_stream(+Stream, +Property)", Run: succeeds(rt.setStream), Example: "set_stream(user_output, alias(log)), nl(log)",
			Doc: "Changes alias(A), eof_action(A), type(T), buffer(B), or the encoding(E) of what is written."},
		{Head: "is_stream(?Term)", Doc: "Term is an open stream or its alias.", Example: "is_stream(user_input)",
			Run: tests(func(args []Term) bool { return rt.findStream(args[0]) != nil })},
		{Head: "current_stream(?File, ?Mode, ?Stream)", Doc: "Enumerates the open files.",
			Example: "open(f, write, S), current_stream(_, write, S)",
			Run: tests(func(args []Term) bool {
				var solutions []Term
				for _, s := range rt.open {
					if s.file != "" {
						solutions = append(solutions, rt.List(rt.Atom(s.file), rt.Atom(s.mode), rt.streamTerm(s)))
					}
				}
				return rt.chooseMatching(rt.List(args...), solutions)
			})},
		{Head: "line_count(+Stream, -Count)", Example: "line_count(user_output, N), integer(N)",
			Doc: "Count lines have been read or written. In the swi dialect it is the current line, counted from 1.",
			Run: count(func(at syntax.Position) int {
				if rt.Dialect == term.SWI {
					return at.Line
				}
				return at.Line - 1
			})},
		{Head: "line_position(+Stream, -Count)", Doc: "Count characters of the current line have been read or written.",
			Example: "nl, line_position(user_output, 0)", Run: count(func(at syntax.Position) int { return at.Column - 1 })},
		{Head: "byte_count(+Stream, -Count)", Doc: "Count bytes have been read or written, taking text as UTF-8.",
			Example: "open_string(ab, S), get_char(S, _), byte_count(S, 1)", Run: count(func(at syntax.Position) int { return at.Offset })},
	}, onStream(Builtin{Head: "at_end_of_stream", Protected: true, Doc: "The input has nothing left to read.", Example: "at_end_of_stream"},
		"open_string('', S), at_end_of_stream(S)", func(stream Term, _ []Term) bool {
			s := rt.input
			if stream != term.None {
				s = rt.stream(stream)
			}
			return s.in != nil && (s.pastEnd || s.in.PeekOctet() == syntax.EOF)
		})...)
}

func (s *Stream) position() syntax.Position {
	if s.in != nil {
		return s.in.Position()
	}
	return s.written
}

func (rt *Runtime) properties(s *Stream) []Term {
	property := func(name, value string) Term { return rt.Struct(name, rt.Atom(value)) }
	var properties []Term
	if s.file != "" {
		properties = append(properties, property("file_name", s.file))
	}
	direction, kind, at := "output", "text", s.position()
	if s.in != nil {
		direction = "input"
	}
	if s.binary {
		kind = "binary"
	}
	properties = append(properties, property("mode", s.mode), rt.Atom(direction))
	for _, alias := range slices.Sorted(maps.Keys(rt.aliases)) {
		if rt.aliases[alias] == s {
			properties = append(properties, rt.Struct("alias", alias))
		}
	}
	if !s.standard {
		position := rt.Struct("$stream_position", term.Int(at.Offset), term.Int(at.Line), term.Int(at.Column))
		properties = append(properties, rt.Struct("position", position))
	}
	if s.in != nil {
		properties = append(properties, property("end_of_stream", s.endState()))
	}
	return append(properties, property("eof_action", s.eofAction), rt.Struct("reposition", term.Bool(s.reposition)), property("type", kind))
}

func (s *Stream) endState() string {
	switch {
	case s.pastEnd:
		return "past"
	case !s.standard && s.in.PeekOctet() == syntax.EOF: // looking at standard input would wait for the user
		return "at"
	}
	return "not"
}

func (rt *Runtime) isStreamProperty(t Term) bool {
	switch name, arity := rt.NameArity(t); name {
	case "input", "output":
		return arity == 0
	case "file_name", "mode", "alias", "position", "end_of_stream", "eof_action", "reposition", "type":
		return arity == 1
	}
	return false
}

func (rt *Runtime) streamProperty(args []Term) bool {
	stream, property, streams := args[0], args[1], rt.open
	if !stream.IsVar() && !rt.isStreamTerm(stream) && rt.aliases[stream] == nil {
		rt.DomainError("stream", stream)
	}
	if !property.IsVar() && !rt.isStreamProperty(property) {
		rt.DomainError("stream_property", property)
	}
	if !stream.IsVar() {
		streams = []*Stream{rt.stream(stream)}
		stream = rt.streamTerm(streams[0])
	}
	var solutions []Term
	for _, s := range streams {
		for _, p := range rt.properties(s) {
			solutions = append(solutions, rt.List(rt.streamTerm(s), p))
		}
	}
	return rt.chooseMatching(rt.List(stream, property), solutions)
}

func (rt *Runtime) setPosition(args []Term) {
	stream, position := rt.bound(args[0]), rt.bound(args[1])
	s, parts := rt.stream(stream), rt.Args(position)
	if !rt.Is(position, rt.FunctorNamed("$stream_position", 3)) || slices.ContainsFunc(parts, func(t Term) bool { return !t.IsInt() }) {
		rt.DomainError("stream_position", position)
	}
	if !s.reposition {
		rt.PermissionError("reposition", "stream", stream)
	}
	at := syntax.Position{Offset: int(parts[0].Int()), Line: int(parts[1].Int()), Column: int(parts[2].Int())}
	if s.in == nil {
		rt.Flush(s)
		rt.checkWritten(s, s.seek(int64(at.Offset)))
	} else if !s.in.MoveTo(at.Offset) {
		rt.DomainError("stream_position", position)
	}
	s.written, s.pastEnd = at, false
}

func (rt *Runtime) setStream(args []Term) {
	s := rt.stream(args[0])
	switch name, value := rt.option(args[1], "stream_property"); {
	case name == "alias" && value.IsAtom():
		rt.setAlias(value, s)
	case name == "buffer" && value.IsAtom():
		s.unbuffered = value != rt.Atom("full")
	case !rt.configure(s, name, value):
		rt.DomainError("stream_property", args[1])
	}
}
