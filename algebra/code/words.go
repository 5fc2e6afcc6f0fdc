package code

import (
	"context"
	"encoding/binary"
	"math/big"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// FromWords returns the code of the given words, which need not be linear.
//
// If they are a subspace, G is those words that do not depend on earlier ones.
// If not, and there are q^k of them, the message of word number i is the k
// base-q digits of i, the least significant first.
func FromWords(ctx context.Context, words []field.Vec) (*Code, error) {
	list, err := newWordList(words)
	if err != nil {
		return nil, err
	}
	f, n := words[0].Field(), words[0].Len()
	all := matrix.FromRows(f, n, words)
	basis, err := matrix.IndependentRows(ctx, all)
	if err != nil {
		return nil, err
	}
	var c *Code
	if basis.Rows() == list.k {
		c = fromBasis(basis, familyLinear)
	} else {
		c = newCode(f, n, list.k, familyNonlinear, list)
		c.method = MethodNearest
		if len(words) == 1 {
			c.distance = trivialDistance(n, 0)
		}
	}
	c.words = list.words
	c.recipe = Recipe{Kind: kindWords, Matrices: []*matrix.Matrix{all}}
	return c, nil
}

// wordList holds a nonlinear code.
type wordList struct {
	words []field.Vec
	k     int
	index map[string]int
}

func newWordList(words []field.Vec) (*wordList, error) {
	if len(words) == 0 {
		return nil, report.Errorf("a code needs at least one word")
	}
	f, n := words[0].Field(), words[0].Len()
	if err := checkLength(f, n); err != nil {
		return nil, err
	}
	if err := limit.CheckBytes("the list of codewords", float64(len(words)), 64*float64(f.Words(n))); err != nil {
		return nil, err
	}
	list := &wordList{slices.Clone(words), exactLog(f, len(words)), make(map[string]int, len(words))}
	for i, w := range words {
		if w.Len() != n {
			return nil, report.Errorf("word %d has %s, but word 0 has %d", i, counted(w.Len(), "symbol"), n)
		}
		if !f.Equal(w.Field()) {
			return nil, report.Errorf("word %d is over %s, but word 0 is over %s", i, w.Field(), f)
		}
		if first, repeated := list.index[wordKey(w)]; repeated {
			return nil, report.Errorf("words %d and %d are the same, and a code lists each word once", first, i)
		}
		list.index[wordKey(w)] = i
	}
	return list, nil
}

// exactLog returns the k with q^k = count, or -1.
func exactLog(f *field.Field, count int) int {
	k := 0
	for q, small := f.SmallSize(); small && count%q == 0; count /= q {
		k++
	}
	if count != 1 {
		return -1
	}
	return k
}

// wordKey returns a map key for w among words of its field and length.
func wordKey(w field.Vec) string {
	key := make([]byte, 0, 8*len(w.Words()))
	for _, word := range w.Words() {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return string(key)
}

func (*wordList) generator(context.Context) (*matrix.Matrix, error) {
	return nil, errNonlinear("generator matrix")
}

func (*wordList) check(context.Context) (*matrix.Matrix, error) {
	return nil, errNonlinear("parity-check matrix")
}

func (l *wordList) encode(_ context.Context, message field.Vec) (field.Vec, error) {
	q, _ := message.Field().SmallSize()
	number := 0
	for i := l.k - 1; i >= 0; i-- {
		number = number*q + int(message.At(i).Uint64())
	}
	return l.words[number].Clone(), nil
}

func (l *wordList) unencode(_ context.Context, w field.Vec) (field.Vec, bool, error) {
	number, ok := l.index[wordKey(w)]
	return digitsOf(w.Field(), number, max(l.k, 0)), ok, nil
}

// digitsOf returns the last count base-q digits of number, the least first.
func digitsOf(f *field.Field, number, count int) field.Vec {
	digits := f.NewVec(count)
	q, _ := f.SmallSize()
	for i := range count {
		digits.Set(i, field.Label(uint64(number%q)))
		number /= q
	}
	return digits
}

// Codewords lists the code: in the order given if it was made from a list, and
// otherwise in dictionary order of the messages.
func (c *Code) Codewords(ctx context.Context) ([]field.Vec, error) {
	if c.words != nil {
		return slices.Clone(c.words), nil
	}
	count, err := c.countToList()
	if err != nil {
		return nil, err
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	q, _ := c.field.SmallSize()
	stride := c.field.Words(c.n)
	storage := make([]uint64, count*stride)
	words := append(make([]field.Vec, 0, count), c.field.View(storage, c.n))
	for row := c.k - 1; row >= 0; row-- {
		span := words
		for label := 1; label < q; label++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for _, earlier := range span {
				w := c.field.View(storage[len(words)*stride:], c.n)
				copy(w.Words(), earlier.Words())
				w.AddMul(field.Label(uint64(label)), g.Row(row))
				words = append(words, w)
			}
		}
	}
	return words, nil
}

// countToList returns the number of codewords, if a list can hold them.
func (c *Code) countToList() (int, error) {
	if float64(c.k)*symbolBits(c.field) > 62 || c.Size().Cmp(big.NewInt(limit.Items)) > 0 {
		return 0, report.Errorf("the code has %s^%d codewords, and a list holds at most %d items",
			limit.Brief(c.field.Size()), c.k, limit.Items).Hint("weights(C) counts them by weight, and encode(C, m) gives any one")
	}
	count := int(c.Size().Int64())
	return count, limit.CheckBytes("the list of codewords", float64(count), 64*float64(c.field.Words(c.n)))
}

// mapWords returns the code of the images of c's words, without those that change
// refuses and without repeats.
func (c *Code) mapWords(ctx context.Context, change func(w field.Vec) (field.Vec, bool)) (*Code, error) {
	var images []field.Vec
	seen := map[string]bool{}
	for _, w := range c.words {
		if image, keep := change(w); keep && !seen[wordKey(image)] {
			seen[wordKey(image)] = true
			images = append(images, image)
		}
	}
	if len(images) == 0 {
		return nil, report.Errorf("no codeword would be left")
	}
	return FromWords(ctx, images)
}
