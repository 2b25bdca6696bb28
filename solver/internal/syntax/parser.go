package syntax

import (
	"fmt"

	"fdlab/solver/internal/term"
)

// operatorAtom is the priority that ISO gives an operator that stands as an atom.
const operatorAtom = MaxPriority + 1

// A context says what the term being read may be.
type context struct {
	priority  int16
	commaEnds bool // the comma separates arguments here, and is no operator
	barEnds   bool
}

// What a frame is waiting to finish.
type frameKind uint8

const (
	inPrefix frameKind = iota
	inInfix
	inParentheses
	inArguments
	inList
	inTail
	inBraces
	inSubscript // ECLiPSe's A[I,J]
	inFields    // ECLiPSe's name{f:V} and X{A}
)

// A frame is a term that has been started, and whose next part is being read.
type frame struct {
	name     Term
	outer    context
	priority int16 // of an operator
	kind     frameKind
	opener   int32 // the token that started it
	first    int32 // where its parts start on the operand stack
}

// A parser is an operator precedence parser whose stack is explicit. It
// alternates between reading an operand and looking at what follows one.
type parser struct {
	lexer
	tokens []token
	cursor int

	context  context
	frames   []frame
	operands []Term
	term     Term // the operand just read, or None while one is wanted
	priority int

	resumeAt int // after a mistake, where the next clause seems to start

	room struct { // enough for most clauses
		frames   [6]frame
		operands [12]Term
	}
}

func (p *parser) parse() {
	p.context = context{priority: MaxPriority}
	for steps := 0; p.mistake == nil; steps++ {
		p.heap.Step(steps)
		switch {
		case p.term == term.None:
			p.operand()
		case p.subscript() || p.operator():
		case len(p.frames) > 0:
			p.reduce()
		case p.peek().kind == tokenStop || p.peek().kind == tokenEOF && p.OptionalStop:
			return
		default:
			p.unexpectedAfterTerm()
		}
	}
}

func (p *parser) peek() *token { return &p.tokens[p.cursor] }

func (p *parser) accept(kind tokenKind) bool {
	if p.peek().kind != kind {
		return false
	}
	p.cursor++
	return true
}

// touches reports whether the token at an index is of a kind and has no space before it.
func (p *parser) touches(index int, kind tokenKind) bool {
	return p.tokens[index].kind == kind && !p.tokens[index].spaced
}

func (p *parser) found(t Term, priority int) { p.term, p.priority = t, priority }

// open starts a frame at the token just read.
func (p *parser) open(kind frameKind, name Term, priority int, inner context) {
	p.frames = append(p.frames, frame{
		kind: kind, name: name, priority: int16(priority), outer: p.context,
		opener: int32(p.cursor - 1), first: int32(len(p.operands)),
	})
	p.context, p.term = inner, term.None
}

func (p *parser) openArguments(kind frameKind, name Term) {
	inner := context{priority: MaxPriority, commaEnds: true, barEnds: kind == inList}
	if p.Strict {
		inner.priority = ArgPriority
	}
	p.open(kind, name, 0, inner)
}

func (p *parser) openOperator(kind frameKind, name Term, priority, operand int) {
	inner := p.context
	inner.priority = int16(operand)
	p.open(kind, name, priority, inner)
}

// finish ends the newest frame with the term that it made.
func (p *parser) finish(t Term) {
	f := p.frames[len(p.frames)-1]
	p.frames, p.operands, p.context = p.frames[:len(p.frames)-1], p.operands[:f.first], f.outer
	p.found(t, int(f.priority))
}

func (p *parser) operand() {
	t := p.peek()
	if !startsTerm(t.kind) {
		p.termExpected()
		return
	}
	p.cursor++
	switch t.kind {
	case tokenName:
		p.name(t.value)
	case '(':
		p.open(inParentheses, term.None, 0, context{priority: MaxPriority})
	case '[':
		if p.accept(']') {
			p.name(term.Nil)
		} else {
			p.openArguments(inList, term.None)
		}
	case '{':
		if p.accept('}') {
			p.name(term.Curly)
		} else {
			p.open(inBraces, term.None, 0, context{priority: MaxPriority})
		}
	default:
		p.found(t.value, 0)
	}
}

func startsTerm(kind tokenKind) bool {
	return kind <= tokenText || kind == '(' || kind == '[' || kind == '{'
}

// name goes on after a name where an operand is wanted.
func (p *parser) name(name Term) {
	next := p.peek()
	if p.touches(p.cursor, '(') {
		p.cursor++
		p.openArguments(inArguments, name)
		return
	}
	if name == term.Minus && next.kind == tokenNumber && (!next.spaced || p.Dialect == term.SICStus) {
		p.cursor++
		p.found(negated(p.heap, next.value), 0)
		return
	}
	text := p.heap.Text(name)
	ops := p.Ops.Lookup(text)
	if p.cursor == 2 && p.tokens[0].value == term.Neck && !p.Strict && !ops.Any() && isDeclarationWord(text) {
		ops[Prefix] = Op{1150, "fx"}
	}
	switch op, limit := ops[Prefix], int(p.context.priority); {
	case op.Priority == 0 || !p.operandFollows(op):
		if p.Strict && ops.Any() {
			p.found(name, operatorAtom)
		} else {
			p.found(name, 0)
		}
	case op.Priority > limit && p.Strict:
		p.priorityClash(p.cursor - 1)
	default:
		p.openOperator(inPrefix, name, min(op.Priority, limit), min(op.Right(), limit))
	}
}

// operandFollows decides whether the prefix operator just read is applied to something.
func (p *parser) operandFollows(prefix Op) bool {
	next := p.peek()
	if next.kind != tokenName || p.touches(p.cursor+1, '(') {
		return startsTerm(next.kind)
	}
	ops := p.Ops.Lookup(p.heap.Text(next.value))
	if ops[Infix].Priority == 0 || !startsTerm(p.tokens[p.cursor+1].kind) {
		return true
	}
	// Both readings are open, as in "dynamic - 1". The priority tells.
	return ops[Prefix].Priority > 0 && prefix.Priority <= int(p.context.priority)
}

// subscript starts one of the forms that ECLiPSe lets follow a term directly.
func (p *parser) subscript() bool {
	if p.Dialect != term.ECLiPSe || p.priority > 0 {
		return false
	}
	subject, before := p.term, p.tokens[p.cursor-1].kind
	switch {
	case p.touches(p.cursor, '[') && (before == tokenVariable || before == ')' || before == ']'):
		p.cursor++
		p.openArguments(inSubscript, subject)
	case p.touches(p.cursor, '{') && (before == tokenVariable || before == tokenName):
		p.cursor++
		p.openArguments(inFields, subject)
		if p.accept('}') {
			p.finish(p.withFields(subject, term.Nil))
		}
	default:
		return false
	}
	return true
}

func (p *parser) withFields(subject, fields Term) Term {
	if subject.IsVar() {
		return p.heap.Struct("with attributes", subject, fields)
	}
	return p.heap.Struct("with", subject, fields)
}

// operatorName returns the name that the next token has as an operator, or None.
func (p *parser) operatorName() Term {
	switch t := p.peek(); {
	case t.kind == ',' && !p.context.commaEnds:
		return term.Comma
	case t.kind == '|' && !p.context.barEnds:
		return term.Bar
	case t.kind == tokenName:
		return t.value
	}
	return term.None
}

// operator takes an infix or postfix operator, if one follows that may apply to the term just read.
func (p *parser) operator() bool {
	name := p.operatorName()
	if name == term.None {
		return false
	}
	ops, left := p.Ops.Lookup(p.heap.Text(name)), p.term
	fits := func(op Op) bool {
		return op.Priority > 0 && op.Priority <= int(p.context.priority) && p.priority <= op.Left()
	}
	switch infix, postfix := ops[Infix], ops[Postfix]; {
	case fits(infix) && (!fits(postfix) || startsTerm(p.tokens[p.cursor+1].kind)):
		p.cursor++
		p.openOperator(inInfix, name, infix.Priority, infix.Right())
		p.operands = append(p.operands, left)
	case fits(postfix):
		p.cursor++
		p.found(p.heap.Build(term.NewFunctor(name, 1), left), postfix.Priority)
	default:
		return false
	}
	return true
}

// reduce hands the term just read to the newest frame.
func (p *parser) reduce() {
	f, h := &p.frames[len(p.frames)-1], p.heap
	if p.priority == operatorAtom && (f.kind == inPrefix || f.kind == inInfix) {
		p.bareOperator(p.cursor - 1)
		return
	}
	p.operands = append(p.operands, p.term)
	parts := p.operands[f.first:]
	switch {
	case f.kind == inPrefix || f.kind == inInfix:
		p.finish(h.Build(term.NewFunctor(f.name, len(parts)), parts...))
	case p.context.commaEnds && f.kind != inTail && p.accept(','):
		p.term = term.None
	case f.kind == inList && p.accept('|'):
		f.kind, p.term = inTail, term.None
	case !p.accept(closerOf(p.tokens[f.opener].kind)):
		p.unexpectedAfterTerm()
	case f.kind == inArguments && len(parts) > term.MaxArity:
		p.report(p.tokens[f.opener].start, "max_arity", fmt.Sprintf("a term may have at most %d arguments", term.MaxArity))
	default:
		p.finish(p.bracketed(f, parts))
	}
}

// bracketed makes the term of a frame whose closing bracket has been read.
func (p *parser) bracketed(f *frame, parts []Term) Term {
	h := p.heap
	switch f.kind {
	case inArguments:
		return h.Build(term.NewFunctor(f.name, len(parts)), parts...)
	case inList:
		return h.List(parts...)
	case inTail:
		return h.ListWithTail(parts[:len(parts)-1], parts[len(parts)-1])
	case inBraces:
		return h.Build(term.Braces, parts...)
	case inSubscript:
		return h.Struct("subscript", f.name, h.List(parts...))
	case inFields:
		return p.withFields(f.name, h.List(parts...))
	}
	return parts[0]
}

func closerOf(opener tokenKind) tokenKind {
	switch opener {
	case '(':
		return ')'
	case '[':
		return ']'
	}
	return '}'
}
