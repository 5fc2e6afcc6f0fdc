package crypto

import (
	"bytes"
	"sync/atomic"
	"unicode/utf8"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/mceliece/kem"
	"gfrepl/mceliece/seal"
	"gfrepl/stdlib/internal/kit"
)

func kemBuiltins(keys *seededKeys) []eval.Builtin {
	public, secret := param.Of("pub", "KEM public key"), param.Of("key", "KEM secret key")
	last := new(lastKEMs)
	return []eval.Builtin{{
		Name: "kem", Area: kit.AreaCrypto,
		Params:  param.List{param.String("name"), byteStringParam("delta").Named(), byteStringParam("bytes").Named(), param.String("version").Named()},
		Summary: "A key pair for a key-encapsulation mechanism: HQC, BIKE or Classic McEliece.",
		Help: "The names are " + kit.KEMNames + ". The suffix f makes keys faster, and pc adds a confirming hash to the ciphertext.\n" +
			`HQC is version "5.1" unless version="5.0", that of liboqs 0.16. They do not interoperate, and neither is FIPS 207. ` +
			"key.code is its public code. BIKE is version 5.1, and Classic McEliece that of round 4.\n" +
			"delta is the seed of the key, random unless given: 32 bytes, or 64 for BIKE. bytes(key) and bytes(key.public) are the " +
			"standard's encodings, and bytes= reads either back; a public key of HQC then needs its version.\n" + cryptoCaveat,
		Example: `GF(2)> key = kem("mceliece348864", delta=bytes("7c9935a0b07694aa0c6d10e4db6b1add2fd81a25ccb148032dcd739936737f2d"))
GF(2)> key
mceliece348864 secret key, n = 3488, k = 2720, t = 64, made from a seed
  public: 261120 bytes, whose SHA-256 begins 78acb228d709d09d
GF(2)> len(bytes(kem("HQC-1", version="5.0")))
2321`,
		Run: func(c *eval.Call) (eval.Value, error) { return keys.runKEM(c, last.schemes(c)) },
	}, {
		Name: "encapsulate", Area: kit.AreaCrypto, Params: param.List{public, seededParam(), byteStringParam("random").Named()},
		Summary: "A fresh 32-byte secret, and the ciphertext that carries it to the key's owner.",
		Help: "random= has the bytes that the random source would give, in order, for known-answer tests: the message and then the salt " +
			"for HQC, 64 bytes for BIKE, and those of every attempt at an error vector for Classic McEliece.\n" + seededHelp,
		Example: `GF(2)> sent = encapsulate(kem("mceliece348864f").public)
GF(2)> [len(sent.ciphertext), len(sent.secret)]
[96, 32]
GF(2)> key = kem("HQC-1", delta=bytes("7c9935a0b07694aa0c6d10e4db6b1add2fd81a25ccb148032dcd739936737f2d"))
GF(2)> hex(encapsulate(key.public, random=bytes("8626ed79d451140800e03b59b956f821efb3b24da2bcf2c843ff1580ef5a1c1b")).secret)
68e999c2931d37540dbc4a295c505ac3fc778a68917276cc66703b5217678f48`,
		Run: keys.runEncapsulate,
	}, {
		Name: "decapsulate", Area: kit.AreaCrypto, Params: param.List{secret, byteStringParam("ciphertext")},
		Summary: "The secret that a ciphertext from encapsulate carries.",
		Help:    "As the standard requires, a wrong key or an altered ciphertext is no error: it gives an unrelated secret.",
		Example: `GF(2)> key = kem("mceliece348864f"); sent = encapsulate(key.public)
GF(2)> decapsulate(key, sent.ciphertext) == sent.secret
true`,
		Run: func(c *eval.Call) (eval.Value, error) {
			shared, err := keyArg[kemSecretValue](c, "key").key.Decapsulate(byteStringArg(c, "ciphertext"))
			c.Check("ciphertext", err)
			return shared, nil
		},
	}, {
		Name: "seal", Area: kit.AreaCrypto, Params: param.List{public, param.Of("data", "string or byte string"), seededParam()},
		Summary: "Text or bytes encrypted for the owner of a KEM key, as a byte string.",
		Help:    "The KEM makes a fresh key for ChaCha20-Poly1305. Anyone can seal, so a message does not prove its sender.\n" + seededHelp + "\n" + cryptoCaveat,
		Example: `GF(2)> len(seal(kem("mceliece348864f").public, "noon"))
126`,
		Run: keys.runSeal,
	}, {
		Name: "unseal", Area: kit.AreaCrypto, Params: param.List{secret, byteStringParam("sealed")},
		Summary: "The text or bytes that seal encrypted.",
		Help:    "A wrong key, or any changed or missing byte, is an error that releases nothing.",
		Example: `GF(2)> key = kem("mceliece348864f")
GF(2)> unseal(key, seal(key.public, "noon, by the mill"))
noon, by the mill`,
		Run: runUnseal,
	}}
}

func byteStringParam(name string) param.Param { return param.Of(name, "byte string") }

// byteStringArg refuses text, which here would more likely mean hex digits than UTF-8.
func byteStringArg(c *eval.Call, name string) []byte {
	if _, isText := c.Value(name).(string); isText {
		c.Fail(name, report.Errorf("%s of %s must be a byte string, not text", name, c.Name()).
			Hint(`bytes("00ff") reads hex digits, and read(path, binary=true) reads a file`))
	}
	return eval.As[eval.Bytes](c, name)
}

// KEMsArg returns the parameter sets that an argument names, or all if it is absent, of the version that version= gives.
func KEMsArg(c *eval.Call, name string) (schemes []kem.Scheme) {
	var err error
	if c.Has(name) {
		schemes, err = kit.KEMsNamed(c.String(name))
		c.Check(name, err)
	} else {
		schemes = kit.KEMs()
	}
	if c.Has("version") {
		schemes, err = kit.KEMsOfVersion(schemes, c.String("version"))
		c.Check("version", err)
	}
	return schemes
}

// lastKEMs holds the parameter sets that were last asked for. Describing them takes a tenth of the time of a key.
type lastKEMs struct{ atomic.Pointer[chosenKEMs] }

type chosenKEMs struct {
	name, version eval.Value
	schemes       []kem.Scheme
}

func (last *lastKEMs) schemes(c *eval.Call) []kem.Scheme {
	var version eval.Value
	if c.Has("version") {
		version = c.String("version")
	}
	chosen, name := last.Load(), c.String("name")
	if chosen == nil || chosen.name != name || chosen.version != version {
		chosen = &chosenKEMs{name, version, KEMsArg(c, "name")}
		last.Store(chosen)
	}
	return chosen.schemes
}

func (keys *seededKeys) runKEM(c *eval.Call, schemes []kem.Scheme) (eval.Value, error) {
	if c.Has("bytes") {
		return parseKEMKey(c, schemes)
	}
	scheme := schemes[0]
	delta := make([]byte, scheme.SeedSize)
	if c.Has("delta") {
		delta = byteStringArg(c, "delta")
	} else {
		c.Random().Read(delta)
	}
	secret, err := scheme.NewKey(c.Context(), delta)
	if err != nil {
		return nil, err
	}
	key := kemSecretValue{key: secret, seeded: c.Has("delta") || c.Random().IsSeeded()}
	if key.seeded {
		keys.add(key.public())
	}
	return key, nil
}

func parseKEMKey(c *eval.Call, schemes []kem.Scheme) (eval.Value, error) {
	data := byteStringArg(c, c.OneOf("bytes", "delta"))
	key, err := kit.ParseKEMKey(c.Context(), data, schemes...)
	if key.Public == nil && err == nil {
		s := schemes[0]
		refusal := report.Errorf("a key of %s has %d bytes if public and %d if secret, not %d", s.FullName(), s.PublicKeySize, s.SecretKeySize, len(data))
		if last := schemes[len(schemes)-1]; len(schemes) > 1 {
			refusal = refusal.Hint("a secret key of version %s has %d", last.Version, last.SecretKeySize)
		} else if s.ShortSecretKeySize > 0 {
			refusal = refusal.Hint("a secret key in the short form has %d", s.ShortSecretKeySize)
		}
		err = refusal
	}
	return KEMValue(key), err
}

func (keys *seededKeys) runEncapsulate(c *eval.Call) (eval.Value, error) {
	to := kemPublicArg(c, "pub")
	if !c.Has("random") {
		return encapsulation(to.key.EncapsulateFrom(keys.randomFor(c, to, "secret")))
	}
	given, s := byteStringArg(c, c.OneOf("random", "seeded")), to.key.Scheme()
	source := bytes.NewReader(given)
	sent, err := encapsulation(to.key.EncapsulateFrom(source))
	switch {
	case len(given) < s.RandomSize:
		c.Fail("random", report.Errorf("%s draws %d random bytes, and these are only %d", s.Name, s.RandomSize, len(given)))
	case err != nil && source.Len() == 0:
		c.Fail("random", report.Errorf("the %d random bytes ran out before %s found an error vector", len(given), s.Name).
			Hint("it draws again after each attempt that fails, as about half do"))
	case s.RandomSize > 0 && len(given) > s.RandomSize:
		c.Warn("random", func() *report.Error {
			return report.Errorf("%s draws only the first %d of these %d bytes; they are used as they are, not as the seed of a generator", s.Name, s.RandomSize, len(given)).
				Hint("give just the %d bytes that are drawn", s.RandomSize)
		})
	}
	return sent, c.Blame("random", err)
}

func encapsulation(shared, ciphertext []byte, err error) (eval.Value, error) {
	return (&eval.Record{Name: "encapsulation"}).Add("ciphertext", ciphertext).Add("secret", shared), err
}

func (keys *seededKeys) runSeal(c *eval.Call) (eval.Value, error) {
	to := kemPublicArg(c, "pub")
	var message seal.Message
	if text, isText := c.Value("data").(string); isText {
		message = seal.Message{Data: []byte(text), IsText: true}
	} else {
		message.Data = eval.As[eval.Bytes](c, "data")
	}
	return seal.For(to.key, message, keys.randomFor(c, to, "cipher key"))
}

func runUnseal(c *eval.Call) (eval.Value, error) {
	message, err := seal.OpenWith(keyArg[kemSecretValue](c, "key").key, byteStringArg(c, "sealed"))
	c.Check("sealed", err)
	// Another program may have marked as text what is not.
	if message.IsText && utf8.Valid(message.Data) {
		return string(message.Data), nil
	}
	return eval.Bytes(message.Data), nil
}
