package machine

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// A generator writes random predicates in which @ stands for the prefix of their names.
type generator struct{ *rand.Rand }

func (g generator) pick(options ...string) string { return options[g.IntN(len(options))] }

func (g generator) variable() string { return g.pick("A", "B", "C", "D", "E", "F") }

func (g generator) term(depth int) string {
	switch n := g.IntN(14); {
	case n < 9 || depth == 0 && n > 10:
		return g.variable()
	case n < 11:
		return g.pick("1", "2", "a", "[]", "_", "1.5")
	case n < 13:
		return "[" + g.term(depth-1) + "|" + g.term(depth-1) + "]"
	}
	return "f(" + g.terms(depth-1) + ")"
}

func (g generator) terms(depth int) string {
	return g.term(depth) + "," + g.term(depth) + "," + g.term(depth)
}

func (g generator) body(level, depth int) string {
	goals := make([]string, 1+g.IntN(3))
	for i := range goals {
		goals[i] = g.goal(level, depth)
	}
	return "(" + strings.Join(goals, ", ") + ")"
}

func (g generator) goal(level, depth int) string {
	if depth > 0 && g.IntN(3) == 0 {
		shape := g.pick("(# ; #)", "(# -> # ; #)", "(# *-> # ; #)", "(# -> #)", `\+ #`, "once(#)", "forall(#, #)",
			"catch(#, _, #)", "nested(#)", "(var(A) -> # ; #)", "(B == C, nonvar(D) -> # ; #)")
		for strings.Contains(shape, "#") {
			shape = strings.Replace(shape, "#", g.body(level, depth-1), 1)
		}
		return shape
	}
	v := g.variable()
	if level > 0 && g.IntN(4) == 0 {
		return fmt.Sprintf("@%d(%s)", g.IntN(level), g.terms(1))
	}
	return g.pick(g.term(2)+" = "+g.term(2), v+" = "+g.term(1), "same("+v+", "+g.term(1)+")", "gc", "gc", "!",
		"say("+g.term(1)+")", "say(s(A,B,C))", "member("+v+", [1,2])", g.pick("var(", "nonvar(")+v+")",
		"delay("+v+", (gc, member("+g.variable()+", [1,f(_,_,_)])))",
		"(integer("+v+") -> "+g.variable()+" is "+v+"*2-1 ; true)")
}

// Compiled clauses must do what call/1 does with the same bodies, whatever is collected or woken between.
func TestCompiledClausesAgreeWithCall(t *testing.T) {
	const levels = 3
	succeeded := 0
	for seed := range uint64(1500) {
		g := generator{rand.New(rand.NewPCG(seed, 1))}
		var compiled, called strings.Builder
		for level := range levels {
			var cases []string
			for clause := range 1 + g.IntN(2) {
				head, body := g.terms(1), g.body(level, 2)
				fmt.Fprintf(&compiled, "@%d(%s) :- %s.\n", level, head, body)
				apart := strings.NewReplacer(strings.Fields(strings.ReplaceAll("A A# B B# C C# D D# E E# F F#", "#", fmt.Sprint(clause)))...)
				cases = append(cases, apart.Replace("(In = ["+head+"], "+body+")"))
			}
			fmt.Fprintf(&called, "@%d(X,Y,Z) :- In = [X,Y,Z], call((%s)).\n", level, strings.Join(cases, " ; "))
		}
		program := strings.ReplaceAll(compiled.String(), "@", "p")
		r := newRig(t, program+strings.ReplaceAll(called.String(), "@", "q"))
		args := g.terms(1)
		goal := fmt.Sprintf("%d(%s), gc, say([%s])", levels-1, args, args)
		got, want := r.transcript("p"+goal), r.transcript("q"+goal)
		if got != want {
			t.Fatalf("seed %d: p%s\n%s got %s\nwant %s", seed, goal, program, got, want)
		}
		if seed%4 == 0 {
			r.assertAmongMany(strings.ReplaceAll(compiled.String(), "@", "d"), "d0", "d1", "d2")
			if drafted := r.transcript("d" + goal); drafted != want {
				t.Fatalf("seed %d, asserted: p%s\n%s got %s\nwant %s", seed, goal, program, drafted, want)
			}
		}
		if strings.Contains(got, "yes") {
			succeeded++
		}
	}
	if succeeded < 300 {
		t.Errorf("only %d programs had a solution, so the test shows little", succeeded)
	}
}

// assertAmongMany makes the predicates, of three arguments, dynamic and so large that first calls get drafts.
func (r *rig) assertAmongMany(program string, names ...string) {
	r.load(program)
	for _, name := range names {
		r.DeclareDynamic(r.User.Pred(r.FunctorNamed(name, 3)))
		r.load(strings.Repeat(name+"(_,_,_) :- fail.\n", manyClauses))
	}
}

func TestADraftLastsWhileItCanBeReturnedTo(t *testing.T) {
	r := newRig(t, "")
	for n := range manyClauses {
		r.load(fmt.Sprintf("rule(%d) :- say(%[1]d), gc, gc, gc, gc, gc, gc.", n)) // long enough to overwrite its caller
	}
	r.load("rule(frame) :- rule(1), say(returned). rule(choice) :- ( rule(2) ; say(retried) ).")
	r.DeclareDynamic(r.User.Pred(r.FunctorNamed("rule", 1)))
	r.expect("rule(frame)", "1 returned yes", "rule(choice)", "2 yes retried yes")
}

func TestRulesCalledOnceLeaveNoCode(t *testing.T) {
	r := newRig(t, "each([]). each([N|Ns]) :- double(N, Twice, _), Twice =:= N+N, each(Ns).")
	var program strings.Builder
	numbers := make([]string, 1000)
	for n := range numbers {
		numbers[n] = fmt.Sprint(n)
		fmt.Fprintf(&program, "double(%d, Twice, _) :- !, Twice is 2*%[1]d.\n", n)
	}
	r.load(program.String())
	double := r.User.Pred(r.FunctorNamed("double", 3))
	r.DeclareDynamic(double)
	for _, keeps := range []bool{false, true} {
		r.expect("each(["+strings.Join(numbers, ",")+"])", "yes")
		if at := slices.IndexFunc(double.Clauses(), func(c *Clause) bool { return (c.code != nil) != keeps }); at >= 0 {
			t.Errorf("clause %d: has code is %v", at, !keeps)
		}
	}
}

func TestArithmeticLeavesTheSmallRange(t *testing.T) {
	newRig(t, `
		sums(X, Y) :- A is X+Y, B is X+1, C is -X-Y, D is X*Y, E is X // -Y, F is -X mod Y, say([A,B,C,D,E,F]).
		less(X, Y) :- ( X < Y -> say(less) ; X > 0 -> say(positive) ; say(neither) ).
	`).expect(
		"sums(1152921504606846975, 2)",
		"[1152921504606846977,1152921504606846976,-1152921504606846977,2305843009213693950,-576460752303423487,1] yes",
		"less(1, 1.5), less(2.5, 1+1), less(-1, -1)", "less positive neither yes",
		"less(_, 1)", "raised instantiation_error",
		"sums(1, 0)", "raised evaluation_error(zero_divisor)",
	)
}

func TestClausesThatStartWithAComparison(t *testing.T) {
	newRig(t, `
		kind([X|_], Limit, small) :- X < Limit.
		kind(f(_, X), _, zero) :- X =:= 0, !.
		kind(_, Limit, any) :- Limit >= 0.
		kind(_, _, last).
	`).expect(
		"kind([1], 2, K), say(K)", "small yes any yes last yes",
		"kind([3], -2, K), say(K)", "last yes",
		"kind([1.5], 2, small), kind(f(1, 0), 1, K), say(K)", "zero yes",
		"kind(f(0, 1), 1, K), say(K)", "any yes last yes",
		"kind(_, 1, _)", "raised instantiation_error",
		"delay(K, say(K)), kind([3], -2, K)", "small any last yes",
	)
}

func TestClausesThatCutAfterAComparison(t *testing.T) {
	newRig(t, `
		sign(X, S) :- X < 0, !, member(S, [minus,negative]).
		sign(X, S) :- X > 0, S = plus.
		sign(_, any).
		twice(X, X, S) :- X < 0, !, S = same.
		twice(_, _, other).
	`).expect(
		"member(X, [-1,1,0]), sign(X, S), say(S)", "minus yes negative yes plus yes any yes any yes",
		"sign(-1, any)", "",
		"sign(-1.5, S), sign(0-1, negative), say(S)", "minus yes negative yes",
		"delay(S, say(S)), sign(0, S)", "any yes",
		"twice(-1, -2, S), twice(-1, -1, T), say(S-T)", "other-same yes",
	)
}

func TestLargeTermsInClauses(t *testing.T) {
	list := "[" + strings.Repeat("X,f(Y),", 5000) + "Z]"
	newRig(t, "big(X, Y, "+list+", Z) :- last("+list+", Z).\nlast([X], X) :- !.\nlast([_|T], X) :- last(T, X).").expect(
		"big(1, 2, L, 3), L = [A,B|_], last(L, C), say(A-B-C)", "1-f(2)-3 yes",
	)
}

func TestManyVariablesSurviveCallsAndBranches(t *testing.T) {
	var bindings, names, values []string
	for i := range 150 {
		bindings = append(bindings, fmt.Sprintf("(member(V%d, [f(%[1]d)]) -> true ; fail), gc", i))
		names, values = append(names, fmt.Sprint("V", i)), append(values, fmt.Sprintf("f(%d)", i))
	}
	newRig(t, "many :- "+strings.Join(bindings, ", ")+", say(["+strings.Join(names, ",")+"]).").expect(
		"many", "["+strings.Join(values, ",")+"] yes",
	)
}
