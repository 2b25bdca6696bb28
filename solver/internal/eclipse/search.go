package eclipse

import (
	"math"
	"slices"

	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/machine"
	"fdlab/solver/internal/term"
)

// The steps that lib/ic_search.pl and lib/branch_and_bound.pl make their searches of.

// wideDomain is the size from which trying each value in turn gives way to raising the minimum,
// which gives the same answers, and lets propagation rule out many values at once.
const wideDomain = 256

// searching holds what a search would otherwise allocate at each node.
type searching struct {
	redoValue, redoBranch machine.Redo
	entries               []Term
}

func (d *dialect) defineSearch() {
	d.redoValue, d.redoBranch = d.nextValue, d.nextBranch
	d.define(language, "Search",
		internal("$indomain(?X, +Method)", d.indomain),
		internal("$select(+Method, +Position, +Entries, -Entry, -Rest)", d.selectEntry),
		internal("$under_ceiling(?Cost, +Least, +Most, +Goal)", d.underCeiling),
		internal("$impose", func([]Term) bool { return d.fd.Resume() }),
		internal("$lower_ceiling(+Most)", func(args []Term) bool {
			d.ceilings[len(d.ceilings)-1].most = d.bound(args[0], math.Floor, true)
			return true
		}),
		internal("$milestone(+Name, +Value)", func(args []Term) bool {
			milestone := map[string]fd.Milestone{"began": fd.SearchBegan, "restarted": fd.Restarted, "improved": fd.Improved, "replaying": fd.Replaying}
			if args[1].IsInt() {
				d.fd.Store.Report(milestone[d.MustAtom(args[0])], int(args[1].Int()))
			}
			return true
		}),
	)
}

func (d *dialect) indomain(args []Term) bool {
	t, method := args[0], args[1]
	if d.isSubscript(t) {
		t = d.subscript(d.Arg(t, 0), d.Arg(t, 1))
	}
	if !t.IsVar() {
		if t.IsCompound() && !d.Ground(t) {
			d.Raise(d.Struct("type_error", d.Atom("integer"), t), "expected a variable with a domain")
		}
		return true
	}
	x := d.fd.Lookup(t)
	if x == nil {
		d.mustDomain(t)
	}
	if !x.Bounded() {
		return d.bounded(t) && d.Jump(d.Struct("$indomain", t, method), d.System)
	}
	if d.isSymbol(x.Max()) {
		return d.enumerateSymbols(x, method)
	}
	if method.IsInt() {
		return d.enumerate(x, int(method.Int()))
	}
	name := d.MustAtom(method)
	if name == "enum" && x.Size() > wideDomain {
		name = "min"
	}
	middle := fd.FloorDiv(x.Min()+x.Max(), 2)
	switch name {
	case "enum":
		return d.enumerate(x, x.Min())
	case "middle":
		return d.enumerate(x, (x.Min()+x.Max())/2)
	case "median":
		return d.enumerate(x, x.Nth(x.Size()/2))
	case "min":
		return d.branch(t, method, fd.Eq, x.Min())
	case "max":
		return d.branch(t, method, fd.Eq, x.Max())
	case "reverse_min":
		return d.branch(t, method, fd.Ne, x.Min())
	case "reverse_max":
		return d.branch(t, method, fd.Ne, x.Max())
	case "random":
		return d.branch(t, method, fd.Eq, x.Nth(d.random.integer()%x.Size()))
	case "interval":
		if set := x.Domain(); len(set) > 1 {
			middle = set[0].Hi
		}
		return d.branch(t, method, fd.Le, middle)
	case "split":
		return d.branch(t, method, fd.Le, middle)
	case "reverse_split":
		return d.branch(t, method, fd.Gt, middle)
	}
	d.fd.BadOption("choice_method", method,
		"expected enum, min, max, middle, median, split, reverse_split, reverse_min, reverse_max, interval, random or an integer")
	return false
}

// bounded replaces the infinite bounds of a variable by those of the default domain, as lib(ic) does to label it.
func (d *dialect) bounded(t Term) bool {
	x := d.fd.Lookup(t)
	return d.fd.Post(d.Struct("indomain", t), func() bool {
		return (fd.Finite(x.Min()) || x.SetMin(defaultDomain.Min())) && (fd.Finite(x.Max()) || x.SetMax(defaultDomain.Max()))
	})
}

// enumerate gives x its values by their distance from a pivot, the greater of two first.
func (d *dialect) enumerate(x *fd.Var, pivot int) bool {
	pivot = max(x.Min(), min(pivot, x.Max()))
	return d.Choose([]Term{term.Int(x.ID()), term.Int(0), term.Int(pivot), term.Int(pivot), term.Int(pivot - 1)}, d.redoValue)
}

// The state of such a choice. The values from below to above have been tried.
const (
	variableArg = iota
	triedArg
	pivotArg
	belowArg
	aboveArg
)

func (d *dialect) nextValue(state []Term) (ok, more bool) {
	x, pivot := d.fd.Store.Var(int(state[variableArg].Int())), int(state[pivotArg].Int())
	tried := int(state[triedArg].Int())
	value, side := x.Next(int(state[aboveArg].Int())), aboveArg
	if lower := x.Prev(int(state[belowArg].Int())); value == fd.Sup || lower != fd.Inf && value-pivot > pivot-lower {
		value, side = lower, belowArg
	}
	d.PassToNextAttempt(side, term.Int(value))
	d.PassToNextAttempt(triedArg, term.Int(tried+1))
	return d.tryValue(x, value, tried)
}

func (d *dialect) tryValue(x *fd.Var, value, tried int) (ok, more bool) {
	if tried > 0 && d.aboveCeiling() {
		return false, false
	}
	more = tried < x.Size()-1
	return d.fd.Decide(fd.Decision{Var: x, Relation: fd.Eq, Value: value, Alternative: tried, Enumerates: true}), more
}

// enumerateSymbols gives x its values in the standard order of terms, or with max in its reverse.
func (d *dialect) enumerateSymbols(x *fd.Var, method Term) bool {
	var codes []int
	for _, value := range d.values(x.Domain()) {
		codes = append(codes, d.code(value))
	}
	switch method {
	case d.Atom("max"):
		slices.Reverse(codes)
	case d.Atom("min"), d.Atom("enum"):
	default:
		d.fd.BadOption("choice_method", method, "a domain that holds more than integers is tried with enum, min or max")
	}
	tried := -1
	return d.Choose(nil, func([]Term) (ok, more bool) {
		tried++
		return d.tryValue(x, codes[tried], tried)
	})
}

// branch tries a relation to a value and then its negation, and goes on until t has a value.
func (d *dialect) branch(t, method Term, relation fd.Relation, value int) bool {
	return d.Choose([]Term{t, method, term.Int(int(relation)), term.Int(value), term.Int(0)}, d.redoBranch)
}

func (d *dialect) nextBranch(state []Term) (ok, more bool) {
	t, method, relation, value, tried := state[0], state[1], fd.Relation(state[2].Int()), int(state[3].Int()), int(state[4].Int())
	d.PassToNextAttempt(2, term.Int(int(relation.Negated())))
	d.PassToNextAttempt(4, term.Int(1))
	x := d.fd.Lookup(t)
	return d.fd.Decide(fd.Decision{Var: x, Relation: relation, Value: value, Alternative: tried}) &&
		(x.Fixed() || d.Jump(d.Atom("$indomain"), d.System, t, method)), tried == 0
}

// A criterion rates a variable, or nil for a value. The first entry with the least rating is selected.
type criterion func(x *fd.Var, value int) [2]int

func sizeOf(x *fd.Var) int {
	if x == nil {
		return 1
	}
	return x.Size()
}

func ofVariable(rate func(x *fd.Var) int) criterion {
	return func(x *fd.Var, _ int) [2]int {
		if x == nil {
			return [2]int{}
		}
		return [2]int{rate(x)}
	}
}

var criteria = map[string]criterion{
	"first_fail":      func(x *fd.Var, _ int) [2]int { return [2]int{sizeOf(x)} },
	"anti_first_fail": func(x *fd.Var, _ int) [2]int { return [2]int{-sizeOf(x)} },
	"occurrence":      ofVariable(func(x *fd.Var) int { return -x.Degree() }),
	"max_regret":      ofVariable(func(x *fd.Var) int { return x.Min() - x.Next(x.Min()) }),
	"smallest": func(x *fd.Var, value int) [2]int {
		if x != nil {
			value = x.Min()
		}
		return [2]int{value}
	},
	"largest": func(x *fd.Var, value int) [2]int {
		if x != nil {
			value = x.Max()
		}
		return [2]int{-value}
	},
	"most_constrained": func(x *fd.Var, _ int) [2]int {
		if x == nil {
			return [2]int{1}
		}
		return [2]int{x.Size(), -x.Degree()}
	},
}

// selectEntry picks the best of a list of variables, or of terms that hold one at a position.
func (d *dialect) selectEntry(args []Term) bool {
	rate, entries := criteria[d.MustAtom(args[0])], d.MustListInto(d.entries, args[2])
	d.entries = entries
	best, bestRating := -1, [2]int{}
	for i, t := range entries {
		if args[1] != term.Int(0) {
			if t = d.argument(args[1], t); t == term.None {
				d.DomainError("argument_position", args[1])
			}
		}
		x := d.fd.Lookup(t)
		if x == nil && t.IsVar() {
			d.mustDomain(t)
		}
		if rating := rate(x, int(t.Int())); best < 0 || slices.Compare(rating[:], bestRating[:]) < 0 {
			best, bestRating = i, rating
		}
		if x == nil && d.Text(args[0]) == "first_fail" {
			break // nothing is smaller than one value
		}
	}
	if best < 0 {
		return false
	}
	tail := args[2]
	for range best + 1 {
		tail = d.Arg(tail, 1)
	}
	return d.Unify(args[3], entries[best]) && d.Unify(args[4], d.ListWithTail(entries[:best], tail))
}

// A ceiling bounds the cost of an optimisation. Unlike a constraint it outlives backtracking: it is
// imposed again before each propagation.
type ceiling struct {
	cost        Term // older than the query that searches, so it does not move
	least, most int
}

func (d *dialect) underCeiling(args []Term) bool {
	d.ceilings = append(d.ceilings, ceiling{args[0], d.bound(args[1], math.Ceil, true), d.bound(args[2], math.Floor, true)})
	defer func() { d.ceilings = d.ceilings[:len(d.ceilings)-1] }()
	return d.Must(d.Build(term.And, d.Atom("$impose"), args[3]), d.System)
}

func (d *dialect) imposeCeilings() bool {
	for _, c := range d.ceilings {
		if x := d.fd.Lookup(d.Deref(c.cost)); x != nil && !x.SetRange(c.least, c.most) {
			return false
		}
	}
	return !d.aboveCeiling()
}

func (d *dialect) aboveCeiling() bool {
	for _, c := range d.ceilings {
		cost := d.Deref(c.cost)
		if x := d.fd.Lookup(cost); x != nil && x.Min() > c.most || cost.IsInt() && int(cost.Int()) > c.most {
			return true
		}
	}
	return false
}
