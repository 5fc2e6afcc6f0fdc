package tanner

import (
	"container/heap"
	"context"
	"encoding/binary"
	"slices"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// An Encoder solves the checks of a sparse H without G, as Richardson and Urbanke do. Most
// checks give one bit each, by substitution. The rest, the gap, need a small dense inverse.
type Encoder struct {
	*Graph
	// Information is the first independent positions of the code, which hold the message.
	Information []int

	steps     []step
	gapChecks []int
	gapBits   []int
	inverse   *matrix.Matrix // from what the gap's checks lack to the gap's bits
	repairs   *matrix.Matrix // from the same to the whole change of the word, if that is small

	// A short code gets its G once it has encoded as many words as that has rows.
	encoded   atomic.Int64
	generator atomic.Pointer[matrix.Matrix]
}

// A step is a check, and the one bit of it that is unknown when its turn comes.
type step struct{ check, bit int32 }

// NewEncoder solves for the last independent columns of H, whose rows may be dependent.
func NewEncoder(ctx context.Context, g *Graph) (*Encoder, error) {
	first := max(g.Cols()-g.Rows(), 0)
	e, err := g.solveFor(ctx, without(first, g.Cols(), nil))
	if err != nil {
		return nil, err
	}
	early, _ := slices.BinarySearch(e.Information, first)
	late := e.Information[early:]
	if len(late) == 0 {
		return e, nil
	}
	// The last columns were dependent, and which were left free depended on the order of the
	// steps. The codewords that lie within them show which are the first that can be.
	within, err := e.completeUnits(ctx, late, first)
	if err != nil {
		return nil, err
	}
	leading, err := matrix.Pivots(ctx, within, nil)
	if err != nil {
		return nil, err
	}
	for i, j := range leading {
		late[i] = first + j
	}
	return g.solveFor(ctx, without(0, g.Cols(), e.Information))
}

// completeUnits returns the codeword of each of some information bits, from the position first on. They are 0
// before it. All are found at once, with a row for each position.
func (e *Encoder) completeUnits(ctx context.Context, units []int, first int) (*matrix.Matrix, error) {
	bits, err := matrix.New(field.Binary(), e.Cols()-first, len(units))
	if err != nil {
		return nil, err
	}
	for i, j := range units {
		flip(bits.Row(j-first), i)
	}
	sumOf := func(check int) field.Vec {
		sum := field.Binary().NewVec(len(units))
		for _, j := range e.rows.at(check) {
			if int(j) >= first {
				sum.Add(bits.Row(int(j) - first))
			}
		}
		return sum
	}
	substitute := func() {
		for _, s := range e.steps {
			bits.Row(int(s.bit) - first).Add(sumOf(int(s.check)))
		}
	}
	substitute()
	lacking := make([]field.Vec, e.Gap())
	for at, check := range e.gapChecks {
		lacking[at] = sumOf(check)
	}
	flips, err := matrix.Mul(ctx, e.inverse, matrix.FromRows(field.Binary(), len(units), lacking))
	if err != nil {
		return nil, err
	}
	for at, j := range e.gapBits {
		if j >= first {
			bits.Row(j - first).Add(flips.Row(at))
		}
	}
	substitute()
	return bits.Transpose(), nil
}

// without returns the numbers from first up to end, but for those of a sorted list.
func without(first, end int, sorted []int) (rest []int) {
	for j := first; j < end; j++ {
		if len(sorted) > 0 && sorted[0] == j {
			sorted = sorted[1:]
		} else {
			rest = append(rest, j)
		}
	}
	return rest
}

// solveFor finds steps among the wanted bits, and takes the last bits that will do for the gap.
func (g *Graph) solveFor(ctx context.Context, wanted []int) (*Encoder, error) {
	e := &Encoder{Graph: g, steps: g.triangulate(wanted)}
	var used, solved []int
	for _, s := range e.steps {
		used, solved = append(used, int(s.check)), append(solved, int(s.bit))
	}
	slices.Sort(used)
	slices.Sort(solved)
	spare, free := without(0, g.Rows(), used), without(0, g.Cols(), solved)

	// Row j is the spare checks that change with bit j, once the steps have passed the change on.
	effects, err := matrix.New(field.Binary(), g.Cols(), len(spare))
	if err != nil {
		return nil, err
	}
	for at, i := range spare {
		for _, j := range g.rows.at(i) {
			flip(effects.Row(int(j)), at)
		}
	}
	for _, s := range slices.Backward(e.steps) {
		for _, j := range g.rows.at(int(s.check)) {
			if j != s.bit {
				effects.Row(int(j)).Add(effects.Row(int(s.bit)))
			}
		}
	}
	slices.Reverse(free)
	if e.gapBits, err = independentRows(ctx, effects, free); err != nil {
		return nil, err
	}
	slices.Reverse(free)
	system := effects.PickRows(e.gapBits).Transpose()
	rows, err := independentRows(ctx, system, without(0, len(spare), nil))
	if err != nil {
		return nil, err
	}
	for _, at := range rows {
		e.gapChecks = append(e.gapChecks, spare[at])
	}
	e.Information = without(0, g.Cols(), slices.Sorted(slices.Values(slices.Concat(solved, e.gapBits))))
	if e.inverse, err = matrix.Inverse(ctx, system.PickRows(rows), nil); err != nil {
		return nil, err
	}
	// Adding half of so many words of n bits is quicker than going through the edges again.
	if e.Gap() > 0 && e.Gap() <= 64 {
		repairs := make([]field.Vec, e.Gap())
		for at := range repairs {
			repairs[at] = e.binary.NewVec(g.Cols())
			e.repair(repairs[at], e.inverse.Column(at), field.Vec{})
		}
		e.repairs = matrix.FromRows(field.Binary(), g.Cols(), repairs)
	}
	return e, nil
}

// independentRows returns the candidates that do not depend on those before them. It takes them
// a part at a time, since the first few usually span all that there is.
func independentRows(ctx context.Context, m *matrix.Matrix, candidates []int) (chosen []int, err error) {
	const fewest = 64
	for part := range slices.Chunk(candidates, 2*m.Cols()+fewest) {
		if len(chosen) == m.Cols() {
			break
		}
		rows := slices.Concat(chosen, part)
		if chosen, err = matrix.Pivots(ctx, m.PickRows(rows).Transpose(), nil); err != nil {
			return nil, err
		}
		for i, at := range chosen {
			chosen[i] = rows[at]
		}
	}
	return chosen, nil
}

// triangulate peels the wanted bits. When no check has just one left, it gives up a bit of a
// check that has fewest.
func (g *Graph) triangulate(wanted []int) (steps []step) {
	p, queue := g.newPeeler(wanted), new(checkQueue)
	offer := func(i int32) {
		if p.unknowns[i] > 0 {
			heap.Push(queue, int64(p.unknowns[i])<<32|int64(i))
		}
	}
	for i := range g.Rows() {
		offer(int32(i))
	}
	for queue.Len() > 0 {
		key := heap.Pop(queue).(int64)
		i := int32(key)
		if p.unknowns[i] != int32(key>>32) {
			continue
		}
		chosen := int32(-1)
		for _, j := range g.rows.at(int(i)) {
			if p.isUnknown[j] && (chosen < 0 || len(g.columns.at(int(j))) > len(g.columns.at(int(chosen)))) {
				chosen = j
			}
		}
		if p.unknowns[i] == 1 {
			steps = append(steps, step{i, chosen})
		}
		p.learn(chosen)
		for _, other := range g.columns.at(int(chosen)) {
			offer(other)
		}
	}
	return steps
}

// A checkQueue is a heap of checks, each below its number of unknown bits in one integer.
type checkQueue []int64

func (q checkQueue) Len() int           { return len(q) }
func (q checkQueue) Less(i, j int) bool { return q[i] < q[j] }
func (q checkQueue) Swap(i, j int)      { q[i], q[j] = q[j], q[i] }
func (q *checkQueue) Push(key any)      { *q = append(*q, key.(int64)) }

func (q *checkQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}

// Gap returns the side of the dense part.
func (e *Encoder) Gap() int { return len(e.gapBits) }

// IndependentChecks returns, in order, rows of H that are a basis of them all.
func (e *Encoder) IndependentChecks() []int {
	checks := slices.Clone(e.gapChecks)
	for _, s := range e.steps {
		checks = append(checks, int(s.check))
	}
	slices.Sort(checks)
	return checks
}

// Encode returns the codeword that has the message at the information positions.
func (e *Encoder) Encode(message field.Vec) field.Vec {
	if g := e.generator.Load(); g != nil {
		return g.VecMul(message)
	}
	if k := len(e.Information); e.isShort() && e.encoded.Add(1) == int64(k) {
		rows := make([]field.Vec, k)
		for i := range rows {
			rows[i] = e.binary.NewVec(e.Cols())
			flip(rows[i], e.Information[i])
			e.Complete(rows[i], field.Vec{})
		}
		e.generator.Store(matrix.FromRows(e.binary, e.Cols(), rows))
	}
	return e.solve(message)
}

// isShort reports whether G is small, and adding half its rows is quicker than solving the checks.
func (e *Encoder) isShort() bool {
	const bytesAnEdge, most = 64, 1 << 20
	return int64(len(e.Information))*int64(e.Cols())/8 <= min(bytesAnEdge*int64(e.Edges()), most)
}

func (e *Encoder) solve(message field.Vec) field.Vec {
	word, k := e.binary.NewVec(e.Cols()), len(e.Information)
	if k > 0 && e.Information[k-1] == k-1 {
		word.CopyAt(0, message, 0, k)
	} else {
		for _, i := range message.Support() {
			flip(word, e.Information[i])
		}
	}
	e.Complete(word, field.Vec{})
	return word
}

// Complete changes a word outside the information positions so that it has the syndrome, if any word does.
func (e *Encoder) Complete(word, syndrome field.Vec) {
	if e.substitute(word, syndrome); e.Gap() == 0 {
		return
	}
	lacking := e.binary.NewVec(e.Gap())
	for at, i := range e.gapChecks {
		lacking.Words()[at>>6] |= (parity(word.Words(), e.rows.at(i)) ^ bit(syndrome, i)) << (at & 63)
	}
	if e.repairs != nil {
		word.Add(e.repairs.VecMul(lacking))
	} else {
		e.repair(word, e.inverse.MulVec(lacking), syndrome)
	}
}

// repair flips some of the gap's bits, and passes the change on.
func (e *Encoder) repair(word, flips, syndrome field.Vec) {
	for _, at := range flips.Support() {
		flip(word, e.gapBits[at])
	}
	e.substitute(word, syndrome)
}

func (e *Encoder) substitute(word, syndrome field.Vec) {
	// A byte for each bit saves the shifts of each edge. Byte i of the copies keeps bit i, and the sum carries it to the top.
	packed, bits := word.Words(), make([]uint8, 64*len(word.Words()))
	for at := 0; at < len(bits); at += 8 {
		copies := (packed[at>>6] >> (at & 63) & 0xff) * 0x0101010101010101 & 0x8040201008040201
		binary.LittleEndian.PutUint64(bits[at:], (copies+0x7f7f7f7f7f7f7f7f)>>7&0x0101010101010101)
	}
	for _, s := range e.steps {
		change := uint8(bit(syndrome, int(s.check)))
		for _, j := range e.rows.at(int(s.check)) {
			change ^= bits[j]
		}
		bits[s.bit] ^= change
		packed[s.bit>>6] ^= uint64(change) << (s.bit & 63)
	}
}
