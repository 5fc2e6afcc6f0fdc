//go:build !purego

package register

import "gfrepl/algebra/internal/gf2x"

func canFold() bool { return gf2x.HasCLMUL() }

// fold sets folded to a message with the same remainder as data has once state is added to its start.
// data is whole lanes, and at least one.
func fold(folded *[lane]byte, state uint64, data []byte, k *keys, highFirst bool) {
	switch wide := gf2x.HasWideCLMUL(); {
	case wide && highFirst:
		foldHigh256(folded, state, data, &k.byBlock, &k.byLane)
	case wide:
		foldLow256(folded, state, data, &k.byBlock, &k.byLane)
	case highFirst:
		foldHigh128(folded, state, data, &k.byBlock, &k.byLane)
	default:
		foldLow128(folded, state, data, &k.byBlock, &k.byLane)
	}
}

// feedCastagnoli shifts in the start of a long message, if the processor has an instruction for this generator. It returns the rest.
func (r *Narrow) feedCastagnoli(state uint64, data []byte) (uint64, []byte) {
	const castagnoli, worthwhile = 0x82f63b78, 16 * block
	for len(data) >= worthwhile && !r.highFirst && r.bytes[0x80] == castagnoli && state>>32 == 0 && gf2x.HasWideCLMUL() {
		var folded [2 * block]byte
		n := min(len(data), foldedMax) &^ (len(folded) - 1)
		foldCastagnoli(&folded, state, data[:n], &r.keys.byTwoBlocks)
		state, data = r.byFolding(0, folded[:]), data[n:]
	}
	return state, data
}
