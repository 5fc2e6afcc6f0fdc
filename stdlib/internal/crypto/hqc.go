package crypto

import (
	"context"
	"crypto/sha256"
	"fmt"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/mceliece/blackboard"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// An hqcValue is either half of a key from hqc.
type hqcValue struct {
	asCodec
	key    *blackboard.HQC
	seeded bool
}

func (keys *seededKeys) runHQC(c *eval.Call) (eval.Value, error) {
	refuseOtherFields(c, "C")
	n := lengthArg(c, "n")
	key := &blackboard.HQC{
		Code: codes.Arg(c, "C"), N: n, W: c.Int("w"), Wr: c.Int("w"),
		H: ringArg(c, "h", n), S: ringArg(c, "s", n), X: ringArg(c, "x", n), Y: ringArg(c, "y", n),
	}
	if c.Has("wr") {
		key.Wr = c.Int("wr")
	}
	if c.Has("s") {
		if kit.RefuseArguments(c, "a public key, which s= makes", "x", "y"); !c.Has("h") {
			c.Fail("s", report.Errorf("a public key needs h as well as s"))
		}
	}
	if err := key.Complete(c.Context(), c.Random(), c.Rec()); err != nil {
		return nil, err
	}
	typed := c.Has("s") || c.Has("x") && c.Has("y") && c.Has("h")
	v := hqcValue{key: key, seeded: !typed && c.Random().IsSeeded()}
	keys.remember(v, typed, n)
	return v, nil
}

func (v hqcValue) Kind() string                   { return "bare HQC " + halfName(v.isSecret()) + " key" }
func (hqcValue) Field() *field.Field              { return field.Binary() }
func (hqcValue) Bytes(*eval.Env) ([]byte, error)  { return nil, errNoEncoding("hqc") }
func (v hqcValue) Footprint() int                 { return v.key.N / 2 }
func (v hqcValue) isSecret() bool                 { return v.key.IsSecret() }
func (v hqcValue) isSeeded() bool                 { return v.seeded }
func (v hqcValue) fingerprint() [sha256.Size]byte { return ringFingerprint(v.key.S) }

func (v hqcValue) decodingProblem() (n, k, w, cyclic int) {
	return 2 * v.key.N, v.key.N, 2 * v.key.Wr, v.key.N
}

func (v hqcValue) keyProblem() (n, k, w, cyclic int, ok bool) {
	return 2 * v.key.N, v.key.N, 2 * v.key.W, v.key.N, true
}

func (hqcValue) hasLightDual() bool { return false }

func (v hqcValue) Show(*eval.Env) any {
	k, half := v.key, halfName(v.isSecret())
	title := report.Prose("bare HQC {} key on a {}, $n = {}$, $w = {}$, $wr = {}$", half, k.Code.String(), k.N, k.W, k.Wr)
	if v.isSecret() {
		return keyRecord(half, v.seeded, title)
	}
	return keyRecord(half, v.seeded, title, ringMember("h", k.H), ringMember("s", k.S))
}

func (v hqcValue) attributes() attributes {
	k := v.key
	return attributes{
		{"n", false, known(k.N)}, {"k", false, known(k.Code.Dim())}, {"w", false, known(k.W)}, {"wr", false, known(k.Wr)},
		{"h", false, polynomial(k.H)}, {"s", false, polynomial(k.S)}, {"code", false, known(codes.Value{Code: k.Code})},
		{"field", false, known(v.Field())}, {"seeded", false, known(v.seeded)},
		{"public", true, known(hqcValue{key: k.Public(), seeded: v.seeded})}, {"x", true, polynomial(k.X)}, {"y", true, polynomial(k.Y)},
	}
}

func (v hqcValue) AttrNames() []string { return v.attributes().names(v.isSecret()) }

func (v hqcValue) Attr(e *eval.Env, name string) (eval.Value, error) {
	return v.attributes().get(e, name, v.isSecret())
}

// Equal compares the codes by their generator matrices, since the encoding matters.
func (v hqcValue) Equal(e *eval.Env, other eval.Value) (bool, error) {
	same, err := equalAs(v, other, func(w hqcValue) bool {
		a, b := v.key, w.key
		return a.W == b.W && a.Wr == b.Wr && a.H.Equal(b.H) && a.S.Equal(b.S) && a.IsSecret() == b.IsSecret() && (!a.IsSecret() || a.Y.Equal(b.Y))
	})
	if !same {
		return false, err
	}
	C, D := v.key.Code, other.(hqcValue).key.Code
	if C == D || !C.IsLinear() || !D.IsLinear() {
		return C.Equal(e.Context(), D)
	}
	G, err := C.Generator(e.Context())
	if err != nil {
		return false, err
	}
	H, err := D.Generator(e.Context())
	return err == nil && G.Equal(H), err
}

func (v hqcValue) encrypt(c *eval.Call, keys *seededKeys) (field.Vec, error) {
	n := v.key.N
	masks := blackboard.Masks{R1: ringArg(c, "r1", n), R2: ringArg(c, "r2", n), E: ringArg(c, "e", n)}
	var src *random.Source
	if c.Has("r1") && c.Has("r2") && c.Has("e") {
		c.OneOf("e", "seeded")
	} else {
		src = keys.randomFor(c, v, "r1, r2 and e")
	}
	return v.key.Encrypt(c.Context(), c.WordOver("m", v.Field()), masks, src, c.Rec())
}

func (v hqcValue) decrypt(c *eval.Call) (field.Vec, error) {
	result, err := v.key.Decode(c.Context(), c.WordOver("c", v.Field()), c.Rec())
	if err == nil && !result.OK {
		err = errDecryption(result.Reason)
	}
	return result.Message, err
}

func (v hqcValue) Link(c *eval.Call, _ kit.Given) kit.Link {
	needSecret(c, "C", v.isSecret())
	refuseChannel(c, "a key from hqc")
	k := v.key
	return messageLink(fmt.Sprintf("bare HQC on a %s, n = %d, w = %d, wr = %d", k.Code, k.N, k.W, k.Wr), k.Code.Dim(), k.N+k.Code.Len(),
		func(ctx context.Context, message field.Vec, src *random.Source) (field.Vec, error) {
			return k.Encrypt(ctx, message, blackboard.Masks{}, src, nil)
		},
		func(ctx context.Context, c field.Vec) (field.Vec, bool, error) {
			result, err := k.Decode(ctx, c, nil)
			return result.Message, result.OK, err
		})
}

func (v hqcValue) Stored(*eval.Env) (string, eval.List) {
	k := v.key
	parts := eval.List{v.seeded, codes.Value{Code: k.Code}, k.W, k.Wr, k.H}
	if v.isSecret() {
		return storedHQCSecret, append(parts, k.X, k.Y)
	}
	return storedHQCPublic, append(parts, k.S)
}

func restoreHQC(secret bool) func(*eval.Env, *store.PartReader) (eval.Value, error) {
	return func(e *eval.Env, r *store.PartReader) (eval.Value, error) {
		seeded := store.Part[bool](r)
		key := &blackboard.HQC{Code: store.Part[codes.Value](r).Code, W: store.Part[int](r), Wr: store.Part[int](r), H: ringPart(r)}
		if key.N = key.H.Len(); secret {
			key.X, key.Y = ringPart(r), ringPart(r)
		} else {
			key.S = ringPart(r)
		}
		if err := r.Done(); err != nil {
			return nil, err
		}
		return hqcValue{key: key, seeded: seeded}, key.Complete(e.Context(), nil, nil)
	}
}

// ringPart refuses an empty word, in whose place a key would draw one.
func ringPart(r *store.PartReader) field.Vec {
	w := store.Part[field.Vec](r)
	r.Require(w.Len() > 0)
	return w
}
