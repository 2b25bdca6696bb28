package machine

import (
	"strings"

	"fdlab/solver/internal/term"
)

// maxControlDepth limits how deeply control constructs nest in one body, other
// than to the right. A long conjunction or a long chain of cases is not deep.
const maxControlDepth = 10_000

// control holds the code and the predicates that the machine itself jumps to.
type control struct {
	failure, proceed, runWoken, start         instr
	retryClauses, retryBuiltin                instr
	discard, catching, cleaningUp, exhausted  instr
	conjunction                               [4]instr // where jumpToFirst comes from, and what it returns to
	succeed                                   *instr
	and, or, ifThenElse, softIf, wakeThenCall *Pred
	unifyHook                                 term.Functor
}

func isControl(f term.Functor) bool {
	return isConnective(f) || f == term.Qualified || f == term.NewFunctor(term.Cut, 0)
}

func isConnective(f term.Functor) bool {
	return f == term.And || f == term.Or || f == term.BarOr || f == term.IfThen || f == term.SoftIfThen
}

// convertBody checks that t can be a clause's body, and wraps its variable goals in call/1.
func (m *Machine) convertBody(t Term) Term {
	if m.isPlainBody(t) {
		return m.deref(t)
	}
	body, ok := m.convertGoals(t, 0)
	if !ok {
		m.TypeError("callable", t)
	}
	return body
}

// isPlainBody is a quick test for a short conjunction that needs no conversion.
func (m *Machine) isPlainBody(t Term) bool {
	const short = 32
	for range short {
		t = m.deref(t)
		goal, more := t, t.IsCompound() && *m.cell(t) == Term(term.And)
		if more {
			goal, t = m.deref(*m.cell(t + cellSize)), *m.cell(t + 2*cellSize)
		}
		if !goal.IsAtom() && (!goal.IsCompound() || isControl(term.Functor(*m.cell(goal)))) {
			return false
		}
		if !more {
			return true
		}
	}
	return false
}

func (m *Machine) convertGoals(t Term, depth int) (body Term, ok bool) {
	if depth > maxControlDepth {
		m.RepresentationError("goal_depth")
	}
	type link struct{ construct, left Term }
	var scratch [8]link
	spine := scratch[:0]
	for t = m.Deref(t); ; t = m.Arg(t, 1) {
		var left Term
		if f := m.Functor(t); f == term.Qualified && m.Arg(t, 0).IsAtom() {
			left = m.Arg(t, 0)
		} else if !isConnective(f) {
			break
		} else if left, ok = m.convertGoals(m.Arg(t, 0), depth+1); !ok {
			return term.None, false
		}
		if spine = append(spine, link{t, left}); len(spine) > m.Top {
			m.RepresentationError("acyclic_term")
		}
	}
	if t.IsVar() {
		t = m.Build(term.Call1, t)
	}
	ok = t.IsCallable()
	for i := len(spine) - 1; i >= 0; i-- {
		if old, left := spine[i].construct, spine[i].left; m.Arg(old, 0) == left && m.Arg(old, 1) == t {
			t = old
		} else {
			t = m.Build(m.Functor(old), left, t)
		}
	}
	return t, ok
}

// jumpToBody goes on with a converted body whose cuts go back to a depth.
func (m *Machine) jumpToBody(body Term, cutTo int, module *Module) bool {
	body, module = m.Strip(body, module)
	f := m.Functor(body)
	if !isControl(f) {
		return m.jumpStripped(body, module, nil)
	}
	jump := func(p *Pred, a, b, c Term) bool {
		last := uint16(p.Functor.Arity() - 1)
		m.x[0], m.x[1], m.x[2] = a, b, c
		m.x[last-1], m.x[last], m.next = term.Int(cutTo), module.Name, p
		return true
	}
	conditional := func(t, otherwise Term) bool {
		p := m.ifThenElse
		if m.Is(t, term.SoftIfThen) {
			p = m.softIf
		}
		return jump(p, m.Arg(t, 0), m.Arg(t, 1), otherwise)
	}
	switch f {
	case term.And:
		if first := m.Arg(body, 0); !isControl(m.Functor(first)) {
			return m.jumpToFirst(first, m.Arg(body, 1), cutTo, module)
		}
		return jump(m.and, m.Arg(body, 0), m.Arg(body, 1), term.None)
	case term.IfThen, term.SoftIfThen:
		return conditional(body, term.Fail)
	case term.Or, term.BarOr:
		left := m.Arg(body, 0)
		if m.Is(left, term.IfThen) || m.Is(left, term.SoftIfThen) {
			return conditional(left, m.Arg(body, 1))
		}
		return jump(m.or, left, m.Arg(body, 1), term.None)
	case term.Qualified: // Strip leaves one whose module is no atom
		m.Expected("atom", m.Arg(body, 0))
	}
	m.cut(cutTo)
	return true
}

// jumpToFirst is a short cut for a call of '$and' and its call of '$body' with a simple goal.
func (m *Machine) jumpToFirst(first, rest Term, cutTo int, module *Module) bool {
	m.CountInferences(2)
	m.pushFrame(3)
	*m.slot(0), *m.slot(1), *m.slot(2) = rest, term.Int(cutTo), module.Name
	m.at, m.cp = &m.conjunction[0], &m.conjunction[1]
	return m.jumpStripped(first, module, nil)
}

func (m *Machine) initControl() {
	m.failure.op, m.proceed.op = opFail, opProceed
	m.retryClauses.op, m.retryBuiltin.op = opNextClause, opRedo
	m.discard.op, m.catching.op, m.cleaningUp.op, m.exhausted.op = opDiscard, opDiscard, opCleanup, opExhausted
	m.succeed = continuation(opSucceed, smallSet{})
	m.unifyHook = m.FunctorNamed("attr_unify_hook", 2)
	m.defineCalls()
	m.defineControlClauses()
	m.start = instr{op: opExecute, link: link(m.System.Pred(term.Call1))}
}

func (m *Machine) defineCalls() {
	call := func(m *Machine, args []Term) bool { return m.Jump(args[0], m.caller, args[1:]...) }
	for extra := range 11 {
		m.Define(m.System, &Builtin{
			Head: "call(:Goal" + strings.Repeat(", ?Extra", extra) + ")", Protected: true, Run: call,
			Doc:     "Runs Goal, with any Extra arguments added at its end. A cut inside it is local.",
			Example: "call(=, X, 1), X == 1",
		})
	}
	for _, b := range []Builtin{
		{Head: "true", Doc: "Succeeds.", Example: "true", Run: func(*Machine, []Term) bool { return true }},
		{Head: "fail", Doc: "Fails.", Example: `\+ fail`, Run: func(*Machine, []Term) bool { return false }},
		{Head: "false", Doc: "Fails.", Example: `\+ false`, Run: func(*Machine, []Term) bool { return false }},
		{Head: "=(?X, ?Y)", Doc: "Unifies X and Y.", Example: "f(X, b) = f(a, Y), X-Y == a-b",
			Run: func(m *Machine, args []Term) bool { return m.Unify(args[0], args[1]) }},
		{Head: "throw(+Ball)", Doc: "Raises an exception, which the nearest matching catch/3 gets a copy of.",
			Example: "catch(throw(oops), Ball, true), Ball == oops", Run: throwBall},
		{Head: "$call(+Goal, +Module)", Run: func(m *Machine, args []Term) bool {
			return m.jumpToBody(args[0], m.depth, m.Module(args[1]))
		}},
		{Head: "$body(+Goal, +Depth, +Module)", Run: func(m *Machine, args []Term) bool {
			return m.jumpToBody(args[0], int(args[1].Int()), m.Module(args[2]))
		}},
		{Head: "$catch(?Catcher, -Exited, -Caught)", Run: enterCatch},
		{Head: "$exit_catch(-Exited)", Run: exitCatch},
		{Head: "$cleanup(:Handler)", Run: enterCleanup},
		{Head: "$exit_cleanup(:Handler)", Run: exitCleanup},
	} {
		b.Protected = true
		m.Define(m.System, &b)
	}
	for _, f := range []term.Functor{term.And, term.Or, term.BarOr, term.IfThen, term.SoftIfThen, term.NewFunctor(term.Cut, 0)} {
		// Bodies never call these entries. They exist so that they count as built-ins.
		p := m.System.Pred(f)
		p.mode, p.Protected = modeBuiltin, true
		p.run = func(m *Machine, args []Term) bool { return m.Jump(m.Build(f, args...), m.caller) }
	}
}

// defineControlClauses defines what reads best in Prolog. The reader is not at hand here.
func (m *Machine) defineControlClauses() {
	defer func(top int) { m.Top = top }(m.Top)
	a, b, c, cutTo, module := m.NewVar(), m.NewVar(), m.NewVar(), m.NewVar(), m.NewVar()
	s := m.Struct
	and := func(x, y Term) Term { return m.Build(term.And, x, y) }
	or := func(x, y Term) Term { return m.Build(term.Or, x, y) }
	ifElse := func(x, y, z Term) Term { return or(m.Build(term.IfThen, x, y), z) }
	not := func(x Term) Term { return m.Build(term.Negation, x) }
	call := func(x Term) Term { return m.Build(term.Call1, x) }
	body := func(x Term) Term { return s("$body", x, cutTo, module) }
	define := func(head, body Term, metaArgs ...int) *Pred {
		p := m.System.Pred(m.Functor(head))
		m.AddClause(p, head, body, false)
		p.Protected, p.meta = true, metaArgs
		return p
	}

	m.and = define(s("$and", a, b, cutTo, module), and(body(a), body(b)))
	andClause := m.and.Clauses()[0]
	m.conjunction = [...]instr{
		{site: &site{clause: andClause, framed: true, slots: smallSet{low: 0b111}}},
		{op: opLoad, a: 0, b: 0, c: 1, k: 1},
		{op: opLoad, a: 2, b: 2, c: 2, k: 2},
		{op: opLeave, link: link(m.System.Pred(m.FunctorNamed("$body", 3))), site: &site{clause: andClause}},
	}
	m.or = define(s("$or", a, b, cutTo, module), or(body(a), body(b)))
	m.ifThenElse = define(s("$if", a, b, c, cutTo, module), ifElse(s("$call", a, module), body(b), body(c)))
	m.softIf = define(s("$soft_if", a, b, c, cutTo, module),
		or(m.Build(term.SoftIfThen, s("$call", a, module), body(b)), body(c)))

	define(s("$wake", term.Nil), term.True)
	define(s("$wake", m.List(a)), and(term.Cut, call(a)))
	m.runWoken = instr{op: opExecute, link: link(define(s("$wake", m.Build(term.Cons, a, b)), and(call(a), s("$wake", b))))}
	m.wakeThenCall = define(s("$wake_then", a, b), and(s("$wake", a), call(b)))

	define(not(a), not(call(a)), 0)
	define(s("once", a), and(call(a), term.Cut), 0)
	define(s("ignore", a), ifElse(call(a), term.True, term.True), 0).Protected = false
	define(s("forall", a, b), not(and(call(a), not(call(b)))), 0, 1).Protected = false

	exited, caught := m.NewVar(), m.NewVar()
	define(s("catch", a, b, c), and(s("$catch", b, exited, caught),
		ifElse(s("var", caught), and(call(a), s("$exit_catch", exited)), call(c))), 0, 2)
	define(s("setup_call_cleanup", a, b, c),
		and(s("once", a), and(s("$cleanup", c), and(call(b), s("$exit_cleanup", c)))), 0, 1, 2).Protected = false
}
