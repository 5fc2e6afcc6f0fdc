package kit

import (
	"context"
	"encoding/hex"
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/lang"
	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/kem"
)

// A kemFamily is a mechanism with all its parameter sets.
type kemFamily struct {
	name    string
	sets    string // their names, for a hint
	schemes []kem.Scheme
}

// kemFamilies is the table of mechanisms. Nothing else in stdlib names one.
func kemFamilies() []kemFamily {
	return []kemFamily{
		{"Classic McEliece", "mceliece348864, mceliece460896, mceliece6688128, mceliece6960119, mceliece8192128, and each of these with the suffix f", schemesOf(classic.Sets())},
	}
}

func schemesOf[Set interface{ Scheme() kem.Scheme }](sets []Set) (schemes []kem.Scheme) {
	for _, set := range sets {
		schemes = append(schemes, set.Scheme())
	}
	return schemes
}

// KEMs returns every parameter set of every mechanism.
func KEMs() (all []kem.Scheme) {
	for _, family := range kemFamilies() {
		all = append(all, family.schemes...)
	}
	return all
}

// LookupKEM returns the parameter set of that name.
func LookupKEM(name string) (kem.Scheme, error) {
	var families, sets []string
	for _, family := range kemFamilies() {
		if i := slices.IndexFunc(family.schemes, func(s kem.Scheme) bool { return s.Name == name }); i >= 0 {
			return family.schemes[i], nil
		}
		families, sets = append(families, family.name), append(sets, family.sets)
	}
	return kem.Scheme{}, report.Errorf("%s has no parameter set %.40q", strings.Join(families, " or "), name).
		Hint("the sets are %s", strings.Join(sets, "; "))
}

// A KEMKey is a public key, with its secret key if that is known.
type KEMKey struct {
	Public kem.PublicKey
	Secret kem.SecretKey
}

// ParseKEMKey reads the standard's encoding of a public or a secret key of any of
// the schemes. Where sets share an encoding, the first that fits is taken.
// Public is nil, with no error, if data has the length of no key.
func ParseKEMKey(ctx context.Context, data []byte, schemes ...kem.Scheme) (key KEMKey, err error) {
	for _, s := range schemes {
		switch len(data) {
		case s.PublicKeySize:
			key.Public, err = s.ParsePublicKey(data)
		case s.SecretKeySize:
			if key.Secret, err = s.ParseSecretKey(ctx, data); err == nil {
				key.Public = key.Secret.PublicKey()
			}
		}
		if key.Public != nil {
			break
		}
	}
	return key, err
}

// ParseKEMKeyFile is [ParseKEMKey] for a file that may hold anything: raw bytes or hex digits,
// of the scheme so named or, if name is "", of any. Unless the scheme is named,
// data that has only the length of a key is refused.
func ParseKEMKeyFile(ctx context.Context, data []byte, name string) (KEMKey, error) {
	const longestHex = 1 << 24 // well above the largest key, spaces and all
	if len(data) <= longestHex {
		if decoded, err := hex.DecodeString(strings.Join(strings.Fields(lang.Decode(data)), "")); err == nil {
			data = decoded
		}
	}
	if name != "" {
		scheme, err := LookupKEM(name)
		if err != nil {
			return KEMKey{}, err
		}
		return ParseKEMKey(ctx, data, scheme)
	}
	key, err := ParseKEMKey(ctx, data, KEMs()...)
	if key.Public != nil && key.Secret == nil && !looksUniform(data) {
		name = key.Public.Scheme().Name
		return KEMKey{}, report.Errorf("it has the size of a public key of %s, but not the content: the bytes of a key look random, and these do not", name).
			Hint("read gives a file's text or bytes; kem=%q takes it as a key all the same", name)
	}
	return key, err
}

// looksUniform is Pearson's χ² test on the bytes, since a public key has no structure
// to check. With 255 degrees of freedom, random bytes score 255 ± 23. A key, whose
// rows' padding adds under 20, passes 600 with probability below 10^-24.
func looksUniform(data []byte) bool {
	var counts [256]float64
	for _, b := range data {
		counts[b]++
	}
	expected, score := float64(len(data))/256, 0.0
	for _, count := range counts {
		score += (count - expected) * (count - expected) / expected
	}
	return score < 600
}
