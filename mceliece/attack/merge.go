package attack

import (
	"math/rand/v2"

	"gfrepl/algebra/field"
)

// merger builds the two lists of MMT and BJMM. Each holds the differences of a right sum and
// a left one whose first symbols are a random target, and only the streamed one includes s.
type merger struct {
	plainSums        []digest
	wanted           []digest // of the left sum, for each right one
	lefts            chains
	stored, streamed mergedList
}

// A mergedList has room for twice its expected size, which only a matrix far from random passes.
type mergedList struct {
	sums  []digest // the keys have lost the fixed symbols
	pairs []pair
}

func newMerger(s *search) *merger {
	lefts, rights, plainRights := s.problem.listSizes(s.plan)
	list := func(rights float64) mergedList {
		const slack = 256
		room := int(2*s.problem.mergedSize(s.shape, lefts, rights)+0.5) + slack
		return mergedList{make([]digest, room), make([]pair, room)}
	}
	return &merger{plainSums: make([]digest, len(s.plainRights)), wanted: make([]digest, max(len(s.rights), len(s.plainRights))), stored: list(plainRights), streamed: list(rights)}
}

func (m *matcher) mergeLists(rng *rand.Rand) (stored, streamed []digest) {
	mg, pk := m.merger, &m.packing
	var target uint64
	for i := range m.fixed {
		target |= pk.symbol(field.Label(rng.Uint64N(uint64(m.multiples+1)))) << (i * pk.symbolBits)
	}
	m.addUp(mg.plainSums, m.plainRights, 1, m.left+m.right)
	mg.lefts.fill(m.leftSums, 1<<(m.fixed*pk.symbolBits)-1)
	return m.merge(mg.stored, mg.plainSums, target), m.merge(mg.streamed, m.rightSums, target)
}

func (m *matcher) merge(into mergedList, rights []digest, target uint64) []digest {
	pk, table, size := &m.packing, &m.merger.lefts, 0
	fixedBits := uint(m.fixed * pk.symbolBits)
	mask := uint64(1)<<fixedBits - 1
	wanted := m.merger.wanted[:len(rights)]
	pk.AddToEach(wanted, rights, &digest{Key: pk.Subtract(0, target)})
	for y, pairs := 0, []pair(nil); y < len(rights) && size < len(into.sums); {
		pairs, y = table.collisions(wanted, y, mask)
		kept := copy(into.pairs[size:], pairs[:pk.KeepNear(pairs, m.leftSums, wanted, mask, pk.symbols)])
		pk.Differences(into.sums[size:], pairs[:kept], m.leftSums, rights, fixedBits)
		size += kept
	}
	return into.sums[:size]
}
