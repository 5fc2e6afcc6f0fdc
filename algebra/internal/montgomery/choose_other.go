//go:build !amd64 || purego

package montgomery

func (*Modulus) inRegisters() bool             { return false }
func (m *Modulus) add(z, x, y []uint64)        { m.addByLimbs(z, x, y) }
func (m *Modulus) sub(z, x, y []uint64)        { m.subByLimbs(z, x, y) }
func square(z, x []uint64)                     { productPortable(z, x, x) }
func (m *Modulus) mul(z, x, y []uint64)        { m.mulByRows(z, x, y) }
func (m *Modulus) fold(z, wide []uint64)       { m.foldByRows(z, wide) }
func (m *Modulus) mulAdd(dst, src, c []uint64) { m.mulAddByRows(dst, src, c) }
func (m *Modulus) cancel(wide []uint64) uint64 { return m.cancelPortable(wide) }
func addMul(z, x []uint64, y uint64) uint64    { return addMulPortable(z, x, y) }
func product(z, x, y []uint64)                 { productPortable(z, x, y) }

func dot(wide, x, y []uint64, yAt, xLen, yLen, count, xStep, yStep int) {
	dotPortable(wide, x, y, yAt, xLen, yLen, count, xStep, yStep)
}
