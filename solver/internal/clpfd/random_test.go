package clpfd_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"fdlab/internal/testenv"
	"fdlab/solver/internal/clpfd"
	"fdlab/solver/internal/fd"
	"fdlab/solver/internal/prologtest"
	"fdlab/solver/internal/term"
)

// A generator writes random models over the variables A to D.
type generator struct {
	*rand.Rand
	exponent string // with %s for a variable
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) variable() string { return g.pick("A", "B", "C", "D") }

func (g generator) relation() string { return g.pick("#=", `#\=`, "#<", "#=<", "#>", "#>=") }

func (g generator) span() string {
	lo := g.IntN(6) - 4
	return fmt.Sprintf("(%d)..(%d)", lo, lo+1+g.IntN(5))
}

func (g generator) expression(depth int) string {
	switch kind := g.IntN(12); {
	case kind < 2:
		return fmt.Sprintf("(%d)", g.IntN(8)-3)
	case depth == 0 || kind < 4:
		return g.variable()
	case kind == 4:
		return fmt.Sprintf("%s(%s)", g.pick("abs", "-"), g.expression(depth-1))
	case kind == 5:
		return fmt.Sprintf("(%s ^ %s)", g.expression(0), g.pick("2", "3", fmt.Sprintf(g.exponent, g.variable())))
	}
	operator := g.pick("+", "+", "-", "-", "*", "*", "//", "div", "rem", "mod", "min", "max")
	return fmt.Sprintf("%s(%s, %s)", operator, g.expression(depth-1), g.expression(depth-1))
}

func (g generator) formula(depth int) string {
	switch kind := g.IntN(10); {
	case kind == 0:
		return fmt.Sprintf("(%s in %s)", g.variable(), g.span())
	case depth == 0 || kind < 5:
		return fmt.Sprintf("(%s %s %s)", g.expression(g.IntN(3)), g.relation(), g.expression(g.IntN(2)))
	case kind == 5:
		return fmt.Sprintf(`(#\ %s)`, g.formula(depth-1))
	}
	return fmt.Sprintf("(%s %s %s)", g.formula(depth-1), g.pick(`#/\`, `#\/`, `#\`, "#==>", "#<==", "#<==>"), g.formula(depth-1))
}

func (g generator) constraint() string {
	switch g.IntN(12) {
	case 0:
		return g.pick("all_different", "all_distinct") + g.pick("([A,B,C,D])", "([A,1,C])")
	case 1:
		return fmt.Sprintf("scalar_product([2,-3,1], [%s,B,C], %s, D)", g.variable(), g.relation())
	case 2:
		return g.variable() + " = " + g.variable()
	}
	return g.formula(2)
}

// model returns the clause model(Variables, Domains, Constraints, Options).
func (g generator) model() string {
	var domains, constraints []string
	for _, name := range []string{"A", "B", "C", "D"} {
		domains = append(domains, fmt.Sprintf(`%s in %s \/ %d`, name, g.span(), g.IntN(5)))
	}
	for range 1 + g.IntN(3) {
		constraints = append(constraints, g.constraint())
	}
	// With these options the order of answers does not depend on how much is pruned.
	options := g.pick("up", "down") + "," + g.pick("step", "enum", "bisect") + g.pick("", "", ",min(A+B)", ",max(A*C),min(D)")
	return fmt.Sprintf("model([A,B,C,D], (%s), (%s), [%s]).\n", strings.Join(domains, ", "), strings.Join(constraints, ", "), options)
}

func randomModels(n int, exponent string) []string {
	g, models := generator{rand.New(rand.NewPCG(1, 2)), exponent}, make([]string, n)
	for i := range models {
		models[i] = g.model()
	}
	return models
}

const reporter = `
:- use_module(library(clpfd)).
report(Xs, Goal) :- findall(Xs, Goal, All), write(All), nl.
domains_first :- forall(model(Xs, D, C, O), report(Xs, (D, C, labeling(O, Xs)))).
domains_last :- forall(model(Xs, D, C, O), report(Xs, (unless_overflow(C, D), labeling(O, Xs)))).
% Without domains, a constraint such as X*X #< X pushes X beyond the largest value.
unless_overflow(C, D) :- catch((C, D), error(representation_error(_), _), (D, C)).
values_first :- forall(model(Xs, D, C, O), report(Xs, (D, labeling(O, Xs), C))).
`

// oracle gives up on a model on which SWI-Prolog's propagation does not end.
const oracle = `
within_reason :- forall(model(Xs, D, C, O), (
    call_with_inference_limit(report(Xs, (D, C, labeling(O, Xs))), 5000000, Result),
    ( Result == inference_limit_exceeded -> writeln(gave_up) ; true ))).
`

func compareAnswers(t *testing.T, models []string, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	if len(gotLines) != len(models)+1 || len(wantLines) != len(models)+1 {
		t.Fatalf("%d and %d lines for %d models", len(gotLines)-1, len(wantLines)-1, len(models))
	}
	if n := strings.Count(want, "gave_up"); n > len(models)/10 {
		t.Fatalf("the oracle gave up on %d of %d models", n, len(models))
	}
	for i, model := range models {
		if gotLines[i] != wantLines[i] && wantLines[i] != "gave_up" {
			t.Errorf("%sgot  %.200s\nwant %.200s", model, gotLines[i], wantLines[i])
		}
	}
}

func swiSession(t *testing.T, models []string) *prologtest.Session {
	s := prologtest.New(t)
	s.SetDialect(term.SWI)
	s.LoadText(reporter + strings.Join(models, ""))
	return s
}

func TestRandomModelsAgreeWithGenerateAndTest(t *testing.T) {
	models := randomModels(1000, "%s")
	s := swiSession(t, models)
	want := s.Output("values_first")
	compareAnswers(t, models, s.Output("domains_first"), want)
	compareAnswers(t, models, s.Output("domains_last"), want)
}

// Comparisons are posted by a shorter way when nobody observes.
func TestAnObserverChangesNoCountOfARandomModel(t *testing.T) {
	models := randomModels(500, "%s")
	run := func(observer fd.Observer) string {
		s := swiSession(t, models)
		clpfd.Of(s.Machine).Store.Observe(observer, false)
		return s.Output(`forall(model(Xs, D, C, O), (
			Xs = [X,Y,Z|_], ignore((D, C, (X #= 1 ; 2 #> Y+1 ; Z-1 #>= X ; Y #\= Z+1), labeling(O, Xs), fail)),
			findall(Count, fd_statistics(_, Count), Counts), write(Counts), nl))`)
	}
	compareAnswers(t, models, run(fd.Deaf{}), run(nil))
}

func TestRandomModelsAgreeWithSWIProlog(t *testing.T) {
	// SWI-Prolog has no one meaning for a negative exponent: it accepts 1 #>= 0^X with X = -1.
	swipl, models := testenv.Need(t, "swipl"), randomModels(120, "abs(%s)")
	program := testenv.WriteFile(t, filepath.Join(t.TempDir(), "models.pl"), reporter+oracle+strings.Join(models, ""))
	want := testenv.Output(t, exec.CommandContext(t.Context(), swipl, "-q", "-g", "within_reason", "-t", "halt", program))
	compareAnswers(t, models, swiSession(t, models).Output("domains_first"), want)
}
