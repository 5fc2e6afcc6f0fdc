package convolutional

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Turbo is two copies of a binary systematic encoder, the second of which reads the message in another order.
//
// Each step sends the message bit, the first encoder's parity bits and the second's. If the
// encoder has a tail, all that the first sends in its tail follows, and then all of the second's.
// It is safe for concurrent use.
type Turbo struct {
	component  *Code
	trellis    *trellis
	systematic int        // the output that is the input
	orders     [2][]int32 // for each encoder, the message bit of each step
	puncture   puncturing
	// places has, for each encoder, where in the codeword each output of each step is, or -1 if it is not sent.
	places [2][]int32
	// sources inverts places, counting through each output of each encoder in turn, with a stride for each.
	sources []int32
	frames  sync.Pool // of *frameDecoder
}

// QPP returns the interleaver i -> (f1·i + f2·i^2) mod k, if that is a permutation.
func QPP(k int, f1, f2 *big.Int) ([]int, error) {
	if k < 1 {
		return nil, report.Errorf("an interleaver has at least one position")
	}
	if err := limit.Check("the length of the interleaver", k, limit.Items); err != nil {
		return nil, err
	}
	modulus, order := big.NewInt(int64(k)), make([]int, k)
	linear, square := new(big.Int).Mod(f1, modulus).Int64(), new(big.Int).Mod(f2, modulus).Int64()
	for i := range int64(k) {
		order[i] = int((linear + square*i) % int64(k) * i % int64(k))
	}
	if err := checkPermutation(order); err != nil {
		return nil, report.Errorf("%v", err).Hint("f1 prime to k, with f2 a multiple of each prime factor of k, always gives a permutation")
	}
	return order, nil
}

func checkPermutation(order []int) error {
	seen := make([]bool, len(order))
	for _, i := range order {
		if i < 0 || i >= len(order) {
			return report.Errorf("the interleaver has %d, but its positions run from 0 to %d", i, len(order)-1).Hint("for a table that counts from 1, write [i - 1 for i in L]")
		} else if seen[i] {
			return report.Errorf("the interleaver has %d twice, so it is not a permutation", i)
		}
		seen[i] = true
	}
	return nil
}

// NewTurbo returns the code whose second encoder reads message bit interleaver[i] at step i.
// puncture, if not nil, has a row for each bit of a step. Tails are sent whole.
func NewTurbo(ctx context.Context, component *Code, interleaver []int, puncture [][]bool) (*Turbo, error) {
	r, k, n := component.registers[0], len(interleaver), component.Outputs()
	t := &Turbo{component: component, systematic: slices.IndexFunc(r.taps, r.feedback.Equal)}
	switch {
	case !component.field.IsBinary() || component.Inputs() > 1 || n < 2:
		return nil, report.Errorf("a turbo code needs a binary encoder with one input and at least two outputs")
	case t.systematic < 0:
		return nil, report.Errorf("a turbo code needs a systematic encoder, one of whose taps is its feedback").
			Hint("such as convolutional([0o13, 0o15], feedback=0o13, tail=true)")
	case !component.puncture.isNone():
		return nil, report.Errorf("the encoder of a turbo code cannot be punctured itself").Hint("give puncture= to turbo")
	case k == 0:
		return nil, report.Errorf("an interleaver has at least one position")
	}
	err := checkPermutation(interleaver)
	if err == nil {
		err = limit.Check("the length of the codeword", 2*n*(k+component.tailLength()), limit.Length)
	}
	if err == nil {
		err = component.checkCircle(ctx, k)
	}
	if err == nil {
		t.trellis, err = component.trellis()
	}
	if err == nil {
		t.puncture, err = newPuncturing(puncture, 1, 2*n-1)
	}
	if err != nil {
		return nil, err
	}
	for i, bit := range interleaver {
		t.orders[0], t.orders[1] = append(t.orders[0], int32(i)), append(t.orders[1], int32(bit))
	}
	t.layOut()
	return t, nil
}

func (t *Turbo) layOut() {
	n, k := t.component.Outputs(), t.Dim()
	place := func(isSent bool) int32 {
		if !isSent {
			return -1
		}
		t.sources = append(t.sources, 0)
		return int32(len(t.sources) - 1)
	}
	t.places = [2][]int32{make([]int32, k*n), make([]int32, k*n)}
	for step := range k {
		t.places[0][step*n+t.systematic] = place(t.puncture.sends(step, 0))
		row := 1
		for _, places := range t.places {
			for j := range n {
				if j != t.systematic {
					places[step*n+j] = place(t.puncture.sends(step, row))
					row++
				}
			}
		}
	}
	for step, bit := range t.orders[1] {
		t.places[1][step*n+t.systematic] = t.places[0][int(bit)*n+t.systematic]
	}
	for e := range t.places {
		for range n * t.component.tailLength() {
			t.places[e] = append(t.places[e], place(true))
		}
	}
	for e, places := range t.places {
		for i, place := range places {
			if place >= 0 {
				t.sources[place] = int32((e*n+i%n)*t.stride() + i/n)
			}
		}
	}
}

// Component returns the encoder that the code has two of.
func (t *Turbo) Component() *Code { return t.component }

// Interleaver returns the message bit that the second encoder reads at each step.
func (t *Turbo) Interleaver() []int {
	order := make([]int, t.Dim())
	for i, bit := range t.orders[1] {
		order[i] = int(bit)
	}
	return order
}

// Puncture returns the rows of the puncturing, or nil.
func (t *Turbo) Puncture() [][]bool { return t.puncture.pattern() }

// Dim returns the length of a message.
func (t *Turbo) Dim() int { return len(t.orders[0]) }

// Len returns the length of a codeword.
func (t *Turbo) Len() int { return len(t.sources) }
