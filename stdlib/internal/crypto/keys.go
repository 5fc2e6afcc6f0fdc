package crypto

import (
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/mceliece"
	"gfrepl/stdlib/internal/codes"
)

// The halves of a textbook key, as values of the language. A key is seeded if it came from
// seed(n). Every format, message and failed assert prints a key
// through Show, and a secret key's Show reads only its public half.
type (
	PublicKeyValue struct {
		key    *mceliece.PublicKey
		seeded bool
	}
	SecretKeyValue struct {
		key    *mceliece.PrivateKey
		seeded bool
	}
)

func (v SecretKeyValue) public() PublicKeyValue { return PublicKeyValue{v.key.Public(), v.seeded} }

func (PublicKeyValue) Kind() string { return "public key" }

func (SecretKeyValue) Kind() string { return "secret key" }

func (v PublicKeyValue) Field() *field.Field { return v.key.Field() }

func (v SecretKeyValue) Field() *field.Field { return v.public().Field() }

func (v PublicKeyValue) Show(*eval.Env) any { return v.show("public") }

func (v SecretKeyValue) Show(*eval.Env) any { return v.public().show("secret") }

func (v PublicKeyValue) show(half string) display.Record {
	k := v.key
	return keyRecord(half, v.seeded,
		report.Prose("{} {} key over {}, $n = {}$, $k = {}$, $t = {}$", string(k.Scheme()), half, k.Field(), k.N(), k.K(), k.T()))
}

func keyRecord(half string, seeded bool, title report.Phrase, members ...display.Member) display.Record {
	if seeded {
		title = report.Prose("{}, made from a seed", title)
	}
	return display.Record{Kind: half + "_key", Title: title, Members: members}
}

// matrixName is the attribute that holds a key's public matrix.
func (v PublicKeyValue) matrixName() string {
	if v.key.Scheme() == mceliece.Niederreiter {
		return "H"
	}
	return "G"
}

func (v PublicKeyValue) AttrNames() []string {
	return []string{v.matrixName(), "n", "k", "t", "field", "seeded"}
}

func (v PublicKeyValue) Attr(_ *eval.Env, name string) (eval.Value, error) {
	switch name {
	case v.matrixName():
		return v.key.Matrix(), nil
	case "field":
		return v.Field(), nil
	case "code", "S", "P":
		return nil, report.Errorf("%s is secret: a public key does not have it", name)
	case "n":
		return v.key.N(), nil
	case "k":
		return v.key.K(), nil
	case "t":
		return v.key.T(), nil
	case "seeded":
		return v.seeded, nil
	}
	return nil, nil
}

func (v SecretKeyValue) AttrNames() []string {
	return append(v.public().AttrNames(), "public", "code", "S", "P")
}

func (v SecretKeyValue) Attr(e *eval.Env, name string) (eval.Value, error) {
	switch name {
	case "public":
		return v.public(), nil
	case "code":
		return codes.Value{Code: v.key.Code()}, nil
	case "S":
		return v.key.S(), nil
	case "P":
		return v.key.P().Matrix(v.Field())
	}
	return v.public().Attr(e, name)
}

func (v SecretKeyValue) Bytes(e *eval.Env) ([]byte, error) { return v.public().Bytes(e) }

func (v PublicKeyValue) Bytes(*eval.Env) ([]byte, error) {
	return nil, report.Errorf("a textbook %s key has no standard encoding: only keys from kem do", v.key.Scheme()).
		Hint("save(key, path) stores any key")
}

// equalAs compares v with another value of its own type.
func equalAs[T eval.Object](v T, other eval.Value, same func(T) bool) (bool, error) {
	w, ok := other.(T)
	if !ok {
		return false, eval.Unlike(v, other)
	}
	return same(w), nil
}

func (v PublicKeyValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	return equalAs(v, other, func(w PublicKeyValue) bool { return samePublicKey(v.key, w.key) })
}

func samePublicKey(a, b *mceliece.PublicKey) bool {
	return a.Scheme() == b.Scheme() && a.T() == b.T() && a.Matrix().Equal(b.Matrix())
}

// Equal need not compare the codes: the public matrix, S and P fix them.
func (v SecretKeyValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	return equalAs(v, other, func(w SecretKeyValue) bool {
		p, q := v.key.P(), w.key.P()
		return samePublicKey(v.key.Public(), w.key.Public()) && v.key.S().Equal(w.key.S()) &&
			slices.Equal(p.To, q.To) && slices.Equal(p.Scales.Elems(), q.Scales.Elems())
	})
}

func publicKeyParam(name string) param.Param { return param.Of(name, "public key") }

// publicKeyArg returns a McEliece or Niederreiter public key, from either half of a pair.
func publicKeyArg(c *eval.Call, name string) PublicKeyValue {
	if secret, ok := c.Value(name).(SecretKeyValue); ok {
		return secret.public()
	}
	return keyArg[PublicKeyValue](c, name)
}

// keyArg returns a key of one kind. Given a key of another, it says what is amiss.
func keyArg[T eval.Object](c *eval.Call, name string) T {
	key, ok := c.Value(name).(T)
	wanted, given := keyMaker(key), keyMaker(c.Value(name))
	switch {
	case ok || given == "":
		return eval.As[T](c, name)
	case wanted == given:
		needSecret(c, name, false)
	default:
		c.Fail(name, report.Errorf("%s needs a key from %s, not one from %s", c.Name(), wanted, given).
			Hint("keys from kem seal and encapsulate, and those from mceliece, niederreiter, hqc or mdpc encrypt"))
	}
	return key
}

// keyMaker names the built-ins that make keys like v, or returns "" if it is no key.
func keyMaker(v eval.Value) string {
	switch v.(type) {
	case PublicKeyValue, SecretKeyValue:
		return "mceliece or niederreiter"
	case kemPublicValue, kemSecretValue:
		return "kem"
	case hqcValue:
		return "hqc"
	case mdpcValue:
		return "mdpc"
	}
	return ""
}

// Matrix returns the public matrix.
func (v PublicKeyValue) Matrix() *matrix.Matrix { return v.key.Matrix() }
