package bike

import (
	"gfrepl/algebra/report"
	"gfrepl/mceliece/internal/ring"
	"gfrepl/mceliece/internal/scheme"
)

const (
	// Version is that of the specification.
	Version = "5.1"
	// SeedSize is the length in bytes of what determines a key pair: the seed of h0 and h1, and then σ.
	SeedSize = 2 * secretSize
	// SharedKeySize is the length in bytes of a shared key.
	SharedKeySize = secretSize

	secretSize = 32 // of a seed, σ, a message and a hash
	randomSize = 64 // drawn for a message
)

// Parameters is one of the three parameter sets. Get one from [Lookup] or [Sets].
type Parameters struct {
	name    string
	r, d, t int
	// The decoder's threshold is (base + slope·|s|)/10^8.
	base, slope uint64
}

// Sets returns the three parameter sets, smallest first.
func Sets() []Parameters {
	return []Parameters{
		{"BIKE-L1", 12323, 71, 134, 1353000000, 697220},
		{"BIKE-L3", 24659, 103, 199, 1525880000, 526500},
		{"BIKE-L5", 40973, 137, 264, 1787850000, 402312},
	}
}

// Lookup returns the parameter set with a name such as "BIKE-L1".
func Lookup(name string) (Parameters, error) {
	for _, p := range Sets() {
		if p.name == name {
			return p, nil
		}
	}
	return Parameters{}, report.Errorf("BIKE has no parameter set %.40q", name).Hint("the sets are BIKE-L1, BIKE-L3 and BIKE-L5")
}

// String returns the set's name.
func (p Parameters) String() string { return p.name }

// EncapsulationKeySize returns the length in bytes of a public key.
func (p Parameters) EncapsulationKeySize() int { return p.elementSize() }

// DecapsulationKeySize returns the length in bytes of a secret key in the long form of
// AWS's code and liboqs: the positions of h0 and h1, then h0, h1, h and σ.
func (p Parameters) DecapsulationKeySize() int {
	return p.positionsSize() + 3*p.elementSize() + secretSize
}

// ShortDecapsulationKeySize returns the length in bytes of a secret key in the submitters' form: h0, h1 and σ.
func (p Parameters) ShortDecapsulationKeySize() int { return 2*p.elementSize() + secretSize }

// CiphertextSize returns the length in bytes of a ciphertext.
func (p Parameters) CiphertextSize() int { return p.elementSize() + secretSize }

func (p Parameters) ring() ring.Ring    { return ring.New(p.r) }
func (p Parameters) elementSize() int   { return (p.r + 7) / 8 }
func (p Parameters) positionsSize() int { return 2 * 4 * p.d }

func (p Parameters) checkSize(what string, encoding []byte, size int) error {
	return scheme.CheckSize("BIKE", p.name, what, encoding, size)
}
