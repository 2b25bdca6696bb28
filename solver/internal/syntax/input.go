package syntax

import (
	"strings"
	"unicode/utf8"
)

// EOF is what an Input gives when it has no more characters.
const EOF = -1

// compactAfter is how many bytes of a stream are kept once they have been read.
const compactAfter = 1 << 16

// A Position is a place in a text. Lines and columns count from 1, and a
// column is a character. The offset counts bytes from 0.
type Position struct{ Offset, Line, Column int }

// After returns the position that follows text, which starts at p.
func (p Position) After(text string) Position {
	p.Offset += len(text)
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p.Line, p.Column, text = p.Line+strings.Count(text, "\n"), 1, text[last+1:]
	}
	p.Column += utf8.RuneCountInString(text)
	return p
}

// An Input is UTF-8 text that is being read: all there, or coming piece by piece.
type Input struct {
	text    string
	at      int
	dropped int      // the bytes that came before text
	known   Position // a recent position, from which later ones are counted

	more   func() string
	pieces strings.Builder
	ended  bool
}

// NewInput returns an input that holds all of its text.
func NewInput(text string) *Input {
	return &Input{text: text, known: Position{Line: 1, Column: 1}}
}

// NewStreamInput returns an input that calls more whenever it cannot go on
// without further text. more returns "" at the end.
func NewStreamInput(more func() string) *Input {
	in := NewInput("")
	in.more = more
	return in
}

// Reopen lets a stream that has ended be asked for more, as a terminal can.
func (in *Input) Reopen() { in.ended = false }

func (in *Input) fill() bool {
	if in.more == nil || in.ended {
		return false
	}
	piece := in.more()
	in.pieces.WriteString(piece)
	in.text, in.ended = in.pieces.String(), piece == ""
	return !in.ended
}

// compact forgets what a stream has delivered before the current position.
func (in *Input) compact() {
	if in.more != nil && in.at > compactAfter && in.at > len(in.text)/2 {
		in.Position()
		in.pieces.Reset()
		in.pieces.WriteString(in.text[in.at:])
		in.text, in.dropped, in.at = in.pieces.String(), in.dropped+in.at, 0
	}
}

// byteAt returns the byte at an index of text, or EOF.
func (in *Input) byteAt(index int) int {
	for index >= len(in.text) {
		if !in.fill() {
			return EOF
		}
	}
	return int(in.text[index])
}

// runeAt returns the character at an index of text and its size, or EOF and 0.
func (in *Input) runeAt(index int) (rune, int) {
	switch c := in.byteAt(index); {
	case c == EOF:
		return EOF, 0
	case c < utf8.RuneSelf:
		return rune(c), 1
	}
	for !utf8.FullRuneInString(in.text[index:]) && in.fill() {
	}
	return utf8.DecodeRuneInString(in.text[index:])
}

// Peek returns the next character, or EOF.
func (in *Input) Peek() rune {
	c, _ := in.runeAt(in.at)
	return c
}

// Next reads a character, or returns EOF.
func (in *Input) Next() rune {
	in.compact()
	c, size := in.runeAt(in.at)
	in.at += size
	return c
}

// PeekOctet returns the next byte, or EOF.
func (in *Input) PeekOctet() int { return in.byteAt(in.at) }

// NextOctet reads a byte, or returns EOF.
func (in *Input) NextOctet() int {
	in.compact()
	c := in.byteAt(in.at)
	if c != EOF {
		in.at++
	}
	return c
}

// Rest returns the text that has arrived and has not been read.
func (in *Input) Rest() string { return in.text[in.at:] }

// Skip passes over the first n bytes of Rest.
func (in *Input) Skip(n int) { in.at += n }

// Position returns where the next character is.
func (in *Input) Position() Position {
	in.known = in.positionAt(in.at)
	return in.known
}

// positionAt takes an index of text that is not before the last call of Position.
func (in *Input) positionAt(index int) Position {
	return in.known.After(in.text[in.known.Offset-in.dropped : index])
}

// MoveTo goes to a byte offset of an input that holds all of its text. It
// reports whether there is such a place.
func (in *Input) MoveTo(offset int) bool {
	if in.more != nil || offset < 0 || offset > len(in.text) {
		return false
	}
	if offset < in.known.Offset {
		in.known = Position{Line: 1, Column: 1}
	}
	in.at = offset
	return true
}
