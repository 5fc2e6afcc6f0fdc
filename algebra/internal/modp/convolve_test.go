package modp

import (
	"fmt"
	"math/big"
	"math/bits"
	"math/rand"
	"slices"
	"testing"

	"gfrepl/algebra/internal/montgomery"
)

func TestPrimesAreDistinctAndHaveTheirRoots(t *testing.T) {
	const most = 2400 // enough for the largest field
	c, seen := NewConvolver(big.NewInt(3), 8), map[uint32]bool{}
	for count := 1; count <= most; count++ {
		c.reachOf(count)
		tr := c.transforms[count-1]
		p := big.NewInt(int64(tr.p))
		if seen[tr.p] || p.BitLen() != 30 || !p.ProbablyPrime(0) || big.Jacobi(big.NewInt(int64(tr.nonSquare)), p) != -1 ||
			leaf<<bits.TrailingZeros32(tr.p-1) < mostValues/count {
			t.Fatalf("prime %d is %d, with %d", count, tr.p, tr.nonSquare)
		}
		seen[tr.p] = true
	}
}

// ring holds polynomials modulo an odd p, which need be prime only if it is below 2^30.
type ring struct {
	*Convolver
	r *rand.Rand
}

func newRing(p *big.Int) ring {
	width := max(8, 1<<bits.Len(uint(p.BitLen()-1)))
	if width > 64 {
		width = (p.BitLen() + 63) / 64 * 64
	}
	return ring{NewConvolver(p, width), rand.New(rand.NewSource(1))}
}

// random returns coefficients that are uniform, or all p - 1, or among 0, 1 and p - 1.
func (g ring) random(n, kind int) []*big.Int {
	v := make([]*big.Int, n)
	for i := range v {
		v[i] = []*big.Int{new(big.Int).Rand(g.r, g.p), big.NewInt(-1), big.NewInt(g.r.Int63n(3) - 1)}[kind%3]
		v[i].Mod(v[i], g.p)
	}
	return v
}

func (g ring) pack(v []*big.Int) []uint64 {
	words := make([]uint64, (len(v)*g.width+63)/64)
	for i, x := range v {
		for k, limb := range montgomery.Store(make([]uint64, (g.width+63)/64), x) {
			words[i*g.width/64+k] |= limb << (i * g.width % 64)
		}
	}
	return words
}

func (g ring) forward(pl Plan, v []*big.Int) []uint64 {
	spectrum := slices.Repeat([]uint64{1<<64 - 1}, pl.Words())
	pl.Forward(spectrum, g.pack(v), len(v))
	return spectrum
}

// schoolbook returns a·b modulo x^n - 1.
func (g ring) schoolbook(a, b []*big.Int, n int) []*big.Int {
	product := make([]*big.Int, n)
	for i := range product {
		product[i] = new(big.Int)
	}
	var term big.Int
	for i, x := range a {
		for k, y := range b {
			product[(i+k)%n].Add(product[(i+k)%n], term.Mul(x, y))
		}
	}
	for _, sum := range product {
		sum.Mod(sum, g.p)
	}
	return product
}

// check compares a·b + a·b, modulo x^Size - 1, with the schoolbook's.
func (g ring) check(t *testing.T, m, n, span, kind int) {
	a, b := g.random(m, kind), g.random(n, kind)
	pl := g.Plan(m+n-1, span, 2*min(m, n))
	want := g.schoolbook(a, b, min(m+n-1, pl.Size()))
	for _, sum := range want {
		sum.Mod(sum.Lsh(sum, 1), g.p)
	}
	x, y, sum, lo := g.forward(pl, a), g.forward(pl, b), make([]uint64, pl.Words()), g.r.Intn(len(want))*(kind%2)
	pl.Mul(sum, x, y, false)
	pl.Mul(sum, x, y, true)
	packed := g.pack(want[lo:])
	got := make([]uint64, len(packed))
	if pl.Backward(got, sum, lo, len(want)); !slices.Equal(got, packed) {
		t.Fatalf("mod %v: lengths %d and %d, span %d, kind %d", g.p, m, n, span, kind)
	}
}

func below2To(exponent uint, by int64) *big.Int {
	p := new(big.Int).Lsh(big.NewInt(1), exponent)
	return p.Sub(p, big.NewInt(by))
}

func TestProductsAgainstSchoolbook(t *testing.T) {
	for _, p := range []*big.Int{
		big.NewInt(3), big.NewInt(251), big.NewInt(7919), big.NewInt(65521), big.NewInt(65537), big.NewInt(998244353),
		below2To(30, 35), below2To(31, 1), below2To(31, -11), below2To(32, 5), below2To(32, -15), below2To(48, 59), below2To(61, 1), below2To(64, 59),
		below2To(64, -13), below2To(87, 1), below2To(127, 1), below2To(128, 159), below2To(255, 19), below2To(256, 189), below2To(448, 1), below2To(521, 1),
	} {
		g := newRing(p)
		for kind := range 12 {
			m, n := 1+g.r.Intn(20*kind+1), 1+g.r.Intn(90)
			g.check(t, m, n, []int{m + n, max(m, n)}[kind/6], kind)
		}
	}
}

func TestProductsModuloVeryLongPrimes(t *testing.T) {
	for _, exponent := range []uint{1024, 4423, 1 << 15} {
		g := newRing(below2To(exponent, 1))
		for kind := range 3 {
			g.check(t, 9, 5, 13, kind)
		}
	}
}

func TestEveryTruncation(t *testing.T) {
	g := newRing(big.NewInt(7919))
	for _, size := range []int{128, 512, 4 * cached} {
		for sixteenths := 9; sixteenths <= 16; sixteenths++ {
			g.check(t, size*sixteenths/16-4, 5, size, 0)
		}
	}
}

func TestShortModulusAgainstSchoolbook(t *testing.T) {
	for _, p := range []*big.Int{
		big.NewInt(3), big.NewInt(65521), below2To(28, 57), below2To(30, 35), below2To(32, 5), below2To(64, 59), below2To(64, -13), below2To(256, 189), below2To(700, 1),
	} {
		g := newRing(p)
		for kind, n := range []int{2, 5, 3, 4, 11, 16, 17, 47, 48, 49} {
			var powers [][]*big.Int
			var packed [][]uint64
			for i := range n - 1 {
				powers = append(powers, g.random(n, kind))
				packed = append(packed, g.pack(powers[i]))
			}
			m, whole := NewShortModulus(p, g.width, packed), g.random(n, kind)
			for _, c := range [][2][]*big.Int{{whole, whole}, {whole, g.random(n, kind)}, {whole[:1], whole[:1+n/2]}, {whole[:n/2], whole[:n/2]}, {whole[1:], whole[:2]}} {
				want := g.schoolbook(c[0], c[1], 2*n-1)
				for i, power := range powers {
					for k, x := range power {
						want[k].Mod(want[k].Add(want[k], new(big.Int).Mul(x, want[n+i])), p)
					}
				}
				a, b, got := g.pack(c[0]), g.pack(c[1]), g.pack(whole)
				if slices.Equal(a, b) {
					b = a
				}
				if m.Mul(got, a, b, len(c[0]), len(c[1])); !slices.Equal(got, g.pack(want[:n])) {
					t.Fatalf("mod %v: degree %d, lengths %d and %d", p, n, len(c[0]), len(c[1]))
				}
			}
		}
	}
}

func BenchmarkProduct(b *testing.B) {
	for _, p := range []*big.Int{big.NewInt(7), below2To(31, 1), below2To(61, 1), below2To(255, 19), below2To(521, 1)} {
		for _, n := range []int{16, 1000, 40000} {
			b.Run(fmt.Sprintf("%d/%d", p.BitLen(), n), func(b *testing.B) {
				g := newRing(p)
				pl, coeffs := g.Plan(2*n-1, 2*n, n), g.pack(g.random(n, 0))
				x, y, product := make([]uint64, pl.Words()), make([]uint64, pl.Words()), make([]uint64, 2*len(coeffs))
				for b.Loop() {
					pl.Forward(x, coeffs, n)
					pl.Forward(y, coeffs, n)
					pl.Mul(x, x, y, false)
					pl.Backward(product, x, 0, 2*n-1)
				}
			})
		}
		b.Run(fmt.Sprintf("%d/tables", p.BitLen()), func(b *testing.B) {
			width := newRing(p).width
			for b.Loop() {
				NewConvolver(p, width).Plan(64, 64, 32)
			}
		})
	}
}
