package kit

import (
	"context"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/lang"
	"gfrepl/mceliece/bike"
	"gfrepl/mceliece/classic"
	"gfrepl/mceliece/hqc"
	"gfrepl/mceliece/kem"
)

// KEMNames lists the parameter sets, for help and hints.
const KEMNames = "HQC-1, HQC-3 and HQC-5; BIKE-L1, BIKE-L3 and BIKE-L5; and mceliece348864, mceliece460896, mceliece6688128, " +
	"mceliece6960119 and mceliece8192128, each also with the suffix f, and the last three with pc or pcf"

// KEMs returns every parameter set of every mechanism. Of those with one name, the first is the default.
func KEMs() []kem.Scheme { return kemsStarting("") }

// kemsStarting is the table of mechanisms. It describes only the sets whose names have a prefix, since all take as long as a key.
func kemsStarting(prefix string) []kem.Scheme {
	return slices.Concat(schemesOf(classic.Sets(), prefix), schemesOf(classic.ConfirmingSets(), prefix), schemesOf(hqc.Sets(), prefix), schemesOf(bike.Sets(), prefix))
}

func schemesOf[Set interface {
	fmt.Stringer
	Scheme() kem.Scheme
}](sets []Set, prefix string) (schemes []kem.Scheme) {
	for _, set := range sets {
		if strings.HasPrefix(set.String(), prefix) {
			schemes = append(schemes, set.Scheme())
		}
	}
	return schemes
}

// KEMsNamed returns the versions of a parameter set, or the one that a full name gives.
func KEMsNamed(name string) ([]kem.Scheme, error) {
	set, _, _ := strings.Cut(name, " ")
	named := slices.DeleteFunc(kemsStarting(set), func(s kem.Scheme) bool { return s.Name != name && s.FullName() != name })
	if len(named) == 0 {
		return nil, report.Errorf("there is no parameter set %.40q", name).Hint("the sets are %s", KEMNames)
	}
	return named, nil
}

// LookupKEM returns the parameter set of a name or a full name.
func LookupKEM(name string) (kem.Scheme, error) {
	named, err := KEMsNamed(name)
	if err != nil {
		return kem.Scheme{}, err
	}
	return named[0], nil
}

// KEMsOfVersion returns those of the schemes that have a version.
func KEMsOfVersion(schemes []kem.Scheme, version string) (kept []kem.Scheme, err error) {
	for _, s := range schemes {
		if s.Version == version && version != "" {
			kept = append(kept, s)
		}
	}
	switch versions := versionsOf(schemes); {
	case kept != nil:
		return kept, nil
	case versions == nil:
		return nil, report.Errorf("%s has no versions to choose from", schemes[0].Name)
	default:
		return nil, report.Errorf("the version must be %s, not %.40q", quotedChoices(versions), version)
	}
}

func versionsOf(schemes []kem.Scheme) (versions []string) {
	for _, s := range schemes {
		if s.Version != "" && !slices.Contains(versions, s.Version) {
			versions = append(versions, s.Version)
		}
	}
	return versions
}

// A KEMKey is a public key, with its secret key if that is known.
type KEMKey struct {
	Public kem.PublicKey
	Secret kem.SecretKey
}

// ParseKEMKey reads the standard's encoding of a public or a secret key of any of the schemes. Where sets of
// Classic McEliece share an encoding, the first that fits is taken; any other doubt is an error.
// Public is nil, with no error, if data has the length of no key.
func ParseKEMKey(ctx context.Context, data []byte, schemes ...kem.Scheme) (key KEMKey, err error) {
	schemes = withKeysOfSize(schemes, len(data))
	if versions := versionsOf(schemes); len(versions) > 1 {
		return key, report.Errorf("a public key of %s does not show its version, and the versions do not interoperate", schemes[0].Name).
			Hint("add version=%s", quotedChoices(versions))
	} else if versions != nil && len(schemes) > 1 {
		return key, report.Errorf("%d bytes may be anything; as a secret key, they do not show their parameter set", len(data)).
			Hint("name the set, as in kem=%q; read gives a file's text or bytes", schemes[0].Name)
	}
	for _, s := range schemes {
		if len(data) == s.PublicKeySize {
			key.Public, err = s.ParsePublicKey(data)
		} else if key.Secret, err = s.ParseSecretKey(ctx, data); err == nil {
			key.Public = key.Secret.PublicKey()
		}
		if key.Public != nil {
			break
		}
	}
	return key, err
}

func withKeysOfSize(schemes []kem.Scheme, size int) []kem.Scheme {
	return slices.DeleteFunc(slices.Clone(schemes), func(s kem.Scheme) bool {
		return size == 0 || size != s.PublicKeySize && size != s.SecretKeySize && size != s.ShortSecretKeySize
	})
}

// ParseKEMKeyFile is [ParseKEMKey] for a file that may hold anything: raw bytes, hex digits or base64.
// Unless the schemes have one name, data that has only the length of a key is refused.
func ParseKEMKeyFile(ctx context.Context, data []byte, schemes []kem.Scheme) (KEMKey, error) {
	data = unspelt(data)
	fitting := withKeysOfSize(schemes, len(data))
	if len(fitting) > 0 && len(data) == fitting[0].PublicKeySize && schemes[0].Name != schemes[len(schemes)-1].Name && !looksUniform(data) {
		name := fitting[0].Name
		return KEMKey{}, report.Errorf("it has the size of a public key of %s, but not the content: the bytes of a key look random, and these do not", name).
			Hint("read gives a file's text or bytes; kem=%q takes it as a key all the same", name)
	}
	return ParseKEMKey(ctx, data, fitting...)
}

// unspelt returns the bytes that a text of hex digits gives, or a key in either alphabet of base64. Other data is kept.
func unspelt(data []byte) []byte {
	const longest = 1 << 24 // well above the largest key, spaces and all
	if len(data) > longest {
		return data
	}
	text := strings.Join(strings.Fields(lang.Decode(data)), "")
	if decoded, err := hex.DecodeString(text); err == nil {
		return decoded
	}
	for _, alphabet := range []*base64.Encoding{base64.RawStdEncoding, base64.RawURLEncoding} {
		if decoded, err := alphabet.DecodeString(strings.TrimRight(text, "=")); err == nil && len(withKeysOfSize(KEMs(), len(decoded))) > 0 {
			return decoded
		}
	}
	return data
}

// looksUniform is Pearson's χ² test on the bytes, since a public key has no structure to check. With 255
// degrees of freedom, random bytes score 255 ± 23, and the padding of a key's rows adds under 20. The bound is 14 deviations on.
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
