package ring

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// lengths are those of HQC and BIKE, which between them have every size of block.
var lengths = []int{17669, 35851, 57637, 12323, 24659, 40973}

func randomWords(count int, random *rand.Rand) []uint64 {
	words := make([]uint64, count)
	for i := range words {
		words[i] = random.Uint64()
	}
	return words
}

func (r Ring) random(random *rand.Rand) Element {
	return r.Unpack(Element(randomWords(r.words, random)).Append(nil, r.Size()))
}

func (a Element) bit(i int) int { return int(a[i/64] >> (i % 64) & 1) }

func (a Element) number() *big.Int {
	packed := a.Append(nil, 8*len(a))
	slices.Reverse(packed)
	return new(big.Int).SetBytes(packed)
}

func TestProductAgainstShifts(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, n := range lengths {
		r := New(n)
		a, b := r.random(random), r.random(random)
		whole, shifted, first := new(big.Int), new(big.Int), a.number()
		for i := range n {
			if b.bit(i) == 1 {
				whole.Xor(whole, shifted.Lsh(first, uint(i)))
			}
		}
		high := new(big.Int).Rsh(whole, uint(n))
		whole.Xor(whole, shifted.Lsh(high, uint(n))).Xor(whole, high)
		if r.Multiplier().Product(a, b).number().Cmp(whole) != 0 {
			t.Errorf("the product is wrong for n = %d", n)
		}
	}
}

func TestCarrylessOnFullWords(t *testing.T) {
	if hi, lo := carryless(1<<64-1, 1<<64-1); hi != 0x5555555555555555 || lo != hi {
		t.Errorf("the square of all ones is %x %x", hi, lo)
	}
}

func TestCountersAgainstTheirDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, n := range lengths[3:] {
		r, positions := New(n), []uint32{0, 63, 64, uint32(n - 1)}
		for len(positions) < 255 {
			positions = append(positions, random.Uint32N(uint32(n)))
		}
		s, counters := r.random(random), r.Counters()
		counters.Count(s, positions)
		for _, threshold := range []int{0, 127, 128, 140, 255} {
			reached := counters.AtLeast(threshold)
			for j := n - 1; j >= 0; j -= 7 {
				counter := 0
				for _, p := range positions {
					counter += s.bit((j + int(p)) % n)
				}
				if (counter >= threshold) != (reached.bit(j) == 1) {
					t.Fatalf("n = %d: counter %d is %d, which is misjudged against %d", n, j, counter, threshold)
				}
			}
		}
	}
}

func TestSpreadGivesDistinctPositions(t *testing.T) {
	for _, drawn := range []uint32{0, 1 << 31, 1<<32 - 1} {
		positions := slices.Repeat([]uint32{drawn}, 150)
		if Spread(positions, lengths[0]); New(lengths[0]).Sparse(positions).Weight() != len(positions) {
			t.Errorf("equal draws of %d give %v", drawn, positions)
		}
	}
}
