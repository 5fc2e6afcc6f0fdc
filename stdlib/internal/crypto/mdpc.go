package crypto

import (
	"context"
	"crypto/sha256"
	"fmt"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/mceliece/blackboard"
	"gfrepl/stdlib/internal/codes"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// An mdpcValue is either half of a key from mdpc.
type mdpcValue struct {
	asCodec
	key    *blackboard.MDPC
	seeded bool
}

func (keys *seededKeys) runMDPC(c *eval.Call) (eval.Value, error) {
	refuseOtherFields(c, "r")
	if c.Has("public") {
		kit.RefuseArguments(c, "a public key", "h0", "h1", "threshold", "iterations")
	}
	r := lengthArg(c, "r")
	key := &blackboard.MDPC{
		R: r, D: c.Int("d"), T: c.Int("t"), H: ringArg(c, "public", r), H0: ringArg(c, "h0", r), H1: ringArg(c, "h1", r),
		Threshold: kit.PositiveOr0(c, "threshold"), Iterations: kit.PositiveOr0(c, "iterations"),
	}
	if err := key.Complete(c.Context(), c.Random(), c.Rec()); err != nil {
		return nil, err
	}
	typed := c.Has("public") || c.Has("h0") && c.Has("h1")
	v := mdpcValue{key: key, seeded: !typed && c.Random().IsSeeded()}
	keys.remember(v, typed, r)
	return v, nil
}

func (v mdpcValue) Kind() string                   { return "QC-MDPC " + halfName(v.isSecret()) + " key" }
func (mdpcValue) Field() *field.Field              { return field.Binary() }
func (mdpcValue) Bytes(*eval.Env) ([]byte, error)  { return nil, errNoEncoding("mdpc") }
func (v mdpcValue) Footprint() int                 { return v.key.R / 2 }
func (v mdpcValue) isSecret() bool                 { return v.key.IsSecret() }
func (v mdpcValue) isSeeded() bool                 { return v.seeded }
func (v mdpcValue) fingerprint() [sha256.Size]byte { return ringFingerprint(v.key.H) }

func (v mdpcValue) decodingProblem() (n, k, w, cyclic int) {
	return 2 * v.key.R, v.key.R, v.key.T, v.key.R
}

func (v mdpcValue) keyProblem() (n, k, w, cyclic int, ok bool) {
	return 2 * v.key.R, v.key.R, 2 * v.key.D, v.key.R, true
}

func (mdpcValue) hasLightDual() bool { return true }

func (v mdpcValue) Show(*eval.Env) any {
	k, half := v.key, halfName(v.isSecret())
	var members []display.Member
	if !v.isSecret() {
		members = append(members, ringMember("h", k.H))
	}
	if k.Threshold > 0 {
		members = append(members, display.Member{Name: "threshold", Value: k.Threshold})
	}
	if k.Iterations > 0 {
		members = append(members, display.Member{Name: "iterations", Value: k.Iterations})
	}
	return keyRecord(half, v.seeded, report.Prose("QC-MDPC {} key, $r = {}$, $d = {}$, $t = {}$", half, k.R, k.D, k.T), members...)
}

func (v mdpcValue) attributes() attributes {
	k := v.key
	return attributes{
		{"r", false, known(k.R)}, {"d", false, known(k.D)}, {"t", false, known(k.T)}, {"n", false, known(2 * k.R)}, {"k", false, known(k.R)},
		{"h", false, polynomial(k.H)},
		{"G", false, func(*eval.Env) (eval.Value, error) { return k.Generator() }},
		{"H", false, func(*eval.Env) (eval.Value, error) { return k.PublicChecks() }},
		{"field", false, known(v.Field())}, {"seeded", false, known(v.seeded)},
		{"public", true, known(mdpcValue{key: k.Public(), seeded: v.seeded})},
		{"h0", true, polynomial(k.H0)}, {"h1", true, polynomial(k.H1)}, {"code", true, v.secretCode},
	}
}

func (v mdpcValue) secretCode(e *eval.Env) (eval.Value, error) {
	checks, err := v.key.SecretChecks()
	if err != nil {
		return nil, err
	}
	return codes.ValueOf(code.FromParityCheck(e.Context(), checks))
}

func (v mdpcValue) AttrNames() []string { return v.attributes().names(v.isSecret()) }

func (v mdpcValue) Attr(e *eval.Env, name string) (eval.Value, error) {
	return v.attributes().get(e, name, v.isSecret())
}

func (v mdpcValue) Equal(_ *eval.Env, other eval.Value) (bool, error) {
	return equalAs(v, other, func(w mdpcValue) bool {
		a, b := v.key, w.key
		return a.D == b.D && a.T == b.T && a.Threshold == b.Threshold && a.Iterations == b.Iterations &&
			a.H.Equal(b.H) && a.IsSecret() == b.IsSecret() && (!a.IsSecret() || a.H0.Equal(b.H0))
	})
}

func (v mdpcValue) encrypt(c *eval.Call, keys *seededKeys) (field.Vec, error) {
	message := c.WordOver("m", v.Field())
	if c.Has("e") {
		return v.key.Encrypt(message, bitsArg(c, c.OneOf("e", "seeded")), nil, c.Rec())
	}
	return v.key.Encrypt(message, field.Vec{}, keys.randomFor(c, v, "error e"), c.Rec())
}

func (v mdpcValue) decrypt(c *eval.Call) (field.Vec, error) {
	result, err := v.key.Decode(c.Context(), c.WordOver("c", v.Field()), c.Rec())
	switch {
	case err != nil:
	case !result.OK:
		err = errDecryption(result.Reason)
	case result.Error.Weight() > v.key.T:
		err = errDecryption(fmt.Sprintf("bit flipping found %d errors, but the key has t = %d", result.Error.Weight(), v.key.T))
	}
	return result.Message, err
}

func (v mdpcValue) EncodeCall(c *eval.Call) (eval.Value, error) {
	return v.key.Encode(c.WordOver("m", v.Field()))
}

func (v mdpcValue) DecodeCall(c *eval.Call, _ kit.Given) (eval.Value, error) {
	needSecret(c, "C", v.isSecret())
	result, err := v.key.Decode(c.Context(), c.WordOver("r", v.Field()), c.Rec())
	if err != nil {
		return nil, err
	}
	record := (&eval.Record{Name: "bit flipping"}).Add("ok", result.OK)
	if result.OK {
		record.Add("message", result.Message).Add("error", result.Error).Add("positions", result.Error.Support())
	} else {
		record.Add("reason", result.Reason)
	}
	return record.Add("iterations", result.Iterations).Add("syndrome_weight", result.SyndromeWeight), nil
}

// Link adds t errors as encrypt does, and bounds the error as decrypt does, unless the call has a channel.
func (v mdpcValue) Link(c *eval.Call, _ kit.Given) kit.Link {
	needSecret(c, "C", v.isSecret())
	kit.RefuseArguments(c, "bit flipping, which knows no erasures", "erasures", "erase")
	k, overChannel := v.key, hasChannel(c)
	name := fmt.Sprintf("QC-MDPC, r = %d, d = %d", k.R, k.D)
	if !overChannel {
		name += fmt.Sprint(", t = ", k.T)
	}
	return messageLink(name, k.R, 2*k.R,
		func(_ context.Context, message field.Vec, src *random.Source) (field.Vec, error) {
			if overChannel {
				return k.Encode(message)
			}
			return k.Encrypt(message, field.Vec{}, src, nil)
		},
		func(ctx context.Context, c field.Vec) (field.Vec, bool, error) {
			result, err := k.Decode(ctx, c, nil)
			return result.Message, result.OK && (overChannel || result.Error.Weight() <= k.T), err
		})
}

func (v mdpcValue) Stored(*eval.Env) (string, eval.List) {
	k := v.key
	if v.isSecret() {
		return storedMDPCSecret, eval.List{v.seeded, k.D, k.T, k.H0, k.H1, k.Threshold, k.Iterations}
	}
	return storedMDPCPublic, eval.List{v.seeded, k.D, k.T, k.H}
}

func restoreMDPC(secret bool) func(*eval.Env, *store.PartReader) (eval.Value, error) {
	return func(e *eval.Env, r *store.PartReader) (eval.Value, error) {
		seeded := store.Part[bool](r)
		key := &blackboard.MDPC{D: store.Part[int](r), T: store.Part[int](r)}
		first := ringPart(r)
		if key.R = first.Len(); secret {
			key.H0, key.H1, key.Threshold, key.Iterations = first, ringPart(r), store.Part[int](r), store.Part[int](r)
		} else {
			key.H = first
		}
		if err := r.Done(); err != nil {
			return nil, err
		}
		return mdpcValue{key: key, seeded: seeded}, key.Complete(e.Context(), nil, nil)
	}
}
