package convolutional

import (
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/survivor"
	"gfrepl/algebra/report"
)

// maxBranches bounds q^(memory+1), the branches in one step of a trellis.
const maxBranches = 1 << 22

// trellis tabulates one step of the encoder.
//
// A branch is the whole register as a number in base q, newest input lowest. It
// leaves state branch/q on input branch%q, and enters state branch%states.
type trellis struct {
	q, states int
	block     []int32   // for each branch, the index in blocks of what it sends
	blocks    [][]int32 // the distinct output blocks, as labels

	butterflies survivor.Butterflies // block again, if q is 2
}

func newTrellis(c *Code) (*trellis, error) {
	q, small := c.field.SmallSize()
	if !small {
		return nil, report.Errorf("a trellis has a branch for each symbol, and %s has too many", c.field.Short())
	}
	if math.Pow(float64(q), float64(c.memory+1)) > maxBranches {
		return nil, report.Errorf("the trellis has %d^%d branches a step, and the limit is %d", q, c.memory+1, maxBranches)
	}
	t := &trellis{q: q, states: 1, block: []int32{0}}
	outputs := newBlockSet(c.field, len(c.taps))
	// By linearity, a branch sends its oldest symbol's contribution plus what the rest of it sends.
	for delay := range c.memory + 1 {
		t.states = len(t.block)
		column := c.field.NewVec(len(c.taps))
		for j, g := range c.taps {
			column.Set(j, g.Coeff(delay))
		}
		known := len(outputs.words)
		for symbol := 1; symbol < q; symbol++ {
			moved, err := outputs.translate(known, field.Label(uint64(symbol)), column)
			if err != nil {
				return nil, err
			}
			for _, rest := range t.block[:t.states] {
				t.block = append(t.block, moved[rest])
			}
		}
	}
	t.blocks = outputs.labels()
	if q == 2 {
		t.butterflies = survivor.New(t.block)
	}
	return t, nil
}

// blockSet numbers distinct output blocks, the zero block first.
type blockSet struct {
	words []field.Vec
	index map[string]int32
}

func newBlockSet(f *field.Field, n int) *blockSet {
	zero := f.NewVec(n)
	return &blockSet{words: []field.Vec{zero}, index: map[string]int32{zero.String(): 0}}
}

// translate adds symbol·column to each of the first count blocks, and returns the numbers of the sums.
func (s *blockSet) translate(count int, symbol field.Elem, column field.Vec) ([]int32, error) {
	moved := make([]int32, count)
	for i := range moved {
		sum := s.words[i].Clone()
		sum.AddMul(symbol, column)
		key := sum.String()
		number, seen := s.index[key]
		if !seen {
			if len(s.words) >= maxBranches/column.Len() {
				return nil, report.Errorf("the trellis sends over %d different blocks of %d symbols, which is too many to tabulate", len(s.words), column.Len())
			}
			number = int32(len(s.words))
			s.index[key] = number
			s.words = append(s.words, sum)
		}
		moved[i] = number
	}
	return moved, nil
}

func (s *blockSet) labels() [][]int32 {
	blocks := make([][]int32, len(s.words))
	for i, word := range s.words {
		blocks[i] = make([]int32, word.Len())
		for j := range blocks[i] {
			blocks[i][j] = int32(word.At(j).Uint64())
		}
	}
	return blocks
}

// weights returns the Hamming weight of each distinct block.
func (t *trellis) weights() []int {
	weights := make([]int, len(t.blocks))
	for i, block := range t.blocks {
		for _, symbol := range block {
			if symbol != 0 {
				weights[i]++
			}
		}
	}
	return weights
}

// stateWord writes a state as books do: the register's contents, newest first.
func (c *Code) stateWord(state, q int) field.Vec {
	word := c.field.NewVec(c.memory)
	for i := range c.memory {
		word.Set(i, field.Label(uint64(state%q)))
		state /= q
	}
	return word
}
