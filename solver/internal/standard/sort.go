package standard

import (
	"slices"

	"fdlab/solver/internal/term"
)

func sorting() []Builtin {
	return append(iso(
		Builtin{Head: "sort(+List, -Sorted)", Doc: "Sorted is List in the standard order, without duplicates.",
			Example: "sort([c,a,b,a], Sorted), Sorted == [a,b,c]", Run: ordering{unique: true}.run},
		Builtin{Head: "keysort(+Pairs, -Sorted)", Doc: "Sorts a list of Key-Value by key. Pairs with equal keys all stay, in their order.",
			Example: "keysort([2-a,1-b,2-c], Sorted), Sorted == [1-b,2-a,2-c]", Run: keysort},
	),
		Builtin{Head: "msort(+List, -Sorted)", Doc: "Sorted is List in the standard order, duplicates included.",
			Example: "msort([b,a,b], Sorted), Sorted == [a,b,b]", Run: ordering{}.run},
		Builtin{Head: "sort(+Key, +Order, +List, -Sorted)", Example: "sort(0, @>=, [1,3,2,3], Sorted), Sorted == [3,3,2,1]", Run: sortBy,
			Doc: "Sorts by argument number Key of each element, or by the whole element if Key is 0. " +
				"Order is @< or @>, which drop duplicates, or @=< or @>=, which keep them."},
	)
}

// An ordering says how to sort. Elements with equal keys keep their order.
type ordering struct {
	path       []int // the arguments that lead from an element to its key, counted from 0
	descending bool
	unique     bool
}

func (o ordering) run(m *Machine, args []Term) bool {
	items := m.MustList(args[0])
	mustPartialList(m, args[1])
	return m.Unify(args[1], m.List(o.sort(m, items)...))
}

func (o ordering) key(m *Machine, item Term) Term {
	for _, i := range o.path {
		if mustCompound(m, item); i >= m.Functor(item).Arity() {
			m.Raise(m.Struct("existence_error", m.Atom("argument"), term.Int(i+1), item), "")
		}
		item = m.Arg(item, i)
	}
	return item
}

// A keyed is an element with what it is sorted by.
type keyed struct{ key, item Term }

// sort overwrites items.
func (o ordering) sort(m *Machine, items []Term) []Term {
	entries, spare := make([]keyed, len(items)), make([]keyed, len(items)/2)
	for i, item := range items {
		entries[i] = keyed{o.key(m, item), item}
	}
	(&merger{m: m, descending: o.descending}).sort(entries, spare)
	if o.unique {
		entries = slices.CompactFunc(entries, func(a, b keyed) bool { return m.Identical(a.key, b.key) })
	}
	for i, e := range entries {
		items[i] = e.item
	}
	return items[:len(entries)]
}

// A merger sorts by merging, which is stable and makes fewer comparisons than the sorts of Go's library.
type merger struct {
	m          *Machine
	descending bool
	steps      int
}

func (s *merger) sort(entries, spare []keyed) {
	if len(entries) < 2 {
		return
	}
	middle := len(entries) / 2
	s.sort(entries[:middle], spare)
	s.sort(entries[middle:], spare)
	if s.inOrder(entries[middle-1].key, entries[middle].key) {
		return
	}
	left, right, to := spare[:copy(spare, entries[:middle])], entries[middle:], 0
	for ; len(left) > 0 && len(right) > 0; to++ {
		if s.inOrder(left[0].key, right[0].key) {
			entries[to], left = left[0], left[1:]
		} else {
			entries[to], right = right[0], right[1:]
		}
	}
	copy(entries[to:], left)
}

func (s *merger) inOrder(a, b Term) bool {
	if s.descending {
		a, b = b, a
	}
	s.steps++
	s.m.Step(s.steps)
	if a.IsInt() && b.IsInt() {
		return a.Int() <= b.Int()
	}
	return s.m.Compare(a, b) <= 0
}

func byKey() ordering { return ordering{path: []int{0}} }

func keysort(m *Machine, args []Term) bool {
	for _, item := range m.MustList(args[0]) {
		if !m.Is(item, term.Pair) {
			m.Expected("pair", item)
		}
	}
	results, _ := m.Items(args[1])
	for _, item := range results {
		if !item.IsVar() && !m.Is(item, term.Pair) {
			m.TypeError("pair", item)
		}
	}
	return byKey().run(m, args)
}

func sortBy(m *Machine, args []Term) bool {
	var o ordering
	keys := args[:1]
	if args[0].IsCons() {
		keys = m.MustList(args[0])
	}
	for _, key := range keys {
		if n := natural(m, key); n > 0 {
			o.path = append(o.path, n-1)
		}
	}
	switch m.MustAtom(args[1]) {
	case "@<", "<":
		o.unique = true
	case "@=<", "=<":
	case "@>", ">":
		o.descending, o.unique = true, true
	case "@>=", ">=":
		o.descending = true
	default:
		m.DomainError("order", args[1])
	}
	return o.run(m, args[2:])
}
