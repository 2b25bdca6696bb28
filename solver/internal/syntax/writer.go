package syntax

import (
	"errors"
	"io"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"fdlab/solver/internal/term"
)

// WriteOptions say how to write. The heap's Dialect decides the finer points.
type WriteOptions struct {
	Ops        *Ops // nil writes operators as ordinary names
	Quoted     bool
	NumberVars bool // write '$VAR'(1) as B
	DotLists   bool // write lists as '.'(Head,Tail)
	PlainCurly bool // write {a} as {}(a)
	// Spaced puts a space after each comma, and around operators that are words.
	Spaced bool
	// MaxDepth cuts the term short with "..." if it is positive.
	MaxDepth int
	// Priority is the highest that the term may have without parentheses; 0 means 1200.
	Priority int
	// Names gives the text for some variables, or for some compounds.
	Names map[Term]string
	// Portray, if set, is offered each subterm, and may give the text for it.
	Portray func(t Term) (text string, ok bool)
}

// flushSize is how much text a writer gathers before it passes it on.
const flushSize = 4096

// maxUnrolled is the largest MaxDepth to which a cyclic term is written out.
const maxUnrolled = 1 << 20

// A task is something that is still to be written.
type task struct {
	term     Term
	depth    int32
	number   int32 // a priority, or the index of the next argument
	kind     taskKind
	operand  bool // the term is the operand of an operator
	enclosed bool // it needs parentheses whatever its priority
}

type taskKind uint8

const (
	writeTerm taskKind = iota
	writeCharacter
	writeArguments
	writeElements
	writeInfix
	writePostfix
)

type writer struct {
	WriteOptions
	heap  *term.Heap
	out   io.Writer
	err   error
	text  []byte
	tasks []task

	last        rune // the last character written
	afterPrefix bool // which belongs to a prefix operator

	room struct { // enough for a small term
		text  [64]byte
		tasks [8]task
	}
}

// Write writes a term. A cyclic term is written as @(Skeleton, Equations). The
// heap's Poll can interrupt it, and an error from out ends it.
func Write(h *term.Heap, out io.Writer, t Term, options WriteOptions) error {
	w := idleWriters.Get().(*writer)
	w.WriteOptions, w.heap, w.out = options, h, out
	w.text, w.tasks = w.room.text[:0], w.room.tasks[:0]
	if t = h.Deref(t); t.IsCompound() && (w.MaxDepth == 0 || w.MaxDepth > maxUnrolled) && !h.Acyclic(t) {
		t = w.withoutCycles(t)
	}
	w.write(t, options.Priority)
	w.flush()
	err := w.err
	*w = writer{}
	idleWriters.Put(w)
	return err
}

var idleWriters = sync.Pool{New: func() any { return new(writer) }}

// MaxFormatted limits the text that Format returns, in bytes. A term with
// shared parts can be exponentially longer as text than in memory.
const MaxFormatted = 1 << 24

var errTooLong = errors.New("text too long")

type boundedText struct{ strings.Builder }

func (b *boundedText) Write(text []byte) (int, error) {
	if b.Len() > MaxFormatted {
		return 0, errTooLong
	}
	return b.Builder.Write(text)
}

// Format returns the text of a term, for showing. Past MaxFormatted it ends with "...".
func Format(h *term.Heap, t Term, options WriteOptions) string {
	var text boundedText
	if Write(h, &text, t, options) != nil {
		text.WriteString("...")
	}
	return text.String()
}

func (w *writer) write(t Term, priority int) {
	if priority == 0 {
		priority = MaxPriority
	}
	w.term(task{term: t, number: int32(priority), depth: 1, operand: priority < ArgPriority})
	for steps := 0; len(w.tasks) > 0 && w.err == nil; steps++ {
		w.heap.Step(steps)
		next := w.tasks[len(w.tasks)-1]
		w.tasks = w.tasks[:len(w.tasks)-1]
		switch next.kind {
		case writeTerm:
			w.term(next)
		case writeCharacter:
			w.raw(string(next.number))
		case writeArguments:
			w.arguments(next)
		case writeElements:
			w.elements(next)
		case writeInfix:
			w.infixName(next.term)
		case writePostfix:
			w.token(w.atomText(next.term))
		}
	}
}

func (w *writer) flush() {
	if w.err == nil && len(w.text) > 0 {
		_, w.err = w.out.Write(w.text)
	}
	w.text = w.text[:0]
}

// raw writes text as it is.
func (w *writer) raw(text string) {
	if text == "" {
		return
	}
	if w.last = rune(text[len(text)-1]); w.last >= utf8.RuneSelf {
		w.last, _ = utf8.DecodeLastRuneInString(text)
	}
	w.afterPrefix = false
	if w.text = append(w.text, text...); len(w.text) >= flushSize {
		w.flush()
	}
}

// token writes text, after a space if it would otherwise read differently. It reports that space.
func (w *writer) token(text string) (spaced bool) {
	first, _ := utf8.DecodeRuneInString(text)
	switch {
	case isAlphanumeric(first):
		spaced = isAlphanumeric(w.last)
	case first == '\'':
		spaced = w.last == '\'' || isDigit(w.last)
	case first == '(':
		spaced = w.afterPrefix
	case first == '{' || first == '[':
		spaced = w.afterPrefix && (w.heap.Dialect == term.ECLiPSe || w.heap.Dialect == term.SWI && first == '{')
	default:
		spaced = IsSymbol(first) && IsSymbol(w.last)
	}
	if spaced {
		w.raw(" ")
	}
	w.raw(text)
	return spaced
}

func (w *writer) later(t task) { w.tasks = append(w.tasks, t) }

// bracket opens a bracket, and arranges for it to be closed after what is scheduled next.
func (w *writer) bracket(opener string, closer rune) {
	w.token(opener)
	w.later(task{kind: writeCharacter, number: closer})
}

func (w *writer) comma() {
	if w.Spaced || w.heap.Dialect == term.ECLiPSe {
		w.raw(", ")
	} else {
		w.raw(",")
	}
}

func (w *writer) atomText(atom Term) string {
	if w.Quoted {
		return QuoteAtom(w.heap.Text(atom), w.heap.Dialect)
	}
	return w.heap.Text(atom)
}

func (w *writer) tooDeep(depth int32) bool { return w.MaxDepth > 0 && int(depth) > w.MaxDepth }

func (w *writer) term(job task) {
	h := w.heap
	t := h.Deref(job.term)
	job.term = t
	if w.tooDeep(job.depth) {
		w.token("...")
		return
	}
	if w.Portray != nil && (!t.IsVar() || t.IsAttrVar()) {
		if text, ok := w.Portray(t); ok {
			w.token(text)
			return
		}
	}
	if name, ok := w.Names[t]; ok {
		w.token(name)
		return
	}
	switch {
	case t.IsCompound() && job.enclosed, t.IsAtom() && job.operand && w.isOperator(t):
		w.bracket("(", ')')
		w.later(task{term: t, number: MaxPriority, depth: job.depth})
	case t.IsCompound():
		w.compound(job)
	case t.IsAtom():
		w.token(w.atomText(t))
	case t.IsVar():
		w.token("_" + strconv.Itoa(t.Address()))
	case h.IsString(t) && w.Quoted:
		w.token(quote(h.StringValue(t), '"', h.Dialect))
	case h.IsString(t):
		w.token(h.StringValue(t))
	case job.enclosed:
		w.bracket("(", ')')
		w.raw(FormatNumber(h, t))
	default:
		w.token(FormatNumber(h, t))
	}
}

func (w *writer) compound(job task) {
	h, t := w.heap, job.term
	f := h.Functor(t)
	if name := w.numberedVariable(t); name != "" {
		w.token(name)
		return
	}
	switch op := w.operatorOf(t); {
	case f == term.Cons && !w.DotLists:
		w.bracket("[", ']')
		if h.Dialect == term.SWI {
			job.depth++ // SWI counts the brackets as a level
		}
		w.element(t, job.depth)
	case f == term.Braces && !w.PlainCurly:
		w.bracket("{", '}')
		w.later(task{term: h.Arg(t, 0), number: MaxPriority, depth: job.depth + 1})
	case op.Priority > 0:
		w.operation(job, op)
	default:
		w.token(w.atomText(f.Name()))
		w.raw("(")
		w.later(task{kind: writeCharacter, number: ')'})
		w.arguments(task{kind: writeArguments, term: t, depth: job.depth + 1})
	}
}

// numberedVariable returns the name that '$VAR'(N) is written as, or "".
func (w *writer) numberedVariable(t Term) string {
	if !w.NumberVars || !w.heap.Is(t, term.NewFunctor(term.NumberedVar, 1)) {
		return ""
	}
	if n := w.heap.Arg(t, 0); n.IsInt() && n.Int() >= 0 {
		return VariableName(n.Int())
	}
	return ""
}

func (w *writer) arguments(job task) {
	index := int(job.number)
	if index > 0 {
		w.comma()
	}
	if job.number++; int(job.number) < w.heap.Functor(job.term).Arity() {
		w.later(job)
	}
	w.later(task{term: w.heap.Arg(job.term, index), number: ArgPriority, depth: job.depth})
}

// element schedules the head of a list cell, and then the rest. Each element is one level deeper.
func (w *writer) element(cell Term, depth int32) {
	w.later(task{kind: writeElements, term: w.heap.Arg(cell, 1), depth: depth + 1})
	w.later(task{term: w.heap.Arg(cell, 0), number: ArgPriority, depth: depth})
}

func (w *writer) elements(job task) {
	_, named := w.Names[job.term]
	switch {
	case job.term == term.Nil:
	case job.term.IsCons() && !named && !w.tooDeep(job.depth):
		w.comma()
		w.element(job.term, job.depth)
	default:
		w.raw("|")
		w.later(task{term: job.term, number: ArgPriority, depth: job.depth})
	}
}
