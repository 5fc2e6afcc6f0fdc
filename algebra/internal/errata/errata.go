// Package errata is the table-driven Berlekamp-Massey decoder for codes whose checks are
// power sums in a field of up to 2^16 elements. Package alternant has the textbook decoder,
// which shows its working and is the oracle for this one.
//
// Polynomials are slices of labels or of logarithms, with the constant first.
package errata

import (
	"context"
	"slices"
	"sync"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/bytemat"
	"gfrepl/algebra/internal/fixedmat"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Decoder solves for the errors in words whose sums S_j = Σ c_i·y_i·x_i^j should be
// 0 for each j below a count. It is safe for concurrent use.
type Decoder struct {
	logs
	field               *field.Field
	count               int
	points, multipliers []uint32 // logarithms
	position            []int32  // of each label among the points, or -1

	// Row i of sums is the y_i·x_i^j, and for binary words row i of bitSums is their bits.
	// Row j of powers is the x_i^j. Each is nil where logarithms are as quick.
	sums, bitSums, powers *fixedmat.Matrix
	shuffles              *bytemat.Matrix // the powers, in a field of bytes of characteristic 2
	// In characteristic 2, halves[c] is a u with u² + u = c, or 0 if there is none.
	halves []uint16

	scratch sync.Pool
}

// Supports reports whether a Decoder can have its points in f.
func Supports(f *field.Field) bool { return f.Width() == 8 || f.Width() == 16 }

// mostTabledSums bounds the symbols of each matrix.
const mostTabledSums = 1 << 22

// New returns the decoder for count sums. binary says that the words are over GF(2).
func New(ctx context.Context, points, multipliers field.Vec, count int, binary bool) (*Decoder, error) {
	f, n := points.Field(), points.Len()
	d := &Decoder{logs: newLogs(f), field: f, count: count}
	d.points = d.takeLogs(make([]uint32, n), unpack(make([]uint16, n), points))
	d.multipliers = d.takeLogs(make([]uint32, n), unpack(make([]uint16, n), multipliers))
	d.scratch.New = func() any { return newWorkspace(f, n, count) }
	d.prepareRoots()
	if count > mostTabledSums/n {
		return d, nil
	}
	var err error
	if binary {
		if d.bitSums, err = d.tabulateSums(field.Binary(), count*f.Width()); err != nil {
			return nil, err
		}
	}
	if f.Width() > 8 && !f.IsPrime() {
		return d, nil
	}
	if d.sums, err = d.tabulateSums(f, count); err != nil {
		return nil, err
	}
	if bytemat.Supports(f) {
		return d, d.prepareShuffles(ctx, points)
	}
	powers, err := matrix.Vandermonde(ctx, points, count/2+1)
	if err == nil {
		d.powers = fixedmat.New(powers)
	}
	return d, err
}

// tabulateSums returns a matrix whose row i has the storage of the sums of a 1 at position i.
func (d *Decoder) tabulateSums(f *field.Field, cols int) (*fixedmat.Matrix, error) {
	table, err := matrix.New(f, len(d.points), cols)
	if err != nil {
		return nil, err
	}
	sums := make([]uint16, d.count)
	for i := range d.points {
		clear(sums)
		d.addSums(sums, i, 1)
		pack(d.field.View(table.Row(i).Words(), d.count), sums)
	}
	return fixedmat.New(table), nil
}

// addSums adds the sums of the word that has one nonzero symbol, at position i.
func (d *Decoder) addSums(sums []uint16, i int, symbol uint16) {
	exp, order, x := d.exp, d.order, d.points[i]
	if x == d.zero {
		sums = sums[:min(len(sums), 1)]
	}
	term := d.reduce(d.log[symbol] + d.multipliers[i])
	if d.p != 2 {
		for j, sum := range sums {
			sums[j], term = d.addOdd(sum, exp[term]), d.reduce(term+x)
		}
		return
	}
	for j := range sums {
		sums[j] ^= exp[term]
		term += x
		term = min(term, term-order) // as in reduce
	}
}

// pollTurns is how many turns of an outer loop pass between looks at the context.
const pollTurns = 256

// poll reports progress on every so many turns of a loop.
func poll(ctx context.Context, task string, turn, turns int) error {
	if turn%pollTurns != pollTurns-1 {
		return nil
	}
	return tell(ctx, task, turn, turns)
}

func tell(ctx context.Context, task string, turn, turns int) error {
	return report.Tell(ctx, report.Progress{Task: task, Done: float64(turn), Total: float64(turns)})
}

// HasTables reports whether Syndromes is a product with a matrix, and not a sum of single terms.
func (d *Decoder) HasTables() bool { return d.sums != nil || d.bitSums != nil }

// TakesBits reports whether Syndromes takes words over GF(2).
func (d *Decoder) TakesBits() bool { return d.bitSums != nil }

// Syndromes returns the sums of w, which is over the field of the points, or over
// GF(2) if TakesBits.
func (d *Decoder) Syndromes(ctx context.Context, w field.Vec) (field.Vec, error) {
	sums := d.field.NewVec(d.count)
	return sums, d.findSums(ctx, sums, w)
}

func (d *Decoder) findSums(ctx context.Context, sums, w field.Vec) error {
	switch {
	case w.Field().IsBinary():
		d.bitSums.Apply(sums.Words(), w.Words())
		return nil
	case d.sums != nil:
		d.sums.Apply(sums.Words(), w.Words())
		return nil
	}
	clear(sums.Words())
	for i, symbol := range field.Symbols[uint16](w) {
		if err := poll(ctx, "finding the syndromes", i, w.Len()); err != nil {
			return err
		}
		if symbol != 0 {
			d.addSums(field.Symbols[uint16](sums), i, symbol)
		}
	}
	return nil
}

// Solution is what the syndromes say about the errors.
type Solution struct {
	// Locator is the shortest recurrence of the errors' sums, and Errors its length.
	Locator field.Vec
	Errors  int
	// Positions are its roots, erasures apart. They are not looked for if Errors is
	// beyond the radius.
	Positions []int
	// If there are Errors of them, Positions goes on with the erasures, and Values
	// has the error at each if they were wanted.
	Solved bool
	Values field.Vec
}

// A workspace holds the polynomials of one decoding.
type workspace struct {
	sums, errorSums, locator, spare, errata, evaluator []uint16
	logA, logB, logC                                   []uint32
	positions                                          []int
	syndromes, coefficients, atPoints                  field.Vec // packed, for the matrices
	byteSpace
	splitter
}

func newWorkspace(f *field.Field, n, count int) *workspace {
	w := &workspace{positions: make([]int, 0, count), syndromes: f.NewVec(count)}
	if f.CharTwo() && f.Width() == 8 {
		w.byteSpace = newByteSpace(n, count)
	} else {
		w.coefficients, w.atPoints = f.NewVec(count/2+1), f.NewVec(n)
	}
	for _, p := range []*[]uint16{&w.sums, &w.errorSums, &w.locator, &w.spare, &w.errata, &w.evaluator} {
		*p = make([]uint16, count+2)
	}
	for _, p := range []*[]uint32{&w.logA, &w.logB, &w.logC} {
		*p = make([]uint32, count+2)
	}
	return w
}

// Solve finds the errors from the syndromes and at most as many erasures, which are sorted.
func (d *Decoder) Solve(ctx context.Context, syndromes field.Vec, erasures []int, wantValues bool) (Solution, error) {
	w := d.scratch.Get().(*workspace)
	defer d.scratch.Put(w)
	sums := unpack(w.sums, syndromes)
	errorSums, err := d.cancelErasures(ctx, w, sums, erasures)
	if err != nil {
		return Solution{}, err
	}
	locator, err := d.shortestRecurrence(ctx, w, errorSums)
	if err != nil {
		return Solution{}, err
	}
	s := Solution{Locator: d.field.NewVec(len(locator)), Errors: len(locator) - 1}
	pack(s.Locator, locator)
	if 2*s.Errors > len(errorSums) {
		return s, nil
	}
	slices.Reverse(locator) // now the product of z - X
	if s.Positions, err = d.findRoots(ctx, w, locator, make([]int, 0, s.Errors+len(erasures))); err != nil {
		return s, err
	}
	if len(erasures) > 0 {
		s.Positions = slices.DeleteFunc(s.Positions, func(i int) bool {
			_, erased := slices.BinarySearch(erasures, i)
			return erased
		})
	}
	if s.Solved = len(s.Positions) == s.Errors; !s.Solved || !wantValues {
		return s, nil
	}
	s.Positions = append(s.Positions, erasures...)
	values, err := d.findValues(ctx, w, sums, locator, s.Positions)
	s.Values = d.field.NewVec(len(values))
	pack(s.Values, values)
	return s, err
}

// Correction returns a function that takes the errors out of the storage of a word over f, with no
// allocation, and reports whether it found them. f is as for Syndromes, or is a subfield with the
// same labels and width.
func (d *Decoder) Correction(ctx context.Context, f *field.Field) (func(context.Context, []uint64) (bool, error), error) {
	if q, _ := f.SmallSize(); d.field.Width() == 8 && d.count <= mostFewSums {
		few, err := newFewErrors(ctx, d, q)
		return few.correct, err
	}
	return func(ctx context.Context, word []uint64) (bool, error) {
		return d.correct(ctx, f.View(word, len(d.points)))
	}, nil
}

func (d *Decoder) correct(ctx context.Context, word field.Vec) (bool, error) {
	w := d.scratch.Get().(*workspace)
	defer d.scratch.Put(w)
	if err := d.findSums(ctx, w.syndromes, word); err != nil || w.syndromes.IsZero() {
		return err == nil, err
	}
	sums := unpack(w.sums, w.syndromes)
	locator, err := d.shortestRecurrence(ctx, w, sums)
	errors := len(locator) - 1
	if err != nil || 2*errors > len(sums) {
		return false, err
	}
	slices.Reverse(locator)
	positions, err := d.findRoots(ctx, w, locator, w.positions)
	if err != nil || len(positions) != errors {
		return false, err
	}
	if word.Field().IsBinary() {
		for _, i := range positions {
			word.Words()[i/64] ^= 1 << (i % 64)
		}
		return true, nil
	}
	values, err := d.findValues(ctx, w, sums, locator, positions)
	if err != nil {
		return false, err
	}
	q, _ := word.Field().SmallSize()
	if int(slices.Max(values)) >= q {
		return false, nil
	}
	if d.field.Width() == 8 {
		subtract(d, field.Symbols[uint8](word), positions, values)
	} else {
		subtract(d, field.Symbols[uint16](word), positions, values)
	}
	return true, nil
}

func subtract[T uint8 | uint16](d *Decoder, symbols []T, positions []int, values []uint16) {
	for j, i := range positions {
		symbols[i] = T(d.sub(uint16(symbols[i]), values[j]))
	}
}

// cancelErasures returns the sums of the errors alone. Each erasure at X uses up
// one: S_(j+1) - X·S_j has no term in X.
func (d *Decoder) cancelErasures(ctx context.Context, w *workspace, sums []uint16, erasures []int) ([]uint16, error) {
	rest := w.errorSums[:copy(w.errorSums, sums)]
	for done, i := range erasures {
		if err := poll(ctx, "cancelling the erasures", done, len(erasures)); err != nil {
			return nil, err
		}
		d.addMul(rest[1:], d.takeLogs(w.logA, rest[:len(rest)-1]), d.negative(d.points[i]))
		rest = rest[1:]
	}
	return rest, nil
}

// shortestRecurrence is Berlekamp and Massey's algorithm. Its result has one more
// coefficient than the length of the recurrence, even if the last is 0.
func (d *Decoder) shortestRecurrence(ctx context.Context, w *workspace, sums []uint16) ([]uint16, error) {
	if d.shuffles != nil && len(sums) >= leastShuffledSums {
		return d.shuffledRecurrence(w, sums), nil
	}
	log := d.log
	backwards := d.takeLogs(w.logA, sums)
	slices.Reverse(backwards)
	clear(w.locator)
	w.locator[0], w.logB[0] = 1, 0
	// previous is the logarithms of the locator before its length last changed.
	locator, previous, spare := w.locator[:1], w.logB[:1], w.logC
	shift, lastMiss := 1, d.minus // the logarithm of minus the miss at that step
	for step := range sums {
		if err := poll(ctx, "finding the error locator", step, len(sums)); err != nil {
			return nil, err
		}
		miss := d.dot(locator, backwards[len(sums)-1-step:])
		if miss == 0 {
			shift++
			continue
		}
		scale, length := d.reduce(log[miss]+d.order-lastMiss), len(locator)-1
		if 2*length > step {
			d.addMul(locator[shift:], previous, scale)
			shift++
			continue
		}
		current := d.takeLogs(spare, locator)
		locator = locator[:step+2-length]
		d.addMul(locator[shift:], previous, scale)
		previous, spare, shift, lastMiss = current, previous, 1, d.negative(log[miss])
	}
	return locator, nil
}

// findValues returns the error at each position, given the reversed locator of those
// that are not erasures.
func (d *Decoder) findValues(ctx context.Context, w *workspace, sums, locator []uint16, positions []int) ([]uint16, error) {
	total := len(positions)
	// Ψ grows downwards from the end of its space, as each erasure multiplies it by z - X.
	psi := w.errata[total+1-len(locator) : total+1]
	copy(psi, locator)
	for done, i := range positions[len(locator)-1:] {
		if err := poll(ctx, "finding the error values", done, total); err != nil {
			return nil, err
		}
		lower := d.takeLogs(w.logA, psi)
		psi = w.errata[total-len(psi) : total+1]
		psi[0] = 0
		d.addMul(psi, lower, d.negative(d.points[i]))
	}
	values := w.spare[:total]
	if d.shuffles != nil && total >= leastShuffledValues {
		d.shuffledValues(w, sums, psi, positions, values)
		return values, nil
	}
	return values, d.forney(ctx, w, sums, psi, positions, values)
}

// forney is Forney's formula for the reversed polynomials, in which the point 0
// needs no special case: with Ψ the product of z - X over all the positions,
// Σ e·y/(z - X) = Ω/Ψ, so e·y = Ω(X)/Ψ'(X).
func (d *Decoder) forney(ctx context.Context, w *workspace, sums, psi []uint16, positions []int, values []uint16) error {
	total := len(positions)
	psiLogs, omega := d.takeLogs(w.logA, psi), w.evaluator[:total]
	clear(omega)
	for j, sum := range sums[:total] {
		if err := poll(ctx, "finding the error values", j, total); err != nil {
			return err
		}
		d.addMul(omega, psiLogs[j+1:], d.log[sum])
	}
	omegaLogs, slope := d.takeLogs(w.logB, omega), d.derivative(w.logC, psiLogs)
	for j, i := range positions {
		if err := poll(ctx, "finding the error values", j, total); err != nil {
			return err
		}
		x := d.points[i]
		at := x
		if d.p == 2 && x != d.zero {
			at = d.reduce(2 * x)
		}
		values[j] = d.div(d.eval(omegaLogs, x), d.exp[d.log[d.eval(slope, at)]+d.multipliers[i]])
	}
	return nil
}

// derivative fills dst with the logarithms of p', from those of p. In characteristic 2 that is
// the odd terms of p, and is given as a polynomial in z².
func (d *Decoder) derivative(dst, p []uint32) []uint32 {
	if d.p == 2 {
		dst = dst[:len(p)/2]
		for j := range dst {
			dst[j] = p[2*j+1]
		}
		return dst
	}
	dst = dst[:len(p)-1]
	var times uint32 // j + 1 mod p
	for j := range dst {
		times = min(times+1, times+1-d.p)
		dst[j] = d.log[d.exp[p[j+1]+d.log[times]]]
	}
	return dst
}

// unpack copies the labels of v into dst, and returns as many.
func unpack(dst []uint16, v field.Vec) []uint16 {
	dst = dst[:v.Len()]
	if v.Field().Width() == 16 {
		copy(dst, field.Symbols[uint16](v))
		return dst
	}
	for i, label := range field.Symbols[uint8](v) {
		dst[i] = uint16(label)
	}
	return dst
}

func pack(v field.Vec, labels []uint16) {
	if v.Field().Width() == 16 {
		copy(field.Symbols[uint16](v), labels)
		return
	}
	narrow(field.Symbols[uint8](v), labels)
}
