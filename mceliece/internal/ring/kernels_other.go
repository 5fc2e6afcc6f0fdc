//go:build !amd64 || purego

package ring

func mulBlock(out, a, b []uint64) { mulBlockPortable(out, a, b) }

func addHalves(sums, a, b []uint64) { addHalvesPortable(sums, a, b) }

func addMiddle(out, middle []uint64) { addMiddlePortable(out, middle) }

func mark(a []uint64, positions []uint32) { markPortable(a, positions) }

func slide(to, from []uint64, by int, digit uint64) { slidePortable(to, from, by, digit) }

func count(tallies []tally, window []uint64, shift uint64, planes int) {
	countPortable(tallies, window, shift, planes)
}

func pick(unpacked []byte, offsets *[64]int32) uint64 { return pickPortable(unpacked, offsets) }

func among(position uint32, list []uint32) uint32 { return amongPortable(position, list) }
