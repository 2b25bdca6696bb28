package standard

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash/fnv"

	"fdlab/solver/internal/term"
)

func variants() []Builtin {
	return []Builtin{
		{Head: "variant_hash(@Term, -Hash)", Doc: "Hash is an atom that is the same for terms that differ only in their variables' names.",
			Example: "variant_hash(f(_), Hash), variant_hash(f(_), Hash)", Run: func(m *Machine, args []Term) bool {
				const keptBytes = 12
				sum := sha256.Sum256(variantKey(m, args[0], true))
				return m.Unify(args[1], m.Atom(hex.EncodeToString(sum[:keptBytes])))
			}},
		{Head: "term_hash(@Term, -Hash)", Doc: "Hash is an integer that depends only on Term. It stays unbound unless Term is ground.",
			Example: "term_hash(f(a), Hash), integer(Hash)", Run: func(m *Machine, args []Term) bool {
				if !m.Ground(args[0]) {
					return true
				}
				hash := fnv.New32a()
				hash.Write(variantKey(m, args[0], true))
				return m.Unify(args[1], term.Int(int64(hash.Sum32())))
			}},
	}
}

// variantKey spells a term so that exactly its variants are spelled alike. A portable key is the same in every session.
func variantKey(m *Machine, t Term, portable bool) []byte {
	return appendVariantKey(nil, m, t, portable)
}

func appendVariantKey(key []byte, m *Machine, t Term, portable bool) []byte {
	const suspiciousSteps = 4096
	var room [16]Term
	add := func(cell Term) { key = binary.AppendUvarint(key, uint64(cell)) }
	var numbers map[Term]int
	for steps, pending := 0, append(room[:0], m.Deref(t)); len(pending) > 0; steps++ {
		m.Step(steps)
		if needRoom(m, len(key)); steps == suspiciousSteps && !m.Acyclic(t) {
			m.TypeError("acyclic_term", t)
		}
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if next.IsCompound() {
			f := m.Functor(next)
			add(term.Pointer(term.TagStruct, f.Arity()))
			for i := f.Arity() - 1; i >= 0; i-- {
				pending = append(pending, m.Arg(next, i))
			}
			next = f.Name()
		}
		switch {
		case next.IsVar():
			if numbers == nil {
				numbers = map[Term]int{}
			}
			if numbers[next] == 0 {
				numbers[next] = len(numbers) + 1
			}
			add(term.Pointer(term.TagRef, numbers[next]))
		case next.IsAtom() && portable:
			add(term.Pointer(term.TagAtom, len(m.Text(next))))
			key = append(key, m.Text(next)...)
		case next.Tag() == term.TagBox:
			for _, cell := range m.Box(next) {
				add(cell)
			}
		default:
			add(next)
		}
	}
	return key
}
