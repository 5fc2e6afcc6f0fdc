package crypto

import (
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
	return []eval.Builtin{{
		Name: "kem", Area: kit.AreaCrypto,
		Params:  param.List{param.String("name"), byteStringParam("delta").Named(), byteStringParam("bytes").Named()},
		Summary: "A key pair for the Classic McEliece key-encapsulation mechanism (round 4).",
		Help: "The names are mceliece348864, mceliece460896, mceliece6688128, mceliece6960119 and mceliece8192128, " +
			"each also with the suffix f, which makes keys faster. delta is the 32-byte seed of the key, random unless given.\n" +
			"bytes(key) and bytes(key.public) are the standard's encodings, and bytes= reads either back.\n" + cryptoCaveat,
		Example: `GF(2)> key = kem("mceliece348864", delta=bytes("7c9935a0b07694aa0c6d10e4db6b1add2fd81a25ccb148032dcd739936737f2d"))
GF(2)> key
mceliece348864 secret key, n = 3488, k = 2720, t = 64, made from a seed
  public: 261120 bytes, whose SHA-256 begins 78acb228d709d09d`,
		Run: keys.runKEM,
	}, {
		Name: "encapsulate", Area: kit.AreaCrypto, Params: param.List{public, seededParam()},
		Summary: "A fresh 32-byte secret, and the ciphertext that carries it to the key's owner.",
		Help:    seededHelp,
		Example: `GF(2)> sent = encapsulate(kem("mceliece348864f").public)
GF(2)> [len(sent.ciphertext), len(sent.secret)]
[96, 32]`,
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

func (keys *seededKeys) runKEM(c *eval.Call) (eval.Value, error) {
	scheme, err := kit.LookupKEM(c.String("name"))
	c.Check("name", err)
	if c.Has("bytes") {
		return parseKEMKey(c, scheme)
	}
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
	key := kemSecretValue{secret, c.Has("delta") || c.Random().IsSeeded()}
	if key.seeded {
		keys.add(key.public())
	}
	return key, nil
}

func parseKEMKey(c *eval.Call, scheme kem.Scheme) (eval.Value, error) {
	data := byteStringArg(c, c.OneOf("bytes", "delta"))
	key, err := kit.ParseKEMKey(c.Context(), data, scheme)
	if key.Public == nil && err == nil {
		err = report.Errorf("a key of %s has %d bytes if public and %d if secret, not %d", scheme.Name, scheme.PublicKeySize, scheme.SecretKeySize, len(data))
	}
	return KEMValue(key), err
}

func (keys *seededKeys) runEncapsulate(c *eval.Call) (eval.Value, error) {
	to := kemPublicArg(c, "pub")
	shared, ciphertext, err := to.key.EncapsulateFrom(keys.randomFor(c, to, "secret"))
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
