package convolutional

import (
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/survivor"
	"gfrepl/algebra/report"
)

// maxBranches bounds q^(memory+k), the branches in one step of a trellis.
const maxBranches = 1 << 22

// trellis tabulates one step of the encoder.
//
// A state is a number in base q, whose digits from the lowest are each register in turn, newest symbol first.
// A branch is the state that it enters, with a higher digit for the symbol that each register drops.
// So with one register, branch b leaves state b/q and enters state b%states.
type trellis struct {
	q, states int
	fan       int // q^k, the branches into a state and out of it
	sent      labelling
	input     labelling

	// With several registers: the state that each branch leaves, and the branches out of each state in turn.
	origin, exits []int32

	butterflies survivor.Butterflies // sent again, if fan is 2
}

// A labelling gives each branch a block of symbols.
type labelling struct {
	block  []int32   // for each branch, an index into blocks
	blocks [][]int32 // the distinct blocks, as labels
}

func (l labelling) of(branch int) []int32 { return l.blocks[l.block[branch]] }

// from returns the state that a branch leaves.
func (t *trellis) from(branch int) int {
	if t.origin != nil {
		return int(t.origin[branch])
	} else if t.q == 2 {
		return branch >> 1
	}
	return int(uint32(branch) / uint32(t.q))
}

func (t *trellis) to(branch int) int {
	if t.q == 2 {
		return branch & (t.states - 1)
	}
	return int(uint32(branch) % uint32(t.states))
}

// exit returns a branch out of a state. The digits of i are what the registers take in, so a tail takes exit 0.
func (t *trellis) exit(state, i int) int {
	if t.exits != nil {
		return int(t.exits[state*t.fan+i])
	}
	return state*t.fan + i
}

// A cell is the symbol that entered a register so many steps ago.
type cell struct{ register, delay int }

// cells lists the digits of a branch, lowest first.
func (c *Code) cells() (cells []cell) {
	for i, r := range c.registers {
		for delay := range r.memory {
			cells = append(cells, cell{i, delay})
		}
	}
	for i, r := range c.registers {
		cells = append(cells, cell{i, r.memory})
	}
	return cells
}

func newTrellis(c *Code) (*trellis, error) {
	q, small := c.field.SmallSize()
	if !small {
		return nil, report.Errorf("a trellis has a branch for each symbol, and %s has too many", c.field.Short())
	}
	if digits := c.TotalMemory() + c.Inputs(); math.Pow(float64(q), float64(digits)) > maxBranches {
		return nil, report.Errorf("the trellis has %d^%d branches a step, and the limit is %d", q, digits, maxBranches)
	}
	t := &trellis{q: q, states: power(q, c.TotalMemory()), fan: power(q, c.Inputs())}
	var err error
	if t.sent, err = c.label(q, c.Outputs(), func(at cell, j int) field.Elem { return c.registers[at.register].taps[j].Coeff(at.delay) }); err != nil {
		return nil, err
	}
	// The input is what the register takes in, times the feedback.
	t.input, err = c.label(q, c.Inputs(), func(at cell, i int) (e field.Elem) {
		if i == at.register {
			e = c.registers[i].feedback.Coeff(at.delay)
		}
		return e
	})
	if c.Inputs() > 1 {
		t.connect(c.cells())
	}
	if t.fan == 2 {
		t.butterflies = survivor.New(t.sent.blocks, t.sent.block)
	}
	return t, err
}

func power(q, n int) int {
	p := 1
	for range n {
		p *= q
	}
	return p
}

// label tabulates a linear map from branches to blocks of n symbols, given the part of each cell in each symbol.
func (c *Code) label(q, n int, tap func(at cell, j int) field.Elem) (labelling, error) {
	cells, set := c.cells(), newBlockSet(c.field, n)
	block := make([]int32, 1, power(q, len(cells)))
	// By linearity, a branch has its top digit's contribution plus the block of the rest of it.
	for _, at := range cells {
		column := c.field.NewVec(n)
		for j := range n {
			column.Set(j, tap(at, j))
		}
		lower, known := block, len(set.words)
		for symbol := 1; symbol < q; symbol++ {
			moved, err := set.translate(known, field.Label(uint64(symbol)), column)
			if err != nil {
				return labelling{}, err
			}
			for _, rest := range lower {
				block = append(block, moved[rest])
			}
		}
	}
	return labelling{block, set.labels()}, nil
}

// connect tabulates origin and exits. A cell was one step newer in the state that its branch left.
func (t *trellis) connect(cells []cell) {
	places := []int32{0} // of each branch in exits
	for _, at := range cells {
		worth := power(t.q, at.register)
		if at.delay > 0 {
			worth = t.fan * power(t.q, slices.Index(cells, cell{at.register, at.delay - 1}))
		}
		lower := places
		for symbol := 1; symbol < t.q; symbol++ {
			for _, rest := range lower {
				places = append(places, rest+int32(symbol*worth))
			}
		}
	}
	t.origin, t.exits = make([]int32, len(places)), make([]int32, len(places))
	for branch, place := range places {
		t.origin[branch], t.exits[place] = place/int32(t.fan), int32(branch)
	}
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

// weights returns the Hamming weight of each distinct block, in the places that count.
func (l labelling) weights(counts func(j int) bool) []int {
	weights := make([]int, len(l.blocks))
	for i, block := range l.blocks {
		for j, symbol := range block {
			if symbol != 0 && counts(j) {
				weights[i]++
			}
		}
	}
	return weights
}

// stateWord writes a state as books do: the contents of each register in turn, newest first.
func (c *Code) stateWord(state, q int) field.Vec {
	word := c.field.NewVec(c.TotalMemory())
	for i := range word.Len() {
		word.Set(i, field.Label(uint64(state%q)))
		state /= q
	}
	return word
}

// wordOf returns the blocks of some branches, one after another.
func (c *Code) wordOf(l labelling, branches ...int32) field.Vec {
	n := len(l.blocks[0])
	word := c.field.NewVec(n * len(branches))
	if c.field.IsBinary() {
		bits, at := word.Words(), 0
		for _, branch := range branches {
			for _, bit := range l.of(int(branch)) {
				bits[at>>6] |= uint64(bit) << (at & 63)
				at++
			}
		}
		return word
	}
	for i, branch := range branches {
		for j, label := range l.of(int(branch)) {
			word.Set(i*n+j, field.Label(uint64(label)))
		}
	}
	return word
}

// A Branch is one step of the encoder. Its states are numbered as in [Code.State].
type Branch struct {
	From, To    int
	Input, Sent field.Vec // Sent has the punctured symbols too
}

// States returns the number of states, unless the trellis is too large to tabulate.
func (c *Code) States() (int, error) {
	t, err := c.trellis()
	if err != nil {
		return 0, err
	}
	return t.states, nil
}

// State returns the contents of the registers in a state, for a code that has States.
func (c *Code) State(state int) field.Vec {
	q, _ := c.field.SmallSize()
	return c.stateWord(state, q)
}

// Branches returns the branches out of a state, for a code that has States. A tail takes the first.
func (c *Code) Branches(state int) []Branch {
	t, _ := c.trellis()
	branches := make([]Branch, t.fan)
	for i := range branches {
		branches[i] = c.branch(t, int32(t.exit(state, i)))
	}
	return branches
}

func (c *Code) branch(t *trellis, b int32) Branch {
	return Branch{From: t.from(int(b)), To: t.to(int(b)), Input: c.wordOf(t.input, b), Sent: c.wordOf(t.sent, b)}
}
