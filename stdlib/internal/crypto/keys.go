package crypto

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/eval/param"
	"gfrepl/mceliece"
	"gfrepl/mceliece/kem"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

// The four kinds of key, as values of the language. A key is seeded if it came from
// seed(n) or a given δ. Every format, message and failed assert prints a key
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
	kemPublicValue struct {
		key    kem.PublicKey
		seeded bool
	}
	kemSecretValue struct {
		key    kem.SecretKey
		seeded bool
	}
)

func (v SecretKeyValue) public() PublicKeyValue { return PublicKeyValue{v.key.Public(), v.seeded} }

func (v kemSecretValue) public() kemPublicValue {
	return kemPublicValue{v.key.PublicKey(), v.seeded}
}

func (PublicKeyValue) Kind() string { return "public key" }

func (SecretKeyValue) Kind() string { return "secret key" }

func (kemPublicValue) Kind() string { return "KEM public key" }

func (kemSecretValue) Kind() string { return "KEM secret key" }

func (v PublicKeyValue) Field() *field.Field { return v.key.Field() }

func (v SecretKeyValue) Field() *field.Field { return v.public().Field() }

func (v PublicKeyValue) Show(*eval.Env) any { return v.show("public") }

func (v SecretKeyValue) Show(*eval.Env) any { return v.public().show("secret") }

func (v kemPublicValue) Show(*eval.Env) any { return v.show("public") }

func (v kemSecretValue) Show(*eval.Env) any { return v.public().show("secret") }

func (v PublicKeyValue) show(half string) display.Record {
	k := v.key
	return keyRecord(half, v.seeded,
		report.Prose("{} {} key over {}, $n = {}$, $k = {}$, $t = {}$", string(k.Scheme()), half, k.Field(), k.N(), k.K(), k.T()))
}

func (v kemPublicValue) show(half string) display.Record {
	s, digest := v.key.Scheme(), sha256.Sum256(v.key.Bytes())
	return keyRecord(half, v.seeded,
		report.Prose("{} {} key, $n = {}$, $k = {}$, $t = {}$", s.Name, half, s.N, s.K, s.T),
		display.Member{Name: "public", Value: fmt.Sprintf("%d bytes, whose SHA-256 begins %x", s.PublicKeySize, digest[:8])})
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
	}
	return keyAttr(v.key.N(), v.key.K(), v.key.T(), v.seeded, name), nil
}

// keyAttr returns the attributes that every key has, or nil.
func keyAttr(n, k, t int, seeded bool, name string) eval.Value {
	switch name {
	case "n":
		return n
	case "k":
		return k
	case "t":
		return t
	case "seeded":
		return seeded
	}
	return nil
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

func (kemPublicValue) AttrNames() []string { return []string{"name", "n", "k", "t", "seeded"} }

func (v kemPublicValue) Attr(_ *eval.Env, name string) (eval.Value, error) {
	s := v.key.Scheme()
	if name == "name" {
		return s.Name, nil
	}
	return keyAttr(s.N, s.K, s.T, v.seeded, name), nil
}

func (v kemSecretValue) AttrNames() []string { return append(v.public().AttrNames(), "public") }

func (v kemSecretValue) Attr(e *eval.Env, name string) (eval.Value, error) {
	if name == "public" {
		return v.public(), nil
	}
	return v.public().Attr(e, name)
}

func (v kemPublicValue) Bytes(*eval.Env) ([]byte, error) { return v.key.Bytes(), nil }

func (v kemSecretValue) Bytes(*eval.Env) ([]byte, error) { return v.key.Bytes(), nil }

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

func (v kemPublicValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	return equalAs(v, other, func(w kemPublicValue) bool { return bytes.Equal(v.key.Bytes(), w.key.Bytes()) })
}

func (v kemSecretValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	return equalAs(v, other, func(w kemSecretValue) bool { return bytes.Equal(v.key.Bytes(), w.key.Bytes()) })
}

// KEMValue returns the secret key as a value of the language, or the public key if there is no other.
func KEMValue(key kit.KEMKey) eval.Value {
	if key.Secret != nil {
		return kemSecretValue{key: key.Secret}
	}
	return kemPublicValue{key: key.Public}
}

func publicKeyParam(name string) param.Param { return param.Of(name, "public key") }

// publicKeyArg returns a McEliece or Niederreiter public key, from either half of a pair.
func publicKeyArg(c *eval.Call, name string) PublicKeyValue {
	if secret, ok := c.Value(name).(SecretKeyValue); ok {
		return secret.public()
	}
	return keyArg[PublicKeyValue](c, name)
}

// kemPublicArg returns a KEM's public key, from either half of a pair.
func kemPublicArg(c *eval.Call, name string) kemPublicValue {
	if secret, ok := c.Value(name).(kemSecretValue); ok {
		return secret.public()
	}
	return keyArg[kemPublicValue](c, name)
}

// keyArg returns a key of one kind. Given a key of another, it says what is amiss.
func keyArg[T eval.Object](c *eval.Call, name string) T {
	key, ok := c.Value(name).(T)
	wanted, given := keyMaker(key), keyMaker(c.Value(name))
	switch {
	case ok || given == "":
		return eval.As[T](c, name)
	case wanted == given:
		c.Fail(name, report.Errorf("%s needs the secret key, and this is only its public half", c.Name()))
	default:
		c.Fail(name, report.Errorf("%s needs a key from %s, not one from %s", c.Name(), wanted, given).
			Hint("keys from kem seal and encapsulate, and those from mceliece or niederreiter encrypt"))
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
	}
	return ""
}

// Matrix returns the public matrix.
func (v PublicKeyValue) Matrix() *matrix.Matrix { return v.key.Matrix() }
