package syntax

import (
	"fmt"
	"io"
	"sync"

	"fdlab/solver/internal/term"
)

// MaxTokens limits the length of one clause, and with it the memory that reading it takes.
const MaxTokens = 1 << 23

// keptTokens is the most room for tokens that one clause leaves to the next.
const keptTokens = 1 << 10

// Options say how to read. Only Ops must be set.
type Options struct {
	Ops *Ops
	// Dialect adds that system's own syntax. For ECLiPSe, A[I,J] is
	// subscript(A,[I,J]), name{f:V} is with(name,[f:V]), and X{A} is 'with attributes'(X,[A]).
	Dialect      term.Dialect
	DoubleQuotes Quotes
	// Strict accepts only what ISO does. Without it, text that has one sensible
	// reading gets that reading: f(a :- b), X = \+ a, Op = <, 1e6, 1_000, '\e'.
	Strict bool
	// Program is for source text. After a missing full stop or bracket, reading
	// goes on at the line that seems to start the next clause, and errors name
	// a dialect in which the clause would be right.
	Program bool
	// OptionalStop lets the end of the input stand for a full stop.
	OptionalStop bool
	// Conversions are applied to characters outside quotes.
	Conversions map[rune]rune
}

// A Clause is a term as it was read.
type Clause struct {
	Term       Term
	Start, End Position   // End is just after the full stop
	Text       string     // from Start to End
	Comments   string     // the layout and comments that come before Start
	Variables  []Variable // the named ones, in order of appearance
	Stopped    bool       // it ended with a full stop
}

// A Variable is a named variable of a clause.
type Variable struct {
	Name   string
	Term   Term
	Count  int // how often it appears
	Offset int // where it first does
}

// Singletons returns the variables that appear once and whose name does not start with _.
func (c *Clause) Singletons() []Variable {
	var singletons []Variable
	for _, v := range c.Variables {
		if v.Count == 1 && v.Name[0] != '_' {
			singletons = append(singletons, v)
		}
	}
	return singletons
}

// PositionOf returns where a variable first appears.
func (c *Clause) PositionOf(v Variable) Position {
	return c.Start.After(c.Text[:v.Offset-c.Start.Offset])
}

// An Error is a mistake in a text.
type Error struct {
	Position
	Code       string // the argument of syntax_error/1, such as operator_expected
	Message    string // for a beginner, in lower case and with no full stop
	Incomplete bool   // the input ended, and more of it could mend the clause
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
}

// Parse reads a text that holds one term. The full stop is optional.
func Parse(h *term.Heap, text string, options Options) (Clause, error) {
	in := NewInput(text)
	options.OptionalStop = true
	clause, err := Read(h, in, options)
	if err != nil {
		return clause, err
	}
	rest := lexer{Input: in, heap: h}
	if rest.skipLayout(); in.at < len(text) {
		rest.report(in.at, "end_of_clause_expected", "only one term may stand here, but more follows the full stop")
	}
	if rest.mistake != nil {
		return clause, rest.mistake
	}
	return clause, nil
}

// Read reads the next clause. The error is io.EOF if only layout is left, or
// an *Error, after which the next call reads the next clause. A clause that
// comes with an *Error has everything but its Term.
func Read(h *term.Heap, in *Input, options Options) (Clause, error) {
	in.compact()
	in.Position()
	before := in.at
	p := parseClause(lexer{Input: in, Options: options, heap: h, multiline: options.Dialect != term.SICStus})
	if p.mistake != nil && p.mistake.Code == "end_of_line_in_quoted" && !options.Strict && in.more == nil {
		// A forgotten quote hardly ever leaves a well-formed clause, so if there is one, the line break was meant.
		end := in.at
		in.at = before
		if again := parseClause(lexer{Input: in, Options: options, heap: h, multiline: true}); again.mistake == nil {
			p = again
		} else {
			in.at = end
		}
	}
	defer p.release()
	if p.tokens[0].kind == tokenEOF && p.mistake == nil {
		return Clause{Start: in.Position(), End: in.Position(), Comments: in.text[before:]}, io.EOF
	}
	start, stopped := p.tokens[0].start, p.last().kind == tokenStop
	clause := Clause{Start: in.positionAt(start), Comments: in.text[before:start], Variables: p.variables, Stopped: stopped}
	if p.mistake != nil && options.Program {
		p.suggestDialect(in.text[start:in.at])
		p.resynchronize()
	}
	clause.Text, clause.End = in.text[start:in.at], in.Position()
	if p.mistake != nil {
		return clause, p.mistake
	}
	clause.Term = p.term
	if stopped && options.Dialect == term.SWI && isLayout(in.Peek()) {
		in.at++
	}
	return clause, nil
}

// parseClause returns a parser that has its term or its mistake, or neither at the end of the input.
func parseClause(l lexer) *parser {
	p := idleParsers.Get().(*parser)
	p.lexer = l
	p.frames, p.operands = p.room.frames[:0], p.room.operands[:0]
	if p.tokenize(); p.mistake == nil && p.tokens[0].kind != tokenEOF {
		p.parse()
	}
	return p
}

var idleParsers = sync.Pool{New: func() any { return new(parser) }}

// release leaves the parser's memory to the next clause.
func (p *parser) release() {
	if cap(p.tokens) <= keptTokens {
		*p = parser{tokens: p.tokens[:0]}
		idleParsers.Put(p)
	}
}

func (p *parser) tokenize() {
	const cellsPerToken = 3
	for steps := 0; ; steps++ {
		p.heap.Step(steps)
		if steps%keptTokens == keptTokens-1 && p.heap.Admit != nil {
			p.heap.Admit(p.heap.Top + cellsPerToken*len(p.tokens)) // tokens count against the memory limit
		}
		t := p.next()
		if last := t.kind == tokenStop || t.kind == tokenEOF; last || steps < MaxTokens {
			if p.tokens = append(p.tokens, t); last {
				return
			}
		} else if steps == MaxTokens {
			p.report(p.tokens[0].start, "clause_too_long", fmt.Sprintf("a clause may have at most %d tokens", MaxTokens))
		}
	}
}

func (p *parser) last() token { return p.tokens[len(p.tokens)-1] }

// resynchronize gives back the lines that belong to the next clause.
func (p *parser) resynchronize() {
	// A long text with no full stop at all is no program, and must not be split again for each of its lines.
	const longest = 5000
	if p.resumeAt > 0 && len(p.tokens) <= longest {
		p.at = p.resumeAt
	}
}

// suggestDialect adds to the error if the clause is right in another dialect.
func (p *parser) suggestDialect(text string) {
	if p.resumeAt > 0 || p.mistake.Incomplete {
		return
	}
	for _, dialect := range []term.Dialect{term.SICStus, term.SWI, term.ECLiPSe} {
		if dialect == p.Dialect {
			continue
		}
		options := Options{Ops: p.Ops.Clone(), Dialect: dialect, OptionalStop: true}
		options.Ops.Switch(dialect)
		if _, err := Parse(p.heap, text, options); err == nil {
			name := DialectName(dialect)
			p.mistake.Message += fmt.Sprintf(". This clause is right in the %s dialect: to switch, put :- expects_dialect(%s). before it", name, name)
			return
		}
	}
}
