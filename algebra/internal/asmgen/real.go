package asmgen

import (
	"go/types"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/reg"
)

// Real returns a vector of copies of a floating-point parameter. build.Load would
// use an SSE instruction, which stalls the processor among AVX ones.
func Real(name string) reg.VecVirtual {
	param, err := build.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	v := build.YMM()
	if param.Type.Kind() == types.Float32 {
		build.VBROADCASTSS(param.Addr, v)
	} else {
		build.VBROADCASTSD(param.Addr, v)
	}
	return v
}
