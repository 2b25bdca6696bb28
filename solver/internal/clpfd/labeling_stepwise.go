package clpfd

import (
	"slices"

	"fdlab/solver/internal/machine"
	"fdlab/solver/internal/search"
	"fdlab/solver/internal/term"
)

// When Prolog code must run during a search, each choice is a choice point of the machine, and each
// node a call of '$node'(Search, Node, Passed...). The machine runs the woken goals before that call.

const mostPassed = 4 + variablesArg + 1 // arguments of such a call

func (s *Solver) defineStepwise() {
	const passed = "?Outcome, ?Assumptions, +Selector, +Enumerator, +Variables)"
	s.DefinePredicate(Declaration{Head: "$node(+Search, +Node, " + passed}, s.visitNode)
	s.DefinePredicate(Declaration{Head: "$selected(?X, +Rest, +Search, +Node, " + passed}, s.branchOnSelected)
	s.DefinePredicate(Declaration{Head: "$enumerated(+Choice, +Search, " + passed}, s.admitEnumerated)
	for _, name := range []string{"first_bound", "later_bound"} {
		s.DefinePredicate(Declaration{
			name + "(+Bounds0, -Bounds)",
			"For the predicate of a value(Enum) option to call in each branch. It applies the best cost found so far.",
			"X in 1..2, labeling([value([V,_,B0,B]>>(indomain(V), " + name + "(B0,B)))], [X])",
		}, s.applyBound)
	}
}

func (s *Solver) labelStepwise(l *labeling, passed []Term) bool {
	l.handle = term.Int(len(s.searches))
	s.searches = append(s.searches, l)
	return s.Choose(passed, l.redoPass)
}

// nextPass is a Redo that starts at the root of the tree.
func (s *Solver) nextPass(l *labeling, passed []Term) (ok, more bool) {
	if !l.NextPass() {
		return s.giveUp(l, passed), false
	}
	s.TouchSolver()
	root, ok := l.Root()
	return s.finish(ok) && s.goToNode(l.handle, root, passed), true
}

func (s *Solver) goToNode(handle Term, node search.Node, passed []Term) bool {
	place := s.Struct("node",
		term.Int(node.Depth), term.Int(node.First), term.Int(node.Used), term.Int(min(node.Credit, term.MaxInt)), term.Int(node.Path))
	return s.Jump(s.Struct("$node", handle, place), s.Library, passed...)
}

func (s *Solver) readNode(place Term) search.Node {
	field := func(i int) int { return int(s.MustInt(s.Arg(place, i))) }
	return search.Node{Depth: field(0), First: field(1), Used: field(2), Credit: field(3), Path: field(4)}
}

func (s *Solver) visitNode(args []Term) bool {
	handle, node, passed := args[0], s.readNode(args[1]), args[2:]
	l := s.searches[handle.Int()]
	if selector := passed[selectorArg]; selector != term.Nil {
		if open := s.unboundAmong(passed[variablesArg], term.None); open != term.Nil {
			x, rest := s.NewVar(), s.NewVar()
			goOn := s.Struct("$selected", append(append(make([]Term, 0, mostPassed), x, rest), args...)...)
			return s.Jump(s.Build(term.IfThen, s.Struct("call", selector, open, x, rest), goOn), s.Library)
		}
	}
	var choice search.Choice
	if l.Open(&node, &choice) {
		return s.branch(handle, &choice, passed)
	}
	return l.Accept(&node) && s.answer(l, node.Depth, passed)
}

// unboundAmong returns the list of the unbound variables in a list, but for one.
func (s *Solver) unboundAmong(list, except Term) Term {
	s.items = s.MustListInto(s.items, list)
	return s.List(slices.DeleteFunc(s.items, func(t Term) bool { return !t.IsVar() || t == except })...)
}

// branchOnSelected goes on after the user's selector has picked a variable.
func (s *Solver) branchOnSelected(args []Term) bool {
	selected, rest, handle, node, passed := args[0], args[1], args[2], s.readNode(args[3]), args[4:]
	if s.IsInteger(selected) {
		passed[variablesArg] = rest
		return s.goToNode(handle, node, passed)
	}
	passed[variablesArg] = s.Build(term.Cons, selected, rest)
	var choice search.Choice
	s.searches[handle.Int()].OpenOn(s.Finite(selected, "the option variable(Selector)"), &node, &choice)
	return s.branch(handle, &choice, passed)
}

func (s *Solver) branch(handle Term, choice *search.Choice, passed []Term) bool {
	if x := s.TermIfAny(choice.Var()); passed[enumeratorArg] != term.Nil && x != term.None {
		return s.enumerate(handle, choice, x, passed)
	}
	f := s.newFork()
	f.handle, f.choice = handle, *choice
	return s.Choose(passed, f.redo)
}

// A fork is a choice of a search, as a choice point of the machine.
type fork struct {
	handle Term
	choice search.Choice
	redo   machine.Redo
}

func (s *Solver) newFork() *fork {
	if f := s.spentForks.take(); f != nil {
		return f
	}
	f := new(fork)
	f.redo = func(passed []Term) (ok, more bool) {
		var child search.Node
		if l := s.searches[f.handle.Int()]; l.Advance(&f.choice, &child) {
			s.TouchSolver()
			ok, more = s.finish(l.Apply(&f.choice)) && s.goToNode(f.handle, child, passed), !f.choice.Last()
		}
		if !more {
			s.spentForks.keep(f)
		}
		return ok, more
	}
	return f
}

// enumerate lets the user's predicate make the branches: Enumerator(X, Rest, Bounds0, Bounds).
func (s *Solver) enumerate(handle Term, choice *search.Choice, x Term, passed []Term) bool {
	s.TouchSolver()
	index := term.Int(len(s.choices))
	s.choices = append(s.choices, *choice)
	rest, bounds := s.unboundAmong(passed[variablesArg], x), s.Struct("$bounds", handle)
	branches := s.Struct("call", passed[enumeratorArg], x, rest, bounds, s.NewVar())
	goOn := s.Struct("$enumerated", append(append(make([]Term, 0, mostPassed), index, handle), passed...)...)
	return s.Jump(s.Build(term.And, branches, goOn), s.Library)
}

func (s *Solver) admitEnumerated(args []Term) bool {
	choice, handle, passed := &s.choices[args[0].Int()], args[1], args[2:]
	l := s.searches[handle.Int()]
	var child search.Node
	if !l.Admit(choice, &child) {
		return false
	}
	s.TouchSolver()
	return s.finish(l.Bound()) && s.goToNode(handle, child, passed)
}

func (s *Solver) applyBound(args []Term) bool {
	if !s.Is(args[0], s.FunctorNamed("$bounds", 1)) {
		s.BadOption("search_bounds", args[0], "pass on the third argument that the predicate of value(Enum) was given")
	}
	s.TouchSolver()
	return s.finish(s.searches[s.MustInt(s.Arg(args[0], 0))].Bound()) && s.Unify(args[0], args[1])
}
