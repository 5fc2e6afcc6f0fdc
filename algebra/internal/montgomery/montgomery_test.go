package montgomery

import (
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"testing"
)

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }

func number(limbs []uint64) *big.Int { return Load(new(big.Int), limbs) }

// moduli returns the least, the greatest and a random odd number of n limbs.
func moduli(n int, src *rand.Rand) []*big.Int {
	random := new(big.Int).Rand(src, powerOfTwo(64*n))
	least := new(big.Int).Add(powerOfTwo(64*n-64), big.NewInt(2))
	return []*big.Int{least.SetBit(least, 0, 1), new(big.Int).Sub(powerOfTwo(64*n), big.NewInt(1)), random.SetBit(random, 0, 1)}
}

// residues returns extreme and random numbers below p, end to end.
func residues(p *big.Int, n int, src *rand.Rand) (all []uint64) {
	last := new(big.Int).Sub(p, big.NewInt(1))
	values := []*big.Int{last, last, new(big.Int), big.NewInt(1), big.NewInt(2), new(big.Int).Rsh(p, 1), new(big.Int).Rsh(p, 30)}
	for range 9 {
		values = append(values, new(big.Int).Rand(src, p))
	}
	for _, value := range values {
		all = append(all, Store(make([]uint64, n), value)...)
	}
	return all
}

func TestModulusMatchesBig(t *testing.T) {
	src := rand.New(rand.NewSource(1))
	for _, n := range []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 16, 31, 32, 33} {
		for _, p := range moduli(n, src) {
			m, z := New(p), make([]uint64, n)
			check := func(name string, got []uint64, want *big.Int) {
				t.Helper()
				if number(got).Cmp(new(big.Int).Mod(want, p)) != 0 {
					t.Fatalf("%s is wrong mod %x", name, p)
				}
			}
			xs, ys := residues(p, n, src), residues(p, n, src)
			count, sum, reversed := len(xs)/n, new(big.Int), new(big.Int)
			for i := range count {
				x, y := xs[i*n:][:n], ys[i*n:][:n]
				a, b := number(x), number(y)
				m.Add(z, x, y)
				check("Add", z, new(big.Int).Add(a, b))
				m.Sub(z, x, y)
				check("Sub", z, new(big.Int).Sub(a, b))
				m.Product(z, x, y)
				check("Product", z, new(big.Int).Mul(a, b))
				m.In(z, x)
				check("In", z, new(big.Int).Lsh(a, uint(64*n)))
				row := slices.Clone(xs)
				m.MulAdd(row, ys, z)
				for j := range count {
					want := new(big.Int).Mul(a, number(ys[j*n:][:n]))
					check("MulAdd", row[j*n:][:n], want.Add(want, number(xs[j*n:][:n])))
				}
				m.Mul(z, z, z)
				m.Out(z, z)
				check("Mul", z, new(big.Int).Mul(a, a))
				if want := new(big.Int).ModInverse(a, p); m.Inverse(z, x) != (want != nil) {
					t.Fatalf("Inverse misjudges %x mod %x", a, p)
				} else if want != nil {
					check("Inverse", z, want)
				}
				sum.Add(sum, b.Mul(a, b))
				reversed.Add(reversed, a.Mul(a, number(ys[(count-1-i)*n:][:n])))
			}
			row := slices.Clone(xs)
			m.AddRows(row, ys)
			check("AddRows", row[len(row)-n:], new(big.Int).Add(number(xs[len(row)-n:]), number(ys[len(row)-n:])))
			if m.SubRows(row, ys); !slices.Equal(row, xs) {
				t.Fatalf("SubRows is wrong mod %x", p)
			}
			wide := make([]uint64, 2*n+1)
			m.Dot(wide, xs, ys, count, 1, 1)
			m.Dot(wide, xs, ys, count, 1, -1)
			m.Reduce(z, wide)
			check("Dot", z, sum.Add(sum, reversed))
			largest := new(big.Int).Sub(new(big.Int).Lsh(p, uint(64*n+64)), big.NewInt(1))
			m.Reduce(z, Store(wide, largest))
			check("Reduce", z, largest)
		}
	}
}

func TestWordMatchesBig(t *testing.T) {
	src := rand.New(rand.NewSource(2))
	for _, p := range moduli(1, src) {
		w := NewWord(p.Uint64())
		for _, x := range residues(p, 1, src) {
			n := src.Uint64()
			want := new(big.Int).Exp(number([]uint64{x}), number([]uint64{n}), p).Uint64()
			if got := w.Out(w.Pow(w.In(x), n)); got != want || w.Sub(w.Add(x, want), want) != x {
				t.Fatalf("%d^%d mod %d: got %d, want %d", x, n, p, got, want)
			}
		}
	}
}

func TestRadixMatchesBig(t *testing.T) {
	src := rand.New(rand.NewSource(3))
	for _, k := range []int{1, 2, 4, 9} {
		for _, base := range append(moduli(k, src), powerOfTwo(64*k-32)) {
			for _, count := range []int{1, 2, 3, 4, 5, 12, 70} {
				r := NewRadix(base, count)
				numbers := residues(new(big.Int).Exp(base, big.NewInt(int64(count)), nil), r.Len(), src)
				numbers = append(numbers, Store(make([]uint64, r.Len()), new(big.Int).Exp(base, big.NewInt(int64(count-1)), nil))...)
				digits, back := make([]uint64, count*k), make([]uint64, r.Len())
				for x := range slices.Chunk(numbers, r.Len()) {
					rest, want := number(x), new(big.Int)
					r.Split(digits, 1, x[:(rest.BitLen()+63)/64])
					for digit := range slices.Chunk(digits, k) {
						if rest.QuoRem(rest, base, want); number(digit).Cmp(want) != 0 {
							t.Fatalf("%x has the wrong digits to the base %x", number(x), base)
						}
					}
					if r.Join(back, digits, 1); !slices.Equal(back, x) {
						t.Fatalf("%x comes back as %x", x, back)
					}
				}
			}
		}
	}
}

func BenchmarkModulus(b *testing.B) {
	src := rand.New(rand.NewSource(4))
	for _, n := range []int{2, 4, 9, 10, 16, 32} {
		p := moduli(n, src)[2]
		m, row, wide := New(p), residues(p, n, src), make([]uint64, 2*n+1)
		x, z := slices.Clone(row[len(row)-n:]), make([]uint64, n)
		run := func(name string, op func()) {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					op()
				}
			})
		}
		run("Inverse", func() { m.Inverse(z, x) })
		run("Mul", func() { m.Mul(x, x, x) })
		run("Product", func() { m.Product(z, x, row[len(row)-n:]) })
		run("Dot16", func() { m.Dot(wide, row, row, 16, 1, 1) })
		run("MulAdd16", func() { m.MulAdd(row, row, x) })
	}
}
