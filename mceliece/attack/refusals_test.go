package attack

import (
	"math/big"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/mceliece"
)

func checkRefusals(t *testing.T, refusals map[string]error) {
	t.Helper()
	for want, err := range refusals {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

// over returns the word with the given digits.
func over(f *field.Field, digits string) field.Vec {
	w := f.NewVec(len(digits))
	for i, digit := range digits {
		w.Set(i, label(int(digit-'0')))
	}
	return w
}

// keyOver returns the public key whose matrix has the given rows of digits.
func keyOver(f *field.Field, scheme mceliece.Scheme, t int, rows ...string) *mceliece.PublicKey {
	var words []field.Vec
	for _, row := range rows {
		words = append(words, over(f, row))
	}
	return must(mceliece.NewPublicKey(scheme, matrix.FromRows(f, len(rows[0]), words), t))
}

func TestChallengeRefusals(t *testing.T) {
	parse := func(text string) error { return failure(ParseChallenge(text)) }
	checkRefusals(t, map[string]error{
		"n = 4 and k = 0":       parse("# n\n4\n# k\n0\n# w\n1"),
		"n = 4 and k = 4":       parse("# n\n4\n# k\n4\n# w\n1"),
		`no section "# w"`:      parse("# n\n4"),
		`not "four"`:            parse("# n\nfour"),
		`not "-1"`:              parse("# n\n4\n# w\n-1"),
		`not "40000000"`:        parse("# n\n40000000"),
		"section n comes twice": parse("# n\n4\n# n\n6"),
	})
}

func TestSizeRefusals(t *testing.T) {
	ctx, two, c := t.Context(), big.NewInt(2), uniformChallenge(20, 3)
	checkRefusals(t, map[string]error{
		"at least 2 elements":           failure(WorkFactor(big.NewInt(1), 10, 5, 1, Tuning{})),
		"n = 10 and k = 0":              failure(WorkFactor(two, 10, 0, 1, Tuning{})),
		"n - k = 5, not -1":             failure(WorkFactor(two, 10, 5, -1, Tuning{})),
		"the length would be":           failure(WorkFactor(two, limit.Length+1, 5, 1, Tuning{})),
		"from 1 to 16, not -1":          failure(WorkFactor(two, 10, 5, 1, Tuning{P: -1})),
		"from 1 to 16, not 17":          failure(WorkFactor(two, 10, 5, 1, Tuning{P: 17})),
		"here, not -1":                  failure(WorkFactor(two, 10, 5, 1, Tuning{L: -1})),
		"w cannot be negative":          failure(Decode(ctx, c.H, c.Syndrome, -1, Options{}, nil)),
		"iterations cannot be negative": failure(Decode(ctx, c.H, c.Syndrome, 3, Options{Iterations: -1}, nil)),
		"no word of weight at most 0":   failure(Decode(ctx, c.H, c.Syndrome, 0, Options{}, nil)),
	})
}

func TestNoMessageIsMadeUp(t *testing.T) {
	ctx, f, opt := t.Context(), gf(2), Options{Random: random.Seeded(1)}
	repetition, dependent := keyOver(f, mceliece.McEliece, 2, "1111111"), keyOver(f, mceliece.McEliece, 1, "11111", "11111")
	zero := f.NewVec(7)
	checkRefusals(t, map[string]error{
		"ciphertext has length 3": failure(Ciphertext(ctx, repetition, f.NewVec(3), opt, nil)),
		"ciphertext has length 4": failure(Resent(ctx, repetition, zero, f.NewVec(4), opt, nil)),
		"its rows are dependent":  failure(Ciphertext(ctx, dependent, over(f, "11110"), opt, nil)),
		"does not fix the":        failure(messageOf(ctx, repetition.Matrix(), over(f, "1000000"), nil)),
		// They agree where both are 0, which leaves all 3 errors to one of them.
		"no one message gives both": failure(Resent(ctx, repetition, zero, over(f, "1110000"), opt, nil)),
	})
}

func TestStructuralAttackRefusals(t *testing.T) {
	ctx, f := t.Context(), gf(7)
	structure := func(rows ...string) error {
		return failure(SidelnikovShestakov(ctx, keyOver(f, mceliece.McEliece, 1, rows...), nil))
	}
	decrypt := func(pub *mceliece.PublicKey, c string) error {
		return failure(must(SidelnikovShestakov(ctx, pub, nil)).Decrypt(ctx, pub, over(f, c), nil))
	}
	checkRefusals(t, map[string]error{
		"GRS code: it is not MDS":       structure("10111", "20222"),
		"code: it is not MDS":           structure("11011", "00111"),
		"is not MDS":                    structure("10011", "01012", "00112"),
		"ciphertext has length 2":       decrypt(keyOver(f, mceliece.McEliece, 2, "11111"), "11"),
		"with at most 2 errors":         decrypt(keyOver(f, mceliece.McEliece, 2, "11111"), "01234"),
		"with at most 1 errors":         decrypt(keyOver(f, mceliece.McEliece, 1, "11111"), "00012"),
		"has this ciphertext as its sy": decrypt(keyOver(f, mceliece.Niederreiter, 1, "11111", "01234", "12345"), "001"),
	})
}
