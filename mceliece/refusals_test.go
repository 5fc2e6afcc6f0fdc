package mceliece_test

import (
	"fmt"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/mceliece"
)

func TestMalformedPartsAreRefused(t *testing.T) {
	ctx, one := t.Context(), field.One()
	c := need(code.Repetition(gf(3), 3))
	newKey := func(c *code.Code, opt mceliece.Options) error {
		return failure(mceliece.NewKey(ctx, mceliece.McEliece, c, opt, nil))
	}
	scaled := func(scales field.Vec) error {
		return newKey(c, mceliece.Options{P: &mceliece.Permutation{To: []int{0, 1, 2}, Scales: scales}})
	}
	zeros := func(rows, cols int) *matrix.Matrix { return need(matrix.New(gf(3), rows, cols)) }
	pub := need(mceliece.NewPublicKey(mceliece.McEliece, rowsOf("111"), 1))
	dual := need(mceliece.NewPublicKey(mceliece.Niederreiter, rowsOf("110 011"), 1))
	for want, err := range map[string]error{
		`no scheme "RSA"`:             failure(mceliece.GenerateKey(ctx, "RSA", 2, 1, mceliece.Options{}, nil)),
		`no scheme "DSA"`:             failure(mceliece.NewKey(ctx, "DSA", c, mceliece.Options{}, nil)),
		"has dimension 0":             newKey(need(code.FromGenerator(ctx, zeros(1, 3))), mceliece.Options{}),
		"at least 1, not -1":          newKey(c, mceliece.Options{T: -1}),
		"32752 x 32767 public matrix": newKey(need(code.Hamming(ctx, gf(2), 15)), mceliece.Options{}),
		"but it is 2 x 1":             newKey(c, mceliece.Options{S: zeros(2, 1)}),
		"but it is 1 x 2":             newKey(c, mceliece.Options{S: zeros(1, 2)}),
		"P has no column -1":          newKey(c, mceliece.Options{P: &mceliece.Permutation{To: []int{0, 1, -1}}}),
		"P is over GF(5)":             scaled(gf(5).VecOf(one, one, one)),
		"P needs one nonzero entry":   scaled(gf(3).VecOf(one, one, one, field.Elem{})),
		"for each of its 3 rows":      scaled(gf(3).VecOf(one, field.Elem{}, one)),
		"this one is 0 x 3":           failure(mceliece.NewPublicKey(mceliece.McEliece, zeros(0, 3), 1)),
		"this one is 3 x 3":           failure(mceliece.NewPublicKey(mceliece.McEliece, zeros(3, 3), 1)),
		"at least 1, not 0":           failure(mceliece.NewPublicKey(mceliece.McEliece, zeros(1, 3), 0)),
		"error e has length 2":        failure(pub.Encrypt(bitsOf("1"), bitsOf("10"), nil)),
		"length 2 and weight 1":       failure(dual.Encrypt(bitsOf("10"), field.Vec{}, nil)),
		"message is over GF(3)":       failure(dual.Encrypt(gf(3).NewVec(3), field.Vec{}, nil)),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
