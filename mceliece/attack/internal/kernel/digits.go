package kernel

import "math/bits"

// Digits is how a word holds symbols of GF(p^m), so that all of them can be added at once. A digit
// is one bit if p is 2, and two if p is 3. Otherwise it has a spare bit, which shows when a sum reaches p.
type Digits struct {
	P      uint64
	Bits   int    // of a digit
	primes uint64 // p in each digit
	bias   uint64 // added to a digit, it sets the spare bit from p up
	spares uint64
	tops   uint64 // the highest bit of each symbol
}

// NewDigits returns the layout for GF(p^m), whose symbol fits in a word.
func NewDigits(p uint64, m int) Digits {
	d := Digits{P: p, Bits: int(p - 1)}
	if p > 3 {
		d.Bits = bits.Len64(p) + 1
	}
	for i := range 64 / (d.Bits * m) * m {
		top := uint64(1) << ((i+1)*d.Bits - 1)
		if d.primes, d.spares = d.primes|p<<(i*d.Bits), d.spares|top; (i+1)%m == 0 {
			d.tops |= top
		}
	}
	d.bias = d.spares - d.primes
	return d
}

// Subtract returns a - b.
func (d *Digits) Subtract(a, b uint64) uint64 {
	switch d.P {
	case 2:
		return a ^ b
	case 3:
		return addTrits(a, negateTrits(b))
	}
	return d.add(a, d.primes-b)
}

// add is for p > 3, and digits whose sum is below 2p. Where the bias sets the spare bit, p is taken off.
func (d *Digits) add(a, b uint64) uint64 {
	sum := a + b
	over := (sum + d.bias) & d.spares
	return sum - (over-over>>((d.Bits-1)&63))&d.primes
}

// negateTrits exchanges the two bits of each digit, which say whether it is 1 and whether it is 2.
func negateTrits(a uint64) uint64 {
	const low = 0x5555555555555555
	return a&low<<1 | a>>1&low
}

// addTrits is (a₁ | b₂) ^ (a₂ | b₁) ^ (a₂ | b₂) in the low bits, and the same with 1 and 2 exchanged in the high ones.
func addTrits(a, b uint64) uint64 {
	crossed := a | negateTrits(b)
	return crossed ^ negateTrits(crossed^(a|b))
}

// Distance counts the symbols in which two words differ. Adding all ones to the lower
// bits of a symbol carries into its top bit unless they are all 0.
func (d *Digits) Distance(a, b uint64) int {
	differ := a ^ b
	return bits.OnesCount64((differ&^d.tops + ^d.tops | differ) & d.tops)
}

func (d *Digits) addToEachPortable(sums, terms []Digest, term *Digest) {
	key, probe := d.Subtract(0, term.Key), d.Subtract(0, term.Probe)
	if d.P == 2 { // with no call for each sum
		for i, other := range terms {
			sums[i] = Digest{other.Key ^ key, other.Probe ^ probe}
		}
		return
	}
	for i, other := range terms {
		sums[i] = Digest{d.Subtract(other.Key, key), d.Subtract(other.Probe, probe)}
	}
}

// A Pair is a place in each of two lists.
type Pair struct{ Left, Right int32 }

func (d *Digits) differencesPortable(sums []Digest, pairs []Pair, lefts, rights []Digest, dropped uint) {
	for i, p := range pairs {
		a, b := rights[p.Right], lefts[p.Left]
		sums[i] = Digest{d.Subtract(a.Key, b.Key) >> dropped, d.Subtract(a.Probe, b.Probe)}
	}
}

func (d *Digits) keepNearPortable(pairs []Pair, lefts, rights []Digest, keyMask uint64, limit int) (kept int) {
	for _, p := range pairs {
		if a, b := lefts[p.Left], rights[p.Right]; (a.Key^b.Key)&keyMask == 0 && d.Distance(a.Probe, b.Probe) <= limit {
			pairs[kept] = p
			kept++
		}
	}
	return kept
}
