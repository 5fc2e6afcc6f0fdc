package code_test

import (
	"context"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

var background = context.Background()

func sure[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func sized(q int64) *field.Field { return sure(galois.New(background, big.NewInt(q))) }

func labels(f *field.Field, values ...uint64) field.Vec {
	w := f.NewVec(len(values))
	for i, label := range values {
		w.Set(i, field.Label(label))
	}
	return w
}

// digits reads a word of one digit a symbol, with any spaces.
func digits(f *field.Field, text string) field.Vec {
	var values []uint64
	for _, digit := range strings.ReplaceAll(text, " ", "") {
		values = append(values, uint64(digit-'0'))
	}
	return labels(f, values...)
}

func digitWords(f *field.Field, text string) []field.Vec {
	var words []field.Vec
	for row := range strings.SplitSeq(text, "/") {
		words = append(words, digits(f, row))
	}
	return words
}

func digitRows(f *field.Field, text string) *matrix.Matrix {
	rows := digitWords(f, text)
	return matrix.FromRows(f, rows[0].Len(), rows)
}

func digitPoly(f *field.Field, constantFirst string) poly.Poly {
	return poly.New(digits(f, constantFirst))
}

func design(distance, first int, layout code.Layout) code.Design {
	return code.Design{Distance: distance, First: &first, Options: code.Options{Layout: layout}}
}

func bchCode(q int64, n, distance, first int) *code.Code {
	return sure(code.BCH(background, sized(q), n, design(distance, first, code.Layout{}), nil))
}

func rsCode(q int64, n, distance, first int, layout code.Layout) *code.Code {
	return sure(code.ReedSolomon(background, sized(q), n, design(distance, first, layout), nil))
}

func cyclicCode(q int64, n int, g string) *code.Code {
	return sure(code.Cyclic(background, n, digitPoly(sized(q), g), code.Options{}))
}

// firstLabels returns the n elements with the least labels, 0 among them.
func firstLabels(f *field.Field, n int) field.Vec {
	w := f.NewVec(n)
	for i := range n {
		w.Set(i, field.Label(uint64(i)))
	}
	return w
}

func nonzeroWord(f *field.Field, n int, src *random.Source) field.Vec {
	w := f.NewVec(n)
	for i := range n {
		for w.At(i).IsZero() {
			w.Set(i, f.Random(src))
		}
	}
	return w
}

// damage returns c with errors in some positions, and other positions to erase.
func damage(c field.Vec, errors, erasures int, src *random.Source) (field.Vec, []int) {
	f, r := c.Field(), c.Clone()
	positions := src.Perm(c.Len())[:errors+erasures]
	changes := nonzeroWord(f, len(positions), src)
	for j, i := range positions {
		r.Set(i, f.Add(r.At(i), changes.At(j)))
	}
	return r, positions[errors:]
}

var (
	highSystematic = code.Layout{HighFirst: true, Systematic: true}
	everyLayout    = []code.Layout{{}, {HighFirst: true}, {Systematic: true}, highSystematic}
)

// smallCodes returns codes of every construction that are small enough to list.
func smallCodes() []*code.Code {
	ctx, src, two, three := background, random.Seeded(7), sized(2), sized(3)
	codes := []*code.Code{
		sure(code.FromGenerator(ctx, digitRows(three, "20210 / 11001 / 01211"))),
		sure(code.FromParityCheck(ctx, digitRows(two, "110100 / 101010 / 011001 / 011110"))),
		sure(code.FromWords(ctx, digitWords(two, "0000 / 0101 / 1010 / 1111"))),
		cyclicCode(2, 15, "1111001"), cyclicCode(2, 6, "111"), cyclicCode(3, 6, "111"), cyclicCode(2, 3, "1"),
		bchCode(2, 15, 5, 1), bchCode(2, 15, 6, 0), bchCode(2, 17, 3, 1), bchCode(3, 13, 5, 0), bchCode(4, 5, 3, 2),
		sure(code.GRS(ctx, firstLabels(sized(7), 7), nonzeroWord(sized(7), 7, src), 3)),
		sure(code.GRS(ctx, firstLabels(sized(16), 5), field.Vec{}, 2)),
		sure(code.Alternant(ctx, two, firstLabels(sized(16), 16), nonzeroWord(sized(16), 16, src), 2)),
		sure(code.Hamming(ctx, two, 3)), sure(code.Hamming(ctx, sized(4), 2)), sure(code.Simplex(ctx, three, 3)),
		sure(code.Golay(11)), sure(code.Golay(12)),
		sure(code.ReedMuller(ctx, two, 1, 4)), sure(code.ReedMuller(ctx, two, 2, 3)), sure(code.ReedMuller(ctx, three, 2, 2)),
		sure(code.QuadraticResidue(ctx, two, 17, code.Layout{}, nil)), sure(code.QuadraticResidue(ctx, sized(4), 5, highSystematic, nil)),
		rsCode(27, 4, 2, 0, code.Layout{}), rsCode(16, 4, 2, 0, code.Layout{}), // shortened, and cyclic all the same
		sure(code.Repetition(three, 5)), sure(code.Parity(ctx, sized(5), 4)),
		sure(code.Fire(ctx, digitPoly(two, "11"+"001"), 2, code.Options{}, nil)),
	}
	for _, layout := range everyLayout {
		codes = append(codes, rsCode(8, 7, 5, 1, layout), rsCode(11, 6, 5, -2, layout),
			sure(code.FromPolynomial(ctx, 6, digitPoly(three, "0122"), code.Options{Layout: layout})))
	}
	return codes
}

// derivedCodes returns what each derivation makes of c.
func derivedCodes(c *code.Code) []*code.Code {
	ctx, last := background, c.Len()-1
	codes := []*code.Code{
		sure(c.Dual(ctx)), sure(c.Extend(ctx)), sure(c.EvenSubcode(ctx)), sure(c.StandardForm(ctx, nil)),
		sure(c.Shorten(ctx, []int{0})), sure(c.Shorten(ctx, []int{last})), sure(c.Puncture(ctx, []int{1})),
		sure(sure(c.Puncture(ctx, []int{0, last})).Extend(ctx)), sure(c.Interleave(3)),
		sure(c.Intersect(ctx, sure(c.Dual(ctx)))), sure(c.Sum(ctx, sure(code.Repetition(c.Field(), c.Len())))),
	}
	if prime := c.Field().PrimeField(); !c.Field().IsPrime() {
		codes = append(codes, sure(c.Expand(ctx, prime)), sure(c.SubfieldSubcode(ctx, prime)))
	}
	return codes
}

// eachCode runs a subtest on every small code and on each code derived from one.
func eachCode(t *testing.T, test func(t *testing.T, c *code.Code)) {
	for i, parent := range smallCodes() {
		for j, c := range append(derivedCodes(parent), parent) {
			t.Run(fmt.Sprint(i, ".", j, " ", c, " from ", parent), func(t *testing.T) { test(t, c) })
		}
	}
}

func isListable(c *code.Code) bool { return c.Size().Cmp(big.NewInt(1<<12)) <= 0 }

// leastWeight is the distance by brute force, or n + 1 for the zero code.
func leastWeight(c *code.Code) int {
	least := c.Len() + 1
	for _, w := range sure(c.Codewords(background)) {
		if !w.IsZero() {
			least = min(least, w.Weight())
		}
	}
	return least
}

func embeddingOf(sub, super *field.Field) *galois.Embedding {
	return sure(galois.Embed(background, sub, super))
}
