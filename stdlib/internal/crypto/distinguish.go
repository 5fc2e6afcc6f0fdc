package crypto

import (
	"context"
	"strings"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/mceliece"
	"gfrepl/mceliece/attack"
	"gfrepl/mceliece/kem"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

func distinguishBuiltin() eval.Builtin {
	return eval.Builtin{
		Name: "distinguish", Area: kit.AreaCrypto, Explains: true,
		Params:  param.List{param.Of("pub", "public key, code or generator matrix")},
		Summary: "Whether the square of a public code, or of its dual, tells it from a random code.",
		Help: "The result has distinguished and a verdict, the dimensions square and dual_square, and those that a random code has, random and dual_random. " +
			"GRS codes and Goppa codes of very high rate are exposed. A code that is not distinguished need not be random, or safe.",
		Example: `GF(2)> r = distinguish(mceliece(1024, t=4).public)
GF(2)> [r.distinguished, r.dual_square, r.dual_random]
[true, 440, 820]`,
		Run: func(c *eval.Call) (eval.Value, error) {
			public, err := publicCodeArg(c, "pub")
			if err != nil {
				return nil, err
			}
			d, err := attack.Distinguish(c.Context(), public, c.Rec())
			r := (&eval.Record{Name: "distinction"}).Add("distinguished", d.Distinguished()).Add("verdict", d.Verdict)
			return r.Add("square", d.Code.Dimension).Add("random", d.Code.Random).Add("dual_square", d.Dual.Dimension).Add("dual_random", d.Dual.Random), err
		},
	}
}

func publicCodeArg(c *eval.Call, name string) (*code.Code, error) {
	switch c.Value(name).(type) {
	case codes.Value:
		return codes.GroundArg(c, name), nil
	case PublicKeyValue, SecretKeyValue:
		pub := publicKeyArg(c, name).key
		kit.WarnOfOwnAlphabet(c, name, pub.Field())
		if pub.Scheme() == mceliece.Niederreiter {
			return code.FromParityCheck(c.Context(), pub.Matrix())
		}
		return code.FromGenerator(c.Context(), pub.Matrix())
	case kemPublicValue, kemSecretValue:
		if key := kemPublicArg(c, name).key; strings.HasPrefix(key.Scheme().Name, "mceliece") {
			return classicCode(c.Context(), key)
		}
	}
	if _, isKey := c.Value(name).(decodingKey); isKey {
		c.Fail(name, report.Errorf("the public code of this key is quasi-cyclic, which anyone can see, and hides no algebraic code for a square to expose"))
	}
	return code.FromGenerator(c.Context(), c.Matrix(name))
}

// classicCode returns the code that (I | T) checks. The key holds T row by row, each in whole bytes, low bits first.
func classicCode(ctx context.Context, key kem.PublicKey) (*code.Code, error) {
	s, encoding := key.Scheme(), key.Bytes()
	checks := s.N - s.K
	h, err := matrix.New(field.Binary(), checks, s.N)
	if err != nil {
		return nil, err
	}
	for i := range checks {
		h.Set(i, i, field.One())
		for j, row := 0, encoding[i*len(encoding)/checks:]; j < s.K; j++ {
			h.Set(i, checks+j, field.Label(uint64(row[j/8]>>(j%8)&1)))
		}
	}
	return code.FromParityCheck(ctx, h)
}
