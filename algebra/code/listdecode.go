package code

import (
	"context"
	"math"
	"slices"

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

// listDecoder finds every codeword within a radius. Reed-Solomon codes and their generalisations have
// the Guruswami-Sudan algorithm; any other code is searched.
type listDecoder struct {
	code                *Code
	points, multipliers field.Vec // the code is the words (multipliers[i]·f(points[i])) with deg f < k
	isGRS               bool
}

func (c *Code) newListDecoder(ctx context.Context) (decoder, error) {
	points, multipliers, ok, err := c.grs(ctx)
	return listDecoder{c, points, multipliers, ok && c.k > 0}, err
}

func (d listDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	if redundancy := d.code.n - d.code.k; d.isGRS && len(r.Erasures) > redundancy {
		return tooManyErasures(len(r.Erasures), redundancy+1), nil
	}
	radius, found, err := d.find(ctx, r, rec)
	if err != nil {
		return answer{}, err
	}
	if len(found) > maxListLength {
		return answer{}, errLongList(radius)
	}
	r.sortByError(found)
	rec.Heading("The codewords within distance {}", radius)
	table := rec.Table("codeword", "distance")
	list, nearest := []field.Vec{}, 0
	for i, codeword := range found {
		distance := r.errorPattern(codeword).Weight()
		if distance > radius || i > 0 && codeword.Equal(found[i-1]) {
			continue
		}
		table.Row(codeword, distance)
		if list = append(list, codeword); distance == r.errorPattern(found[0]).Weight() {
			nearest++
		}
	}
	a := noCodewordWithin(radius)
	if nearest > 0 {
		a = r.settle(slices.Clone(list[:nearest]), rec)
	}
	a.candidates, a.radius = list, radius
	return a, nil
}

func errLongList(radius int) error {
	return report.Errorf("more than %d codewords are within distance %d of the word", maxListLength, radius).Hint("choose a smaller radius=")
}

// find returns the radius, and codewords that include all those within it.
func (d listDecoder) find(ctx context.Context, r request, rec *report.Recorder) (int, []field.Vec, error) {
	c := d.code
	n := c.n - len(r.Erasures)
	if !d.isGRS || r.Radius > n-c.k {
		found, err := c.searchWithin(ctx, r, rec)
		return r.Radius, found, err
	}
	radius := r.Radius
	if radius == 0 {
		for radius = (n - c.k) / 2; radius < sudan.Reach(n, c.k); radius++ {
			if _, work := d.choose(n, radius+1); work > defaultListWork {
				break
			}
		}
	}
	switch plan, work := d.choose(n, radius); {
	case work > maxListWork:
		return 0, nil, report.Errorf("listing the codewords within distance %d would take about 2^%.0f multiplications, and the limit is 2^%.0f",
			radius, math.Log2(min(work, math.MaxFloat64)), math.Log2(maxListWork)).
			Hint("the Guruswami-Sudan algorithm reaches at most %d here, and its cost rises steeply near that; leave radius= out for one that is quick", sudan.Reach(n, c.k))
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
	f, k := d.code.field, d.code.k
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

func (d listDecoder) interpolate(ctx context.Context, plan sudan.Plan, r request, rec *report.Recorder) ([]field.Vec, error) {
	f, known := d.code.field, complement(r.Erasures, d.code.n)
	values := f.NewVec(len(known))
	for i, position := range known {
		values.Set(i, f.Div(r.word.At(position), d.multipliers.At(position)))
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
		found[i] = f.NewVec(d.code.n)
		for j := range d.code.n {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			found[i].Set(j, f.Mul(d.multipliers.At(j), candidate.Eval(d.points.At(j))))
		}
		table.Row(candidate, r.errorPattern(found[i]).Weight())
	}
	return found, nil
}

// searchWithin lists the codewords of any code that are within the request's radius.
func (c *Code) searchWithin(ctx context.Context, r request, rec *report.Recorder) ([]field.Vec, error) {
	if r.Radius == 0 {
		return nil, report.Errorf("the Guruswami-Sudan algorithm needs a Reed-Solomon or GRS code").
			Hint("with radius=, any code is searched for all its words within that distance")
	}
	if !c.IsLinear() {
		words, err := c.Codewords(ctx)
		return slices.DeleteFunc(slices.Clone(words), func(w field.Vec) bool { return r.errorPattern(w).Weight() > r.Radius }), err
	}
	sets, err := c.informationSets(ctx, r.Erasures)
	if err != nil {
		return nil, err
	}
	search := nearSearch{informationSets: sets, word: r.word, radius: r.Radius, most: maxListLength + 1}
	return search.run(ctx, rec)
}
