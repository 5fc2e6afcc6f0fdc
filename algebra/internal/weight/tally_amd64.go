//go:build !purego

package weight

import "golang.org/x/sys/cpu"

// kernelLimbs is the longest binary word that the assembly takes. It also needs
// a whole number of rounds of the lanes, and at least one.
const kernelLimbs = 4

func (k *packing) tally(counts histogram, table, word []uint64) {
	if k.q == 2 && k.limbs <= kernelLimbs && len(table) > 0 && len(table)%(tallyLanes*k.limbs) == 0 && cpu.X86.HasPOPCNT {
		tallyBitsPOPCNT(counts, table, word)
		return
	}
	k.tallyPortable(counts, table, word)
}
