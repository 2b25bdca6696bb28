package arith

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"fdlab/solver/internal/term"
)

// raised returns the name of the error that evaluating t raises, or "".
func raised(e *Evaluator, t Term) (name string) {
	defer func() {
		if thrown, ok := recover().(term.Thrown); ok {
			name, _ = e.h.NameArity(e.h.Arg(thrown.Ball, 0))
		}
	}()
	e.Eval(t)
	return ""
}

func TestIntegersAgreeWithMathBigAroundEveryBoundary(t *testing.T) {
	oracles := map[string]func(z, a, b *big.Int) *big.Int{
		"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "//": (*big.Int).Quo, "rem": (*big.Int).Rem,
		`/\`: (*big.Int).And, `\/`: (*big.Int).Or, "xor": (*big.Int).Xor,
		"gcd": func(z, a, b *big.Int) *big.Int { return z.GCD(nil, nil, a, b) },
	}
	random := rand.New(rand.NewPCG(1, 2))
	near := func() *big.Int {
		n := new(big.Int).Lsh(big.NewInt(1), []uint{2, 31, 32, 60, 62, 63, 64, 130}[random.IntN(8)])
		if random.IntN(2) == 0 {
			n.Neg(n)
		}
		return n.Add(n, big.NewInt(random.Int64N(3)-1))
	}
	h := term.NewHeap()
	e := New(h)
	for range 3000 {
		a, b := near(), near()
		for name, oracle := range oracles {
			got := e.Apply2(h.FunctorNamed(name, 2), h.Big(a), h.Big(b))
			if want := oracle(new(big.Int), a, b); !h.Identical(got, h.Big(want)) {
				t.Fatalf("%v %s %v = %v, want %v", a, name, b, h.BigValue(got), want)
			}
		}
		if got := e.Compare(h.Big(a), h.Big(b)); got != a.Cmp(b) {
			t.Fatalf("comparing %v with %v gave %d", a, b, got)
		}
	}
}

func TestDeepExpressions(t *testing.T) {
	h := term.NewHeap()
	left, right := term.Int(0), term.Int(0)
	for range 1_000_000 {
		left, right = h.Build(term.Sum, left, term.Int(1)), h.Build(term.Sum, term.Int(1), right)
	}
	if got := New(h).Eval(h.Build(term.Sum, left, right)); got != term.Int(2_000_000) {
		t.Errorf("got %d", got.Int())
	}
}

func TestRefusals(t *testing.T) {
	h := term.NewHeap()
	e := New(h)
	cyclic := h.Build(term.Sum, term.Int(1), term.Nil)
	h.Cells[cyclic.Address()+2] = cyclic
	nine := term.Int(9)
	for i, c := range []struct {
		expression Term
		want       string
	}{
		{cyclic, "type_error"},
		{h.Struct("^", nine, h.Struct("^", nine, nine)), "resource_error"},
		{h.Struct("<<", nine, h.Struct("^", nine, term.Int(99))), "resource_error"},
		{h.Struct("exp", term.Int(1000)), "evaluation_error"},
		{h.Struct("sqrt", h.NewVar()), "instantiation_error"},
	} {
		if got := raised(e, c.expression); got != c.want {
			t.Errorf("case %d raised %q, want %s", i, got, c.want)
		}
	}
}

func TestFunctionsFromOutside(t *testing.T) {
	h := term.NewHeap()
	e := New(h)
	e.Define("twice", 1, func(args []Term) Term { return e.Apply2(term.Sum, args[0], args[0]) })
	e.Expand = func(t Term) (Term, bool) { return h.Struct("succ", term.Int(20)), t == h.Atom("half") }
	if got := e.Eval(h.Struct("twice", h.Atom("half"))); got != term.Int(42) {
		t.Errorf("got %d", got.Int())
	}
}

func TestShortcutsAgreeWithTheFunctions(t *testing.T) {
	h := term.NewHeap()
	e := New(h)
	var operands []Term
	for _, n := range []int64{0, 1, 2, 7, 59, 60, 63, 64, 1 << 30, 1 << 31, 1 << 53, 1<<53 + 1, term.MaxInt} {
		operands = append(operands, term.Int(n), term.Int(-n), term.Int(-n-1), h.Float(float64(n)), h.Float(-float64(n)/3))
	}
	operands = append(operands, h.Float(1e308), h.Float(5e-324))
	for _, name := range operatorNames[Add:] {
		f, taken := h.FunctorNamed(name, 2), 0
		for _, a := range operands {
			for _, b := range operands {
				got := e.Shortcut(e.Operator(f), a, b)
				if got == term.None {
					continue
				}
				if taken++; raised(e, h.Build(f, a, b)) != "" || !h.Identical(got, e.Apply2(f, a, b)) {
					t.Errorf("%s differs on operands %d and %d", name, slices.Index(operands, a), slices.Index(operands, b))
				}
			}
		}
		if taken == 0 {
			t.Errorf("%s has no short cut", name)
		}
	}
}
