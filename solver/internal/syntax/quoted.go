package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"fdlab/solver/internal/term"
)

// Quotes says what kind of term stands for a text.
type Quotes uint8

// The values of the flag double_quotes.
const (
	AsCodes Quotes = iota
	AsChars
	AsAtom
	AsString
)

// Make returns text as a term of this kind.
func (q Quotes) Make(h *term.Heap, text string) Term {
	switch q {
	case AsAtom:
		return h.Atom(text)
	case AsString:
		return h.NewString(text)
	}
	items := make([]Term, 0, len(text))
	for _, c := range text {
		if q == AsCodes {
			items = append(items, term.Int(c))
		} else {
			items = append(items, h.Character(c))
		}
	}
	return h.List(items...)
}

// noChar is what an escape gives if it stands for no character.
const noChar = -2

// quotedToken scans what follows an opening quote at start.
func (l *lexer) quotedToken(start int, quote rune) (tokenKind, Term) {
	text, closed := l.quoted(start, quote)
	switch {
	case !closed:
		return tokenIllegal, term.None
	case quote == '\'':
		return tokenName, l.heap.Atom(text)
	case quote == '`':
		if l.Strict {
			l.report(start, "back_quoted_string", "back quotes mean nothing in standard Prolog; write ' or \" instead")
		}
		return tokenText, AsCodes.Make(l.heap, text)
	}
	if l.Dialect == term.ECLiPSe {
		text = l.adjacentStrings(text)
	}
	return tokenText, l.DoubleQuotes.Make(l.heap, text)
}

// adjacentStrings joins the strings that follow to the first, as ECLiPSe does.
func (l *lexer) adjacentStrings(first string) string {
	parts := []string{first}
	for {
		end := l.at
		l.skipLayout()
		if l.ahead(0) != '"' {
			l.at = end
			return strings.Join(parts, "")
		}
		l.at++
		part, _ := l.quoted(l.at-1, '"')
		parts = append(parts, part)
	}
}

// quoted scans up to the closing quote. If there is none, it goes back to just
// after the opening one, so that the clause's full stop is still found.
func (l *lexer) quoted(start int, quote rune) (text string, closed bool) {
	var out strings.Builder
	inside := l.at
	for {
		c, size := l.runeAt(l.at)
		l.at += size
		switch {
		case c == EOF || c == '\n' && !l.multiline:
			if c == EOF {
				l.reportUnfinished(start, "end_of_file_in_quoted", fmt.Sprintf("the quote %c that opens here is never closed", quote))
			} else {
				l.report(start, "end_of_line_in_quoted", fmt.Sprintf("the quote %c that opens here is not closed on this line", quote))
			}
			l.at = inside
			return "", false
		case c == quote && l.byteAt(l.at) != int(quote):
			return out.String(), true
		case c == quote:
			l.at++
		case c == '\\':
			c = l.escape()
		case c < ' ' && l.Strict:
			l.report(l.at-size, "illegal_character", "a tab or other control character in quotes must be written as an escape, like \\t")
		}
		if c != noChar {
			out.WriteRune(c)
		}
	}
}

// escape scans what follows a backslash.
func (l *lexer) escape() rune {
	start := l.at - 1
	c, size := l.runeAt(l.at)
	if digitValue(c) < 8 {
		return l.numericEscape(start, 8)
	}
	l.at += size
	if i := strings.IndexRune(controlLetters, c); i >= 0 {
		return rune(controlChars[i])
	}
	switch c {
	case '\\', '\'', '"', '`':
		return c
	case '\r':
		if l.byteAt(l.at) == '\n' {
			l.at++
		}
		return noChar
	case '\n', EOF:
		return noChar
	case 'x':
		return l.numericEscape(start, 16)
	}
	if !l.Strict {
		switch c {
		case 'e':
			return '\x1b'
		case 'd':
			return '\x7f'
		case 's':
			return ' '
		case 'u':
			return l.unicodeEscape(start, 4)
		case 'U':
			return l.unicodeEscape(start, 8)
		case 'c':
			l.skipWhile(isLayout)
			return noChar
		}
	}
	l.report(start, "undefined_char_escape", fmt.Sprintf(`\%c is not an escape sequence; for a backslash in quotes, write \\`, c))
	return noChar
}

// escapeDigits scans at most limit digits. A value that is too large stays too large.
func (l *lexer) escapeDigits(base, limit int) (value rune, count int) {
	for ; count < limit && digitValue(rune(l.byteAt(l.at))) < base; count++ {
		value = min(value*rune(base)+rune(digitValue(rune(l.text[l.at]))), utf8.MaxRune+1)
		l.at++
	}
	return value, count
}

func (l *lexer) numericEscape(start, base int) rune {
	value, count := l.escapeDigits(base, utf8.MaxRune)
	closed := l.byteAt(l.at) == '\\'
	if closed {
		l.at++
	}
	if count == 0 || !closed && l.Strict {
		l.report(start, "undefined_char_escape", `a character code in quotes is written between backslashes, like \101\ or \x41\`)
	}
	return l.checkedCode(start, value)
}

func (l *lexer) unicodeEscape(start, digits int) rune {
	value, count := l.escapeDigits(16, digits)
	if count < digits {
		l.report(start, "undefined_char_escape", fmt.Sprintf(`this escape needs %d hexadecimal digits; for a backslash in quotes, write \\`, digits))
	}
	return l.checkedCode(start, value)
}

func (l *lexer) checkedCode(start int, code rune) rune {
	if !utf8.ValidRune(code) {
		l.report(start, "illegal_character_code", "no character has this code")
		return noChar
	}
	return code
}
