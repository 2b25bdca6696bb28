package builtin

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"fdlab/internal/textfile"
	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

func (rt *Runtime) openBuiltins() []Builtin {
	current := func(s **Stream) func(*Machine, []Term) bool {
		return tests(func(args []Term) bool {
			if t := args[0]; !t.IsVar() && (!rt.isStreamTerm(t) || rt.findStream(t) == nil) {
				rt.DomainError("stream", t)
			}
			return rt.Unify(args[0], rt.streamTerm(*s))
		})
	}
	named := func(s **Stream) func(*Machine, []Term) bool {
		return tests(func(args []Term) bool {
			if (*s).standard && *s != rt.userLog {
				return rt.Unify(args[0], term.User)
			}
			return rt.Unify(args[0], rt.streamTerm(*s))
		})
	}
	return append([]Builtin{
		{Head: "open(+File, +Mode, -Stream)", Protected: true, Doc: "Opens a text file to read, write or append.",
			Example: "open(notes, write, S), write(S, hello), close(S)",
			Run:     tests(func(args []Term) bool { return rt.openFile(args[0], args[1], args[2], term.Nil) })},
		{Head: "open(+File, +Mode, -Stream, +Options)", Protected: true,
			Doc: "Opens a file. Options: type(text or binary), alias(Atom), eof_action(error, eof_code or reset), " +
				"reposition(Bool), encoding(utf8, iso_latin_1 or octet). The encoding of text that is read is recognised if none is given.",
			Example: "open(notes, write, _, [alias(notes)]), nl(notes), close(notes)",
			Run:     tests(func(args []Term) bool { return rt.openFile(args[0], args[1], args[2], args[3]) })},
		{Head: "open_string(+Text, -Stream)", Doc: "Stream is an input stream that gives Text.",
			Example: "open_string('f(x).', S), read(S, f(x)), close(S)",
			Run: tests(func(args []Term) bool {
				rt.checkRoomForStream()
				s := &Stream{mode: "read", eofAction: "eof_code"}
				rt.giveText(s, rt.MustText(args[0]))
				return rt.Unify(args[1], rt.streamTerm(rt.addStream(s)))
			})},
		{Head: "open_null_stream(-Stream)", Doc: "Stream is an output stream that discards everything.",
			Example: "open_null_stream(S), write(S, unseen), close(S)",
			Run: tests(func(args []Term) bool {
				rt.checkRoomForStream()
				return rt.Unify(args[0], rt.streamTerm(rt.addStream(&Stream{mode: "write", eofAction: "eof_code", out: io.Discard})))
			})},
		{Head: "close(+Stream)", Protected: true, Doc: "Closes a stream. The standard streams stay open.", Example: "close(user_output)",
			Run: succeeds(func(args []Term) { rt.closeWith(args[0], term.Nil) })},
		{Head: "close(+Stream, +Options)", Protected: true, Doc: "Like close/1. With force(true), an error in closing is ignored.",
			Example: "open_null_stream(S), close(S, [force(true)])",
			Run:     succeeds(func(args []Term) { rt.closeWith(args[0], args[1]) })},
		{Head: "current_input(?Stream)", Protected: true, Run: current(&rt.input),
			Doc: "Stream is where read/1 and get_char/1 read from.", Example: "current_input(S), stream_property(S, input)"},
		{Head: "current_output(?Stream)", Protected: true, Run: current(&rt.output),
			Doc: "Stream is where write/1 and format/2 write to.", Example: "current_output(S), nl(S)"},
		{Head: "set_input(+Stream)", Protected: true, Doc: "Makes Stream the current input.", Example: "set_input(user_input)",
			Run: succeeds(func(args []Term) { rt.input = rt.directed(args[0], nil, "input", forEither) })},
		{Head: "set_output(+Stream)", Protected: true, Doc: "Makes Stream the current output.", Example: "set_output(user_output)",
			Run: succeeds(func(args []Term) { rt.output = rt.directed(args[0], nil, "output", forEither) })},
		{Head: "see(+File)", Doc: "Makes a file, a stream or user the current input. A file is opened if it is not open.", Example: "see(user)",
			Run: succeeds(func(args []Term) { rt.input = rt.streamOrFile(args[0], "input", "read") })},
		{Head: "tell(+File)", Doc: "Makes a file, a stream or user the current output. A file is opened if it is not open.",
			Example: "tell(notes), write(hello), told",
			Run:     succeeds(func(args []Term) { rt.output = rt.streamOrFile(args[0], "output", "write") })},
		{Head: "append(+File)", Doc: "Like tell/1, but adds to the end of the file.", Example: "append(notes), write(more), told",
			Run: succeeds(func(args []Term) { rt.output = rt.streamOrFile(args[0], "output", "append") })},
		{Head: "seeing(?Stream)", Run: named(&rt.input), Doc: "Stream is the current input, or user.", Example: "seeing(user)"},
		{Head: "telling(?Stream)", Run: named(&rt.output), Doc: "Stream is the current output, or user.", Example: "telling(Old), tell(Old)"},
		{Head: "seen", Doc: "Closes the current input, and goes back to user.", Example: "seen",
			Run: succeeds(func([]Term) { rt.closeStream(rt.input) })},
		{Head: "told", Doc: "Closes the current output, and goes back to user.", Example: "told",
			Run: succeeds(func([]Term) { rt.closeStream(rt.output) })},
		{Head: "prompt(-Old, +New)", Example: "prompt(Old, '> '), prompt(_, Old)",
			Doc: "Sets what is written at the start of a line when user_input is waited for. At first it is ''.",
			Run: tests(func(args []Term) bool {
				if !rt.Unify(args[0], rt.Atom(rt.prompt)) {
					return false
				}
				rt.prompt = rt.MustText(rt.Deref(args[1]))
				return true
			})},
		{Head: "ttyflush", Doc: "Flushes user_output.", Example: "ttyflush", Run: succeeds(func([]Term) { rt.Flush(rt.userOutput) })},
	}, onStream(Builtin{Head: "flush_output", Protected: true, Doc: "Sends on what has been written.", Example: "flush_output"},
		"flush_output(user_output)", func(stream Term, _ []Term) bool {
			rt.Flush(rt.directed(stream, rt.output, "output", forEither))
			return true
		})...)
}

func (rt *Runtime) openFile(spec, mode, result, optionList Term) bool {
	rt.bound(spec)
	rt.bound(mode)
	options := rt.optionList(optionList)
	s := rt.fileStream(rt.MustAtom(mode))
	if !result.IsVar() {
		rt.UninstantiationError(result)
	}
	rt.pathText(spec)
	if s.mode != "read" && s.mode != "write" && s.mode != "append" {
		rt.DomainError("io_mode", mode)
	}
	var aliases []Term
	for _, option := range options {
		if name, value := rt.option(option, "stream_option"); name == "alias" && rt.bound(value).IsAtom() {
			aliases = append(aliases, value)
		} else if name == "reposition" {
			s.reposition = rt.truth(option, "stream_option")
		} else if !rt.configure(s, name, value) {
			rt.DomainError("stream_option", option)
		}
	}
	for _, alias := range aliases {
		if rt.aliases[alias] != nil {
			rt.PermissionError("open", "source_sink", rt.Struct("alias", alias))
		}
	}
	if s.reposition && s.mode == "append" {
		rt.PermissionError("open", "source_sink", rt.Struct("reposition", term.True))
	}
	rt.connect(s, spec)
	for _, alias := range aliases {
		rt.setAlias(alias, s)
	}
	return rt.Unify(result, rt.streamTerm(s))
}

func (rt *Runtime) fileStream(mode string) *Stream {
	if rt.Dialect == term.SICStus {
		return &Stream{mode: mode, eofAction: "error"}
	}
	return &Stream{mode: mode, eofAction: "eof_code"}
}

// configure applies an option that open/4 and set_stream/2 share, and reports whether it is one.
func (rt *Runtime) configure(s *Stream, name string, value Term) bool {
	if !value.IsAtom() {
		if name == "type" || name == "eof_action" || name == "encoding" {
			rt.bound(value)
		}
		return false
	}
	switch setting := name + " " + strings.ToLower(rt.Text(value)); setting {
	case "type text", "type binary":
		s.binary = setting == "type binary"
	case "eof_action error", "eof_action eof_code", "eof_action reset":
		s.eofAction = rt.Text(value)
	case "encoding utf8", "encoding utf-8", "encoding text":
		s.latin1 = false
	case "encoding iso_latin_1", "encoding iso-8859-1", "encoding octet", "encoding ascii":
		s.latin1 = true
	default:
		return false
	}
	return true
}

// connect opens the file of a new stream.
func (rt *Runtime) connect(s *Stream, spec Term) {
	rt.checkRoomForStream()
	s.file, s.latin1 = rt.fullName("open", spec), s.latin1 && !s.binary
	if s.mode == "read" {
		rt.giveText(s, s.decode(rt.readFile(spec, s.file)))
		rt.addStream(s)
		return
	}
	file, err := rt.Host.Files.Create(s.file, s.mode == "append")
	rt.checkFile("open", spec, err)
	buffer := bufio.NewWriter(file)
	s.out, s.close = buffer, func() error { return errors.Join(buffer.Flush(), file.Close()) }
	if seeker, ok := file.(io.Seeker); ok {
		s.seek = func(offset int64) error {
			_, err := seeker.Seek(offset, io.SeekStart)
			return err
		}
	} else if s.reposition {
		_ = file.Close() // nothing was written
		rt.PermissionError("open", "source_sink", rt.Struct("reposition", term.True))
	}
	rt.addStream(s)
}

func (s *Stream) decode(data []byte) string {
	if s.latin1 {
		var text strings.Builder
		for _, b := range data {
			text.WriteRune(rune(b))
		}
		return text.String()
	}
	if !s.binary && len(bytes.Trim(data, "\x00")) > 0 {
		// What looks like no text at all is still the program's to read.
		if text, err := textfile.Decode(data); err == nil {
			return text
		}
	}
	return string(data)
}

func (rt *Runtime) giveText(s *Stream, text string) {
	rt.Charge(int64(len(text)))
	s.in, s.charged = syntax.NewInput(text), int64(len(text))
}

// streamOrFile finds or opens what see/1 and tell/1 are given.
func (rt *Runtime) streamOrFile(t Term, direction, mode string) *Stream {
	if t == term.User || rt.isStreamTerm(t) || rt.aliases[t] != nil {
		return rt.directed(t, nil, direction, forEither)
	}
	full := rt.fullName("open", t)
	for _, s := range rt.open {
		if s.byName && s.file == full && (s.mode == "read") == (mode == "read") {
			return s
		}
	}
	s := rt.fileStream(mode)
	s.byName = true
	rt.connect(s, t)
	return s
}

func (rt *Runtime) closeWith(stream, options Term) {
	rt.bound(stream)
	force := false
	for _, option := range rt.optionList(options) {
		if name, _ := rt.option(option, "close_option"); name != "force" {
			rt.DomainError("close_option", option)
		}
		force = rt.truth(option, "close_option")
	}
	if s := rt.stream(stream); force {
		_ = rt.removeStream(s) // as asked
	} else {
		rt.closeStream(s)
	}
}

func (rt *Runtime) closeStream(s *Stream) {
	if s.standard {
		rt.Flush(s)
	}
	rt.checkWritten(s, rt.removeStream(s))
}
