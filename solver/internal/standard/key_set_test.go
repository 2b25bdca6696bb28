package standard

import (
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestKeySetAgreesWithAMap(t *testing.T) {
	random, want := rand.New(rand.NewPCG(1, 2)), map[string]int{}
	var set keySet
	for range 20_000 {
		key := strconv.Itoa(random.IntN(20_000))[1:] // some are empty
		number, present := want[key]
		if got, found := set.find([]byte(key)); found != present || got != number {
			t.Fatalf("%q: got %d, %v, want %d, %v", key, got, found, number, present)
		}
		if !present {
			set.add([]byte(key))
			want[key] = len(want)
		}
	}
}
