package field

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/random"
)

// bigCoords cuts a label into coordinates by math/big alone.
func bigCoords(f *Field, a Elem) []Elem {
	coords := make([]Elem, f.baseDegree())
	label, digit := a.Big(), new(big.Int)
	for i := range coords {
		label.QuoRem(label, f.Base().q, digit)
		coords[i] = fromBig(digit)
	}
	return coords
}

func bigLabel(f *Field, coords []Elem) Elem {
	label := new(big.Int)
	for _, c := range slices.Backward(coords) {
		label.Mul(label, f.base.q).Add(label, c.Big())
	}
	return fromBig(label)
}

// schoolbookReduce takes any number of coordinates.
func schoolbookReduce(f *Field, coords []Elem) Elem {
	m, terms := f.baseDegree(), f.modulus.Support()
	for i := len(coords) - 1; i >= m; i-- {
		for _, j := range terms {
			coords[i-m+j] = f.base.Sub(coords[i-m+j], f.base.Mul(coords[i], f.modulus.At(j)))
		}
	}
	return bigLabel(f, coords[:min(m, len(coords))])
}

// schoolbookProduct uses only math/big and the arithmetic of single elements of the base.
func schoolbookProduct(f *Field, a, b Elem) Elem {
	if f.IsPrime() {
		return f.FromBigInt(new(big.Int).Mul(a.Big(), b.Big()))
	}
	product, ys := make([]Elem, 2*f.baseDegree()-1), bigCoords(f, b)
	for i, x := range bigCoords(f, a) {
		for j, y := range ys {
			product[i+j] = f.base.Add(product[i+j], f.base.Mul(x, y))
		}
	}
	return schoolbookReduce(f, product)
}

// primeBelow returns the greatest prime below 2^bits, and primeAbove the least above.
func primeBelow(bits uint) *Field { return primeFrom(bits, -1) }
func primeAbove(bits uint) *Field { return primeFrom(bits, 1) }

func primeFrom(bits uint, step int64) *Field {
	p := new(big.Int).Lsh(big.NewInt(1), bits)
	for !p.ProbablyPrime(0) {
		p.Add(p, big.NewInt(step))
	}
	return primeField(p)
}

// everyKernel has each side of each change of kernel. Products do not need an
// irreducible modulus, so those beyond tables are random, with a short and a long tail.
func everyKernel() []*Field {
	src, fields := random.Seeded(3), everyKind()
	for _, bits := range []uint{4, 8, 16, 31, 32, 50, 63, 64, 128, 576} {
		fields = append(fields, primeBelow(bits), primeAbove(bits))
	}
	for _, c := range [][4]uint64{
		{3, 2, 0, 1}, {3, 4, 1, 2}, {3, 5, 2, 1}, {5, 2, 0, 2}, {5, 3, 1, 1}, {7, 2, 0, 1}, {11, 2, 0, 1}, {13, 2, 0, 2},
		{3, 6, 1, 2}, {7, 3, 0, 2}, {179, 2, 0, 1}, {251, 2, 0, 1},
	} {
		fields = append(fields, extension(mustPrime(fmt.Sprint(c[0])), map[int]uint64{int(c[1]): 1, 1: c[2], 0: c[3]}))
	}
	rings := func(base *Field, degrees ...int) {
		for _, m := range degrees {
			for _, tail := range []int{min(m/2, 40), m} {
				modulus := base.RandomVec(tail, src).Resize(m + 1)
				if modulus.Set(m, One()); base.IsPrime() && !base.charTwo && tail == m {
					modulus = base.VecOf(slices.Repeat([]Elem{One()}, m+1)...) // its tail is all p - 1
				}
				fields = append(fields, Extend(base, modulus))
			}
		}
	}
	rings(Binary(), 31, 32, 63, 64, 127, 129, 256, 283, 384, 409, 512, 576, 577)
	rings(mustPrime("3"), 11, 20, 21, 40, 41, 170)
	rings(mustPrime("7"), 10, 23)
	rings(mustPrime("37"), 49, 50)
	rings(mustPrime("32749"), 2, 4, 5)
	rings(mustPrime("65537"), 3, 4, 9)
	rings(primeBelow(30), 2, 16, 17)
	rings(primeBelow(31), 2)
	rings(primeBelow(32), 2, 3)
	rings(primeAbove(32), 2)
	rings(primeBelow(64), 2, 5)
	rings(primeAbove(64), 2, 3)
	rings(primeBelow(256), 12)
	rings(binaryField(5, 2, 0), 4, 30)
	rings(binaryField(65, 47, 0), 3)
	rings(extension(mustPrime("3"), map[int]uint64{97: 1, 12: 1, 0: 2}), 2)
	return fields
}

// extremeVec is random but for its first symbols, and for a stretch of the greatest label.
func extremeVec(f *Field, n int, src *random.Source) Vec {
	v, last := f.RandomVec(n, src), fromBig(f.units())
	for i, e := range []Elem{last, {}, One(), f.minusOne}[:min(n, 4)] {
		v.Set(i, e)
	}
	for i := n / 2; i < 3*n/4; i++ {
		v.Set(i, last)
	}
	return v
}

func TestEveryKernel(t *testing.T) {
	for i, f := range everyKernel() {
		t.Run(fmt.Sprint(i, f.Short()), func(t *testing.T) {
			src := random.Seeded(int64(i))
			checkScalars(t, f, src)
			lengths := []int{0, 1, 3, 19, 77, 300, 4500}
			if f.width > 64 {
				lengths = lengths[:6-min(f.width/1000, 1)]
			}
			for _, n := range lengths {
				if checkRows(t, f, n, src); n <= 300 && n*f.degree < 4000 {
					checkSpread(t, f, n, src)
				}
			}
		})
	}
}

func checkScalars(t *testing.T, f *Field, src *random.Source) {
	xs, ys := extremeVec(f, 6, src), f.RandomVec(6, src)
	ys.Set(0, xs.At(0))
	for i, a := range xs.Elems() {
		b := ys.At(i)
		if f.Mul(a, b) != schoolbookProduct(f, a, b) || f.Pow(b, 3) != f.Mul(b, f.Mul(b, b)) {
			t.Fatalf("%x·%x is wrong", a.Big(), b.Big())
		}
		sum, terms := bigCoords(f, a), bigCoords(f, b)
		if !slices.Equal(f.Coords(a).Elems(), sum) || f.FromCoords(f.Coords(a)) != a || f.Digits(a).Label() != a {
			t.Fatalf("the coordinates of %x are wrong", a.Big())
		}
		want := f.FromBigInt(new(big.Int).Add(a.Big(), b.Big()))
		if !f.IsPrime() {
			for j := range sum {
				sum[j] = f.base.Add(sum[j], terms[j])
			}
			want = bigLabel(f, sum)
		}
		if f.Add(a, b) != want || f.Sub(want, b) != a {
			t.Fatalf("%x + %x is wrong", a.Big(), b.Big())
		}
	}
}

func checkRows(t *testing.T, f *Field, n int, src *random.Source) {
	v, w, c := extremeVec(f, n, src), extremeVec(f, n, src), f.Random(src)
	if v.Dot(w) != (anyRows{}).dot(v, w) || v.Eval(c) != (anyRows{}).eval(v, c) {
		t.Fatalf("dot or eval is wrong at length %d", n)
	}
	got, want := v.Clone(), v.Clone()
	got.MulEach(w)
	anyRows{}.mulEach(want, w)
	got.Scale(c)
	anyRows{}.mulEach(want, f.VecOf(slices.Repeat([]Elem{c}, n)...))
	for i, c := range []Elem{fromBig(f.units()), One(), f.minusOne, c} {
		cut := min(i, n)
		got.AddMulAt(cut/2, c, w, cut, n)
		anyRows{}.addMul(want, cut/2, c, w, cut, n)
	}
	if !got.Equal(want) {
		t.Fatalf("a row operation is wrong at length %d", n)
	}
}

func checkSpread(t *testing.T, f *Field, n int, src *random.Source) {
	v, m := extremeVec(f, n, src), f.baseDegree()
	for _, steps := range [][2]int{{2 * m, 1}, {1, n + 1}} {
		flat := extremeVec(f.Base(), 2*m*(n+1), src)
		want := flat.Clone()
		v.Spread(flat, steps[0], steps[1])
		for i, a := range v.Elems() {
			for j, c := range bigCoords(f, a) {
				want.Set(i*steps[0]+j*steps[1], c)
			}
		}
		if !flat.Equal(want) {
			t.Fatalf("spreading %d symbols by %v is wrong", n, steps)
		}
		for _, count := range []int{1, m, 2*m - 1} {
			got := f.RandomVec(n, src)
			got.Collect(flat, count, steps[0], steps[1])
			for i := n - 1; i >= 0; i -= 1 + n/4 {
				coords := make([]Elem, count)
				for j := range coords {
					coords[j] = flat.At(i*steps[0] + j*steps[1])
				}
				if f.IsPrime() && got.At(i) != coords[0] || !f.IsPrime() && got.At(i) != schoolbookReduce(f, coords) {
					t.Fatalf("collecting %d coordinates of %d symbols by %v is wrong", count, n, steps)
				}
			}
		}
	}
}

// The longest sums of the largest products must not overflow.
func TestLongDotProducts(t *testing.T) {
	const n = 200003
	for _, bits := range []uint{8, 16, 32, 64, 128} {
		f := primeBelow(bits)
		v := f.VecOf(slices.Repeat([]Elem{f.minusOne}, n)...)
		if v.Dot(v) != f.FromInt(n) {
			t.Errorf("wrong over %s", f.Short())
		}
	}
}

func BenchmarkKernels(b *testing.B) {
	const n = 1000
	short := func(base *Field, m int, x, one uint64) *Field {
		return extension(base, map[int]uint64{m: 1, 1: x, 0: one})
	}
	three := mustPrime("3")
	for _, f := range []*Field{
		three, primeBelow(8), primeBelow(16), primeBelow(31), primeBelow(45), primeBelow(61), primeBelow(127), primeBelow(255), primeBelow(1024),
		binaryField(8, 4, 3, 1, 0), binaryField(16, 12, 3, 1, 0), binaryField(31, 3, 0), binaryField(63, 1, 0), binaryField(128, 7, 2, 1, 0),
		binaryField(233, 74, 0), binaryField(571, 10, 5, 2, 0), binaryField(1279, 216, 0),
		short(three, 2, 0, 1), short(three, 5, 2, 1), short(three, 6, 1, 2), short(primeBelow(8), 2, 0, 1), extension(mustPrime("7"), map[int]uint64{10: 1, 2: 5, 1: 1, 0: 5}),
		short(three, 40, 1, 2), extension(three, map[int]uint64{97: 1, 12: 1, 0: 2}), short(primeAbove(16), 4, 0, 3), short(primeBelow(61), 2, 0, 1),
		short(mustPrime(prime25519), 2, 0, 2), short(mustPrime(prime25519), 12, 0, 2), short(binaryField(8, 4, 3, 1, 0), 7, 1, 1),
	} {
		src := random.Seeded(1)
		v, w, c, d := f.RandomVec(n, src), f.RandomVec(n, src), fromBig(new(big.Int).Sub(f.q, big.NewInt(2))), f.Random(src)
		flat, x := f.Base().NewVec(n*f.baseDegree()), f.load(d)
		run := func(name string, symbols int, op func()) {
			b.Run(fmt.Sprintf("%d-bit^%d/%s", f.Base().q.BitLen(), f.baseDegree(), name), func(b *testing.B) {
				for b.Loop() {
					op()
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*symbols), "ns/op")
			})
		}
		run("add", 1, func() { f.Add(c, d) })
		run("mul", 1, func() { f.Mul(c, d) })
		run("chain", 1, func() { f.form.Mul(x, x, x) })
		run("inv", 1, func() { f.Inv(f.Add(d, One())) })
		run("addMul", n, func() { v.AddMul(f.Add(c, d), w) })
		run("addMul20", 20, func() { v.AddMulAt(0, c, w, 0, 20) })
		run("dot", n, func() { v.Dot(w) })
		run("eval", n, func() { v.Eval(c) })
		run("spread", n, func() { v.Spread(flat, 1, n) })
	}
}
