package crypto

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/mceliece/kem"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
)

// The halves of a KEM's key, as values of the language. A key is seeded if it came from seed(n) or a given δ.
type (
	kemPublicValue struct {
		asCodec
		key    kem.PublicKey
		seeded bool
	}
	kemSecretValue struct {
		asCodec
		key    kem.SecretKey
		seeded bool
	}
)

// KEMValue returns the secret key as a value of the language, or the public key if there is no other.
func KEMValue(key kit.KEMKey) eval.Value {
	if key.Secret != nil {
		return kemSecretValue{key: key.Secret}
	}
	return kemPublicValue{key: key.Public}
}

// kemPublicArg returns a KEM's public key, from either half of a pair.
func kemPublicArg(c *eval.Call, name string) kemPublicValue {
	if secret, ok := c.Value(name).(kemSecretValue); ok {
		return secret.public()
	}
	return keyArg[kemPublicValue](c, name)
}

func (v kemSecretValue) public() kemPublicValue {
	return kemPublicValue{key: v.key.PublicKey(), seeded: v.seeded}
}

func (kemPublicValue) Kind() string { return "KEM public key" }

func (kemSecretValue) Kind() string { return "KEM secret key" }

func (v kemPublicValue) Show(*eval.Env) any { return v.show("public") }

func (v kemSecretValue) Show(*eval.Env) any { return v.public().show("secret") }

func (v kemPublicValue) show(half string) display.Record {
	s, digest := v.key.Scheme(), sha256.Sum256(v.key.Bytes())
	template, values := "{} {} key", []any{s.Name, half}
	if s.Version != "" {
		template, values = template+", version {}", append(values, s.Version)
	}
	for _, letter := range s.Letters {
		template, values = template+", $"+letter.Name+" = {}$", append(values, letter.Value)
	}
	return keyRecord(half, v.seeded, report.Prose(template, values...),
		display.Member{Name: "public", Value: fmt.Sprintf("%d bytes, whose SHA-256 begins %x", s.PublicKeySize, digest[:8])})
}

func (v kemPublicValue) attributes() attributes {
	s := v.key.Scheme()
	all := attributes{{"name", false, known(s.Name)}}
	if s.Version != "" {
		all = append(all, attribute{"version", false, known(s.Version)})
	}
	for _, letter := range s.Letters {
		all = append(all, attribute{letter.Name, false, known(letter.Value)})
	}
	if s.Code != nil {
		all = append(all, attribute{"code", false, func(e *eval.Env) (eval.Value, error) { return codes.ValueOf(s.Code(e.Context())) }})
	}
	return append(all, attribute{"seeded", false, known(v.seeded)}, attribute{"public", true, known(v)})
}

func (v kemPublicValue) AttrNames() []string { return v.attributes().names(false) }

func (v kemSecretValue) AttrNames() []string { return v.public().attributes().names(true) }

func (v kemPublicValue) Attr(e *eval.Env, name string) (eval.Value, error) {
	return v.attributes().get(e, name, false)
}

func (v kemSecretValue) Attr(e *eval.Env, name string) (eval.Value, error) {
	if name == "public" { // as in every call of encapsulate, so it builds no table
		return v.public(), nil
	}
	return v.public().Attr(e, name)
}

func (v kemPublicValue) Bytes(*eval.Env) ([]byte, error) { return v.key.Bytes(), nil }

func (v kemSecretValue) Bytes(*eval.Env) ([]byte, error) { return v.key.Bytes(), nil }

// Footprint counts the encoding, and as much again for what is expanded from it.
func (v kemPublicValue) Footprint() int { return 2 * v.key.Scheme().PublicKeySize }

func (v kemSecretValue) Footprint() int { return v.public().Footprint() }

// Equal compares the labels too, since the same bytes are another key in a set with other ciphertexts.
func (v kemPublicValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	return equalAs(v, other, func(w kemPublicValue) bool {
		return v.label() == w.label() && bytes.Equal(v.key.Bytes(), w.key.Bytes())
	})
}

func (v kemSecretValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	return equalAs(v, other, func(w kemSecretValue) bool {
		return v.public().label() == w.public().label() && bytes.Equal(canonical(v.key), canonical(w.key))
	})
}

// canonical returns a key's short encoding if it has one, since the long one may list positions in any order.
func canonical(key kem.SecretKey) []byte {
	if short, ok := key.(interface{ ShortBytes() []byte }); ok {
		return short.ShortBytes()
	}
	return key.Bytes()
}

func (v kemPublicValue) label() string { return v.key.Scheme().Label }

func (v kemPublicValue) decodingProblem() (n, k, w, cyclic int) {
	s := v.key.Scheme()
	return s.N, s.K, s.T, s.Cyclic
}

func (v kemPublicValue) keyProblem() (n, k, w, cyclic int, ok bool) {
	s := v.key.Scheme()
	return s.N, s.K, s.KeyWeight, s.Cyclic, s.KeyWeight > 0
}

// hasLightDual reports whether the secret is the checks of the code in use, as it is where no code is public.
func (v kemPublicValue) hasLightDual() bool {
	s := v.key.Scheme()
	return s.KeyWeight > 0 && s.Code == nil
}

func (v kemSecretValue) hasLightDual() bool { return v.public().hasLightDual() }

func (v kemSecretValue) decodingProblem() (n, k, w, cyclic int) { return v.public().decodingProblem() }

func (v kemSecretValue) keyProblem() (n, k, w, cyclic int, ok bool) { return v.public().keyProblem() }

func (kemPublicValue) Link(c *eval.Call, _ kit.Given) kit.Link {
	needSecret(c, "C", false)
	return kit.Link{}
}

// Link makes a whole exchange of each trial. Its one symbol says whether the two secrets differ.
func (v kemSecretValue) Link(c *eval.Call, _ kit.Given) kit.Link {
	refuseChannel(c, "a key from kem")
	link := kit.Link{Name: v.key.PublicKey().Scheme().FullName(), Rate: 1, Noisy: true}
	link.Send = func(_ context.Context, src *random.Source) (differ, agree field.Vec, err error) {
		differ, agree = field.Binary().NewVec(1), field.Binary().NewVec(1)
		sent, ciphertext, err := v.key.PublicKey().EncapsulateFrom(src)
		if err != nil {
			return differ, agree, err
		}
		received, err := v.key.Decapsulate(ciphertext)
		if !bytes.Equal(sent, received) {
			differ.Set(0, field.One())
		}
		return differ, agree, err
	}
	link.Receive = func(_ context.Context, received channel.Received) (channel.Estimate, error) {
		return channel.Estimate{Payload: received.Word, Failed: !received.Word.IsZero()}, nil
	}
	return link
}
