package machine

import "fdlab/solver/internal/term"

// The compiler's first pass turns a body into a tree of goals, and finds which
// variables are still needed after each.

type goalKind uint8

const (
	goalCall goalKind = iota
	goalInline
	goalUnify
	goalIs
	goalTest
	goalOnce // this and the next become a goalIf, or else a goalCall
	goalForall
	goalCut
	goalFail
	goalOr     // then ; otherwise
	goalIf     // condition -> then ; otherwise
	goalSoftIf // condition *-> then ; otherwise
)

type goal struct {
	kind goalKind
	term Term
	pred *Pred
	test inPlace // for goalTest

	condition, then, otherwise []*goal
	barrier                    int // the variable that holds the depth to cut back to

	uses           smallSet // the variables in it
	after          smallSet // those needed after it
	thenNeeds      smallSet
	otherwiseNeeds smallSet
}

const (
	varTags      = 1<<term.TagRef | 1<<term.TagAttr
	compoundTags = 1<<term.TagStruct | 1<<term.TagList
	atomicTags   = 1<<term.TagAtom | 1<<term.TagInt | 1<<term.TagBox
)

// An inPlace says how a goal with some name and arity is compiled without a call.
type inPlace struct {
	arity int
	kind  goalKind
	op    opcode // for a test, with the set in its c
	set   uint16
}

// initInPlace makes a table by atom, which is short since these are among the first atoms.
func (m *Machine) initInPlace() {
	for _, entry := range inPlaceGoals {
		at := m.Atom(entry.name).Address()
		m.inPlace = append(m.inPlace, make([]inPlace, max(0, at+1-len(m.inPlace)))...)
		m.inPlace[at] = entry.inPlace
	}
}

// inPlaceAs returns an entry of the kind goalCall for a goal that is not compiled in place.
func (m *Machine) inPlaceAs(f term.Functor) inPlace {
	if at := f.Name().Address(); at < len(m.inPlace) && m.inPlace[at].arity == f.Arity() {
		return m.inPlace[at]
	}
	return inPlace{}
}

// hasISOTest reports whether a test has its standard meaning in a module. lib(ic) has comparisons of its own.
func (m *Machine) hasISOTest(module *Module, test term.Functor) bool {
	return module == m.System || module.Defined(test) == nil
}

var inPlaceGoals = [...]struct {
	name string
	inPlace
}{
	{"!", inPlace{arity: 0, kind: goalCut}},
	{"fail", inPlace{arity: 0, kind: goalFail}},
	{"false", inPlace{arity: 0, kind: goalFail}},
	{"=", inPlace{arity: 2, kind: goalUnify}},
	{"is", inPlace{arity: 2, kind: goalIs}},
	{"once", inPlace{arity: 1, kind: goalOnce}},
	{"forall", inPlace{arity: 2, kind: goalForall}},
	{"var", inPlace{1, goalTest, opHasTag, varTags}},
	{"nonvar", inPlace{1, goalTest, opHasTag, compoundTags | atomicTags}},
	{"atom", inPlace{1, goalTest, opHasTag, 1 << term.TagAtom}},
	{"atomic", inPlace{1, goalTest, opHasTag, atomicTags}},
	{"compound", inPlace{1, goalTest, opHasTag, compoundTags}},
	{"callable", inPlace{1, goalTest, opHasTag, compoundTags | 1<<term.TagAtom}},
	{"integer", inPlace{1, goalTest, opIsInteger, 0}},
	{"==", inPlace{2, goalTest, opIdentical, 1}},
	{`\==`, inPlace{2, goalTest, opIdentical, 0}},
	{"=:=", inPlace{2, goalTest, opCompare, orderEqual}},
	{`=\=`, inPlace{2, goalTest, opCompare, orderLess | orderGreater}},
	{"<", inPlace{2, goalTest, opCompare, orderLess}},
	{"=<", inPlace{2, goalTest, opCompare, orderLess | orderEqual}},
	{">", inPlace{2, goalTest, opCompare, orderGreater}},
	{">=", inPlace{2, goalTest, opCompare, orderGreater | orderEqual}},
	{"@<", inPlace{2, goalTest, opOrder, orderLess}},
	{"@=<", inPlace{2, goalTest, opOrder, orderLess | orderEqual}},
	{"@>", inPlace{2, goalTest, opOrder, orderGreater}},
	{"@>=", inPlace{2, goalTest, opOrder, orderGreater | orderEqual}},
}

func (c *compiler) newGoal() *goal {
	if len(c.goals) == cap(c.goals) {
		return &goal{}
	}
	c.goals = append(c.goals, goal{})
	return &c.goals[len(c.goals)-1]
}

// parse appends the goals of a converted body.
func (c *compiler) parse(goals []*goal, body Term, module *Module, depth int) []*goal {
	m := c.m
	if depth > maxControlDepth {
		m.RepresentationError("goal_depth")
	}
	for {
		switch f := m.Functor(body); {
		case f == term.And:
			goals, body = c.parse(goals, m.Arg(body, 0), module, depth+1), m.Arg(body, 1)
		case f == term.Qualified && m.Arg(body, 0).IsAtom():
			body, module = m.Strip(body, module)
		case body == term.True:
			return goals
		default:
			g := c.parseControl(body, module, depth+1)
			if g == nil {
				g = c.parseSimple(body, module)
			}
			return append(goals, g)
		}
	}
}

// parseControl returns nil if t is no control construct.
func (c *compiler) parseControl(t Term, module *Module, depth int) *goal {
	m := c.m
	branch := func(kind goalKind, condition, then, otherwise Term) *goal {
		g := c.newGoal()
		g.kind, g.barrier = kind, c.newVariable()
		g.condition = c.parseOpaque(condition, module, depth)
		g.then, g.otherwise = c.parse(nil, then, module, depth), c.parse(nil, otherwise, module, depth)
		return g
	}
	conditional := func(t, otherwise Term) *goal {
		if m.Is(t, term.SoftIfThen) {
			return branch(goalSoftIf, m.Arg(t, 0), m.Arg(t, 1), otherwise)
		}
		return branch(goalIf, m.Arg(t, 0), m.Arg(t, 1), otherwise)
	}
	switch f := m.Functor(t); f {
	case term.IfThen, term.SoftIfThen:
		return conditional(t, term.Fail)
	case term.Or, term.BarOr:
		left := m.Arg(t, 0)
		if m.Is(left, term.IfThen) || m.Is(left, term.SoftIfThen) {
			return conditional(left, m.Arg(t, 1))
		}
		return branch(goalOr, term.True, left, m.Arg(t, 1))
	case term.Negation:
		return branch(goalIf, m.Arg(t, 0), term.Fail, term.True)
	default:
		switch kind := m.inPlaceAs(f).kind; {
		case kind == goalOnce:
			return branch(goalIf, m.Arg(t, 0), term.True, term.Fail)
		case kind == goalForall && c.rely(module, f) == m.System.Pred(f):
			counterexample := m.Build(term.And, c.opaque(m.Arg(t, 0)), m.Build(term.Negation, m.Arg(t, 1)))
			return branch(goalIf, counterexample, term.Fail, term.True)
		}
	}
	return nil
}

// opaque returns a body that does what call(t) does.
func (c *compiler) opaque(t Term) Term {
	if body, ok := c.m.convertGoals(t, 0); ok && !c.hasCut(body) {
		return body
	}
	return c.m.Build(term.Call1, t)
}

func (c *compiler) parseOpaque(t Term, module *Module, depth int) []*goal {
	return c.parse(nil, c.opaque(t), module, depth)
}

func (c *compiler) hasCut(body Term) bool {
	m := c.m
	for ; isConnective(m.Functor(body)) || m.Is(body, term.Qualified) && m.Arg(body, 0).IsAtom(); body = m.Arg(body, 1) {
		if c.hasCut(m.Arg(body, 0)) {
			return true
		}
	}
	return body == term.Cut
}

// rely returns what a name stands for now, and has the clause compiled again if that changes.
func (c *compiler) rely(module *Module, f term.Functor) *Pred {
	p := c.m.Resolve(module, f)
	if p != nil && !p.Protected && !c.clause.Pred.Dynamic {
		entry := module.Pred(f)
		entry.inlinedIn = append(entry.inlinedIn, c.clause)
	} else if p != nil && !p.Protected {
		return nil // clauses that come and go would pile up in inlinedIn
	}
	return p
}

func (c *compiler) parseSimple(t Term, module *Module) *goal {
	m := c.m
	if m.Is(t, term.Qualified) { // its module is known only at run time
		t = m.Build(term.Call1, t)
	}
	f := m.Functor(t)
	g := c.newGoal()
	g.term, g.uses = t, c.variablesOf(t)
	switch as := m.inPlaceAs(f); {
	case f.Arity() > MaxPredArity:
		m.RepresentationError("max_procedure_arity")
	case as.kind == goalCut || as.kind == goalFail || as.kind == goalUnify:
		g.kind = as.kind
	case as.kind == goalIs || as.kind == goalTest && m.hasISOTest(module, f):
		g.kind, g.test, g.pred = as.kind, as, m.System.Pred(f)
	default:
		g.pred = module.Pred(f)
		if m.inlinable[f] && module == c.clause.Pred.Module {
			if p := c.rely(module, f); p != nil && p.Builtin != nil && p.Builtin.Inline {
				g.kind, g.pred = goalInline, p
				break
			}
		}
		c.firstTemporary = max(c.firstTemporary, f.Arity())
		c.notePlaces(t)
	}
	return g
}

// notePlaces has the variables that are arguments of a call prefer those registers.
func (c *compiler) notePlaces(call Term) {
	for i, arg := range c.args(call) {
		if arg.IsVar() {
			if v := &c.variables[c.number(arg)]; v.preferred == none {
				v.preferred = i
			}
		}
	}
}

// onlyTests reports whether a condition binds nothing, and so needs no choice point.
func (g *goal) onlyTests() bool {
	for _, part := range g.condition {
		if part.kind != goalTest {
			return false
		}
	}
	return g.kind != goalOr
}

// findNeeds fills in what is needed after each goal, and returns what is needed before the first.
func findNeeds(goals []*goal, needed smallSet) smallSet {
	for i := len(goals) - 1; i >= 0; i-- {
		g := goals[i]
		g.after = needed
		if g.kind < goalOr {
			needed = needed.union(g.uses)
			continue
		}
		g.thenNeeds, g.otherwiseNeeds = findNeeds(g.then, needed), findNeeds(g.otherwise, needed)
		afterCondition := g.thenNeeds.clone()
		if g.onlyTests() {
			afterCondition = afterCondition.union(g.otherwiseNeeds)
		} else if g.kind != goalOr {
			afterCondition.add(g.barrier)
		}
		needed = findNeeds(g.condition, afterCondition).union(g.otherwiseNeeds)
		for _, part := range [][]*goal{g.condition, g.then, g.otherwise} {
			for _, inner := range part {
				g.uses = g.uses.union(inner.uses)
			}
		}
	}
	return needed
}
