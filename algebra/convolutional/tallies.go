package convolutional

import (
	"math/big"
	"math/bits"
	"slices"
)

// tallies each count some paths, and sum the weights of their messages. Every one of those numbers has
// the same number of words, the lowest first, and all lie side by side.
type tallies struct {
	width int
	words []big.Word
}

// headroom is the top bits of a number that are clear before it is added, as it is at most once for each input and once more.
const headroom = 8

func newTallies(count int) *tallies { return &tallies{1, make([]big.Word, 2*count)} }

func (t *tallies) at(i int) (paths, inputs []big.Word) {
	both := t.words[2*t.width*i:][:2*t.width]
	return both[:t.width], both[t.width:]
}

func (t *tallies) isEmpty(i int) bool {
	paths, _ := t.at(i)
	return !slices.ContainsFunc(paths, func(w big.Word) bool { return w != 0 })
}

func (t *tallies) values(i int) (paths, inputs *big.Int) {
	p, w := t.at(i)
	return new(big.Int).SetBits(slices.Clone(p)), new(big.Int).SetBits(slices.Clone(w))
}

func (t *tallies) empty(first, count int) { clear(t.words[2*t.width*first:][:2*t.width*count]) }

// extend adds to a tally the paths of another, each followed by an input of the given weight.
func (t *tallies) extend(to, from, weight int) {
	paths, inputs := t.at(to)
	morePaths, moreInputs := t.at(from)
	addWords(paths, morePaths)
	addWords(inputs, moreInputs)
	for range weight {
		addWords(inputs, morePaths)
	}
	if top := t.width - 1; (paths[top]|inputs[top])>>(bits.UintSize-headroom) != 0 {
		t.widen()
	}
}

func addWords(sum, x []big.Word) {
	var low, carry uint
	for i, word := range x[:len(sum)] {
		low, carry = bits.Add(uint(sum[i]), uint(word), carry)
		sum[i] = big.Word(low)
	}
}

func (t *tallies) widen() {
	count, width := len(t.words)/t.width, t.width+1+t.width/8
	wide := make([]big.Word, count*width)
	for i := range count {
		copy(wide[i*width:], t.words[i*t.width:][:t.width])
	}
	t.width, t.words = width, wide
}
