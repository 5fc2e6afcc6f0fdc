// Command gen writes the kernels of package siqs. The portable versions there state the contracts.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"gfrepl/algebra/internal/asmgen"
)

// These are as in package siqs.
const (
	lanes     = 8
	overshoot = 64
	scanned   = 64
)

func main() {
	build.ConstraintExpr("!purego")
	shift()
	addLogs()
	skipUnmarked()
	findHits()
	build.Generate()
}

// eachPrime runs body on so many primes at a time, and gives it the index of the first.
func eachPrime(count reg.Register, step int, body func(i reg.GPVirtual)) {
	i := build.GP64()
	build.XORQ(i, i)
	build.JMP(operand.LabelRef("more"))
	build.Label("prime")
	body(i)
	build.ADDQ(operand.U8(step), i)
	build.Label("more")
	build.CMPQ(i, count)
	build.JB(operand.LabelRef("prime"))
}

func shift() {
	asmgen.Function("shiftAVX2", "func(first, second, shifts, primes []uint32)")
	first, second, shifts, primes := asmgen.Slice("first"), asmgen.Slice("second"), asmgen.Slice("shifts"), asmgen.Slice("primes")
	eachPrime(asmgen.Length("primes"), lanes, func(i reg.GPVirtual) {
		p, by, sum, less := build.YMM(), build.YMM(), build.YMM(), build.YMM()
		build.VMOVDQU(primes.Idx(i, 4), p)
		build.VMOVDQU(shifts.Idx(i, 4), by)
		for _, roots := range []operand.Mem{first, second} {
			build.VPADDD(roots.Idx(i, 4), by, sum)
			build.VPSUBD(p, sum, less)
			build.VPMINUD(less, sum, sum)
			build.VMOVDQU(sum, roots.Idx(i, 4))
		}
		build.VPSUBD(by, p, by)
		build.VMOVDQU(by, shifts.Idx(i, 4))
	})
	asmgen.Finish()
}

func addLogs() {
	asmgen.Function("addLogs", "func(sums []byte, first, second, primes, strides []uint32, logs []uint8)")
	sums, first, second := asmgen.Slice("sums"), asmgen.Slice("first"), asmgen.Slice("second")
	primes, strides, logs, end := asmgen.Slice("primes"), asmgen.Slice("strides"), asmgen.Slice("logs"), asmgen.Length("sums")
	build.SUBQ(operand.U8(overshoot), end)
	eachPrime(asmgen.Length("primes"), 1, func(i reg.GPVirtual) {
		u, v, p, left, log := build.GP64(), build.GP64(), build.GP64(), build.GP64(), build.GP64()
		build.MOVL(first.Idx(i, 4), u.As32())
		build.MOVL(second.Idx(i, 4), v.As32())
		build.MOVBLZX(logs.Idx(i, 1), log.As32())
		build.MOVL(strides.Idx(i, 4), left.As32())
		build.TESTL(left.As32(), left.As32())
		build.JZ(operand.LabelRef("last"))
		build.MOVL(primes.Idx(i, 4), p.As32())
		build.Label("stride")
		for _, root := range []reg.Register{u, v} {
			build.ADDB(log.As8(), sums.Idx(root, 1))
			build.ADDQ(p, root)
		}
		build.DECL(left.As32())
		build.JNZ(operand.LabelRef("stride"))
		build.Label("last")
		outside := left
		build.MOVQ(i, outside)
		build.ANDQ(operand.U8(overshoot-1), outside)
		build.ADDQ(end, outside)
		for _, root := range []reg.Register{u, v} {
			build.CMPQ(root, outside)
			build.CMOVQHI(outside, root)
			build.ADDB(log.As8(), sums.Idx(root, 1))
		}
	})
	build.RET()
}

func skipUnmarked() {
	asmgen.Function("skipUnmarkedAVX2", "func(sums []byte) int")
	sums, n, at, both, marks := asmgen.Slice("sums"), asmgen.Length("sums"), build.GP64(), build.YMM(), build.GP32()
	build.XORQ(at, at)
	asmgen.Loop(n, scanned, func() {
		build.VMOVDQU(sums.Idx(at, 1), both)
		build.VPOR(sums.Idx(at, 1).Offset(32), both, both)
		build.VPMOVMSKB(both, marks)
		build.TESTL(marks, marks)
		build.JNZ(operand.LabelRef("marked"))
		build.ADDQ(operand.U8(scanned), at)
	})
	build.Label("marked")
	build.Store(at, build.ReturnIndex(0))
	asmgen.Finish()
}

func findHits() {
	asmgen.Function("findHitsAVX2", "func(hits []byte, place uint32, first, second, primes, inverses, quotients []uint32)")
	hits, first, second := asmgen.Slice("hits"), asmgen.Slice("first"), asmgen.Slice("second")
	primes, inverses, quotients := asmgen.Slice("primes"), asmgen.Slice("inverses"), asmgen.Slice("quotients")
	place := build.YMM()
	build.VMOVD(build.Load(build.Param("place"), build.GP32()), place.AsX())
	build.VPBROADCASTD(place.AsX(), place)
	eachPrime(asmgen.Length("first"), lanes, func(i reg.GPVirtual) {
		above, inverse, u, v, mask := build.YMM(), build.YMM(), build.YMM(), build.YMM(), build.GP32()
		build.VPADDD(primes.Idx(i, 4), place, above)
		build.VMOVDQU(inverses.Idx(i, 4), inverse)
		build.VPSUBD(first.Idx(i, 4), above, u)
		build.VPSUBD(second.Idx(i, 4), above, v)
		build.VPMULLD(inverse, u, u)
		build.VPMULLD(inverse, v, v)
		build.VPMINUD(v, u, u)
		build.VPMINUD(quotients.Idx(i, 4), u, v)
		build.VPCMPEQD(v, u, u)
		build.VMOVMSKPS(u, mask)
		build.MOVB(mask.As8(), hits)
		asmgen.Advance(1, hits)
	})
	asmgen.Finish()
}
