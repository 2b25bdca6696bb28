package machine

import (
	"math/bits"

	"fdlab/solver/internal/stack"
)

// A keyTable holds a bucket for each key, with linear probing. The buckets lie in the
// table itself, so a lookup among many facts waits for memory once; in a Go map, three times.
type keyTable struct {
	entries []keyEntry // a power of two of them
	count   int
}

type keyEntry struct {
	key Term // anyKey marks a free entry
	bucket
}

func newKeyTable(expected int) *keyTable {
	return &keyTable{entries: freeEntries(1 << bits.Len(uint(expected+expected/2+1)))}
}

func freeEntries(n int) []keyEntry { return stack.Touched(make([]keyEntry, n)) }

// home keeps each eight consecutive integers or atoms together, since they are often used together.
func (t *keyTable) home(key Term) int {
	scattered := key >> 6 * hashMixer >> (65 - bits.Len(uint(len(t.entries))))
	return int(scattered^key>>3&7) & (len(t.entries) - 1)
}

// find returns the place of a key, or the free one where it would go.
func (t *keyTable) find(key Term) int {
	at := t.home(key)
	for t.entries[at].key != key && t.entries[at].key != anyKey {
		at = (at + 1) & (len(t.entries) - 1)
	}
	return at
}

// lookup returns a key's bucket, which stays where it is until the table changes, or nil.
func (t *keyTable) lookup(key Term) *bucket {
	if entry := &t.entries[t.find(key)]; entry.key == key {
		return &entry.bucket
	}
	return nil
}

// insert adds a key that is not in the table.
func (t *keyTable) insert(key Term, b bucket) {
	if t.count++; 3*t.count > 2*len(t.entries) {
		old := t.entries
		t.entries = freeEntries(2 * len(old))
		for _, entry := range old {
			if entry.key != anyKey {
				t.entries[t.find(entry.key)] = entry
			}
		}
	}
	t.entries[t.find(key)] = keyEntry{key, b}
}

// remove takes out a key that is in the table, and moves back those that had to pass it.
func (t *keyTable) remove(key Term) {
	mask, hole := len(t.entries)-1, t.find(key)
	for at := (hole + 1) & mask; t.entries[at].key != anyKey; at = (at + 1) & mask {
		if (at-t.home(t.entries[at].key))&mask >= (at-hole)&mask {
			t.entries[hole], hole = t.entries[at], at
		}
	}
	t.entries[hole] = keyEntry{}
	t.count--
}
