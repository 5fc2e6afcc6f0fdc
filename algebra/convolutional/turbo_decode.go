package convolutional

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// TurboOptions are the choices of turbo decoding.
type TurboOptions struct {
	Iterations int     // the most, each of which runs both decoders
	MaxLog     bool    // as in BCJROptions
	Scale      float64 // the weight of the extrinsic ratios, above 0
}

// TurboResult is a turbo decoder's estimate.
type TurboResult struct {
	Message    field.Vec
	Ratios     []float64 // of the message bits; DecideAll leaves them out
	Iterations int
	Converged  bool // no ratio is 0, and one more run of the first decoder would change no decision
}

func (t *Turbo) check(length int, options TurboOptions) error {
	switch {
	case length != t.Len():
		return report.Errorf("the received word has length %d, but the code has length %d", length, t.Len())
	case options.Iterations < 1:
		return report.Errorf("turbo decoding needs at least one iteration")
	case !(options.Scale > 0 && options.Scale <= 1):
		return report.Errorf("the scale of the extrinsic ratios is above 0 and at most 1")
	}
	return nil
}

// Decode takes ln(P(0)/P(1)) for each bit. Each decoder runs BCJR with what the other has added as its prior.
// It stops early when both decoders of an iteration, and then the first again, make the same decisions.
func (t *Turbo) Decode(ctx context.Context, ratios []float64, options TurboOptions, rec *report.Recorder) (TurboResult, error) {
	_, err := t.component.checkSoft(ratios)
	if err = cmp.Or(t.check(len(ratios), options), err); err != nil {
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
