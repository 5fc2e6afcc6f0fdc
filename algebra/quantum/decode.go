package quantum

import (
	"cmp"
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// DecodeOptions are the choices of a [Decoder].
type DecodeOptions struct {
	Iterations int     // the most rounds of belief propagation
	Scale      float64 // multiplies what checks send; 0 stands for 1
	Layered    bool    // each check hears what those before it sent in the same round
	// Ordered follows belief propagation with ordered statistics, which tries up to Flips flips.
	Ordered bool
	Flips   int
}

// A Decoder looks for a light error with a given syndrome, on qubits. Its belief propagation is min-sum,
// which needs no error rate when all qubits are alike. It is safe for concurrent use.
type Decoder struct {
	code    *Code
	options DecodeOptions
	systems []system
}

// A system is the binary equations of a sector. Its unknowns are the errors of
// its type on each qubit: for Any they are the Xs, then the Zs, then the Ys.
type system struct {
	sector
	h     *matrix.Matrix
	graph *tanner.Graph
	prior []float64
}

// A Correction is a decoder's answer.
type Correction struct {
	OK         bool
	Error      field.Vec // has the syndrome, if OK
	Iterations int       // the most that a sector took
	Converged  bool      // belief propagation alone met the syndrome
}

// NewDecoder returns a decoder for a code on qubits.
func (c *Code) NewDecoder(options DecodeOptions) (*Decoder, error) {
	if !c.Field().IsBinary() {
		return nil, report.Errorf("only a quantum code over GF(2) can be decoded, and this is over %s", c.Field().Short())
	}
	d := &Decoder{code: c, options: options}
	for _, s := range c.sectors {
		var h *matrix.Matrix
		if s.errors == Any {
			h = withSums(twisted(c.generators))
		} else {
			h = c.checkMatrix(s)
		}
		graph, err := tanner.FromMatrix(h)
		if err != nil {
			return nil, err
		}
		d.systems = append(d.systems, system{s, h, graph, slices.Repeat([]float64{1}, h.Cols())})
	}
	return d, nil
}

// Decode takes a bit for each generator. It is not OK if no error has that
// syndrome, or if belief propagation is used alone and does not converge.
func (d *Decoder) Decode(ctx context.Context, syndrome field.Vec, rec *report.Recorder) (Correction, error) {
	c := d.code
	if syndrome.Len() != c.generators.Rows() || !syndrome.Field().IsBinary() {
		return Correction{}, report.Errorf("the syndrome has %d symbols, but it needs a bit for each of the %d generators", syndrome.Len(), c.generators.Rows())
	}
	result := Correction{OK: true, Converged: true, Error: c.Field().NewVec(2 * c.n)}
	for _, s := range d.systems {
		part := syndrome.Pick(s.checks)
		if rec != nil {
			rec.Heading("Errors of {} type", s.errors.String())
			rec.Note("The generators that detect them give the syndrome {}.", part)
		}
		if part.IsZero() {
			continue
		}
		if s.errors == Any {
			rec.Note("The unknowns are an X on each qubit, then a Z on each, then a Y on each.")
		}
		belief, word, err := d.solve(ctx, s, part, rec)
		if err != nil {
			return Correction{}, err
		}
		result.Iterations, result.Converged = max(result.Iterations, belief.Iterations), result.Converged && belief.Converged
		if word.Len() == 0 {
			result.OK, result.Error = false, field.Vec{}
			return result, nil
		}
		result.Error.Add(c.operatorOf(s.errors, word))
		if s.errors == Any {
			ys := word.Slice(2*c.n, 3*c.n)
			result.Error.Add(field.Concat(ys, ys))
		}
	}
	if rec != nil {
		rec.Heading("Result")
		rec.Note("The error is taken to be {}.", Pauli(result.Error))
	}
	return result, nil
}

// solve returns the lightest solution that it finds, or the zero Vec.
func (d *Decoder) solve(ctx context.Context, s system, syndrome field.Vec, rec *report.Recorder) (belief tanner.Outcome, word field.Vec, err error) {
	o := d.options
	belief, err = s.graph.Propagate(ctx, s.prior, syndrome, tanner.Options{MinSum: true, Layered: o.Layered, Iterations: o.Iterations, Scale: o.Scale}, rec)
	if belief.Converged {
		word = belief.Word
	}
	// Short cycles can make it converge on a heavy word, so only one of weight 1 is trusted.
	if err != nil || !o.Ordered || belief.Converged && word.Weight() == 1 {
		return belief, word, err
	}
	words, err := tanner.OrderedStatistics(ctx, s.h, belief.LLR, syndrome, tanner.Search{Flips: o.Flips, Costs: s.prior}, rec)
	if belief.Converged {
		words = slices.Insert(words, 0, word)
	}
	if len(words) > 0 {
		word = slices.MinFunc(words, func(a, b field.Vec) int { return cmp.Compare(a.Weight(), b.Weight()) })
	}
	return belief, word, err
}
