package montgomery

import "slices"

// The methods here serve any length. They take over where the kernels that work in registers end.

func (m *Modulus) addByLimbs(z, x, y []uint64) {
	for at := 0; at < len(z); at += m.n {
		sum := z[at:][:m.n]
		m.trim(sum, add(sum, x[at:], y[at:]))
	}
}

func (m *Modulus) subByLimbs(z, x, y []uint64) {
	for at := 0; at < len(z); at += m.n {
		if difference := z[at:][:m.n]; sub(difference, x[at:], y[at:]) != 0 {
			add(difference, difference, m.p)
		}
	}
}

// trim takes z + carry·R, which is below 2p, to its residue.
func (m *Modulus) trim(z []uint64, carry uint64) {
	if carry != 0 || !less(z, m.p) {
		sub(z, z, m.p)
	}
}

// multiply sets 2n zero limbs to x·y.
func multiply(wide, x, y []uint64) {
	if &x[0] == &y[0] && len(x) > 1 {
		square(wide, x)
		return
	}
	product(wide, x, y)
}

func (m *Modulus) mulByRows(z, x, y []uint64) {
	var stack [2 * stackLimbs]uint64
	wide := space(stack[:], 2*m.n)
	multiply(wide, x, y)
	m.foldByRows(z, wide)
}

// foldByRows divides wide mod p by 2^64 for each limb that it has more than z.
func (m *Modulus) foldByRows(z, wide []uint64) {
	carry := m.cancel(wide)
	copy(z, wide[len(wide)-m.n:])
	m.trim(z, carry)
}

// newTable returns count residues, of which the last is c·2^64/R and each is 2^64 times the one before.
// Then a product with c, or a remainder, is a sum of words times residues, and costs half of Mul.
func (m *Modulus) newTable(c []uint64, count int) []uint64 {
	n := m.n
	table := make([]uint64, count*n)
	m.mul(table[(count-1)*n:], c, m.shift)
	for at := (count - 2) * n; at >= 0; at -= n {
		m.lower(table[at:], table[at+n:])
	}
	return table
}

// weigh sets z to the sum of words[i] times residue i of the table, over 2^128. It overwrites n + 2 limbs of wide.
func (m *Modulus) weigh(z, table, words, wide []uint64) {
	wide = wide[:m.n+2]
	clear(wide)
	dot(wide, table, words, 0, m.n, 1, len(words), m.n, 1)
	m.foldByRows(z, wide)
}

func (m *Modulus) mulAddByRows(dst, src, c []uint64) {
	var stack [2*stackLimbs + 2]uint64
	all := space(stack[:], 2*m.n+2)
	term, wide := all[:m.n], all[m.n:]
	var table []uint64
	if len(src) >= shortestTabled*m.n {
		table = m.newTable(c, m.n)
	}
	for x := range slices.Chunk(src, m.n) {
		if table != nil {
			m.weigh(term, table, x, wide)
		} else {
			m.mul(term, c, x)
		}
		m.Add(dst, dst, term)
		dst = dst[m.n:]
	}
}

// shortestTabled is the number of residues that repays a table.
const shortestTabled = 6

// reduceByTable weighs all but the n - 1 low limbs, which are a residue as they are.
func (m *Modulus) reduceByTable(z, wide []uint64) {
	var stack [stackLimbs + 2]uint64
	n := m.n
	m.once.Do(func() { m.places = m.newTable(m.unfold, n+2) })
	m.weigh(z, m.places, wide[n-1:], space(stack[:], n+2))
	wide[n-1] = 0
	m.Add(z, z, wide)
}
