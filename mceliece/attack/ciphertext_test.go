package attack

import (
	"context"
	"errors"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/mceliece"
)

var schemes = []mceliece.Scheme{mceliece.McEliece, mceliece.Niederreiter}

func goppaKey(t *testing.T, scheme mceliece.Scheme, n, errors int, src *random.Source) *mceliece.PublicKey {
	return must(mceliece.GenerateKey(t.Context(), scheme, n, errors, mceliece.Options{Random: src}, nil)).Public()
}

func grsKey(t *testing.T, scheme mceliece.Scheme, q, n, k int, src *random.Source) *mceliece.PublicKey {
	f := gf(int64(q))
	points, multipliers := f.NewVec(n), f.NewVec(n)
	for i, point := range src.Perm(q)[:n] {
		points.Set(i, label(point))
		multipliers.Set(i, label(1+src.IntN(q-1)))
	}
	secret := must(code.GRS(t.Context(), points, multipliers, k))
	return must(mceliece.NewKey(t.Context(), scheme, secret, mceliece.Options{Random: src}, nil)).Public()
}

// send returns a random message and its ciphertext.
func send(pub *mceliece.PublicKey, src *random.Source) (message, c field.Vec) {
	if pub.Scheme() == mceliece.Niederreiter {
		message = pub.RandomError(src)
		return message, must(pub.Encrypt(message, field.Vec{}, nil))
	}
	message = pub.Field().RandomVec(pub.K(), src)
	return message, must(pub.Encrypt(message, pub.RandomError(src), nil))
}

func TestCiphertext(t *testing.T) {
	src := random.Seeded(1)
	for _, scheme := range schemes {
		for _, pub := range []*mceliece.PublicKey{goppaKey(t, scheme, 16, 2, src), goppaKey(t, scheme, 256, 8, src), grsKey(t, scheme, 25, 24, 14, src)} {
			message, c := send(pub, src)
			if r, err := Ciphertext(t.Context(), pub, c, Options{Random: src}, nil); err != nil || !r.Message.Equal(message) {
				t.Errorf("%s, n = %d: got %v, %v; want %v", scheme, pub.N(), r.Message, err, message)
			}
		}
	}
}

func TestResent(t *testing.T) {
	src := random.Seeded(2)
	for _, pub := range []*mceliece.PublicKey{goppaKey(t, mceliece.McEliece, 16, 2, src), goppaKey(t, mceliece.McEliece, 1024, 50, src), grsKey(t, mceliece.McEliece, 64, 60, 40, src)} {
		for range 8 {
			message, first := send(pub, src)
			second := must(pub.Encrypt(message, pub.RandomError(src), nil))
			r, err := Resent(t.Context(), pub, first, second, Options{Random: src}, nil)
			if err != nil || !r.Message.Equal(message) || r.Error.Weight() != pub.T() {
				t.Fatalf("n = %d: got %v, %v; want %v", pub.N(), r.Message, err, message)
			}
		}
	}
	pub := goppaKey(t, mceliece.McEliece, 256, 8, src)
	_, first := send(pub, src)
	_, other := send(pub, src)
	if _, err := Resent(t.Context(), pub, first, other, Options{}, nil); err == nil || !strings.Contains(err.Error(), "at most 2t = 16") {
		t.Errorf("two messages give %v", err)
	}
}

func TestSidelnikovShestakov(t *testing.T) {
	src := random.Seeded(3)
	sizes := [][3]int{{256, 255, 127}, {256, 256, 200}, {27, 20, 9}, {65537, 40, 20}, {3, 3, 1}}
	for k := 1; k <= 5; k++ {
		sizes = append(sizes, [3]int{7, 7, k}, [3]int{8, 7, k})
	}
	for _, scheme := range schemes {
		for _, size := range sizes {
			pub := grsKey(t, scheme, size[0], size[1], size[2], src)
			message, c := send(pub, src)
			found, err := SidelnikovShestakov(t.Context(), pub, new(report.Recorder))
			if err != nil {
				t.Fatalf("%s, %v: %v", scheme, size, err)
			}
			public := must(code.FromGenerator(t.Context(), must(generatorOf(t.Context(), pub))))
			if !must(public.Equal(t.Context(), must(found.Code(t.Context())))) {
				t.Errorf("%s, %v: %v is another code", scheme, size, found)
			}
			if r, err := found.Decrypt(t.Context(), pub, c, nil); err != nil || !r.Message.Equal(message) {
				t.Errorf("%s, %v: got %v, %v; want %v", scheme, size, r.Message, err, message)
			}
		}
	}
}

func TestOtherCodesAreNotTakenForGRS(t *testing.T) {
	src := random.Seeded(4)
	keys := []*mceliece.PublicKey{goppaKey(t, mceliece.McEliece, 32, 3, src)}
	for _, q := range []int64{16, 101, 65537} {
		for range 20 {
			keys = append(keys, must(mceliece.NewPublicKey(mceliece.McEliece, must(matrix.Random(context.Background(), gf(q), 4, 10, src)), 2)))
		}
	}
	altered := grsKey(t, mceliece.McEliece, 101, 12, 6, src).Matrix().Clone()
	altered.Set(5, 11, gf(101).Add(altered.At(5, 11), field.One()))
	for _, pub := range append(keys, must(mceliece.NewPublicKey(mceliece.McEliece, altered, 3))) {
		if found, err := SidelnikovShestakov(t.Context(), pub, nil); !errors.Is(err, ErrNotGRS) {
			t.Errorf("%v gives %v, %v", pub.Matrix(), found, err)
		}
	}
}

// The working shows U·H and U·s for some invertible U, so the error satisfies them too.
func TestWorkingIsTrue(t *testing.T) {
	src := random.Seeded(5)
	for trial := range 45 {
		c, rec := plant(gf(int64(2+trial%4)), 20, 9, 3, src), new(report.Recorder)
		r := must(Decode(t.Context(), c.H, c.Syndrome, c.Weight, Options{Tuning: Tuning{Method: Methods()[trial%3]}, Random: src}, rec))
		shown := map[string]any{}
		for _, step := range rec.Steps() {
			if equation, ok := step.(report.Equation); ok {
				shown[equation.Template] = equation.Values[0]
			}
		}
		h, s := shown["U·H = {}"].(*matrix.Matrix), shown["U·s = {}"].(field.Vec)
		sameRows := must(matrix.Rank(t.Context(), must(matrix.Stack(h, c.H)))) == h.Rows()
		if !sameRows || !h.MulVec(r.Error).Equal(s) || !shown["e = {}"].(field.Vec).Equal(r.Error) {
			t.Fatalf("the working for %v shows %v", c, shown)
		}
	}
}
