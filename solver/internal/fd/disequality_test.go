package fd

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// walkDisequalities posts random disequalities, fixes and restores at random, and describes each step.
func walkDisequalities(seed uint64, traced bool) (steps []string, counts Counts) {
	random, s := rand.New(rand.NewPCG(seed, 0)), NewStore()
	if traced {
		s.Observe(Deaf{}, true)
	}
	xs := make([]*Var, 7)
	for i := range xs {
		far := []int{5, 63, 70, 2 * maxBitsetSpan}[random.IntN(4)] // for each layout
		xs[i] = s.NewVarIn(Set{{random.IntN(2), 3}, {far, far}})
	}
	pick := func() *Var { return xs[random.IntN(len(xs))] }
	for range 60 {
		if s.Depth() > 0 && random.IntN(4) == 0 {
			s.Restore(Mark(random.IntN(s.Depth())))
		}
		mark, x, y, ok := s.Checkpoint(), pick(), pick(), true
		if random.IntN(3) == 0 {
			ok = x.Fix(x.Nth(random.IntN(x.Size())))
		} else {
			for range 1 + random.IntN(3) {
				ok = ok && s.PostNotEqual(x, y, random.IntN(5)-2) && s.Propagate()
			}
		}
		if ok = s.Settle(ok); !ok {
			s.Restore(mark)
		}
		steps = append(steps, fmt.Sprint(ok, xs, s.Counts))
	}
	return steps, s.Counts
}

// With a tracer, each disequality runs on its own. Without one they are grouped or passed over.
func TestShortCutsForDisequalitiesChangeNothing(t *testing.T) {
	propagations := 0
	for seed := range uint64(1000) {
		got, counts := walkDisequalities(seed, false)
		want, _ := walkDisequalities(seed, true)
		for i := range want {
			if got[i] != want[i] {
				t.Fatalf("seed %d: got %s after\n%s", seed, got[i], strings.Join(want[:i+1], "\n"))
			}
		}
		propagations += counts.Propagations
	}
	if propagations < 10_000 {
		t.Errorf("only %d disequalities ran, so the test shows little", propagations)
	}
}
