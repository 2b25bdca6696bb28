package standard

import "fdlab/solver/internal/term"

// natural returns the value of t, which must be an integer that is not negative.
func natural(m *Machine, t Term) int {
	if t = m.Deref(t); t.IsInt() && t.Int() >= 0 {
		return int(t.Int())
	}
	if m.IsInteger(t) && m.Arith.Compare(t, term.Int(0)) < 0 {
		m.DomainError("not_less_than_zero", t)
	}
	if m.IsBig(t) {
		return term.MaxInt // no size or position can reach either
	}
	return int(m.MustInt(t))
}

// unknown is what optionalNatural returns for a variable.
const unknown = -1

func optionalNatural(m *Machine, t Term) int {
	if t.IsVar() {
		return unknown
	}
	return natural(m, t)
}

func mustInteger(m *Machine, t Term) {
	if !m.IsInteger(t) {
		m.Expected("integer", t)
	}
}

func mustCompound(m *Machine, t Term) {
	if !t.IsCompound() {
		m.Expected("compound", t)
	}
}

// mustPartialList checks an argument that is to be unified with a list.
func mustPartialList(m *Machine, t Term) {
	if _, tail := m.SkipList(t); tail != term.Nil && !tail.IsVar() {
		m.TypeError("list", t)
	}
}

// needRoom refuses a result of this many bytes before it is made.
func needRoom(m *Machine, bytes int) {
	const negligible = 1 << 16
	if bytes > negligible && int64(bytes) > m.Limits.Memory-m.MemoryUsed() {
		m.ResourceError("memory")
	}
}

// iso marks predicates that the standard defines, so that no program can redefine them.
func iso(builtins ...Builtin) []Builtin {
	for i := range builtins {
		builtins[i].Protected = true
	}
	return builtins
}

// inLibrary goes on with a goal of a library that is written in Prolog.
func inLibrary(m *Machine, name string, args ...Term) bool {
	return m.Jump(m.Struct(name, args...), m.System)
}
