package code_test

import (
	"context"
	"math/big"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/random"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gf(q int) *field.Field { return must(galois.New(context.Background(), big.NewInt(int64(q)))) }

func bits(digits string) field.Vec {
	word := field.Binary().NewVec(len(digits))
	for i, digit := range digits {
		word.Set(i, field.Label(uint64(digit-'0')))
	}
	return word
}

// census lists a code's words by their distance from a received word, which is the oracle of these tests.
type census struct {
	byDistance [][]field.Vec
}

func takeCensus(codewords []field.Vec, r channel.Received) census {
	byDistance, e := make([][]field.Vec, r.Word.Len()+1), r.Word.Clone()
	for _, codeword := range codewords {
		copy(e.Words(), r.Word.Words())
		e.Sub(codeword)
		for _, i := range r.Erasures {
			e.Set(i, field.Elem{})
		}
		distance := e.Weight()
		byDistance[distance] = append(byDistance[distance], codeword)
	}
	return census{byDistance}
}

func (c census) nearest() (int, []field.Vec) {
	distance := slices.IndexFunc(c.byDistance, func(words []field.Vec) bool { return len(words) > 0 })
	return distance, c.byDistance[distance]
}

func (c census) within(radius int) []field.Vec { return slices.Concat(c.byDistance[:radius+1]...) }

func sameWordSet(a, b []field.Vec) bool {
	return len(a) == len(b) && !slices.ContainsFunc(b, func(w field.Vec) bool { return !slices.ContainsFunc(a, w.Equal) })
}

// damagedCodeword returns a random codeword with a random number of errors, and sometimes erasures.
func damagedCodeword(codewords []field.Vec, mostErrors, mostErasures int, src *random.Source) channel.Received {
	sent := codewords[src.IntN(len(codewords))]
	noise := channel.Noise{Errors: src.IntN(min(mostErrors, sent.Len()) + 1)}
	noise.Erasures = src.IntN(2) * src.IntN(min(mostErasures, sent.Len()-noise.Errors)+1)
	return must(noise.Apply(sent, src))
}
