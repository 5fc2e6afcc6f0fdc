package linear

import (
	"context"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/weight"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// WordsFamily is that of [FromWords]. A recipe holds a matrix of all the words.
func WordsFamily() block.Family {
	return block.Family{
		Name: block.Unstructured, Kind: "words", Shape: block.Shape{Matrices: 1},
		Rebuild: func(ctx context.Context, r block.Recipe, _ []*block.Code) (*block.Code, error) {
			return FromWords(ctx, weight.Rows(r.Matrices[0]))
		},
	}
}

// FromWords returns the code of the given words, which need not be linear.
//
// If they are a subspace, G is those words that do not depend on earlier ones.
// If not, and there are q^k of them, the message of word number i is the k
// base-q digits of i, the least significant first.
func FromWords(ctx context.Context, words []field.Vec) (*block.Code, error) {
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
	var c *block.Code
	if basis.Rows() == list.k {
		c = FromBasis(basis)
	} else {
		c = block.New(f, n, list.k, list)
		c.Design.Method = &search.Nearest
	}
	block.Attach(c, block.Listing(list.words))
	return c.Join(WordsFamily(), block.Recipe{Matrices: []*matrix.Matrix{all}}), nil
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
	if err := block.CheckLength(f, n); err != nil {
		return nil, err
	}
	if err := limit.CheckBytes("the list of codewords", float64(len(words)), 64*float64(f.Words(n))); err != nil {
		return nil, err
	}
	list := &wordList{slices.Clone(words), exactLog(f, len(words)), make(map[string]int, len(words))}
	for i, w := range words {
		if w.Len() != n {
			return nil, report.Errorf("word %d has %s, but word 0 has %d", i, block.Counted(w.Len(), "symbol"), n)
		}
		if !f.Equal(w.Field()) {
			return nil, report.Errorf("word %d is over %s, but word 0 is over %s", i, w.Field(), f)
		}
		if first, repeated := list.index[vec.Key(w)]; repeated {
			return nil, report.Errorf("words %d and %d are the same, and a code lists each word once", first, i)
		}
		list.index[vec.Key(w)] = i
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

func (l *wordList) Encode(_ context.Context, message field.Vec) (field.Vec, error) {
	q, _ := message.Field().SmallSize()
	number := 0
	for i := l.k - 1; i >= 0; i-- {
		number = number*q + int(message.At(i).Uint64())
	}
	return l.words[number].Clone(), nil
}

func (l *wordList) Unencode(_ context.Context, w field.Vec) (field.Vec, bool, error) {
	number, ok := l.index[vec.Key(w)]
	return vec.Digits(w.Field(), number, max(l.k, 0)), ok, nil
}

// MapWords returns the code of the images of c's words, without those that change
// refuses and without repeats.
func MapWords(ctx context.Context, c *block.Code, change func(w field.Vec) (field.Vec, bool)) (*block.Code, error) {
	var images []field.Vec
	seen := map[string]bool{}
	for _, w := range c.Listed() {
		if image, keep := change(w); keep && !seen[vec.Key(image)] {
			seen[vec.Key(image)] = true
			images = append(images, image)
		}
	}
	if len(images) == 0 {
		return nil, report.Errorf("no codeword would be left")
	}
	return FromWords(ctx, images)
}
