package gf2x

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/internal/simd"
)

// words returns n random words at an odd alignment.
func words(r *rand.Rand, n int) []uint64 {
	v := make([]uint64, n+1)[1:]
	for i := range v {
		v[i] = r.Uint64()
	}
	return v
}

func ofDegree(r *rand.Rand, n int) []uint64 {
	v := words(r, n/64+1)
	v[n/64] = (v[n/64] | 1<<63) >> (63 - n%64)
	return v
}

func schoolbook(a, b []uint64) []uint64 {
	product := make([]uint64, len(a)+len(b))
	mulByRows(product, a, b)
	return product
}

func sum(a, b []uint64) []uint64 {
	total := make([]uint64, max(len(a), len(b)))
	simd.Xor(total, a)
	simd.Xor(total, b)
	return trim(total)
}

func TestMul64AgainstShifts(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	inputs := append(words(r, 30), 0, 1, 1<<63, 1<<64-1, 0x1111111111111111)
	for _, a := range inputs {
		for _, b := range inputs {
			var hi, lo uint64
			for i := range 64 {
				hi, lo = hi^a>>(64-i)*(b>>i&1), lo^a<<i*(b>>i&1)
			}
			for _, mul := range []func(a, b uint64) (uint64, uint64){Mul64, mul64Portable} {
				if gotHi, gotLo := mul(a, b); gotHi != hi || gotLo != lo {
					t.Fatalf("%x·%x = %x %x, want %x %x", a, b, gotHi, gotLo, hi, lo)
				}
			}
		}
	}
}

func TestKernelsMatchTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	compare := func(name string, n int, tuned, portable func(v []uint64)) {
		got := words(r, n+2)
		want := slices.Clone(got)
		tuned(got[:n])
		if portable(want[:n]); !slices.Equal(got, want) {
			t.Errorf("%s differs at length %d", name, n)
		}
	}
	for n := range 40 {
		a, word, shift := words(r, n), r.Uint64(), uint(n*21%64)
		compare("addMulWord", n+1, func(v []uint64) { addMulWord(v, a, word) }, func(v []uint64) { addMulWordPortable(v, a, word) })
		compare("square", 2*n, func(v []uint64) { Square(v, a) }, func(v []uint64) { squarePortable(v, a) })
		longer, fours := words(r, n+1), words(r, lanes*n)
		compare("addShifted", n, func(v []uint64) { addShifted(v, longer, shift) }, func(v []uint64) { addShiftedPortable(v, longer, shift) })
		compare("pointwise", lanes*n, func(v []uint64) { pointwise(v, fours) }, func(v []uint64) { pointwisePortable(v, fours) })
		offsets := (*[lanes]uint64)(words(r, lanes))
		compare("forward", 24*n, func(v []uint64) { forward(v, 12, a, offsets) }, func(v []uint64) { forwardPortable(v, 12, a, offsets) })
		compare("backward", 24*n, func(v []uint64) { backward(v, 12, a, offsets) }, func(v []uint64) { backwardPortable(v, 12, a, offsets) })
	}
}

func TestProductsAgainstSchoolbook(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 3))
	lengths := []int{0, 1, 2, 3, 4, 5, 9, 20, 21, 39, 40, 41, 64, 79, 81, 127, 161, 257, 500}
	for _, m := range lengths {
		for _, n := range lengths {
			a, b, got := words(r, m), words(r, n), words(r, m+n)
			want := schoolbook(a, b)
			if Mul(got, a, b); !slices.Equal(got, want) {
				t.Fatalf("Mul is wrong at %d by %d words", m, n)
			}
			if m >= n && n >= lanes {
				if mulByTransform(got, a, b); !slices.Equal(got, want) {
					t.Fatalf("the transform is wrong at %d by %d words", m, n)
				}
			}
		}
	}
}

func TestLongProductModuloAWord(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 4))
	a, b, product := words(r, 20001), words(r, 17000), make([]uint64, 37001)
	Mul(product, a, b)
	m := NewModulus(ofDegree(r, 63), 1<<12)
	if got, want := m.Divide(product, nil), m.Mul(m.Divide(a, nil), m.Divide(b, nil)); !slices.Equal(got, want) {
		t.Errorf("the product leaves %x, want %x", got, want)
	}
}

func TestDivisionMultipliesBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 5))
	degrees := []int{0, 1, 2, 62, 63, 64, 65, 127, 128, 129, 300, 640, 1000, 4095, 4096}
	for _, n := range degrees {
		sparse := make([]uint64, n/64+1)
		for _, exponent := range []int{0, n / 3, n / 2, n} {
			sparse[exponent/64] |= 1 << (exponent % 64)
		}
		for _, f := range [][]uint64{ofDegree(r, n), sparse} {
			for _, excess := range degrees {
				a := ofDegree(r, n+excess)
				q, rest := DivMod(a, f)
				if degree(rest) >= n || !slices.Equal(sum(schoolbook(q, f), rest), a) {
					t.Fatalf("degree %d by degree %d does not multiply back", n+excess, n)
				}
				if n == 0 {
					continue
				}
				m := NewModulus(f, r.IntN(2*excess+1))
				if !slices.Equal(trim(m.Divide(a, nil)), rest) {
					t.Fatalf("a Modulus of degree %d leaves another remainder from degree %d", n, n+excess)
				}
				if twice := m.Mul(rest, rest); !slices.Equal(trim(m.Square(rest, 2)), trim(m.Mul(twice, twice))) {
					t.Fatalf("squaring is wrong modulo degree %d", n)
				}
			}
		}
	}
}

func TestEuclidTakesTheTextbookSteps(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 6))
	for range 300 {
		common := ofDegree(r, r.IntN(100))
		a, b := trim(schoolbook(common, ofDegree(r, r.IntN(400)))), trim(schoolbook(common, ofDegree(r, r.IntN(400))))
		stop := r.IntN(2) * r.IntN(400)
		got := []Pair{{slices.Clone(a), slices.Clone(b)}, {nil, []uint64{1}}}
		want := []Pair{{a, b}, {nil, []uint64{1}}}
		for degree(want[0].Last) >= stop {
			divisionStep(want)
		}
		Euclid(got, stop)
		for i := range want {
			if len(sum(got[i].Above, want[i].Above))+len(sum(got[i].Last, want[i].Last)) != 0 {
				t.Fatalf("column %d differs for degrees %d and %d, stopping at %d", i, degree(a), degree(b), stop)
			}
		}
	}
}

func BenchmarkMul(b *testing.B) {
	for _, n := range []int{4, 9, 20, 40, 157, 512, 1024, 2599, 2600, 15625, 156250} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			r := rand.New(rand.NewPCG(1, 7))
			dst, x, y := make([]uint64, 2*n), words(r, n), words(r, n)
			for b.Loop() {
				Mul(dst, x, y)
			}
		})
	}
}
