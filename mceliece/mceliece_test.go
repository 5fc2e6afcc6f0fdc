package mceliece_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math/big"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/mceliece"
)

func Example() {
	ctx, src := context.Background(), random.System()
	key, err := mceliece.GenerateKey(ctx, mceliece.McEliece, 1024, 50, mceliece.Options{}, nil)
	if err != nil {
		log.Fatal(err)
	}
	public := key.Public()
	message := public.Field().RandomVec(public.K(), src)
	ciphertext, err := public.Encrypt(message, public.RandomError(src), nil)
	if err != nil {
		log.Fatal(err)
	}
	decrypted, err := key.Decrypt(ctx, ciphertext, nil)
	fmt.Println(key, decrypted.Equal(message), err)
	// Output: McEliece secret key (n = 1024, k = 524, t = 50) true <nil>
}

// need returns a value whose error would mean that the test itself is broken.
func need[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func failure[T any](_ T, err error) error { return err }

func gf(q int64) *field.Field { return need(galois.New(context.Background(), big.NewInt(q))) }

func bitsOf(digits string) field.Vec {
	w := field.Binary().NewVec(len(digits))
	for i, digit := range digits {
		w.Set(i, field.Label(uint64(digit-'0')))
	}
	return w
}

func rowsOf(text string) *matrix.Matrix {
	var rows []field.Vec
	for row := range strings.FieldsSeq(text) {
		rows = append(rows, bitsOf(row))
	}
	return matrix.FromRows(field.Binary(), rows[0].Len(), rows)
}

// The expected values were computed by a separate program.
func TestToyOfSixteenBits(t *testing.T) {
	f := gf(16)
	support, p := f.NewVec(16), &mceliece.Permutation{To: make([]int, 16)}
	for i := range 16 {
		p.To[i] = (5*i + 3) % 16
		if i > 0 {
			support.Set(i, f.Pow(f.Gen(), int64(i-1)))
		}
	}
	c := need(code.Goppa(t.Context(), field.Binary(), poly.New(f.VecOf(f.Pow(f.Gen(), 3), field.One(), field.One())), support, nil))
	wantH := rowsOf(`1110010100000010 1110111000010001 1100000110101110 1101100011100001
		0100110110101101 0111100001010000 0111111011011011 0100101111011110`)
	if h := need(c.ParityCheck(t.Context())); !h.Equal(wantH) {
		t.Errorf("H = %v", h)
	}
	s := need(matrix.Circulant(bitsOf("11010000"), 8))
	key := need(mceliece.NewKey(t.Context(), mceliece.McEliece, c, mceliece.Options{S: s, P: p}, nil))
	wantG := rowsOf(`1011010010100011 1000000110000111 1010000000111111 1110000100100010
		1000001100001001 1101100000101000 1100101010000001 1001001001000101`)
	if g := key.Public().Matrix(); !g.Equal(wantG) {
		t.Errorf("G' = %v", g)
	}
	ciphertext := need(key.Public().Encrypt(bitsOf("10110010"), bitsOf("0010000000010000"), nil))
	rec := new(report.Recorder)
	message := need(key.Decrypt(t.Context(), ciphertext, rec))
	if !ciphertext.Equal(bitsOf("0001111100101111")) || !message.Equal(bitsOf("10110010")) {
		t.Errorf("the ciphertext is %v, and the message %v", ciphertext, message)
	}
	for left, want := range map[string]string{"cP^-1": "1010110100111101", "eP^-1": "0001000010000000", "(mS)G": "1011110110111101", "mS": "10111101"} {
		if got := said[field.Vec](rec, left); !got.Equal(bitsOf(want)) {
			t.Errorf("the working has %s = %v, want %s", left, got, want)
		}
	}
}

// said returns the last value of the last equation with the given left side.
func said[T any](rec *report.Recorder, left string) (value T) {
	for _, step := range rec.Steps() {
		if equation, ok := step.(report.Equation); ok && strings.HasPrefix(equation.Template, left+" = ") {
			value = equation.Values[len(equation.Values)-1].(T)
		}
	}
	return value
}

func schemes() []mceliece.Scheme { return []mceliece.Scheme{mceliece.McEliece, mceliece.Niederreiter} }

func randomMessage(pub *mceliece.PublicKey, src *random.Source) (message, e field.Vec) {
	if pub.Scheme() == mceliece.Niederreiter {
		return pub.RandomError(src), field.Vec{}
	}
	return pub.Field().RandomVec(pub.K(), src), pub.RandomError(src)
}

// checkKey checks the public matrix against its definition, and round trips with their working.
func checkKey(t *testing.T, key *mceliece.PrivateKey, src *random.Source) {
	t.Helper()
	pub, plain := key.Public(), need(key.Code().Generator(t.Context()))
	if pub.Scheme() == mceliece.Niederreiter {
		plain = need(key.Code().ParityCheck(t.Context()))
	}
	mixed := need(matrix.Mul(t.Context(), key.S(), plain))
	if !pub.Matrix().Equal(need(matrix.Mul(t.Context(), mixed, need(key.P().Matrix(pub.Field()))))) {
		t.Errorf("%v: the public matrix is not the product", key)
	}
	for _, rec := range []*report.Recorder{nil, nil, nil, new(report.Recorder)} {
		message, e := randomMessage(pub, src)
		c := need(pub.Encrypt(message, e, rec))
		if rec != nil && !said[field.Vec](rec, "c").Equal(c) {
			t.Errorf("%v: the working ends with another ciphertext", key)
		}
		if got, err := key.Decrypt(t.Context(), c, rec); err != nil || !got.Equal(message) {
			t.Errorf("%v: the message did not come back: %v", key, err)
		}
		if rec != nil && !said[field.Vec](rec, "m").Equal(message) {
			t.Errorf("%v: the working ends with another message", key)
		}
	}
}

func TestKeysOnEveryKindOfCode(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	points := gf(13).NewVec(13)
	for i := range 13 {
		points.Set(i, field.Label(uint64(i)))
	}
	for _, c := range []*code.Code{
		need(code.Hamming(ctx, gf(2), 3)), need(code.Hamming(ctx, gf(4), 2)),
		need(code.Golay(24)), need(code.Golay(11)), need(code.Repetition(gf(3), 5)),
		need(code.ReedMuller(ctx, gf(2), 1, 5)), need(code.GRS(ctx, points, field.Vec{}, 5)),
		need(code.BCH(ctx, gf(2), 63, code.Design{Distance: 9}, nil)),
		need(code.ReedSolomon(ctx, gf(256), 40, code.Design{K: 20}, nil)),
	} {
		monomial := &mceliece.Permutation{To: src.Perm(c.Len()), Scales: c.Field().RandomVec(c.Len(), src)}
		for i, scale := range monomial.Scales.Elems() {
			if scale.IsZero() {
				monomial.Scales.Set(i, field.One())
			}
		}
		for _, scheme := range schemes() {
			for _, p := range []*mceliece.Permutation{nil, need(mceliece.PermutationOf(need(monomial.Matrix(c.Field()))))} {
				checkKey(t, need(mceliece.NewKey(ctx, scheme, c, mceliece.Options{P: p, Random: src}, new(report.Recorder))), src)
			}
		}
	}
}

func TestRandomGoppaKeysHaveTheirStatedSize(t *testing.T) {
	src := random.Seeded(2)
	sizes := [][3]int{{1024, 50, 524}, {1000, 99, 10}, {1025, 3, 992}, {4096, 50, 3496}, {16, 1, 11}, {15, 1, 11}, {3, 1, 1}, {4, 1, 1}}
	for n, m := 5, 3; n <= 40; n++ {
		if n > 1<<m {
			m++
		}
		for errors := 2; m*errors < n; errors++ {
			sizes = append(sizes, [3]int{n, errors, n - m*errors})
		}
	}
	for _, size := range sizes {
		for _, scheme := range schemes() {
			key, err := mceliece.GenerateKey(t.Context(), scheme, size[0], size[1], mceliece.Options{Random: src}, nil)
			if err != nil {
				t.Fatalf("%v: %v", size, err)
			}
			if pub := key.Public(); [3]int{pub.N(), pub.T(), pub.K()} != size {
				t.Errorf("wanted n, t, k = %v, and got %v", size, key)
			}
			checkKey(t, key, src)
		}
	}
}

func TestWrongKeyAndTooManyErrorsFail(t *testing.T) {
	src := random.Seeded(3)
	for _, scheme := range schemes() {
		key := need(mceliece.GenerateKey(t.Context(), scheme, 256, 12, mceliece.Options{Random: src}, nil))
		other := need(mceliece.GenerateKey(t.Context(), scheme, 256, 12, mceliece.Options{Random: src}, nil))
		strict := need(mceliece.NewKey(t.Context(), scheme, key.Code(), mceliece.Options{S: key.S(), P: key.P(), T: 11}, nil))
		message, e := randomMessage(key.Public(), src)
		c := need(key.Public().Encrypt(message, e, nil))
		for _, wrong := range []*mceliece.PrivateKey{other, strict} {
			if _, err := wrong.Decrypt(t.Context(), c, nil); !strings.Contains(fmt.Sprint(err), "decryption failed") {
				t.Errorf("%v gave %v", wrong, err)
			}
		}
	}
}

func TestRefusalsSayWhy(t *testing.T) {
	ctx := t.Context()
	hamming := need(code.Hamming(ctx, gf(2), 3))
	generate := func(n, errors int) error {
		return failure(mceliece.GenerateKey(ctx, mceliece.McEliece, n, errors, mceliece.Options{}, nil))
	}
	on := func(c *code.Code, opt mceliece.Options) error {
		return failure(mceliece.NewKey(ctx, mceliece.McEliece, c, opt, nil))
	}
	key := need(mceliece.NewKey(ctx, mceliece.McEliece, hamming, mceliece.Options{}, nil))
	dual := need(mceliece.NewKey(ctx, mceliece.Niederreiter, hamming, mceliece.Options{}, nil))
	for want, err := range map[string]error{
		"costs 4 check bits, and t = 4 leaves no room": generate(16, 4),
		"t must be at least 1, not 0":                  generate(16, 0),
		"length at least 3, not -1":                    generate(-1, 1),
		"a key with a 39200 x 40000 public matrix":     generate(40000, 50),
		"would be 1048576, and the limit":              generate(1<<20, 50),
		"corrects no errors":                           on(need(code.Parity(ctx, gf(2), 5)), mceliece.Options{}),
		"not linear":                                   on(need(code.FromWords(ctx, []field.Vec{bitsOf("100"), bitsOf("011")})), mceliece.Options{}),
		"t = 2 is more errors":                         on(hamming, mceliece.Options{T: 2}),
		"S must be 4 x 4":                              on(hamming, mceliece.Options{S: rowsOf("10 01")}),
		"its rank is 3, not 4":                         on(hamming, mceliece.Options{S: rowsOf("1100 0110 0011 1001")}),
		"S is over GF(3)":                              on(hamming, mceliece.Options{S: need(matrix.Identity(gf(3), 4))}),
		"P permutes 2 positions":                       on(hamming, mceliece.Options{P: &mceliece.Permutation{To: []int{1, 0}}}),
		"P has no column 7":                            on(hamming, mceliece.Options{P: &mceliece.Permutation{To: []int{1, 2, 3, 4, 5, 6, 7}}}),
		"row 0 has 2 nonzero":                          failure(mceliece.PermutationOf(rowsOf("11 01"))),
		"column 1 has more than one":                   failure(mceliece.PermutationOf(rowsOf("01 01"))),
		"P must be square":                             failure(mceliece.PermutationOf(rowsOf("010 100"))),
		"t is at most 1":                               failure(mceliece.NewPublicKey(mceliece.McEliece, key.Public().Matrix(), 2)),
		"more columns than rows":                       failure(mceliece.NewPublicKey(mceliece.Niederreiter, rowsOf("10 01"), 1)),
		`no scheme "RSA"`:                              failure(mceliece.NewPublicKey("RSA", rowsOf("111"), 1)),
		"length 3, but the key has k = 4":              failure(key.Public().Encrypt(bitsOf("101"), bitsOf("0000000"), nil)),
		"e has weight 2":                               failure(key.Public().Encrypt(bitsOf("1011"), bitsOf("1100000"), nil)),
		"length 7 and weight 2":                        failure(dual.Public().Encrypt(bitsOf("1100000"), field.Vec{}, nil)),
		"adds no error":                                failure(dual.Public().Encrypt(bitsOf("1000000"), bitsOf("1000000"), nil)),
		"length 7, but the key has n - k = 3":          failure(dual.Decrypt(ctx, bitsOf("1000000"), nil)),
		"ciphertext is over GF(3)":                     failure(key.Decrypt(ctx, gf(3).NewVec(7), nil)),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestGenerationCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := mceliece.GenerateKey(ctx, mceliece.McEliece, 4096, 50, mceliece.Options{}, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkLength4096(b *testing.B) {
	src := random.Seeded(1)
	generate := func() *mceliece.PrivateKey {
		return need(mceliece.GenerateKey(b.Context(), mceliece.McEliece, 4096, 50, mceliece.Options{Random: src}, nil))
	}
	key := generate()
	message, e := randomMessage(key.Public(), src)
	c := need(key.Public().Encrypt(message, e, nil))
	b.Run("key", func(b *testing.B) {
		for b.Loop() {
			generate()
		}
	})
	b.Run("encrypt", func(b *testing.B) {
		for b.Loop() {
			need(key.Public().Encrypt(message, key.Public().RandomError(src), nil))
		}
	})
	b.Run("decrypt", func(b *testing.B) {
		for b.Loop() {
			need(key.Decrypt(b.Context(), c, nil))
		}
	})
}
