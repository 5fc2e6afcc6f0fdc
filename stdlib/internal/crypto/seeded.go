package crypto

import (
	"crypto/sha256"
	"fmt"
	"sync"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
)

// A seededKeys remembers the public keys that a session's script can make again: those from
// a seed, and toys typed in by hand. Seeded randomness gives away nothing more under such
// a key. They are known by content, since bytes(pub) and pub.G drop the mark of the seed.
type seededKeys struct{ fingerprints sync.Map }

// A recipient is a public key that something can be encrypted for.
type recipient interface {
	isSeeded() bool
	fingerprint() [sha256.Size]byte
}

// longestTyped is the length up to which a key that is given as matrices counts as a toy.
const longestTyped = 64

func (v PublicKeyValue) isSeeded() bool { return v.seeded }
func (v kemPublicValue) isSeeded() bool { return v.seeded }

func (v PublicKeyValue) fingerprint() [sha256.Size]byte {
	return sha256.Sum256(fmt.Append(nil, v.key.N(), v.key.K(), v.key.Matrix().Row(0).Words()))
}

func (v kemPublicValue) fingerprint() [sha256.Size]byte {
	const enough = 256 // bytes, all of which look random
	encoding := v.key.Bytes()
	return sha256.Sum256(encoding[:min(len(encoding), enough)])
}

func (keys *seededKeys) add(key recipient) { keys.fingerprints.Store(key.fingerprint(), true) }

func (keys *seededKeys) has(key recipient) bool {
	_, found := keys.fingerprints.Load(key.fingerprint())
	return found
}

func seededParam() param.Param { return param.Bool("seeded").Named() }

const seededHelp = "After seed(n), this repeats in every run, and there is a warning unless the key was made from a seed too. " +
	"seeded=false draws from the system all the same, and seeded=true from the seed with no warning."

// randomFor returns the source from which a call draws its secret for a key. drawn names that secret.
func (keys *seededKeys) randomFor(c *eval.Call, key recipient, drawn string) *random.Source {
	source := c.Random()
	switch {
	case c.Has("seeded") && !c.Bool("seeded"):
		return random.System()
	case c.Has("seeded") && !source.IsSeeded():
		c.Fail("seeded", report.Errorf("seeded=true asks for a repeatable %s, but no seed is set", drawn).Hint("call seed(n) first, or run with --seed"))
	case !c.Has("seeded") && source.IsSeeded() && !key.isSeeded():
		c.Warn("", func() *report.Error {
			if keys.has(key) {
				return nil
			}
			return report.Errorf("a seed is set, so %s draws the same %s in every run, and whoever knows the seed has it too; "+
				"but this key was not made from a seed, so fresh randomness was probably meant", c.Name(), drawn).
				Hint("add seeded=false, or call seed() first, for fresh randomness; add seeded=true for a repeatable run")
		})
	}
	return source
}
