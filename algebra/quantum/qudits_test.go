package quantum

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
)

func TestQuditDecoderFindsLightestErrors(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for trial := range 24 {
		f := fields(t)[1+trial%2]
		c, _ := randomCode(t, f, 3, false, rng)
		lightest := map[string]int{}
		eachWord(f, 2*c.n, func(e field.Vec) {
			if old, ok := lightest[c.Syndrome(e).String()]; !ok || Weight(e) < old {
				lightest[c.Syndrome(e).String()] = Weight(e)
			}
		})
		decoder := must(c.NewDecoder(DecodeOptions{Iterations: 3, Scale: 0.625, Layered: trial%4 < 2, Ordered: true, Flips: 2}))
		for range 20 {
			syndrome := f.RandomVec(c.generators.Rows(), random.Seeded(rng.Int64()))
			got := must(decoder.Decode(t.Context(), syndrome, nil))
			want, exists := lightest[syndrome.String()]
			if got.OK != exists || exists && (!c.Syndrome(got.Error).Equal(syndrome) || Weight(got.Error) != want && !c.IsCSS()) {
				t.Fatalf("%v with the syndrome %v: %+v, but the least weight is %d", c.generators, syndrome, got, want)
			}
		}
	}
}

// corrected counts the random errors on so many qudits that a decoder undoes, up to a stabiliser.
func corrected(t *testing.T, c *Code, options DecodeOptions, weight, trials int) (count int) {
	src, decoder := random.Seeded(1), must(c.NewDecoder(options))
	for range trials {
		e := c.Field().NewVec(2 * c.n)
		for _, j := range src.Sample(c.n, weight) {
			e.Set(j, c.Field().Random(src))
			e.Set(c.n+j, c.Field().Random(src))
		}
		if got := must(decoder.Decode(t.Context(), c.Syndrome(e), nil)); got.OK && must(c.Contains(t.Context(), e.Minus(got.Error))) {
			count++
		}
	}
	return count
}

// mixed adds each qudit's x to its z, so that the code is not CSS.
func mixed(t *testing.T, c *Code) *Code {
	generators := c.generators.Clone()
	for i := range generators.Rows() {
		generators.Row(i).AddMulAt(c.n, field.One(), c.generators.Row(i), 0, c.n)
	}
	return must(Stabilizer(t.Context(), generators, nil))
}

// The powers up to the third of 11 points check a Reed-Solomon code. Divided by the products of the
// points' differences they are orthogonal to themselves, which gives an [[11, 3, 5]] code.
func TestReedSolomonQuditsCorrectTwoErrors(t *testing.T) {
	for _, p := range []*big.Int{big.NewInt(11), big.NewInt(17), new(big.Int).SetUint64(1<<61 - 1), new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))} {
		const n = 11
		f := must(field.Prime(t.Context(), p))
		hx, hz := must(matrix.New(f, 4, n)), must(matrix.New(f, 4, n))
		for j := range int64(n) {
			product := field.One()
			for other := range int64(n) {
				if other != j {
					product = f.Mul(product, f.FromInt(j-other))
				}
			}
			for i, power := 0, field.One(); i < 4; i, power = i+1, f.Mul(power, f.FromInt(j)) {
				hx.Set(i, int(j), power)
				hz.Set(i, int(j), f.Div(power, product))
			}
		}
		css := must(CSS(t.Context(), hx, hz, nil))
		for _, c := range []*Code{css, mixed(t, css)} {
			if count := corrected(t, c, DecodeOptions{Iterations: 2, Ordered: true, Flips: 2}, 2, 10); count != 10 {
				t.Errorf("over %v, %d of 10 are corrected", f, count)
			}
		}
	}
}

func TestBeliefsAloneCorrectSparseQudits(t *testing.T) {
	for _, f := range fields(t)[1:] {
		css := must(Bicycle(t.Context(), f, 6, 6, [][2]int{{3, 0}, {0, 1}, {0, 2}}, [][2]int{{0, 3}, {1, 0}, {2, 0}}, nil))
		for i, c := range []*Code{css, mixed(t, css)} {
			if count := corrected(t, c, DecodeOptions{Iterations: 20, Scale: 0.625, Layered: i == 1}, 4, 20); count < 18 {
				t.Errorf("over %v, %d of 20 are corrected", f, count)
			}
		}
	}
}
