//go:build !purego

package register

import (
	"golang.org/x/sys/cpu"

	"gfrepl/algebra/internal/gf2x"
)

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

// feedCastagnoli shifts in the whole words of a message, if the processor has an instruction for this generator. It returns the rest.
func (r *Narrow) feedCastagnoli(state uint64, data []byte) (uint64, []byte) {
	const castagnoli = 0x82f63b78
	for len(data) >= 8 && !r.highFirst && r.reflected == castagnoli && state>>32 == 0 && cpu.X86.HasSSE42 && canFold() {
		r.keysOnce.Do(r.makeKeys)
		n := min(len(data), foldedMax) &^ 7
		state, data = foldCastagnoli(state, data[:n], &r.keys.byTwelveLanes), data[n:]
	}
	return state, data
}
