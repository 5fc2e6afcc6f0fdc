//go:build !purego

package montgomery

import "golang.org/x/sys/cpu"

const (
	// registerLimbs is the longest modulus whose products stay in registers.
	registerLimbs = 9
	// stripLimbs is the most limbs of x that dotADX takes.
	stripLimbs = 6
)

func hasADX() bool { return cpu.X86.HasADX && cpu.X86.HasBMI2 }

func (m *Modulus) inRegisters() bool { return m.n <= registerLimbs && hasADX() }

func (m *Modulus) add(z, x, y []uint64) {
	if m.n <= registerLimbs {
		addResidues(&z[0], &x[0], &y[0], &m.constants[0], m.n, len(z))
		return
	}
	m.addByLimbs(z, x, y)
}

func (m *Modulus) sub(z, x, y []uint64) {
	if m.n <= registerLimbs {
		subResidues(&z[0], &x[0], &y[0], &m.constants[0], m.n, len(z))
		return
	}
	m.subByLimbs(z, x, y)
}

func (m *Modulus) mul(z, x, y []uint64) {
	if m.inRegisters() {
		mulADX(&z[0], &x[0], &y[0], &m.constants[0], m.n)
		return
	}
	m.mulByRows(z, x, y)
}

func (m *Modulus) fold(z, wide []uint64) {
	if m.inRegisters() {
		foldADX(&z[0], &wide[0], &m.constants[0], m.n)
		return
	}
	m.foldByRows(z, wide)
}

func (m *Modulus) mulAdd(dst, src, c []uint64) {
	if m.inRegisters() {
		mulAddADX(&dst[0], &c[0], &src[0], &m.constants[0], m.n, len(src))
		return
	}
	m.mulAddByRows(dst, src, c)
}

func (m *Modulus) cancel(wide []uint64) uint64 {
	if hasADX() {
		return cancelADX(&wide[0], m.p, m.constants[0], len(wide)-m.n)
	}
	return m.cancelPortable(wide)
}

func addMul(z, x []uint64, y uint64) uint64 {
	if hasADX() {
		return addMulADX(z[:len(x)], x, y)
	}
	return addMulPortable(z, x, y)
}

func product(z, x, y []uint64) {
	if hasADX() {
		productADX(z[:len(x)+len(y)], x, y)
		return
	}
	productPortable(z, x, y)
}

func square(z, x []uint64) {
	if hasADX() {
		squareADX(z[:2*len(x)], x)
		return
	}
	productPortable(z, x, x)
}

func dot(wide, x, y []uint64, yAt, xLen, yLen, count, xStep, yStep int) {
	if !hasADX() {
		dotPortable(wide, x, y, yAt, xLen, yLen, count, xStep, yStep)
		return
	}
	for at := 0; at < xLen; {
		k := xLen - at
		if k > stripLimbs {
			k = min(stripLimbs, (k+1)/2)
		}
		increase(wide[at+yLen+k+1:], dotADX(&wide[at], &x[at], &y[yAt], k, yLen, count, 8*xStep, 8*yStep))
		at += k
	}
}
