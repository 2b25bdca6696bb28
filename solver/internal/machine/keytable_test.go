package machine

import (
	"math/rand/v2"
	"testing"

	"fdlab/solver/internal/term"
)

func TestKeyTableAgreesWithAMap(t *testing.T) {
	random, table, want := rand.New(rand.NewPCG(1, 2)), newKeyTable(0), map[Term]int{}
	for step := range 50_000 {
		key := term.Int(random.IntN(300) << (step / 10_000 * 8))
		b := table.lookup(key)
		switch start, present := want[key]; {
		case present != (b != nil) || present && int(b.start) != start:
			t.Fatalf("step %d: the table has %v for a key that should have %d", step, b, start)
		case present:
			table.remove(key)
			delete(want, key)
		default:
			table.insert(key, bucket{start: int32(step)})
			want[key] = step
		}
	}
}
