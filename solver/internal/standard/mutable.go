package standard

import "fdlab/solver/internal/term"

func mutableTerms() []Builtin {
	return []Builtin{
		{Head: "setarg(+N, +Term, +Value)", Doc: "Replaces argument number N of Term with Value, until backtracking.",
			Example: "T = f(a), setarg(1, T, b), T == f(b)", Inline: true, Run: replaceArgument((*Machine).SetArg)},
		{Head: "nb_setarg(+N, +Term, +Value)", Doc: "Replaces argument number N of Term with a copy of Value. Backtracking does not undo it.",
			Example: "T = f(a), (nb_setarg(1, T, b), fail ; T == f(b))", Run: replaceArgument((*Machine).SetArgForGood)},
		{Head: "$count(+Counter)", Inline: true, Run: countOne},
		{Head: "create_mutable(+Value, -Mutable)", Doc: "Mutable is a new container that holds Value.",
			Example: "create_mutable(1, M), get_mutable(1, M)", Run: func(m *Machine, args []Term) bool {
				return m.Unify(args[1], m.Build(mutableFunctor(m), mustBeBound(m, args[0]), term.Int(0)))
			}},
		{Head: "get_mutable(?Value, +Mutable)", Doc: "Value is what Mutable holds now.", Example: "create_mutable(1, M), get_mutable(1, M)",
			Run: func(m *Machine, args []Term) bool { return m.Unify(args[0], m.Arg(mustBeMutable(m, args[1]), 0)) }},
		{Head: "update_mutable(+Value, +Mutable)", Doc: "Makes Mutable hold Value, until backtracking.",
			Example: "create_mutable(1, M), update_mutable(2, M), get_mutable(2, M)", Run: func(m *Machine, args []Term) bool {
				m.SetArg(mustBeMutable(m, args[1]), 0, mustBeBound(m, args[0]))
				return true
			}},
		typeTest("mutable", "Term was made by create_mutable/2.", "create_mutable(1, M), mutable(M)",
			func(m *Machine, t Term) bool { return m.Is(t, mutableFunctor(m)) }),
	}
}

func mutableFunctor(m *Machine) term.Functor { return m.FunctorNamed("$mutable", 2) }

func mustBeBound(m *Machine, t Term) Term {
	if t.IsVar() {
		m.InstantiationError()
	}
	return t
}

func mustBeMutable(m *Machine, t Term) Term {
	if !m.Is(t, mutableFunctor(m)) {
		m.Expected("mutable", t)
	}
	return t
}

func replaceArgument(set func(m *Machine, compound Term, i int, value Term)) run {
	return func(m *Machine, args []Term) bool {
		n := natural(m, args[0])
		if mustCompound(m, args[1]); n == 0 || n > m.Functor(args[1]).Arity() {
			return false
		}
		set(m, args[1], n-1, args[2])
		return true
	}
}

// countOne adds 1 to the first argument for good. It costs what arg/3 and nb_setarg/3 would.
func countOne(m *Machine, args []Term) bool {
	m.CountInferences(2)
	mustCompound(m, args[0])
	m.SetArgForGood(args[0], 0, term.Int(m.MustInt(m.Arg(args[0], 0))+1))
	return true
}
