package crypto

import (
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/mceliece"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

const cryptoCaveat = "It is for teaching and research, and has not been audited."

func mcelieceBuiltins(keys *seededKeys) []eval.Builtin {
	keyParams := param.List{
		param.Of("n", "length or code").Optional(), param.Int("t").Optional(), kit.CodeParam("C").Named(),
		param.Matrix("S").Named(), param.Of("P", "permutation matrix or list").Named(), param.Matrix("public").Named(),
	}
	return []eval.Builtin{{
		Name: "goppa", Area: kit.AreaCodes, Explains: true,
		Params:  param.List{param.Poly("g"), param.Of("support", "list of elements or field").Optional()},
		Summary: "The Goppa code of the words c over the prime field with Σ c_i/(x - L_i) ≡ 0 mod g.",
		Help: "The support L lists distinct elements that are not roots of g. Given a field instead, it is all such elements, " +
			"in the order of elements(F); the default is the field of g, or the one in use if that contains it.\n" +
			"The distance exceeds deg g. A binary code whose g has no repeated " +
			"factor corrects deg g errors, by Patterson's method. `goppa(g, L) over F` chooses another ground field.",
		Example: `GF(2)> use GF(16)
GF(16)> C = goppa(x^2 + x + a^3, [0] + [a^i for i in 0..14])
GF(16)> [C.n, C.k, C.d]
[16, 8, 5]
GF(16)> decode(C, '1010 1101 0011 1101').positions
[3, 8]`,
		Run: runGoppa,
	}, {
		Name: "mceliece", Area: kit.AreaCrypto, Explains: true, Params: keyParams,
		Summary: "A key for McEliece's scheme of 1978, whose public matrix is G' = SGP.",
		Help: "mceliece(n, t=) draws a binary Goppa code over GF(2^m), with k = n - mt. mceliece(C) takes any linear code, " +
			"and t is what its decoder corrects unless a smaller one is given. S and P are random unless given; " +
			"a list P means permutation(P). mceliece(public=G, t=) is a public key alone.\n" +
			"key.public has G, n, k and t. The key adds code, S and P, and never prints them.\n" + cryptoCaveat,
		Example: `GF(2)> key = mceliece(1024, t=50)
GF(2)> key.public
McEliece public key over GF(2), n = 1024, k = 524, t = 50, made from a seed
GF(2)> key.S * key.code.G * key.P == key.public.G
true`,
		Run: func(c *eval.Call) (eval.Value, error) { return keys.runTextbookKey(c, mceliece.McEliece) },
	}, {
		Name: "niederreiter", Area: kit.AreaCrypto, Explains: true, Params: keyParams,
		Summary: "A key for Niederreiter's scheme, whose public matrix is H' = SHP.",
		Help: "It takes what mceliece takes, with S of side n - k, and key.public has H in place of G. " +
			"A message is a word of length n and weight at most t, and its ciphertext is its syndrome.\n" + cryptoCaveat,
		Example: `GF(2)> key = niederreiter(hamming(3), S=['110'; '010'; '001'], P=[6, 5, 4, 3, 2, 1, 0])
GF(2)> decrypt(key, encrypt(key.public, '0010000'))
'0010000'`,
		Run: func(c *eval.Call) (eval.Value, error) { return keys.runTextbookKey(c, mceliece.Niederreiter) },
	}, {
		Name: "encrypt", Area: kit.AreaCrypto, Explains: true,
		Params:  param.List{publicKeyParam("pub"), param.Word("m"), param.Word("e").Optional(), ringParam("r1"), ringParam("r2"), seededParam()},
		Summary: "The ciphertext mG' + e under a McEliece key, H'm under a Niederreiter key, or that of hqc or mdpc.",
		Help:    "The error e is a random word of weight t unless given. Under a key from hqc, e, r1 and r2 have weight wr, and the working shows the noise too if the key is the secret one. For text and bytes, see seal.\n" + seededHelp,
		Example: `GF(2)> pub = mceliece(public=['1111000'; '1100100'; '1001101'; '0101110'], t=1)
GF(2)> encrypt(pub, '1101', e='0000100')
'0110110'`,
		Run: keys.runEncrypt,
	}, {
		Name: "decrypt", Area: kit.AreaCrypto, Explains: true,
		Params:  param.List{param.Of("key", "secret key"), param.Word("c")},
		Summary: "The message of a ciphertext from encrypt.",
		Help: "It is an error if no message gives c with at most t errors, as happens with a wrong key or a damaged ciphertext. " +
			"On a small or perfect code, such a ciphertext may instead be that of another message. With a key from hqc or mdpc, even an honest ciphertext may fail.",
		Example: `GF(2)> key = mceliece(golay(24))
GF(2)> decrypt(key, encrypt(key.public, '1011 0010 1110'))
'101100101110'`,
		Run: func(c *eval.Call) (eval.Value, error) {
			if bare, ok := c.Value("key").(bareKey); ok {
				needSecret(c, "key", bare.isSecret())
				return bare.decrypt(c)
			}
			key := keyArg[SecretKeyValue](c, "key")
			return key.key.Decrypt(c.Context(), c.WordOver("c", key.Field()), c.Rec())
		},
	}}
}

func runGoppa(c *eval.Call) (eval.Value, error) {
	f, listed := supportField(c)
	g := c.PolyOver("g", f)
	var support field.Vec
	if listed {
		support = c.WordOver("support", f)
	} else {
		support = nonRoots(c, g)
	}
	ground := f.PrimeField()
	if c.Over() != nil {
		ground = c.Over()
	}
	return codes.ValueOf(code.Goppa(c.Context(), ground, g, support, c.Rec()))
}

// supportField returns the field of a Goppa code's support, and whether its points are listed.
func supportField(c *eval.Call) (f *field.Field, listed bool) {
	if !c.Has("support") {
		if f = c.FieldOf("g"); c.Used().Contains(f) {
			f = c.Used()
		}
		return f, false
	}
	if f, isField := c.Value("support").(*field.Field); isField {
		return f, false
	}
	// Labels have no field of their own, and are then read in the current one if g fits in it.
	if f = c.FieldOf("g", "support"); c.FieldOf("support").Contains(f) {
		f = c.FieldOf("support")
	}
	return f, true
}

// nonRoots returns the elements at which g is not 0, in the order of their labels.
func nonRoots(c *eval.Call, g poly.Poly) field.Vec {
	f := g.Field()
	c.Check("g", limit.CheckBig("the size of the support", f.Size(), limit.Items))
	q, _ := f.SmallSize()
	support, n := f.NewVec(q), 0
	for label := range uint64(q) {
		c.Check("g", c.Context().Err())
		if x := field.Label(label); !g.Eval(x).IsZero() {
			support.Set(n, x)
			n++
		}
	}
	return support.Resize(n)
}

func (keys *seededKeys) runTextbookKey(c *eval.Call, scheme mceliece.Scheme) (eval.Value, error) {
	v, err := textbookKey(c, scheme)
	if err != nil {
		return nil, err
	}
	switch key := v.(type) {
	case PublicKeyValue:
		if key.key.N() <= longestTyped {
			keys.add(key)
		}
	case SecretKeyValue:
		// With S and P given the key is not marked, though in a seeded run they come from the seed too.
		if public := key.public(); c.Random().IsSeeded() || c.Has("S") && c.Has("P") && public.key.N() <= longestTyped {
			keys.add(public)
		}
	}
	return v, nil
}

func textbookKey(c *eval.Call, scheme mceliece.Scheme) (eval.Value, error) {
	source := c.OneOf("n", "C", "public")
	if source == "public" {
		c.OneOf("public", "S", "P")
		key, err := mceliece.NewPublicKey(scheme, c.Matrix("public"), c.Int("t"))
		return PublicKeyValue{key: key}, err
	}
	if source == "n" && eval.IsNumber(c.Value("n")) {
		return randomGoppaKey(c, scheme)
	}
	secret := codes.Arg(c, source)
	kit.WarnOfOwnAlphabet(c, source, secret.Field())
	key, err := mceliece.NewKey(c.Context(), scheme, secret, keyOptions(c, secret.Field()), c.Rec())
	return SecretKeyValue{key, c.Random().IsSeeded() && !(c.Has("S") && c.Has("P"))}, err
}

func randomGoppaKey(c *eval.Call, scheme mceliece.Scheme) (eval.Value, error) {
	if !c.Has("t") {
		return nil, report.Errorf("%s needs t, the number of errors, as well as the length", c.Name()).Hint("for example, %s(1024, t=50)", c.Name())
	}
	if f := c.Over(); f != nil && !f.IsBinary() {
		return nil, report.Errorf("%s(n, t=) draws a binary code, not one over %s", c.Name(), f).Hint("%s(C) takes a code over any field", c.Name())
	}
	key, err := mceliece.GenerateKey(c.Context(), scheme, c.Int("n"), c.Int("t"), keyOptions(c, field.Binary()), c.Rec())
	return SecretKeyValue{key, c.Random().IsSeeded()}, err
}

// keyOptions reads t, S and P for a key over f.
func keyOptions(c *eval.Call, f *field.Field) mceliece.Options {
	opt := mceliece.Options{Random: c.Random()}
	if c.Has("t") {
		opt.T = c.IntIn("t", 1, limit.Length)
	}
	if c.Has("S") {
		opt.S = c.MatrixOver("S", f)
	}
	if !c.Has("P") {
		return opt
	}
	to, err := c.ToInts(c.Value("P"))
	if opt.P = (&mceliece.Permutation{To: to}); err != nil {
		opt.P, err = mceliece.PermutationOf(c.MatrixOver("P", f))
		c.Check("P", err)
	}
	return opt
}

func (keys *seededKeys) runEncrypt(c *eval.Call) (eval.Value, error) {
	if _, isText := c.Value("m").(string); isText {
		c.Fail("m", report.Errorf("the message must be a word, not a string").
			Hint(`a word has single quotes, as in '1011'; seal(kem("mceliece348864"), text) encrypts text`))
	}
	if !kit.Is[hqcValue](c.Value("pub")) {
		kit.RefuseArguments(c, "any key but one from hqc", "r1", "r2")
	}
	if bare, ok := c.Value("pub").(bareKey); ok {
		return bare.encrypt(c, keys)
	}
	to := publicKeyArg(c, "pub")
	pub := to.key
	var e field.Vec
	message := c.WordOver("m", pub.Field())
	switch {
	case c.Has("e"):
		e = c.WordOver(c.OneOf("e", "seeded"), pub.Field())
	case pub.Scheme() == mceliece.McEliece:
		e = pub.RandomError(keys.randomFor(c, to, "error e"))
	case c.Has("seeded"):
		c.Fail("seeded", report.Errorf("Niederreiter's scheme draws nothing at random, so seeded has no meaning for it"))
	}
	return pub.Encrypt(message, e, c.Rec())
}
