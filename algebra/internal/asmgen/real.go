package asmgen

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
)

// Real returns a vector of copies of a float64 parameter. build.Load would
// use an SSE instruction, which stalls the processor among AVX ones.
func Real(name string) reg.VecVirtual {
	v := build.YMM()
	build.VBROADCASTSD(Argument(name), v)
	return v
}
