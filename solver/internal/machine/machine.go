// Package machine runs Prolog: it keeps the clauses, compiles them to register
// code, and executes that code over a heap that it collects itself.
//
// The design follows Warren's abstract machine, with two simplifications:
// every variable lives in the heap, and a frame holds only what survives a call.
//
// Garbage is collected only between predicate calls, and a query never moves a
// term that is older than itself. So a built-in may hold terms for as long as
// it runs, even across a nested query, but not after it returns.
package machine

import (
	"sync/atomic"

	"fdlab/solver/internal/arith"
	"fdlab/solver/internal/term"
)

// Term is the machine's name for a cell.
type Term = term.Term

// A Machine is one Prolog engine. Only Interrupt is safe from another goroutine.
type Machine struct {
	term.Heap

	fuel     int  // inferences until the next poll
	heapStop int  // a call or return with Top this high takes the slow path; 0 while wake-ups wait
	oldHeap  Term // variables below this are older than the newest choice point

	cp       *instr // where the running predicate returns to
	env      int    // the current frame
	slotBase int    // frames[env].base
	cutTo    int    // the number of choice points when the running predicate was called
	depth    int    // the number of choice points
	pinned   int    // the newest choice point's frameTop

	frames  []frame
	slots   []Term
	choices []choice
	saved   []Term // the registers that choice points hold
	trail   []trailEntry
	undos   []Undoer
	guard   int // the newest choice point with a cleanup handler, or -1

	next    *Pred   // where the running built-in asked to go on
	running *Pred   // the running built-in
	caller  *Module // the module that called it
	at      *instr  // the instruction that called it
	query   *Query
	watcher ChoiceWatcher
	written writtenCall

	// Arith evaluates expressions.
	Arith *arith.Evaluator

	database
	wakeups
	budgets
	collector
	control

	interrupt atomic.Pointer[error]
	pairs     []Term // what Unify has left to do

	inPlace       []inPlace               // by atom
	comparisons   [2 * orderGreater]*Pred // by the set of orders that they accept
	draft         *draft                  // the latest
	idleCompiler  *compiler
	registersUsed int
	inlineArgs    [maxBuiltinArity]Term
	x             [maxRegisters]Term // last, so that Go's collector does not scan it
}

// New returns a machine that knows only the control constructs.
func New() *Machine {
	m := &Machine{
		Heap:          *term.NewHeap(),
		frames:        make([]frame, initialStack),
		slots:         make([]Term, initialStack),
		choices:       make([]choice, initialStack),
		guard:         -1,
		registersUsed: maxBuiltinArity,
	}
	m.Arith = arith.New(&m.Heap)
	m.Heap.Poll, m.Admit, m.Pause = m.Poll, m.admitHeap, m.pollInterrupt
	m.Limits.Memory = DefaultMemory
	m.collectAt = minCollectCells
	m.solverMark = -1
	m.initInPlace()
	m.initDatabase()
	m.initControl()
	m.cp = m.succeed
	m.pushChoice(&m.exhausted, nil) // so that there is always a newest one
	m.setHeapStop()
	return m
}
