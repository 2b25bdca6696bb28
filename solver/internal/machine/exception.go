package machine

import (
	"errors"
	"fmt"
	"runtime"
	"strings"

	"fdlab/solver/internal/term"
)

// An Exception is a ball that nothing caught.
type Exception struct {
	Ball term.Record
	// Trace holds the clauses of the program that were running, innermost first.
	// One that had reached its last call is gone, unless that call raised the error.
	Trace []*Clause
}

func (e *Exception) Error() string { return "uncaught Prolog exception" }

// stopped is the panic that carries an error from Stop to the query.
type stopped struct{ err error }

// Stop ends the running built-in with an error, such as one from a nested
// query. An *Exception is thrown again. Any other error ends every query that
// passes it on, and no catch/3 sees it.
func (m *Machine) Stop(err error) { panic(stopped{err}) }

// Protect runs f outside any query, and returns the error that it raised.
func (m *Machine) Protect(f func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = m.errorFor(cause)
		}
	}()
	f()
	return nil
}

// errorFor turns a recovered panic into an *Exception or the error that stops the query.
func (m *Machine) errorFor(cause any) error {
	m.Unmark()
	m.next = nil
	// Making the exception must not raise another.
	admit, poll, pause := m.Admit, m.Heap.Poll, m.Pause
	m.Admit, m.Heap.Poll, m.Pause = nil, nil, nil
	defer func() { m.Admit, m.Heap.Poll, m.Pause = admit, poll, pause }()

	var ball Term
	switch cause := cause.(type) {
	case stopped:
		return cause.err
	case term.Thrown:
		ball = m.withContext(m.Deref(cause.Ball))
	case outOfMemory:
		ball = m.errorTerm(m.Struct("resource_error", m.Atom("memory")))
	case runtime.Error:
		// A defect of fdlab's must not cost the user their session.
		ball = m.errorTerm(m.Struct("system_error", m.Atom(fmt.Sprint(cause, faultPlace()))))
	default:
		panic(cause)
	}
	return &Exception{Ball: m.Record(ball), Trace: m.backtrace()}
}

// faultPlace names the function in which the panic being recovered began.
func faultPlace() string {
	var counters [16]uintptr
	frames := runtime.CallersFrames(counters[:runtime.Callers(4, counters[:])])
	for frame, more := frames.Next(); more; frame, more = frames.Next() {
		if !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf(" in %s, line %d", frame.Function, frame.Line)
		}
	}
	return ""
}

func (m *Machine) errorTerm(formal Term) Term {
	return m.Build(term.Error2, formal, m.Build(term.Context2, m.NewVar(), m.NewVar()))
}

// withContext names the running built-in in an error that does not say where it arose.
func (m *Machine) withContext(ball Term) Term {
	if m.running == nil || !m.Is(ball, term.Error2) {
		return ball
	}
	context := m.Arg(ball, 1)
	if !m.Is(context, term.Context2) || !m.Arg(context, 0).IsVar() {
		return ball
	}
	context = m.Build(term.Context2, m.Indicator(m.running.Functor), m.Arg(context, 1))
	return m.Build(term.Error2, m.Arg(ball, 0), context)
}

func (m *Machine) backtrace() []*Clause {
	const framesSearched = 32
	var trace []*Clause
	note := func(c *Clause) {
		if c != nil && !c.Pred.Module.Library && (len(trace) == 0 || trace[len(trace)-1] != c) {
			trace = append(trace, c)
		}
	}
	note(m.CallSite())
	cp, env := m.cp, m.env
	if m.at != nil && m.at.site != nil && m.at.site.framed {
		cp, env = m.frames[env].cp, int(m.frames[env].previous)
	}
	for i := 0; i < framesSearched && env > 0; i++ {
		note(cp.preceding().site.clause)
		cp, env = m.frames[env].cp, int(m.frames[env].previous)
	}
	return trace
}

func throwBall(m *Machine, args []Term) bool {
	if args[0].IsVar() {
		m.InstantiationError()
	}
	m.running = nil // the ball stays as the program made it
	if m.watcher != nil {
		m.Throw(args[0])
	}
	// Going straight to the catcher is much quicker than a panic.
	exception := &Exception{Ball: m.Record(args[0]), Trace: m.backtrace()}
	if m.findCatcher(exception, m.query.barrier) == nil {
		m.Stop(exception)
	}
	return true
}

// catch/3 leaves a choice point that holds these. While its goal has exited
// and left choice points of its own, exited is bound.
const (
	catcherArg = iota
	exitedArg
	caughtArg
)

func enterCatch(m *Machine, args []Term) bool {
	m.pushChoice(&m.catching, args)
	return true
}

func exitCatch(m *Machine, args []Term) bool {
	if m.newest().alternative == &m.catching && m.savedBy(m.depth - 1)[exitedArg] == args[0] {
		m.dropChoices(m.depth - 1)
	} else {
		m.bind(args[0], term.True)
	}
	return true
}

// unwindTo goes back to the state of the choice point at an index, which stays.
// Cleanup handlers run on the way, and what they raise is lost.
func (m *Machine) unwindTo(index int) {
	for m.guard > index {
		m.backtrackTo(m.guard)
		_ = m.popCleanup()
	}
	m.backtrackTo(index)
}

func (m *Machine) backtrackTo(index int) {
	if index+1 < m.depth {
		m.dropChoices(index + 1)
	}
	if m.watcher == nil {
		m.backtrack()
	} else {
		m.watchedBacktrack(false)
	}
}

// findCatcher unwinds to the catch/3 above a barrier that takes err. It returns
// where to go on, or nil if there is none.
func (m *Machine) findCatcher(err error, barrier int) *instr {
	exception, catchable := errors.AsType[*Exception](err)
	if !catchable {
		return nil
	}
	for index := m.depth - 1; index > barrier; index-- {
		if m.choices[index].alternative != &m.catching || !m.Deref(m.savedBy(index)[exitedArg]).IsVar() {
			continue
		}
		m.unwindTo(index)
		args, ball := m.savedBy(index), m.Load(exception.Ball)
		if _, ok := m.Unifier(args[catcherArg], ball); ok {
			m.Unify(args[catcherArg], ball)
			m.Unify(args[caughtArg], term.True)
			m.dropChoices(index)
			return &m.proceed
		}
	}
	return nil
}

func enterCleanup(m *Machine, args []Term) bool {
	handler, _ := m.Strip(args[0], m.caller)
	m.MustCallable(handler)
	m.pushChoice(&m.cleaningUp, args).cutTo = int32(m.guard)
	m.guard = m.depth - 1
	return true
}

func exitCleanup(m *Machine, args []Term) bool {
	if m.guard == m.depth-1 && m.savedBy(m.guard)[0] == args[0] {
		m.cutCleanups(m.guard)
	}
	return true
}

// cutCleanups runs the handlers of the choice points from a depth on, newest first.
func (m *Machine) cutCleanups(depth int) {
	for m.guard >= depth {
		if err := m.popCleanup(); err != nil {
			m.Stop(err)
		}
	}
}

// popCleanup cuts back to before the newest cleanup handler, and runs it.
func (m *Machine) popCleanup() (err error) {
	index := m.guard
	handler := m.savedBy(index)[0]
	m.guard = int(m.choices[index].cutTo)
	m.dropChoices(index)
	m.keepingRegisters(func() { _, err = m.Once(handler, m.User) })
	return err
}
