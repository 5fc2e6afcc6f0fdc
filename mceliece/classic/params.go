package classic

import (
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/mceliece/internal/scheme"
)

const (
	// SeedSize is the length in bytes of δ, which determines a key pair.
	SeedSize = 32
	// SharedKeySize is the length in bytes of a shared key.
	SharedKeySize = 32

	confirmationSize = 32
)

// A term is coefficient·y^power, one of the low terms of the polynomial F that
// defines GF(q^t) over GF(q).
type term struct {
	power       int
	coefficient uint16
}

// Parameters is a parameter set. Get one from [Lookup], [Sets] or [ConfirmingSets].
type Parameters struct {
	name      string
	m, n, t   int
	extension [4]term
}

// Sets returns the ten parameter sets of round 4, smallest first, each followed by its
// twin with the suffix "f". Twins differ only in how keys are generated.
func Sets() []Parameters {
	var sets []Parameters
	for _, p := range []Parameters{
		{"mceliece348864", 12, 3488, 64, [4]term{{3, 1}, {1, 1}, {0, 2}}},
		{"mceliece460896", 13, 4608, 96, [4]term{{10, 1}, {9, 1}, {6, 1}, {0, 1}}},
		{"mceliece6688128", 13, 6688, 128, [4]term{{7, 1}, {2, 1}, {1, 1}, {0, 1}}},
		{"mceliece6960119", 13, 6960, 119, [4]term{{8, 1}, {0, 1}}},
		{"mceliece8192128", 13, 8192, 128, [4]term{{7, 1}, {2, 1}, {1, 1}, {0, 1}}},
	} {
		twin := p
		twin.name += "f"
		sets = append(sets, p, twin)
	}
	return sets
}

// ConfirmingSets returns the six "pc" sets of later standards texts. Each has the keys of
// the set without "pc", and adds to its ciphertext a hash of the error vector.
func ConfirmingSets() []Parameters {
	sets := Sets()[4:]
	for i, p := range sets {
		base := strings.TrimSuffix(p.name, "f")
		sets[i].name = base + "pc" + p.name[len(base):]
	}
	return sets
}

// Lookup returns the parameter set with a name such as "mceliece348864f".
func Lookup(name string) (Parameters, error) {
	sets := append(Sets(), ConfirmingSets()...)
	if i := slices.IndexFunc(sets, func(p Parameters) bool { return p.name == name }); i >= 0 {
		return sets[i], nil
	}
	var plain []string
	for _, p := range sets {
		if !p.semiSystematic() {
			plain = append(plain, p.name)
		}
	}
	return Parameters{}, report.Errorf("Classic McEliece has no parameter set %.40q", name).
		Hint("the sets are %s, and each of these with the suffix f", strings.Join(plain, ", "))
}

// String returns the set's name.
func (p Parameters) String() string { return p.name }

// N returns the length of the code.
func (p Parameters) N() int { return p.n }

// K returns the dimension of the code, n - mt.
func (p Parameters) K() int { return p.n - p.checks() }

// T returns the number of errors.
func (p Parameters) T() int { return p.t }

// EncapsulationKeySize returns the length in bytes of a public key.
func (p Parameters) EncapsulationKeySize() int { return p.checks() * p.rowSize() }

// DecapsulationKeySize returns the length in bytes of a secret key.
func (p Parameters) DecapsulationKeySize() int {
	return SeedSize + pivotsSize + 2*p.t + p.controlSize() + p.n/8
}

// CiphertextSize returns the length in bytes of a ciphertext.
func (p Parameters) CiphertextSize() int {
	if p.confirms() {
		return p.syndromeSize() + confirmationSize
	}
	return p.syndromeSize()
}

func (p Parameters) q() int               { return 1 << p.m }
func (p Parameters) checks() int          { return p.m * p.t }
func (p Parameters) rowSize() int         { return (p.K() + 7) / 8 }
func (p Parameters) controlSize() int     { return (2*p.m - 1) * p.q() / 16 }
func (p Parameters) semiSystematic() bool { return strings.HasSuffix(p.name, "f") }
func (p Parameters) confirms() bool       { return strings.Contains(p.name, "pc") }
func (p Parameters) syndromeSize() int    { return (p.checks() + 7) / 8 }
func (p Parameters) field() gf            { return gf(p.m) }

// checkSize refuses the zero Parameters, and an encoding of the wrong length.
func (p Parameters) checkSize(what string, encoding []byte, size int) error {
	return scheme.CheckSize("Classic McEliece", p.name, what, encoding, size)
}
