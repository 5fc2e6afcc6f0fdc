package field

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"testing"

	"gfrepl/algebra/random"
)

func mustPrime(decimal string) *Field {
	p, _ := new(big.Int).SetString(decimal, 10)
	f, err := Prime(context.Background(), p)
	if err != nil {
		panic(err)
	}
	return f
}

// extension takes the modulus as labels by exponent.
func extension(base *Field, terms map[int]uint64) *Field {
	modulus := base.NewVec(2000)
	for exponent, label := range terms {
		modulus.Set(exponent, Label(label))
	}
	return Extend(base, modulus)
}

func binaryField(exponents ...int) *Field {
	terms := map[int]uint64{}
	for _, exponent := range exponents {
		terms[exponent] = 1
	}
	return extension(Binary(), terms)
}

const prime25519 = "57896044618658097711785492504343953926634992332820282019728792003956564819949"

// everyKind has a field for each representation, and for each side of a change
// of representation. PARI/GP confirms that the moduli are irreducible.
func everyKind() []*Field {
	three, four := mustPrime("3"), binaryField(2, 1, 0)
	return []*Field{
		Binary(), three, mustPrime("251"), mustPrime("257"), mustPrime("65537"), mustPrime("4294967291"),
		mustPrime("2305843009213693951"), mustPrime("18446744073709551557"), mustPrime(prime25519),
		four, binaryField(5, 2, 0), binaryField(8, 4, 3, 1, 0), binaryField(12, 3, 0), binaryField(16, 12, 3, 1, 0),
		binaryField(17, 3, 0), binaryField(33, 13, 0), binaryField(64, 4, 3, 1, 0), binaryField(65, 47, 0),
		binaryField(128, 7, 2, 1, 0), binaryField(571, 10, 5, 2, 0),
		extension(three, map[int]uint64{3: 1, 1: 2, 0: 1}),
		extension(mustPrime("31"), map[int]uint64{2: 1, 0: 1}),
		extension(three, map[int]uint64{13: 1, 1: 2, 0: 1}),
		extension(three, map[int]uint64{97: 1, 12: 1, 0: 2}),
		extension(mustPrime("2305843009213693951"), map[int]uint64{2: 1, 0: 1}),
		extension(mustPrime(prime25519), map[int]uint64{2: 1, 0: 2}),
		extension(four, map[int]uint64{2: 1, 1: 1, 0: 2}),
		extension(binaryField(16, 12, 3, 1, 0), map[int]uint64{5: 1, 2: 1, 0: 1}),
		extension(extension(three, map[int]uint64{2: 1, 0: 1}), map[int]uint64{13: 1, 1: 2, 0: 1}),
	}
}

func forEveryKind(t *testing.T, test func(t *testing.T, f *Field, src *random.Source)) {
	for _, f := range everyKind() {
		t.Run(f.Short(), func(t *testing.T) { test(t, f, random.Seeded(1)) })
	}
}

func TestFieldAxioms(t *testing.T) {
	forEveryKind(t, func(t *testing.T, f *Field, src *random.Source) {
		for i := range 30 {
			a, b, c := f.Random(src), f.Random(src), f.Random(src)
			if i == 0 {
				a, b = fromBig(f.units()), fromBig(f.units())
			}
			if f.Mul(a, f.Add(b, c)) != f.Add(f.Mul(a, b), f.Mul(c, a)) || f.Mul(f.Mul(a, b), c) != f.Mul(a, f.Mul(b, c)) {
				t.Fatalf("%v, %v and %v break a ring law", a, b, c)
			}
			if f.Add(f.Sub(a, b), b) != a || !f.Add(a, f.Neg(a)).IsZero() || !a.IsZero() && f.Mul(f.Div(b, a), a) != b {
				t.Fatalf("%v and %v break an inverse law", a, b)
			}
			if f.Coords(a).Label() != a || f.Digits(a).Label() != a || fromBig(a.Big()) != a || a.Cmp(b) != a.Big().Cmp(b.Big()) {
				t.Fatalf("%v does not survive a change of form", a)
			}
			if schoolbookProduct(f, a, b) != f.Mul(a, b) {
				t.Fatalf("%v·%v differs from the schoolbook product", a, b)
			}
		}
		a := f.Gen()
		if last, _ := f.Exp(t.Context(), a, new(big.Int).Sub(f.q, big.NewInt(2))); !f.Mul(last, a).IsOne() {
			t.Errorf("a^(q-1) is not 1")
		}
	})
}

func TestRowKernelsMatchScalars(t *testing.T) {
	forEveryKind(t, func(t *testing.T, f *Field, src *random.Source) {
		for _, n := range []int{0, 1, 7, 33, 64, 65, 200} {
			if n > 7 && f.width > 64 {
				break
			}
			v, w, c := f.RandomVec(n, src), f.RandomVec(n, src), f.Random(src)
			if v.Dot(w) != (anyRows{}).dot(v, w) || v.Eval(c) != (anyRows{}).eval(v, c) {
				t.Fatalf("dot or eval is wrong at length %d", n)
			}
			got, want := v.Clone(), v.Clone()
			got.Scale(c)
			anyRows{}.mulEach(want, f.VecOf(slices.Repeat([]Elem{c}, n)...))
			got.Sub(w)
			anyRows{}.addMul(want, 0, f.Neg(One()), w, 0, n)
			for range 10 {
				size := src.IntN(n + 1)
				at, lo, c := src.IntN(n-size+1), src.IntN(n-size+1), f.Random(src)
				got.AddMulAt(at, c, w, lo, lo+size)
				anyRows{}.addMul(want, at, c, w, lo, lo+size)
			}
			if !got.Equal(want) {
				t.Fatalf("got %v, want %v", got, want)
			}
		}
	})
}

func TestVecMatchesSlice(t *testing.T) {
	forEveryKind(t, func(t *testing.T, f *Field, src *random.Source) {
		for _, n := range []int{0, 1, 5, 64, 67, 193} {
			v := f.RandomVec(n, src)
			for range n / 2 {
				v.Set(src.IntN(n), Elem{})
			}
			elems, cut, support := v.Elems(), src.IntN(n+1), []int{}
			for i, e := range elems {
				if e.Big().Cmp(f.q) >= 0 {
					t.Fatalf("%v is no label", e)
				}
				if !e.IsZero() {
					support = append(support, i)
				}
			}
			if !slices.Equal(v.Support(), support) || v.Weight() != len(support) || v.Last() != slices.Max(append(support, -1)) {
				t.Fatalf("support, weight or last of %v is wrong", v)
			}
			if !v.Slice(cut, n).Equal(f.VecOf(elems[cut:]...)) || !Concat(v.Resize(cut), v.Slice(cut, n)).Equal(v) {
				t.Fatalf("cutting %v at %d goes wrong", v, cut)
			}
			overwritten := f.RandomVec(n, src)
			overwritten.CopyAt(cut, v, cut, n)
			overwritten.CopyAt(0, v, 0, cut)
			slices.Reverse(elems)
			if !overwritten.Equal(v) || !v.Reversed().Equal(f.VecOf(elems...)) || v.Pick(support).Weight() != len(support) {
				t.Fatalf("copying, reversing or picking %v goes wrong", v)
			}
		}
	})
}

// The products are the worked examples of the AES field.
func TestAESField(t *testing.T) {
	f := binaryField(8, 4, 3, 1, 0)
	order, _ := f.Order(t.Context(), Label(2), nil)
	primitive, _ := f.Primitive(t.Context())
	if f.Mul(Label(0x57), Label(0x83)) != Label(0xc1) || f.Inv(Label(0x53)) != Label(0xca) || order.Int64() != 51 || primitive != Label(3) {
		t.Errorf("order of 2 is %v, primitive element %v, or a product is wrong", order, primitive)
	}
}

func TestSqrt(t *testing.T) {
	forEveryKind(t, func(t *testing.T, f *Field, src *random.Source) {
		for range 3 {
			a := f.Random(src)
			if other := f.Neg(a); other.Cmp(a) < 0 {
				a = other
			}
			if root, err := f.Sqrt(t.Context(), f.Mul(a, a)); err != nil || root != a {
				t.Fatalf("got %v, %v, want %v", root, err, a)
			}
		}
	})
	if _, err := mustPrime("7").Sqrt(t.Context(), Label(3)); err == nil {
		t.Error("3 has a square root mod 7")
	}
}

func TestLog(t *testing.T) {
	src := random.Seeded(2)
	// 4294967387 - 1 = 2·2147483693 needs Pollard's rho; 2^64 - 1 has seven primes.
	for _, f := range []*Field{Binary(), mustPrime("65537"), mustPrime("4294967387"), binaryField(17, 3, 0), binaryField(64, 4, 3, 1, 0)} {
		for range 4 {
			base := fromBig(new(big.Int).Add(src.Below(f.units()), big.NewInt(1)))
			order, _ := f.Order(t.Context(), base, nil)
			want := src.Below(order)
			a, _ := f.Exp(t.Context(), base, want)
			if got, err := f.Log(t.Context(), a, base); err != nil || got.Cmp(want) != 0 {
				t.Errorf("%v: got %v, %v, want %v", f, got, err, want)
			}
		}
	}
	if _, err := mustPrime("7").Log(t.Context(), Label(3), Label(2)); err == nil {
		t.Error("3 is a power of 2 mod 7")
	}
}

func TestLogStopsAndRefuses(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	f := binaryField(61, 5, 2, 1, 0)
	if _, err := f.Log(stopped, Label(12345), f.Gen()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
	f = binaryField(127, 1, 0)
	if n, err := f.Log(t.Context(), f.Pow(f.Gen(), 1234567), f.Gen()); err != nil || n.Int64() != 1234567 {
		t.Errorf("got %v, %v for a short logarithm", n, err)
	}
	if _, err := f.Log(t.Context(), f.Inv(f.Gen()), f.Gen()); err == nil {
		t.Error("a 127-bit prime order was not refused")
	}
}

// 2^571 - 1 is 5711·27409 times a number that is too hard to factor.
func TestSmoothOrdersNeedNoFullFactoring(t *testing.T) {
	const smooth = 5711 * 27409
	f := binaryField(571, 10, 5, 2, 0)
	base, _ := f.Exp(t.Context(), f.Gen(), new(big.Int).Quo(f.units(), big.NewInt(smooth)))
	order, _ := f.Order(t.Context(), f.Pow(base, 5711), nil)
	if log, err := f.Log(t.Context(), f.Pow(f.Gen(), 123456789), f.Gen()); err != nil || log.Int64() != 123456789 || order.Int64() != 27409 {
		t.Errorf("got the order %v, and the logarithm %v, %v", order, log, err)
	}
}

func TestText(t *testing.T) {
	sixteen, four := binaryField(4, 1, 0), binaryField(2, 1, 0)
	for notation, want := range map[Notation]string{
		Auto: "[a^7 a 0]", Poly: "[(a^3 + a + 1) a 0]", Int: "[11 2 0]", Hex: "[0xb 0x2 0x0]", Digits: "['1101' '0100' '0000']",
	} {
		f, _ := sixteen.WithNotation(notation)
		if got := f.VecOf(Label(11), Label(2), Elem{}).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	eleven, _ := mustPrime("11").WithPrimitive(t.Context(), Label(6))
	eleven, _ = eleven.WithNotation(Power)
	for _, c := range [][2]string{
		{sixteen.String(), "GF(16, x^4 + x + 1)"},
		{sixteen.AsDefault().WithName("b").String(), `GF(16, name="b")`},
		{extension(four.AsDefault(), map[int]uint64{2: 1, 1: 1, 0: 2}).String(), "GF(4)[b]/(b^2 + b + a)"},
		{mustPrime("3").VecOf(Label(2), Label(0), Label(2)).PolyText("y"), "2y^2 + 2"},
		{eleven.VecOf(Label(7), Label(2)).String(), "[a^3 a^9]"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
	if _, err := binaryField(8, 4, 3, 1, 0).WithNotation(Power); err == nil {
		t.Error("power notation was allowed for a generator of order 51")
	}
}
