// Package listdecode finds every codeword within a radius of a word.
package listdecode

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/sudan"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

const (
	// defaultListWork is the work, in vectorised multiplications, that list decoding spends unless it is given a radius.
	defaultListWork = 1 << 33
	// quickListWork is the work below which it interpolates even if guessing would be quicker.
	quickListWork = 1 << 30
	// maxListWork is the work beyond which it refuses a radius.
	maxListWork = 1 << 44
	// maxListLength bounds the codewords in a list.
	maxListLength = 1 << 14
)

// Method is list decoding.
var Method = block.Method{
	Name: "list", Summary: "lists the codewords within a radius, by Guruswami and Sudan's algorithm in a GRS code",
	Takes: block.Bounded | block.Complete, Prepare: newListDecoder,
}

// listDecoder finds every codeword within a radius. Reed-Solomon codes and their generalisations have
// the Guruswami-Sudan algorithm; any other code is searched.
type listDecoder struct {
	code                *block.Code
	points, multipliers field.Vec // the code is the words (multipliers[i]·f(points[i])) with deg f < k
	isGRS               bool
}

func newListDecoder(ctx context.Context, c *block.Code) (block.Decoder, error) {
	points, multipliers, ok, err := alternant.AsGRS(ctx, c)
	return listDecoder{c, points, multipliers, ok && c.K > 0}, err
}

func (d listDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	// Each erasure beyond the n - k that the checks fix multiplies the words that fit by q.
	free := len(r.Erasures) - (d.code.N - d.code.K)
	if d.isGRS && r.Radius == 0 && float64(free)*block.SymbolBits(d.code.Field) > math.Log2(maxListLength) {
		return block.Failure("the word has %s, so %s codewords fit it, and at most %d are listed",
			block.Counted(len(r.Erasures), "erasure"), d.code.PowerText(free), maxListLength), nil
	}
	radius, found, err := d.find(ctx, r, rec)
	if err != nil {
		return block.Answer{}, err
	}
	if len(found) > maxListLength {
		return block.Answer{}, errLongList(radius)
	}
	r.SortByError(found)
	rec.Heading("The codewords within distance {}", radius)
	table := rec.Table("codeword", "distance")
	list, nearest := []field.Vec{}, 0
	for i, codeword := range found {
		distance := r.ErrorPattern(codeword).Weight()
		if distance > radius || i > 0 && codeword.Equal(found[i-1]) {
			continue
		}
		table.Row(codeword, distance)
		if list = append(list, codeword); distance == r.ErrorPattern(found[0]).Weight() {
			nearest++
		}
	}
	a := block.NoCodewordWithin(radius)
	if nearest > 0 {
		a = r.Settle(slices.Clone(list[:nearest]), rec)
	}
	a.Candidates, a.Radius = list, radius
	return a, nil
}

func errLongList(radius int) error {
	return report.Errorf("more than %d codewords are within distance %d of the word", maxListLength, radius).Hint("choose a smaller radius=")
}

// find returns the radius, and codewords that include all those within it.
func (d listDecoder) find(ctx context.Context, r block.Request, rec *report.Recorder) (int, []field.Vec, error) {
	c := d.code
	n := c.N - len(r.Erasures)
	if !d.isGRS && r.Radius == 0 {
		return 0, nil, report.Errorf("the Guruswami-Sudan algorithm needs a Reed-Solomon or GRS code").
			Hint("with radius=, any code is searched for all its words within that distance")
	}
	if !d.isGRS || r.Radius > n-c.K {
		found, err := searchWithin(ctx, c, r, rec)
		return r.Radius, found, err
	}
	radius := r.Radius
	if radius == 0 {
		for radius = (n - c.K) / 2; radius < sudan.MaxRadius(n, c.K); radius++ {
			if _, work := d.choose(n, radius+1); work > defaultListWork {
				break
			}
		}
	}
	switch plan, work := d.choose(n, radius); {
	case work > maxListWork:
		return 0, nil, report.Errorf("listing the codewords within distance %d would take about 2^%.0f multiplications, and the limit is 2^%.0f",
			radius, math.Log2(min(work, math.MaxFloat64)), math.Log2(maxListWork)).
			Hint("the Guruswami-Sudan algorithm reaches at most %d here, and its cost rises steeply near that; leave radius= out for one that is quick", sudan.MaxRadius(n, c.K))
	case plan != nil:
		found, err := d.interpolate(ctx, *plan, r, rec)
		return radius, found, err
	}
	found, err := d.guess(ctx, radius, r, rec)
	return radius, found, err
}

// choose returns the work of reaching radius on n known symbols, and the plan if that is by interpolation.
// Near its limit on a code of high rate, interpolation costs far more than guessing a few of the errors.
func (d listDecoder) choose(n, radius int) (*sudan.Plan, float64) {
	f, k := d.code.Field, d.code.K
	cost := multiplicationCost(f)
	guessing := cost * guessTrials(n, k, radius) * guessWork(n, k)
	plan, ok := sudan.NewPlan(n, k, radius)
	if !ok || limit.CheckBytes("", plan.Symbols(), float64(f.Width())) != nil {
		return nil, guessing
	}
	if work := cost * plan.Work(); work <= max(guessing, quickListWork) {
		return &plan, work
	}
	return nil, guessing
}

// multiplicationCost estimates the time of a multiplication in a row of f, against one in a row of GF(256).
func multiplicationCost(f *field.Field) float64 {
	const vectorised, tabulated, word, multiword = 8, 32, 256, 4096
	switch width := f.Width(); {
	case f.CharTwo() && width <= 8:
		return 1
	case f.IsPrime() && width <= 32:
		return vectorised
	case width <= 16:
		return tabulated
	case width <= 64 && (f.IsPrime() || f.CharTwo()):
		return word
	default:
		return multiword * float64(max(1, width/64))
	}
}

func (d listDecoder) interpolate(ctx context.Context, plan sudan.Plan, r block.Request, rec *report.Recorder) ([]field.Vec, error) {
	f, known := d.code.Field, index.Complement(r.Erasures, d.code.N)
	values := f.NewVec(len(known))
	for i, position := range known {
		values.Set(i, f.Div(r.Word.At(position), d.multipliers.At(position)))
	}
	if rec != nil {
		rec.Heading("The points")
		rec.Note("A codeword is $(v_i f(x_i))$ with $f$ of degree below {}, so $f$ should pass through the points $(x_i, r_i/v_i)$.", plan.K)
		rec.Equation("x = {}", d.points.Pick(known))
		rec.Equation("y = {}", values)
	}
	candidates, err := plan.Candidates(ctx, d.points.Pick(known), values, rec)
	if err != nil {
		return nil, err
	}
	table := rec.Table(report.Prose("candidate $f$"), "points missed")
	found := make([]field.Vec, len(candidates))
	for i, candidate := range candidates {
		found[i] = f.NewVec(d.code.N)
		for j := range d.code.N {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			found[i].Set(j, f.Mul(d.multipliers.At(j), candidate.Eval(d.points.At(j))))
		}
		table.Row(candidate, r.ErrorPattern(found[i]).Weight())
	}
	return found, nil
}

// searchWithin lists the codewords of any code that are within the request's radius.
func searchWithin(ctx context.Context, c *block.Code, r block.Request, rec *report.Recorder) ([]field.Vec, error) {
	if !c.IsLinear() {
		words, err := c.Codewords(ctx)
		return slices.DeleteFunc(slices.Clone(words), func(w field.Vec) bool { return r.ErrorPattern(w).Weight() > r.Radius }), err
	}
	sets, err := search.NewInformationSets(ctx, c, r.Erasures)
	if err != nil {
		return nil, err
	}
	return sets.Within(ctx, r.Word, r.Radius, maxListLength+1, rec)
}
