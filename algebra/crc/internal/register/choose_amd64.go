//go:build !purego

package register

import "gfrepl/algebra/internal/gf2x"

func canFold() bool { return gf2x.HasCLMUL() }

// fold sets folded to a message with the same remainder as data has once state is added to its start.
// data is whole lanes, and at least a block.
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
