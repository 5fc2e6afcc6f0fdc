package asmgen

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Vector emits an instruction whose result is a new 256-bit register.
func Vector(instruction func(...operand.Op), operands ...operand.Op) reg.VecVirtual {
	result := build.YMM()
	instruction(append(operands, result)...)
	return result
}

// Vector2 is Vector for an instruction that always has two operands.
func Vector2(instruction func(a, b, result operand.Op), a, b operand.Op) reg.VecVirtual {
	result := build.YMM()
	instruction(a, b, result)
	return result
}

// Zero returns a new 256-bit register of zeros.
func Zero() reg.VecVirtual {
	v := build.YMM()
	build.VPXOR(v, v, v)
	return v
}

// Lanes holds the AVX2 instructions for unsigned lanes of one width. Its methods
// take their operands in the order of the formula.
type Lanes struct {
	Bits                                  int
	broadcast, add, sub, least, equal, by func(...operand.Op)
}

// NewLanes returns the instructions for 8, 16, 32 or 64 bits. Bytes have no products, and
// at 64 bits the operands of Mul and Below are under 2^32.
func NewLanes(bits int) Lanes {
	return map[int]Lanes{
		8:  {8, build.VPBROADCASTB, build.VPADDB, build.VPSUBB, build.VPMINUB, build.VPCMPEQB, nil},
		16: {16, build.VPBROADCASTW, build.VPADDW, build.VPSUBW, build.VPMINUW, build.VPCMPEQW, build.VPMULLW},
		32: {32, build.VPBROADCASTD, build.VPADDD, build.VPSUBD, build.VPMINUD, build.VPCMPEQD, build.VPMULLD},
		64: {64, build.VPBROADCASTQ, build.VPADDQ, build.VPSUBQ, build.VPMINUD, build.VPCMPEQQ, build.VPMULUDQ},
	}[bits]
}

// Broadcast fills every lane from memory.
func (l Lanes) Broadcast(from operand.Mem) reg.VecVirtual { return Vector(l.broadcast, from) }

// Parameter fills every lane from a 64-bit parameter.
func (l Lanes) Parameter(name string) reg.VecVirtual {
	v := build.XMM()
	build.VMOVQ(Argument(name), v)
	return Vector(l.broadcast, v)
}

// Add returns a + b.
func (l Lanes) Add(a, b operand.Op) reg.VecVirtual { return Vector(l.add, b, a) }

// Accumulate adds term to sum in place.
func (l Lanes) Accumulate(sum, term operand.Op) { l.add(term, sum, sum) }

// Sub returns a - b.
func (l Lanes) Sub(a, b operand.Op) reg.VecVirtual { return Vector(l.sub, b, a) }

// Min returns the lesser of a and b.
func (l Lanes) Min(a, b operand.Op) reg.VecVirtual { return Vector(l.least, b, a) }

// AtLeast returns -1 where a >= b, and 0 elsewhere.
func (l Lanes) AtLeast(a, b operand.Op) reg.VecVirtual { return Vector(l.equal, b, l.Min(a, b)) }

// Mul returns the low half of a·b.
func (l Lanes) Mul(a, b operand.Op) reg.VecVirtual { return Vector(l.by, b, a) }

// MulHigh returns the high half of a·b at 16 or 32 bits, for b the same in every lane.
func (l Lanes) MulHigh(a, b operand.Op) reg.VecVirtual {
	if l.Bits == 16 {
		return Vector(build.VPMULHUW, b, a)
	}
	even, odd := Vector(build.VPMULUDQ, b, a), Vector(build.VPMULUDQ, b, HighHalves(a))
	build.VPBLENDD(operand.U8(0xaa), odd, HighHalves(even), odd)
	return odd
}

// HighHalves returns the top 32 bits of each 64.
func HighHalves(v operand.Op) reg.VecVirtual { return Vector(build.VPSRLQ, operand.U8(32), v) }

// Below returns a mod bound, for a < 2·bound.
func (l Lanes) Below(a, bound operand.Op) reg.VecVirtual { return l.Min(a, l.Sub(a, bound)) }

// SubMod returns a - b mod p, for residues a and b of any p that fits a lane.
func (l Lanes) SubMod(a, b, p operand.Op) reg.VecVirtual {
	return l.Add(l.Sub(a, b), Vector2(build.VPANDN, p, l.AtLeast(a, b)))
}
