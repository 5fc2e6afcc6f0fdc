package crc

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
)

// A Sample is a message with its check.
type Sample struct {
	Data  []byte
	Bits  field.Vec // in place of Data, a binary word in the order sent
	Check *big.Int
}

func (s Sample) isBits() bool { return s.Bits.Len() > 0 }

// length is in bits.
func (s Sample) length() int { return s.Bits.Len() + 8*len(s.Data) }

// message returns the polynomial whose highest power enters the register first.
func (s Sample) message(reflectIn bool) poly.Poly {
	if s.isBits() {
		return poly.New(s.Bits.Reversed())
	}
	data := slices.Clone(s.Data)
	for i := 0; reflectIn && i < len(data); i++ {
		data[i] = bits.Reverse8(data[i])
	}
	return fromBits(new(big.Int).SetBytes(data))
}

// sum returns the CRC of the message.
func (s Sample) sum(ctx context.Context, c *CRC) (*big.Int, error) {
	if s.isBits() {
		return c.Divide(ctx, s.Bits, nil)
	}
	return c.Sum(s.Data), ctx.Err()
}

// A pair is two samples of one length, by their indexes.
type pair [2]int

// A survey sorts samples by what they can tell. A CRC is affine on the messages of one length,
// so a pair tells nothing if its difference is a sum of other pairs' differences.
type survey struct {
	firsts   []int  // a sample of each length, shortest first
	pairs    []pair // whose differences are linearly independent
	repeated int    // the samples that tell nothing
	conflict *pair  // equal messages with unequal checks, if there are any
}

// mostPairs is as many as are used to find the generator: each is a bit of evidence or more.
const mostPairs = 64

func newSurvey(ctx context.Context, samples []Sample) (s survey, err error) {
	order, messages := make([]int, len(samples)), make([]*big.Int, len(samples))
	for i, sample := range samples {
		order[i], messages[i] = i, sample.message(false).Label()
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Or(cmp.Compare(samples[i].length(), samples[j].length()), messages[i].Cmp(messages[j]))
	})
	basis := map[int]*big.Int{} // by bit length
	for at, i := range order {
		if at == 0 || samples[i].length() > samples[order[at-1]].length() {
			s.firsts = append(s.firsts, i)
			continue
		}
		if last := order[at-1]; messages[last].Cmp(messages[i]) == 0 && samples[last].Check.Cmp(samples[i].Check) != 0 {
			s.conflict = &pair{last, i}
		}
		if len(s.pairs) == mostPairs {
			continue
		}
		first := s.firsts[len(s.firsts)-1]
		difference := new(big.Int).Xor(messages[first], messages[i])
		for basis[difference.BitLen()] != nil {
			difference.Xor(difference, basis[difference.BitLen()])
		}
		if difference.Sign() == 0 {
			s.repeated++
		} else {
			basis[difference.BitLen()], s.pairs = difference, append(s.pairs, pair{first, i})
		}
	}
	return s, ctx.Err()
}

// independent returns the number of samples that tell something.
func (s survey) independent() int { return len(s.firsts) + len(s.pairs) }

// relations returns how many multiples of the generator the samples give:
// one length goes to finding xorout, and another to finding init.
func (s survey) relations() int { return len(s.pairs) + max(len(s.firsts)-2, 0) }

// symbolBits returns 1 for messages of bits and 8 for those of bytes.
func (id *identifier) symbolBits() int {
	if slices.ContainsFunc(id.samples, Sample.isBits) {
		return 1
	}
	return 8
}
