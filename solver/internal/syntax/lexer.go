package syntax

import (
	"strings"
	"unicode/utf8"

	"fdlab/solver/internal/term"
)

// A tokenKind is one of these, or the punctuation character itself.
type tokenKind uint8

const (
	tokenName tokenKind = iota
	tokenVariable
	tokenNumber
	tokenText    // in double quotes or back quotes
	tokenStop    // the full stop that ends a clause
	tokenEOF     // the end of the input
	tokenIllegal // something that the lexer has reported
)

type token struct {
	value      Term
	start, end int // indexes of the input's text
	kind       tokenKind
	spaced     bool // layout or a comment comes before it
}

// A lexer splits one clause into tokens. It goes on after a mistake, so that
// the next clause can be read, and remembers the first.
type lexer struct {
	*Input
	Options
	heap      *term.Heap
	multiline bool // quotes may hold line breaks
	variables []Variable
	byName    map[string]int // indexes of variables, once there are many
	mistake   *Error
}

// fewVariables is how many variables are quicker to search than to index.
const fewVariables = 16

// char returns the character at an index, converted as unquoted text is.
func (l *lexer) char(index int) (rune, int) {
	if index < len(l.text) && l.text[index] < utf8.RuneSelf && l.Conversions == nil {
		return rune(l.text[index]), 1
	}
	c, size := l.runeAt(index)
	if l.Conversions != nil {
		if to, ok := l.Conversions[c]; ok {
			return to, size
		}
	}
	return c, size
}

// ahead returns the character n bytes on.
func (l *lexer) ahead(n int) rune {
	c, _ := l.char(l.at + n)
	return c
}

func (l *lexer) skipWhile(accept func(rune) bool) {
	for c, size := l.char(l.at); c != EOF && accept(c); c, size = l.char(l.at) {
		l.at += size
	}
}

// since returns the unquoted text from an index to the current one.
func (l *lexer) since(start int) string {
	if l.Conversions == nil {
		return l.text[start:l.at]
	}
	var converted []rune
	for start < l.at {
		c, size := l.char(start)
		converted, start = append(converted, c), start+size
	}
	return string(converted)
}

// report notes a mistake at an index, unless there was an earlier one.
func (l *lexer) report(index int, code, message string) {
	if l.mistake == nil {
		l.mistake = &Error{Position: l.positionAt(index), Code: code, Message: message}
	}
}

// reportUnfinished is report for a mistake that more text could mend.
func (l *lexer) reportUnfinished(index int, code, message string) {
	if l.mistake == nil {
		l.report(index, code, message)
		l.mistake.Incomplete = true
	}
}

func (l *lexer) skipLayout() {
	for {
		switch c, size := l.char(l.at); {
		case isLayout(c):
			l.at += size
		case c == '%':
			l.skipLine()
		case c == '/' && l.ahead(size) == '*':
			l.skipBlockComment()
		default:
			return
		}
	}
}

func (l *lexer) skipLine() {
	if length := strings.IndexByte(l.Rest(), '\n'); length >= 0 && l.Conversions == nil {
		l.at += length
	} else {
		l.skipWhile(func(c rune) bool { return c != '\n' })
	}
}

func (l *lexer) skipBlockComment() {
	start := l.at
	for l.at += len("/*"); l.byteAt(l.at) != EOF; l.at++ {
		if l.text[l.at] == '*' && l.byteAt(l.at+1) == '/' {
			l.at += len("*/")
			return
		}
	}
	l.reportUnfinished(start, "end_of_file_in_block_comment", "the comment that starts here with /* is never closed with */")
}

func (l *lexer) next() token {
	before := l.at
	l.skipLayout()
	t := token{start: l.at, spaced: l.at > before}
	t.kind, t.value = l.scan()
	t.end = l.at
	return t
}

func (l *lexer) scan() (tokenKind, Term) {
	start := l.at
	c, size := l.char(start)
	if isDigit(c) {
		return tokenNumber, l.number()
	}
	l.at += size
	switch c {
	case EOF:
		return tokenEOF, term.None
	case '(', ')', '[', ']', '{', '}', ',', '|':
		return tokenKind(c), term.None
	case '!':
		return tokenName, term.Cut
	case ';':
		return tokenName, term.Semicolon
	case '\'', '"', '`':
		return l.quotedToken(start, c)
	case '.':
		if after := l.ahead(0); after == EOF || after == '%' || isLayout(after) {
			return tokenStop, term.None
		}
	}
	switch {
	case startsVariable(c):
		l.skipWhile(isAlphanumeric)
		return tokenVariable, l.variable(l.since(start), start)
	case startsName(c):
		l.skipWhile(isAlphanumeric)
	case IsSymbol(c):
		l.skipWhile(IsSymbol)
	default:
		l.report(start, "illegal_character", describeIllegal(c, c == utf8.RuneError && size == 1))
		return tokenIllegal, term.None
	}
	return tokenName, l.heap.Atom(l.since(start))
}

func (l *lexer) variable(name string, index int) Term {
	if name == "_" {
		return l.heap.NewVar()
	}
	if known := l.findVariable(name); known != nil {
		known.Count++
		return known.Term
	}
	v := Variable{Name: name, Term: l.heap.NewVar(), Count: 1, Offset: l.dropped + index}
	l.variables = append(l.variables, v)
	return v.Term
}

func (l *lexer) findVariable(name string) *Variable {
	if len(l.variables) <= fewVariables {
		for i := range l.variables {
			if l.variables[i].Name == name {
				return &l.variables[i]
			}
		}
		return nil
	}
	if l.byName == nil {
		l.byName = map[string]int{}
	}
	for i := len(l.byName); i < len(l.variables); i++ {
		l.byName[l.variables[i].Name] = i
	}
	if i, ok := l.byName[name]; ok {
		return &l.variables[i]
	}
	return nil
}
