package hqc

import (
	"gfrepl/algebra/report"
	"gfrepl/mceliece/internal/ring"
	"gfrepl/mceliece/internal/scheme"
)

const (
	// SeedSize is the length in bytes of the seed that determines a key pair.
	SeedSize = 32
	// SharedKeySize is the length in bytes of a shared key.
	SharedKeySize = 32

	saltSize = 16
)

// A Version is a release of the specification. Their public keys and ciphertexts have the same sizes, but do not interoperate.
type Version string

const (
	// Version51 is the HQC team's release of November 2026.
	Version51 Version = "5.1"
	// Version50 has the sampler of February 2026, as in liboqs 0.16.
	Version50 Version = "5.0"
)

// Parameters is one of three levels in one of two versions. Get one from [Lookup] or [Sets].
type Parameters struct {
	name    string
	version Version
	n       int
	k       int // the bytes of a message
	delta   int // the bytes that the outer code corrects
	copies  int // of each word of the inner code
	w, wr   int
}

// Sets returns the three levels of version 5.1, and then those of 5.0.
func Sets() []Parameters {
	return []Parameters{
		{"HQC-1", Version51, 17669, 16, 15, 3, 67, 76},
		{"HQC-3", Version51, 35851, 24, 16, 5, 101, 114},
		{"HQC-5", Version51, 57637, 32, 29, 5, 132, 150},
		{"HQC-1", Version50, 17669, 16, 15, 3, 66, 75},
		{"HQC-3", Version50, 35851, 24, 16, 5, 100, 114},
		{"HQC-5", Version50, 57637, 32, 29, 5, 131, 149},
	}
}

// Lookup returns the parameter set with a name such as "HQC-1", in a version.
func Lookup(name string, version Version) (Parameters, error) {
	for _, p := range Sets() {
		if p.name == name && p.version == version {
			return p, nil
		}
	}
	return Parameters{}, report.Errorf("HQC has no parameter set %.40q of version %.40q", name, string(version)).
		Hint("the sets are HQC-1, HQC-3 and HQC-5, and the versions 5.1 and 5.0")
}

// String returns the set's name and version, as in "HQC-1 5.1".
func (p Parameters) String() string {
	if p.name == "" {
		return ""
	}
	return p.name + " " + string(p.version)
}

// EncapsulationKeySize returns the length in bytes of a public key.
func (p Parameters) EncapsulationKeySize() int { return SeedSize + p.elementSize() }

// DecapsulationKeySize returns the length in bytes of a secret key.
func (p Parameters) DecapsulationKeySize() int {
	if p.version == Version50 {
		return p.EncapsulationKeySize() + SeedSize + p.k + SeedSize
	}
	return SeedSize
}

// CiphertextSize returns the length in bytes of a ciphertext.
func (p Parameters) CiphertextSize() int { return p.elementSize() + p.codewordSize() + saltSize }

func (p Parameters) ring() ring.Ring   { return ring.New(p.n) }
func (p Parameters) elementSize() int  { return (p.n + 7) / 8 }
func (p Parameters) symbols() int      { return p.k + 2*p.delta }
func (p Parameters) codewordSize() int { return p.symbols() * p.copies * innerBits / 8 }

func (p Parameters) checkSize(what string, encoding []byte, size int) error {
	return scheme.CheckSize("HQC", p.String(), what, encoding, size)
}

func (p Parameters) checkPublicKey(encoding []byte) error {
	if err := p.checkSize("public key", encoding, p.EncapsulationKeySize()); err != nil {
		return err
	}
	return scheme.CheckPadding(p.String(), "public key", encoding, 8*SeedSize+p.n)
}
