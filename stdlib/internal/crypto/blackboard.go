package crypto

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
)

// A bareKey is either half of a key from hqc or mdpc.
type bareKey interface {
	eval.Object
	recipient
	isSecret() bool
	encrypt(c *eval.Call, keys *seededKeys) (field.Vec, error)
	decrypt(c *eval.Call) (field.Vec, error)
}

func ringParam(name string) param.Param { return param.Of(name, "polynomial or word").Named() }

func blackboardBuiltins(keys *seededKeys) []eval.Builtin {
	return []eval.Builtin{{
		Name: "hqc", Area: kit.AreaCrypto, Explains: true,
		Params: param.List{
			kit.CodeParam("C"), param.Int("n"), param.Int("w"), param.Int("wr").Optional(),
			ringParam("h"), ringParam("x"), ringParam("y"), ringParam("s"),
		},
		Summary: "A key for the bare scheme of HQC, of any size, on a public binary code C.",
		Help: "Products are modulo x^n - 1, and n is at least the length of C. The secret is x and y, of weight w, and the public key is " +
			"a random h with s = x + hy. They are drawn unless given; h= with s= is a public key alone.\n" +
			"encrypt draws r1, r2 and e of weight wr, which is w unless given. It returns u = r1 + h r2 followed by v = mG + s r2 + e, " +
			"cut to the length of C. decrypt decodes v + uy in C, and simulate(key) measures how often that fails.\n" +
			"key.public has n, k, w, wr, h, s and code. The key adds x and y. kem(\"HQC-1\") is the real mechanism.\n" + cryptoCaveat,
		Example: `GF(2)> key = hqc(reed_muller(1, 6), n=67, w=2, wr=3)
GF(2)> decrypt(key, encrypt(key.public, '1011001'))
'1011001'
GF(2)> hqc(repetition(7), n=7, w=1, h='1011000', x='0100000', y='0010000').s
x^5 + x^4 + x^2 + x
GF(2)> pub = hqc(repetition(7), n=7, w=1, h='1011000', s='0110110')
GF(2)> encrypt(pub, '1', r1='0001000', r2='1000000', e='0000001')
'10100001001000'`,
		Run: keys.runHQC,
	}, {
		Name: "mdpc", Area: kit.AreaCrypto, Explains: true,
		Params: param.List{
			param.Int("r"), param.Int("d"), param.Int("t"), param.Int("threshold").Named(), param.Int("iterations").Named(),
			ringParam("h0"), ringParam("h1"), ringParam("public"),
		},
		Summary: "A key for McEliece's scheme on a quasi-cyclic MDPC code, as in BIKE, of any size.",
		Help: "Products are modulo x^r - 1. The secret is h0 and h1, each of odd weight d, which are drawn unless given. " +
			"The public key is h = h1/h0, and public=h is one alone.\n" +
			"encrypt adds t errors to (mh, m). decrypt flips the bits that fail the most checks, or with threshold= all that fail so many, " +
			"for up to 100 or 2t rounds unless iterations= is given. simulate(key) measures how often that fails, and takes errors= in place of t.\n" +
			"key.public has r, d, t, n, k, h, G and H. The key adds h0, h1 and code. kem(\"BIKE-L1\") is the real mechanism.\n" + cryptoCaveat,
		Example: `GF(2)> key = mdpc(587, 15, t=6); m = random_word(key.k)
GF(2)> decrypt(key, encrypt(key.public, m)) == m
true
GF(2)> mdpc(7, 3, t=1, h0='1110000', h1='1101000', threshold=3, iterations=5).h
x^6 + x^4 + x^3
GF(2)> mdpc(7, 3, t=1, public='0001101')
QC-MDPC public key, r = 7, d = 3, t = 1
  h: '0001101'`,
		Run: keys.runMDPC,
	}}
}

// ringArg returns an element of GF(2)[x]/(x^n - 1) as a word, which is empty if the argument is absent.
func ringArg(c *eval.Call, name string, n int) field.Vec {
	f := field.Binary()
	if !c.Has(name) {
		return field.Vec{}
	}
	if v := c.Value(name); eval.IsNumber(v) && v != eval.Value(0) && v != eval.Value(1) {
		c.Fail(name, report.Errorf("%s must be a polynomial or a word, not the number %s", name, c.Brief(v)).Hint("x^3 + 1 has its ones at 0 and 3"))
	} else if !kit.Is[eval.Poly](v) && !eval.IsNumber(v) {
		return bitsArg(c, name)
	}
	p := c.PolyOver(name, f)
	if p.Degree() >= n {
		c.Fail(name, report.Errorf("%s has degree %d, but the key's polynomials have degree below %d", name, p.Degree(), n).Hint("reduce it mod (x^%d - 1)", n))
	}
	return p.Word(n)
}

// bitsArg returns a binary word that is not empty, since that would stand for none.
func bitsArg(c *eval.Call, name string) field.Vec {
	w := c.WordOver(name, field.Binary())
	if w.Len() == 0 {
		c.Fail(name, report.Errorf("%s is empty", name))
	}
	return w
}

func lengthArg(c *eval.Call, name string) int { return c.IntIn(name, 1, limit.Length) }

// ringMember prints a public element in full if it is short.
func ringMember(name string, w field.Vec) display.Member {
	if w.Len() > longestTyped {
		return display.Member{Name: name, Value: fmt.Sprintf("%d bits, of weight %d", w.Len(), w.Weight())}
	}
	return display.Member{Name: name, Value: w}
}

func ringValue(w field.Vec) eval.Value { return eval.Adopt(poly.New(w), "x") }

// refuseOtherFields blames an argument if "over" asks for a key that is not binary.
func refuseOtherFields(c *eval.Call, name string) {
	if f := c.Over(); f != nil && !f.IsBinary() {
		c.Fail(name, report.Errorf("%s makes a binary key, not one over %s", c.Name(), f))
	}
}

// remember notes a new key if the script can make it again: from the seed, or as it was typed.
func (keys *seededKeys) remember(key bareKey, typed bool, n int) {
	if key.isSeeded() || typed && n <= longestTyped {
		keys.add(key)
	}
}

func ringFingerprint(w field.Vec) [sha256.Size]byte {
	return sha256.Sum256(fmt.Append(nil, w.Len(), w.Words()))
}

func halfName(secret bool) string {
	if secret {
		return "secret"
	}
	return "public"
}

// needSecret ends a call that was given only a public key.
func needSecret(c *eval.Call, name string, secret bool) {
	if !secret {
		c.Fail(name, report.Errorf("%s needs the secret key, and this is only its public half", c.Name()))
	}
}

// attributes are those of a key, in order. Each is worked out when it is asked for.
type attributes []attribute

type attribute struct {
	name   string
	secret bool
	value  func(e *eval.Env) (eval.Value, error)
}

func known(v eval.Value) func(*eval.Env) (eval.Value, error) {
	return func(*eval.Env) (eval.Value, error) { return v, nil }
}

func polynomial(w field.Vec) func(*eval.Env) (eval.Value, error) {
	return func(*eval.Env) (eval.Value, error) { return ringValue(w), nil }
}

func (all attributes) names(secret bool) (names []string) {
	for _, a := range all {
		if secret || !a.secret {
			names = append(names, a.name)
		}
	}
	return names
}

func (all attributes) get(e *eval.Env, name string, secret bool) (eval.Value, error) {
	i := slices.IndexFunc(all, func(a attribute) bool { return a.name == name })
	switch {
	case i < 0 || name == "public" && !secret:
		return nil, nil
	case all[i].secret && !secret:
		return nil, report.Errorf("%s is secret: a public key does not have it", name)
	}
	return all[i].value(e)
}

func errNoEncoding(maker string) error {
	return report.Errorf("a key from %s has no standard encoding: only keys from kem do", maker).Hint("save(key, path) stores any key")
}

func errDecryption(reason string) error {
	return report.Errorf("decryption failed: %s", reason).
		Hint("the ciphertext was made for another key or damaged, or this is one of the failures that simulate(key) counts")
}
