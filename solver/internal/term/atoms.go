package term

import (
	"hash/maphash"
	"strings"
	"unicode/utf8"

	"fdlab/solver/internal/stack"
)

// Atoms that have the same number in every heap.
const (
	Nil Term = iota<<3 | Term(TagAtom)
	Dot
	Curly
	True
	False
	Fail
	Cut
	Comma
	Semicolon
	Bar
	Arrow
	SoftArrow
	Not
	Neck
	Colon
	Call
	Plus
	Minus
	Star
	Slash
	Caret
	Equal
	Less
	Greater
	DotDot
	Inf
	Sup
	Error
	Context
	User
	System
	EndOfFile
	NumberedVar
)

var fixedAtoms = [...]string{
	Nil >> 3:         "[]",
	Dot >> 3:         ".",
	Curly >> 3:       "{}",
	True >> 3:        "true",
	False >> 3:       "false",
	Fail >> 3:        "fail",
	Cut >> 3:         "!",
	Comma >> 3:       ",",
	Semicolon >> 3:   ";",
	Bar >> 3:         "|",
	Arrow >> 3:       "->",
	SoftArrow >> 3:   "*->",
	Not >> 3:         "\\+",
	Neck >> 3:        ":-",
	Colon >> 3:       ":",
	Call >> 3:        "call",
	Plus >> 3:        "+",
	Minus >> 3:       "-",
	Star >> 3:        "*",
	Slash >> 3:       "/",
	Caret >> 3:       "^",
	Equal >> 3:       "=",
	Less >> 3:        "<",
	Greater >> 3:     ">",
	DotDot >> 3:      "..",
	Inf >> 3:         "inf",
	Sup >> 3:         "sup",
	Error >> 3:       "error",
	Context >> 3:     "context",
	User >> 3:        "user",
	System >> 3:      "system",
	EndOfFile >> 3:   "end_of_file",
	NumberedVar >> 3: "$VAR",
}

const (
	unary  = 1<<arityShift | Functor(TagHeader)
	binary = 2<<arityShift | Functor(TagHeader)
)

// Functors that have the same number in every heap.
const (
	Cons        = Functor(Dot&^7)<<nameShift | binary
	Braces      = Functor(Curly&^7)<<nameShift | unary
	And         = Functor(Comma&^7)<<nameShift | binary
	Or          = Functor(Semicolon&^7)<<nameShift | binary
	BarOr       = Functor(Bar&^7)<<nameShift | binary
	IfThen      = Functor(Arrow&^7)<<nameShift | binary
	SoftIfThen  = Functor(SoftArrow&^7)<<nameShift | binary
	Negation    = Functor(Not&^7)<<nameShift | unary
	Rule        = Functor(Neck&^7)<<nameShift | binary
	Directive   = Functor(Neck&^7)<<nameShift | unary
	Qualified   = Functor(Colon&^7)<<nameShift | binary
	Call1       = Functor(Call&^7)<<nameShift | unary
	Sum         = Functor(Plus&^7)<<nameShift | binary
	Pair        = Functor(Minus&^7)<<nameShift | binary
	Negative    = Functor(Minus&^7)<<nameShift | unary
	Product     = Functor(Star&^7)<<nameShift | binary
	Indicator   = Functor(Slash&^7)<<nameShift | binary
	Power       = Functor(Caret&^7)<<nameShift | binary
	Unification = Functor(Equal&^7)<<nameShift | binary
	Range       = Functor(DotDot&^7)<<nameShift | binary
	Error2      = Functor(Error&^7)<<nameShift | binary
	Context2    = Functor(Context&^7)<<nameShift | binary
)

// atomOverhead is what an atom costs beside its text: its slots and a string header.
const atomOverhead = 56

// Atoms gives each distinct name a number. Atoms are never freed.
type Atoms struct {
	names      []string
	block      *strings.Builder // holds the latest names, so that each needs no allocation
	index      HashIndex
	seed       maphash.Seed
	characters [utf8.RuneSelf]Term // the atoms of one ASCII character, which need no hashing
	bytes      int64
}

func (a *Atoms) init() {
	const expected = 2048
	a.names, a.block = make([]string, 0, expected), &strings.Builder{}
	a.index.slots, a.seed = make([]hashSlot, 2*expected), maphash.MakeSeed()
	for _, name := range fixedAtoms {
		a.Atom(name)
	}
}

// Atom returns the atom with this name.
func (a *Atoms) Atom(name string) Term {
	if len(name) != 1 || name[0] >= utf8.RuneSelf {
		return a.find(name)
	}
	if a.characters[name[0]] == None {
		a.characters[name[0]] = a.find(name)
	}
	return a.characters[name[0]]
}

// Character returns the atom of one character.
func (a *Atoms) Character(c rune) Term {
	if uint32(c) < utf8.RuneSelf && a.characters[c] != None {
		return a.characters[c]
	}
	return a.Atom(string(c))
}

func (a *Atoms) find(name string) Term {
	hash := uint32(maphash.String(a.seed, name))
	if number, found := a.index.Find(hash, func(number int) bool { return a.names[number] == name }); found {
		return Pointer(TagAtom, number)
	}
	a.index.Add(hash)
	*stack.Push(&a.names) = a.keep(name)
	a.bytes += int64(len(name)) + atomOverhead
	return Pointer(TagAtom, len(a.names)-1)
}

// keep copies a name, which may be a slice of a whole source text that must not stay alive.
func (a *Atoms) keep(name string) string {
	const block = 1 << 13
	if len(name) > block/8 {
		return strings.Clone(name)
	}
	if a.block.Cap()-a.block.Len() < len(name) {
		a.block.Reset()
		a.block.Grow(block)
	}
	a.block.WriteString(name)
	return a.block.String()[a.block.Len()-len(name):]
}

// Text returns the name of an atom.
func (a *Atoms) Text(atom Term) string { return a.names[atom>>3] }

// FunctorNamed returns the functor name/arity.
func (a *Atoms) FunctorNamed(name string, arity int) Functor {
	return NewFunctor(a.Atom(name), arity)
}

// AtomBytes returns the memory that the atoms take.
func (a *Atoms) AtomBytes() int64 { return a.bytes }
