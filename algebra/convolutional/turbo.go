package convolutional

import (
	"context"
	"math"
	"math/big"
	"slices"
	"sync"

	"gfrepl/algebra/field"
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
	length int
	frames sync.Pool // of *frameDecoder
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
		t.length++
		return int32(t.length - 1)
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
func (t *Turbo) Len() int { return t.length }

// Encode returns the codeword of a message.
func (t *Turbo) Encode(ctx context.Context, message field.Vec, rec *report.Recorder) (field.Vec, error) {
	c := t.component
	if err := c.checkField(message); err != nil {
		return field.Vec{}, err
	}
	if message.Len() != t.Dim() {
		return field.Vec{}, report.Errorf("the message has length %d, but the interleaver has %d", message.Len(), t.Dim())
	}
	word := c.field.NewVec(t.length)
	for e := range t.orders {
		start := 0
		if c.biting || rec != nil {
			read := message
			if e == 1 {
				read = message.Pick(t.Interleaver())
			}
			var err error
			if start, err = t.startOf(ctx, e, read, rec); err != nil {
				return field.Vec{}, err
			}
		}
		t.walk(word.Words(), message.Words(), e, start)
	}
	if rec != nil {
		rec.Note("Each step sends the message bit and then each encoder's parity, unless punctured; any tails follow. That gives {}.", word)
	}
	return word, nil
}

// startOf returns the state in which an encoder starts on the bits that it reads, and records what it makes of them.
func (t *Turbo) startOf(ctx context.Context, e int, read field.Vec, rec *report.Recorder) (int, error) {
	c := t.component
	if rec != nil {
		made, err := c.Encode(ctx, read, nil)
		if err != nil {
			return 0, err
		}
		rec.Heading("Encoder {} reads {}", e+1, read)
		for j := range c.Outputs() {
			rec.Note("Its output {} is {}.", j+1, dealt(made, j, c.Outputs()))
		}
	}
	contents, steps, err := c.fill(ctx, read, nil)
	if err != nil {
		return 0, err
	}
	return t.trellis.from(c.branchAt(t.trellis, c.cells(), contents, 0, steps)), nil
}

// walk sets the bits of a word that one encoder sends. It follows the trellis, which for
// a simulation's many short words is several times as quick as multiplying polynomials.
func (t *Turbo) walk(word, message []uint64, e, state int) {
	n, order, places, tr := t.component.Outputs(), t.orders[e], t.places[e], t.trellis
	for step := range len(places) / n {
		branch := 2 * state
		if step < len(order) {
			bit := uint32(order[step])
			branch += int(message[bit/64]>>(bit%64))&1 ^ int(tr.input.block[branch])
		}
		for j, bit := range tr.sent.of(branch) {
			if place := places[step*n+j]; place >= 0 {
				word[place>>6] |= uint64(bit) << (place & 63)
			}
		}
		state = branch & (tr.states - 1)
	}
}

// TurboOptions are the choices of turbo decoding.
type TurboOptions struct {
	Iterations int     // the most, each of which runs both decoders
	MaxLog     bool    // as in BCJROptions
	Scale      float64 // the weight of the extrinsic ratios, above 0
}

// TurboResult is a turbo decoder's estimate.
type TurboResult struct {
	Message    field.Vec
	Ratios     []float64 // of the message bits; DecodeAll leaves them out
	Iterations int
	Converged  bool // no ratio is 0, and one more run of the first decoder would change no decision
}

func (t *Turbo) check(ratios []float64, options TurboOptions) error {
	switch {
	case len(ratios) != t.length:
		return report.Errorf("the received word has length %d, but the code has length %d", len(ratios), t.length)
	case options.Iterations < 1:
		return report.Errorf("turbo decoding needs at least one iteration")
	case !(options.Scale > 0 && options.Scale <= 1):
		return report.Errorf("the scale of the extrinsic ratios is above 0 and at most 1")
	}
	_, err := t.component.checkSoft(ratios)
	return err
}

// Decode takes ln(P(0)/P(1)) for each bit. Each decoder runs BCJR with what the other has added as its prior.
// It stops early when both decoders of an iteration, and then the first again, make the same decisions.
func (t *Turbo) Decode(ctx context.Context, ratios []float64, options TurboOptions, rec *report.Recorder) (TurboResult, error) {
	if err := t.check(ratios, options); err != nil {
		return TurboResult{}, err
	}
	k, n := t.Dim(), t.component.Outputs()
	b, err := t.component.newBCJR(ctx, len(t.places[0])/n, options.MaxLog)
	if err != nil {
		return TurboResult{}, err
	}
	var seen [2][]float64
	for e, places := range t.places {
		seen[e] = make([]float64, len(places))
		for i, place := range places {
			if place >= 0 {
				seen[e][i] = bounded(ratios[place], certain)
			}
		}
	}
	b.prior = make([]float64, k)
	extrinsic, own := make([]float64, k), make([]float64, k)
	// run returns one decoder's ratios in the order of the message, and replaces extrinsic by what it adds.
	run := func(e int) ([]float64, error) {
		b.ratios = seen[e]
		for step, bit := range t.orders[e] {
			b.prior[step] = extrinsic[bit]
		}
		err, posterior := b.run(ctx, own, nil), make([]float64, k)
		for step, bit := range t.orders[e] {
			posterior[bit] = own[step]
			extrinsic[bit] = bounded(options.Scale*(own[step]-seen[e][step*n+t.systematic]-b.prior[step]), certain)
		}
		return posterior, err
	}
	working := t.startWorking(seen[0], options, rec)
	first, err := run(0)
	for iteration := 1; err == nil; iteration++ {
		working.record(iteration, 0, extrinsic, first)
		var second, again []float64
		if second, err = run(1); err != nil {
			break
		}
		working.record(iteration, 1, extrinsic, second)
		if again, err = run(0); err != nil {
			break
		}
		result := TurboResult{Message: signsOf(second), Ratios: second, Iterations: iteration}
		stable := result.Message.Equal(signsOf(again))
		result.Converged = stable && !slices.Contains(second, 0)
		if iteration == options.Iterations || result.Converged && result.Message.Equal(signsOf(first)) {
			working.finish(result)
			return result, nil
		}
		first = again
	}
	return TurboResult{}, err
}

func bounded(x, size float64) float64 {
	if math.Abs(x) > size {
		return math.Copysign(size, x)
	}
	return x
}

// turboWorking records the exchange between the decoders. A nil one records nothing.
type turboWorking struct {
	rec   *report.Recorder
	table *report.Table
	last  field.Vec // the latest decisions
}

// maxBitColumns is the longest message whose ratios get a column each.
const maxBitColumns = 12

func (t *Turbo) startWorking(seen []float64, options TurboOptions, rec *report.Recorder) *turboWorking {
	if rec == nil {
		return nil
	}
	rec.Heading("Turbo decoding")
	rec.Note("Each decoder runs BCJR, with the other's extrinsic ratios as its prior. A bit's extrinsic ratio is its total, less its channel ratio and its prior. Bits are in the order of the message.")
	if options.Scale != 1 {
		rec.Note("Extrinsic ratios are then multiplied by {}.", logCell(options.Scale))
	}
	channel := make([]float64, t.Dim())
	header, cells := []any{"iteration", "decoder", "ratios"}, []any{nil, nil, "channel"}
	for i := range channel {
		if channel[i] = seen[i*t.component.Outputs()+t.systematic]; i < maxBitColumns {
			header, cells = append(header, i), append(cells, logCell(channel[i]))
		}
	}
	if len(channel) > maxBitColumns {
		rec.Note("Of the {} bits, the first {} are shown.", len(channel), maxBitColumns)
	}
	w := &turboWorking{rec: rec, table: rec.Table(append(header, "decisions changed")...), last: signsOf(channel)}
	w.table.Row(append(cells, nil)...)
	return w
}

func (w *turboWorking) record(iteration, decoder int, extrinsic, total []float64) {
	if w == nil {
		return
	}
	added, sums, decided := []any{iteration, decoder + 1, "extrinsic"}, []any{nil, nil, "total"}, signsOf(total)
	for i := range min(len(total), maxBitColumns) {
		added, sums = append(added, logCell(extrinsic[i])), append(sums, logCell(total[i]))
	}
	w.table.Row(append(added, nil)...)
	w.table.Row(append(sums, decided.Minus(w.last).Weight())...)
	w.last = decided
}

func (w *turboWorking) finish(result TurboResult) {
	switch {
	case w == nil:
	case result.Converged:
		w.rec.Note("Another run of decoder 1 changes no decision.")
		w.rec.Equation("m = {}", result.Message)
	default:
		w.rec.Note("A ratio is 0, or another run of decoder 1 would change a decision, so decoding has not converged.")
	}
}
