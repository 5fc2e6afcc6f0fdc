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

// A Decoder looks for a light error with a given syndrome. Its belief propagation is min-sum,
// which needs no error rate when all qudits are alike. It is safe for concurrent use.
type Decoder struct {
	code    *Code
	options DecodeOptions
	systems []system // for each sector
}

// A system is the equations of a sector.
type system interface {
	// solve returns the lightest solution that it finds. For Any that is an operator, and otherwise its one half.
	solve(ctx context.Context, syndrome field.Vec, o DecodeOptions, rec *report.Recorder) (solution, error)
}

type solution struct {
	word       field.Vec // the zero Vec if none was found
	iterations int
	converged  bool
}

// A qubitSystem is binary. Its unknowns are the errors of its sector's type
// on each qubit: for Any they are the Xs, then the Zs, then the Ys.
type qubitSystem struct {
	errors Type
	h      *matrix.Matrix
	graph  *tanner.Graph
	prior  []float64
}

// A Correction is a decoder's answer.
type Correction struct {
	OK         bool
	Error      field.Vec // has the syndrome, if OK
	Iterations int       // the most that a sector took
	Converged  bool      // belief propagation alone met the syndrome
}

// NewDecoder returns a decoder. Above GF(16) it has only ordered statistics.
func (c *Code) NewDecoder(options DecodeOptions) (d *Decoder, err error) {
	if q, isSmall := c.Field().SmallSize(); !options.Ordered && (!isSmall || q > mostSymbols) {
		return nil, report.Errorf("belief propagation is for fields up to GF(%d), and this code is over %s", mostSymbols, c.Field().Short()).Hint(`method="osd" takes any field`)
	}
	d = &Decoder{code: c, options: options, systems: make([]system, len(c.sectors))}
	for i, s := range c.sectors {
		if c.Field().IsBinary() {
			d.systems[i], err = c.newQubitSystem(s)
		} else {
			d.systems[i], err = c.newQuditSystem(s)
		}
		if err != nil {
			return nil, err
		}
	}
	return d, nil
}

// Decode takes a symbol for each generator. It is not OK if no error has that
// syndrome, or if belief propagation is used alone and does not converge.
func (d *Decoder) Decode(ctx context.Context, syndrome field.Vec, rec *report.Recorder) (Correction, error) {
	c := d.code
	if syndrome.Len() != c.generators.Rows() || !syndrome.Field().Equal(c.Field()) {
		return Correction{}, report.Errorf("the syndrome has %d symbols, but it needs one of %s for each of the %d generators", syndrome.Len(), c.Field().Short(), c.generators.Rows())
	}
	result := Correction{OK: true, Converged: true, Error: c.Field().NewVec(2 * c.n)}
	for i, s := range c.sectors {
		part := syndrome.Pick(s.checks)
		if rec != nil {
			rec.Heading("Errors of {} type", s.errors.String())
			rec.Note("The generators that detect them give the syndrome {}.", part)
		}
		if part.IsZero() {
			continue
		}
		found, err := d.systems[i].solve(ctx, part, d.options, rec)
		if err != nil {
			return Correction{}, err
		}
		result.Iterations, result.Converged = max(result.Iterations, found.iterations), result.Converged && found.converged
		if found.word.Len() == 0 {
			result.OK, result.Error = false, field.Vec{}
			return result, nil
		}
		result.Error.Add(c.operatorOf(s.errors, found.word))
	}
	if rec != nil {
		rec.Heading("Result")
		rec.Note("The error is taken to be {}.", Shown(result.Error))
	}
	return result, nil
}

func (c *Code) newQubitSystem(s sector) (*qubitSystem, error) {
	var h *matrix.Matrix
	if s.errors == Any {
		h = withSums(twisted(c.generators))
	} else {
		h = c.checkMatrix(s)
	}
	graph, err := tanner.FromMatrix(h)
	return &qubitSystem{s.errors, h, graph, slices.Repeat([]float64{1}, h.Cols())}, err
}

func (s *qubitSystem) solve(ctx context.Context, syndrome field.Vec, o DecodeOptions, rec *report.Recorder) (found solution, err error) {
	if s.errors == Any {
		rec.Note("The unknowns are an X on each qubit, then a Z on each, then a Y on each.")
	}
	belief, err := s.graph.Propagate(ctx, s.prior, syndrome, tanner.Options{MinSum: true, Layered: o.Layered, Iterations: o.Iterations, Scale: o.Scale}, rec)
	var words []field.Vec
	if belief.Converged {
		words = append(words, belief.Word)
	}
	// Short cycles can make it converge on a heavy word, so only one of weight 1 is trusted.
	if err == nil && o.Ordered && !(belief.Converged && belief.Word.Weight() == 1) {
		var more []field.Vec
		more, err = tanner.OrderedStatistics(ctx, s.h, belief.LLR, syndrome, tanner.Search{Flips: o.Flips, Costs: s.prior}, rec)
		words = append(words, more...)
	}
	found = solution{iterations: belief.Iterations, converged: belief.Converged}
	if len(words) == 0 {
		return found, err
	}
	if found.word = slices.MinFunc(words, func(a, b field.Vec) int { return cmp.Compare(a.Weight(), b.Weight()) }); s.errors == Any {
		n := s.h.Cols() / 3
		ys := found.word.Slice(2*n, 3*n)
		found.word = found.word.Slice(0, 2*n)
		found.word.Add(field.Concat(ys, ys))
	}
	return found, err
}
