package builtin

import (
	"bytes"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"fdlab/solver/internal/syntax"
	"fdlab/solver/internal/term"
)

// MaxStreams limits how many streams are open at once.
const MaxStreams = 512

// A Stream is an open source or sink. One of in and out is set.
type Stream struct {
	id         int64
	mode       string // read, write or append
	file       string // its full name, if it is a file
	binary     bool
	latin1     bool // text is written as one byte for each character
	reposition bool
	unbuffered bool
	byName     bool   // see/1 or tell/1 opened it, and finds it again by its file
	eofAction  string // error, eof_code or reset
	charged    int64  // the memory that closing it gives back
	aliased    bool   // it has had an alias
	standard   bool   // it is one of the host's

	in      *syntax.Input
	pastEnd bool

	out     io.Writer
	written syntax.Position
	close   func() error
	seek    func(offset int64) error
}

type streams struct {
	open                           []*Stream
	aliases                        map[Term]*Stream // nil once the stream is closed
	lastID                         int64
	input, output                  *Stream // the current ones
	userInput, userOutput, userLog *Stream
	prompt                         string
	shortText                      []byte // spares Put an allocation
}

// hostWriter writes to whatever the host's field holds at the time.
type hostWriter struct{ field *io.Writer }

func (w hostWriter) Write(text []byte) (int, error) {
	if *w.field == nil {
		return len(text), nil
	}
	return (*w.field).Write(text)
}

func (w hostWriter) Flush() error { return flush(*w.field) }

func flush(w io.Writer) error {
	if buffered, ok := w.(interface{ Flush() error }); ok {
		return buffered.Flush()
	}
	return nil
}

func (rt *Runtime) initStreams() {
	rt.aliases, rt.lastID = map[Term]*Stream{}, -1
	rt.userInput = rt.addStream(&Stream{mode: "read", eofAction: "reset", standard: true})
	rt.userOutput = rt.addStream(&Stream{mode: "append", eofAction: "reset", standard: true, out: hostWriter{&rt.Host.Output}})
	rt.userLog = rt.addStream(&Stream{mode: "append", eofAction: "reset", standard: true, out: hostWriter{&rt.Host.Errors}})
	rt.ResetStreams()
}

// ResetStreams makes the standard streams current, forgets input that was typed
// and not read, and takes the output to be at the start of a line.
func (rt *Runtime) ResetStreams() {
	rt.input, rt.output = rt.userInput, rt.userOutput
	rt.userInput.in, rt.userInput.pastEnd = syntax.NewStreamInput(rt.readHostInput), false
	rt.userOutput.written.Column, rt.userLog.written.Column = 1, 1
	rt.restoreAliases()
}

func (rt *Runtime) restoreAliases() {
	for name, s := range map[string]*Stream{"user_input": rt.userInput, "user_output": rt.userOutput, "user_error": rt.userLog} {
		if alias := rt.Atom(name); rt.aliases[alias] == nil {
			rt.aliases[alias] = s
		}
	}
}

func (rt *Runtime) readHostInput() string {
	if rt.Host.Input == nil {
		return ""
	}
	if rt.userOutput.Column() == 0 && rt.prompt != "" {
		rt.Put(rt.userOutput, rt.prompt)
	}
	rt.Flush(rt.userOutput)
	var buffer [4096]byte
	for {
		rt.Poll()
		n, err := rt.Host.Input.Read(buffer[:])
		if n > 0 || errors.Is(err, io.EOF) {
			return string(buffer[:n])
		}
		if err != nil {
			rt.Poll() // an interrupt is the better explanation
			rt.Stop(err)
		}
	}
}

func (rt *Runtime) checkRoomForStream() {
	if len(rt.open) >= MaxStreams {
		rt.Raise(rt.Struct("resource_error", rt.Atom("open_streams")), "too many streams are open; close each one after use")
	}
}

func (rt *Runtime) addStream(s *Stream) *Stream {
	rt.lastID++
	s.id, s.written = rt.lastID, syntax.Position{Line: 1, Column: 1}
	rt.open = append(rt.open, s)
	return s
}

// removeStream forgets a stream, and returns the error of closing it.
func (rt *Runtime) removeStream(s *Stream) error {
	if s.standard || !slices.Contains(rt.open, s) {
		return nil
	}
	rt.open = slices.DeleteFunc(rt.open, func(other *Stream) bool { return other == s })
	if s.aliased {
		rt.dropAliases(s)
	}
	if rt.input == s {
		rt.input = rt.userInput
	}
	if rt.output == s {
		rt.output = rt.userOutput
	}
	rt.Charge(-s.charged)
	if s.close == nil {
		return nil
	}
	return s.close()
}

func (rt *Runtime) setAlias(alias Term, s *Stream) { rt.aliases[alias], s.aliased = s, true }

func (rt *Runtime) dropAliases(s *Stream) {
	for alias, other := range rt.aliases {
		if other == s {
			rt.aliases[alias] = nil
		}
	}
	rt.restoreAliases()
}

// FlushStreams writes out what is buffered for every stream. Call it when a cell or a program ends.
func (rt *Runtime) FlushStreams() error {
	var failures []error
	for _, s := range rt.open {
		failures = append(failures, flush(s.out))
	}
	return errors.Join(failures...)
}

// CloseStreams closes the streams that the program has left open.
func (rt *Runtime) CloseStreams() error {
	failures := []error{rt.FlushStreams()}
	for _, s := range slices.Clone(rt.open) {
		failures = append(failures, rt.removeStream(s))
	}
	return errors.Join(failures...)
}

func (rt *Runtime) streamTerm(s *Stream) Term { return rt.Struct("$stream", term.Int(s.id)) }

func (rt *Runtime) isStreamTerm(t Term) bool {
	return rt.Is(t, rt.FunctorNamed("$stream", 1)) && rt.Arg(t, 0).IsInt()
}

// findStream returns the open stream that a stream term or an alias stands for, or nil.
func (rt *Runtime) findStream(t Term) *Stream {
	if rt.isStreamTerm(t) {
		for _, s := range rt.open {
			if s.id == rt.Arg(t, 0).Int() {
				return s
			}
		}
	}
	return rt.aliases[t]
}

// stream is findStream with the ISO errors.
func (rt *Runtime) stream(t Term) *Stream {
	s := rt.findStream(rt.bound(t))
	// For ISO, an atom that never named a stream is no alias. For SWI, every atom is one.
	_, wasAlias := rt.aliases[t]
	if s == nil && (wasAlias || rt.isStreamTerm(t) || t.IsAtom() && rt.Dialect == term.SWI) {
		rt.ExistenceError("stream", t)
	}
	if s == nil {
		rt.DomainError("stream_or_alias", t)
	}
	return s
}

// What a stream is used for.
type use uint8

const (
	forText use = iota
	forBytes
	forEither
)

// directed returns the stream t, or with None the current one, and checks that it suits its use.
func (rt *Runtime) directed(t Term, current *Stream, direction string, wanted use) *Stream {
	s := current
	if t == rt.Atom("user") && rt.aliases[t] == nil {
		s = rt.aliases[rt.Atom("user_"+direction)]
	} else if t != term.None {
		s = rt.stream(t)
	}
	var problem string
	switch {
	case (s.in != nil) != (direction == "input"):
		problem = "stream"
	case wanted == forText && s.binary:
		problem = "binary_stream"
	case wanted == forBytes && !s.binary:
		problem = "text_stream"
	default:
		return s
	}
	if t == term.None {
		t = rt.streamTerm(s)
	}
	rt.PermissionError(direction, problem, t)
	return nil
}

// TextOutput returns the text stream that t names, or with term.None the current output.
func (rt *Runtime) TextOutput(t Term) *Stream { return rt.directed(t, rt.output, "output", forText) }

// source returns an input stream that may be read from now.
func (rt *Runtime) source(t Term, wanted use) *Stream {
	s := rt.directed(t, rt.input, "input", wanted)
	switch {
	case !s.pastEnd:
	case s.eofAction == "reset":
		s.pastEnd = false
		s.in.Reopen()
	case s.eofAction == "error" && t == term.None:
		rt.PermissionError("input", "past_end_of_stream", rt.streamTerm(s))
	case s.eofAction == "error":
		rt.PermissionError("input", "past_end_of_stream", t)
	}
	return s
}

// Write writes UTF-8 text, or bytes to a binary stream.
func (s *Stream) Write(text []byte) (int, error) {
	size := len(text)
	s.written.Offset += size
	rest := text
	if last := bytes.LastIndexByte(text, '\n'); last >= 0 {
		s.written.Line, s.written.Column, rest = s.written.Line+bytes.Count(text, []byte("\n")), 1, text[last+1:]
	}
	s.written.Column += utf8.RuneCount(rest)
	if s.latin1 {
		encoded := make([]byte, 0, size)
		for _, c := range string(text) {
			if c > 0xff {
				return 0, errors.New("the stream's encoding has no character " + string(c))
			}
			encoded = append(encoded, byte(c))
		}
		text = encoded
	}
	_, err := s.out.Write(text)
	if err == nil && s.unbuffered {
		err = flush(s.out)
	}
	return size, err
}

// Column returns how many characters have been written since the last line break.
func (s *Stream) Column() int { return s.written.Column - 1 }

// Put writes text to a stream, and raises the error if that fails.
func (rt *Runtime) Put(s *Stream, text string) {
	const short = 256
	var err error
	if len(text) > short {
		_, err = s.Write([]byte(text))
	} else {
		rt.shortText = append(rt.shortText[:0], text...)
		_, err = s.Write(rt.shortText)
	}
	rt.checkWritten(s, err)
}

// Flush writes out what is buffered for a stream, and raises the error if that fails.
func (rt *Runtime) Flush(s *Stream) { rt.checkWritten(s, flush(s.out)) }

func (rt *Runtime) checkWritten(s *Stream, err error) {
	if err != nil && s.standard {
		rt.Stop(err)
	}
	if err != nil {
		rt.Raise(rt.Struct("io_error", rt.Atom("write"), rt.streamTerm(s)), err.Error())
	}
}

// memory is the sink of a stream that gathers text, which counts as the program's memory.
type memory struct {
	rt     *Runtime
	stream *Stream
	text   strings.Builder
}

func (m *memory) Write(text []byte) (int, error) {
	// The builder's spare room, and the term that the text becomes, take as much again.
	cost := 4 * int64(len(text))
	m.rt.Charge(cost)
	m.stream.charged += cost
	return m.text.Write(text)
}

// Capture returns what write sends to a new stream, which is the current output meanwhile.
func (rt *Runtime) Capture(write func(s *Stream)) string {
	rt.checkRoomForStream()
	sink := &memory{rt: rt}
	sink.text.Grow(64)
	sink.stream = rt.addStream(&Stream{mode: "write", eofAction: "eof_code", out: sink})
	defer func(outer *Stream) {
		_ = rt.removeStream(sink.stream) // it has nothing to close
		if slices.Contains(rt.open, outer) {
			rt.output = outer
		}
	}(rt.output)
	rt.output = sink.stream
	write(sink.stream)
	return sink.text.String()
}
