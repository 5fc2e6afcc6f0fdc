//go:build !purego

package weight

import "golang.org/x/sys/cpu"

// kernelLimbs is the longest binary word that the unrolled kernel takes. It also needs
// a whole number of rounds of the lanes, and at least one.
const kernelLimbs = 4

func (k *packing) tally(counts histogram, table, word []uint64) {
	switch {
	case len(table) == 0 || !cpu.X86.HasPOPCNT:
		k.tallyPortable(counts, table, word)
	case k.q == 2 && k.limbs <= kernelLimbs && len(table)%(tallyLanes*k.limbs) == 0:
		tallyBitsPOPCNT(counts, table, word)
	default:
		tallySymbolsPOPCNT(counts, table, word, k.symbolTops)
	}
}
