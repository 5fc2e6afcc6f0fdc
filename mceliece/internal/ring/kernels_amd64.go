//go:build !purego

package ring

import (
	"sync"

	"golang.org/x/sys/cpu"
)

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg ring

// hasWideCLMUL reports VPCLMULQDQ on 256 bits, which package cpu reports only together with AVX-512.
var hasWideCLMUL = sync.OnceValue(func() bool { return extendedFeatures()&(1<<10) != 0 })

func mulBlock(out, a, b []uint64) {
	switch {
	case !cpu.X86.HasAVX2 || !cpu.X86.HasPCLMULQDQ:
		mulBlockPortable(out, a, b)
	case !hasWideCLMUL():
		mulBlockNarrow(out, a, b)
	case len(a) == 18:
		mulLimbs9(out, a, b)
	case len(a) == 22:
		mulLimbs11(out, a, b)
	case len(a) == 26:
		mulLimbs13(out, a, b)
	default:
		mulLimbs15(out, a, b)
	}
}

func mulBlockNarrow(out, a, b []uint64) {
	clear(out[:2*len(a)])
	addProductCLMUL(out, a, b)
}

func addHalves(sums, a, b []uint64) {
	if cpu.X86.HasAVX2 {
		addHalvesAVX2(sums, a, b)
		return
	}
	addHalvesPortable(sums, a, b)
}

func addMiddle(out, middle []uint64) {
	if cpu.X86.HasAVX2 {
		addMiddleAVX2(out, middle)
		return
	}
	addMiddlePortable(out, middle)
}

func mark(a []uint64, positions []uint32) {
	if cpu.X86.HasAVX2 && len(positions) > 0 {
		markAVX2(a, positions)
		return
	}
	markPortable(a, positions)
}

func slide(to, from []uint64, by int, digit uint64) {
	if cpu.X86.HasAVX2 {
		slideAVX2(to, from[:len(to)+3*by], by, digit)
		return
	}
	slidePortable(to, from, by, digit)
}

func count(tallies []tally, window []uint64, shift uint64, planes int) {
	if cpu.X86.HasAVX2 {
		countAVX2(&tallies[0][0], window[:4*len(tallies)+1], shift, planes)
		return
	}
	countPortable(tallies, window, shift, planes)
}

func pick(unpacked []byte, offsets *[64]int32) uint64 { return pickUnrolled(unpacked, offsets) }

func among(position uint32, list []uint32) uint32 {
	if cpu.X86.HasAVX2 && len(list) >= 8 {
		return amongAVX2(position, list)
	}
	return amongPortable(position, list)
}
