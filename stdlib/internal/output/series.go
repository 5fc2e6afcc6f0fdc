package output

import (
	"math"
	"math/big"
	"slices"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/display"
	"gfrepl/stdlib/internal/channels"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/plot"
)

// A logarithmic axis is the default where the positive numbers span such a ratio.
const (
	logCountRatio  = 100_000
	logChanceRatio = 20
)

// The axes of a weight distribution.
const weightLabel, codewordsLabel = "weight", "codewords"

const ebn0Label = "Eb/N0 in dB"

// areWeightDistributions reports whether each series of counts A_0..A_n is as weights(C) gives
// them, since a list does not say where it came from. A linear code with no zero column has
// A_0 = 1, q^k words with k < n, and the mean weight n(q-1)/q (the first Pless moment).
func areWeightDistributions(all []plot.Series) bool {
	for _, series := range all {
		n := len(series.Points) - 1
		size, zeros := new(big.Int), new(big.Int) // of the code, and of all its words together
		for w, p := range series.Points {
			size.Add(size, p.Y.Num())
			zeros.Add(zeros, new(big.Int).Mul(p.Y.Num(), big.NewInt(int64(n-w))))
		}
		if n < 1 || series.Points[0].Y.Cmp(big.NewRat(1, 1)) != 0 {
			return false
		}
		q := new(big.Rat).SetFrac(new(big.Int).Mul(size, big.NewInt(int64(n))), zeros)
		if !q.IsInt() || q.Num().BitLen() < 2 {
			return false
		}
		k := int(math.Round(integer.Log2(size) / integer.Log2(q.Num())))
		if k >= n || integer.Pow(q.Num(), k).Cmp(size) != 0 {
			return false
		}
	}
	return true
}

// figureOf returns a figure with the one series that v gives, and the axes that suit it.
func figureOf(c *eval.Call, v eval.Value) (plot.Figure, error) {
	if isSimulation(v) {
		v = eval.List{v}
	}
	switch v := v.(type) {
	case kit.Codec:
		block := kit.BlockOf(c, "data", v)
		kit.WarnOfOwnAlphabet(c, "data", block.Field())
		if c.Has("p") {
			return reliabilityFigure(c, block)
		}
		weights, err := block.Weights(c.Context(), nil)
		if err != nil {
			return plot.Figure{}, err
		}
		figure, err := listFigure(c, eval.Adopt(weights, "").(eval.List), nil)
		if err == nil {
			figure.XLabel, figure.YLabel, figure.Series[0].Name = weightLabel, codewordsLabel, block.String()
		}
		return figure, err
	case eval.Sequence:
		items, err := pointItems(c, v)
		if err != nil {
			return plot.Figure{}, err
		}
		if len(items) > 0 && isSimulation(items[0]) {
			return simulationFigure(c, items)
		}
		return listFigure(c, items, abscissas(c))
	}
	if eval.IsFunction(v) {
		return functionFigure(c, v)
	}
	return plot.Figure{}, report.Errorf("plot cannot draw %s", eval.Describe(v)).
		Hint("it takes codes, simulations, matrices, public keys, functions, and lists of numbers or of [x, y] pairs")
}

// takes reports whether drawing v reads the option x, p or rate.
func takes(c *eval.Call, v eval.Value, option string) bool {
	if _, isCode := v.(kit.Codec); isCode {
		return option != "x" && c.Has("p")
	}
	if items, ok := v.(eval.Sequence); ok && items.Len() > 0 {
		v = items.At(0)
	}
	return isSimulation(v) == (option == "rate")
}

// isSimulation reports whether v is one run of simulate.
func isSimulation(v eval.Value) bool {
	record, ok := v.(*eval.Record)
	return ok && record.Name == "simulation"
}

func pointItems(c *eval.Call, items eval.Sequence) (eval.List, error) {
	if err := limit.Check("the number of points", items.Len(), mostPoints); err != nil {
		return nil, err
	}
	return c.ToList(items)
}

// abscissas returns the numbers given as x or p, or nil.
func abscissas(c *eval.Call) []*big.Rat {
	if !c.Has("x") && !c.Has("p") {
		return nil
	}
	name := c.OneOf("x", "p")
	sequence, err := c.Sequence(c.Value(name))
	c.Check(name, err)
	items, err := pointItems(c, sequence)
	c.Check(name, err)
	xs := make([]*big.Rat, len(items))
	for i, item := range items {
		xs[i], err = eval.ToRat(item)
		c.Check(name, err)
	}
	return xs
}

// spansRatio reports whether the largest number is at least ratio times the least positive one.
func spansRatio(points []plot.Point, number func(plot.Point) *big.Rat, ratio int64) bool {
	var positive []*big.Rat
	for _, p := range points {
		if number(p).Sign() > 0 {
			positive = append(positive, number(p))
		}
	}
	if len(positive) == 0 {
		return false
	}
	least, most := slices.MinFunc(positive, (*big.Rat).Cmp), slices.MaxFunc(positive, (*big.Rat).Cmp)
	return most.Cmp(new(big.Rat).Mul(least, big.NewRat(ratio, 1))) >= 0
}

// listFigure plots [x, y] pairs, or numbers against xs or their indexes. Counts become bars.
func listFigure(c *eval.Call, items eval.List, xs []*big.Rat) (plot.Figure, error) {
	if xs != nil && len(xs) != len(items) {
		return plot.Figure{}, report.Errorf("there are %d values of x for %d of y", len(xs), len(items))
	}
	points, counts := make([]plot.Point, len(items)), xs == nil
	for i, item := range items {
		x, y := big.NewRat(int64(i), 1), item
		if xs != nil {
			x = xs[i]
		} else if pair, ok := item.(eval.List); ok && len(pair) == 2 {
			x, _ = eval.AsNumber(pair[0])
			y, counts = pair[1], false
		}
		height, ok := eval.AsNumber(y)
		if !ok || x == nil {
			return plot.Figure{}, report.Errorf("point %d is %s, and not a number or a pair of numbers", i, c.Brief(item)).
				Hint("an element of a field has no size; int(e) is its label")
		}
		points[i], counts = plot.Point{X: x, Y: height}, counts && eval.IsInteger(y) && height.Sign() >= 0
	}
	wide := spansRatio(points, func(p plot.Point) *big.Rat { return p.Y }, logCountRatio)
	return plot.Figure{Bars: counts, LogY: counts && wide, Series: []plot.Series{{Points: points}}}, nil
}

func functionFigure(c *eval.Call, f eval.Value) (plot.Figure, error) {
	xs := abscissas(c)
	if xs == nil {
		return plot.Figure{}, report.Errorf("a function needs the points to draw it at").Hint("give them as x=1..20 or x=[0.01, 0.02]")
	}
	ys := make(eval.List, len(xs))
	for i, x := range c.Items(c.OneOf("x", "p")) {
		var err error
		if ys[i], err = c.Apply(f, x); err != nil {
			return plot.Figure{}, err
		}
	}
	return listFigure(c, ys, xs)
}

// rateFigure plots an error rate against a parameter of the channel.
func rateFigure(series plot.Series, parameter, rate string) plot.Figure {
	slices.SortStableFunc(series.Points, func(a, b plot.Point) int { return a.X.Cmp(b.X) })
	wide := spansRatio(series.Points, func(p plot.Point) *big.Rat { return p.X }, logChanceRatio)
	figure := plot.Figure{XLabel: parameter, YLabel: "word error rate", LogY: true, Series: []plot.Series{series}}
	figure.LogX = wide && (parameter == "p" || parameter == "erase")
	if parameter == "ebn0" {
		figure.XLabel = ebn0Label
	}
	if rate == "ser" {
		figure.YLabel = "symbol error rate"
	}
	return figure
}

func reliabilityFigure(c *eval.Call, block *code.Code) (plot.Figure, error) {
	if c.Has("rate") && c.String("rate") != "wer" {
		return plot.Figure{}, c.Blame("rate", report.Errorf("only the word error rate of a code is exact").Hint("plot simulate(C, p=[...]) for its symbol error rate"))
	}
	t, err := block.Radius(c.Context())
	if err != nil {
		return plot.Figure{}, err
	}
	series := plot.Series{Name: block.String()}
	for _, p := range abscissas(c) {
		right, err := channel.Reliability(c.Context(), block.Len(), t, p, nil)
		c.Check("p", err)
		series.Points = append(series.Points, plot.Point{X: p, Y: new(big.Rat).Sub(big.NewRat(1, 1), right)})
	}
	return rateFigure(series, "p", "wer"), nil
}

// numberIn returns a member of a record if it is a number, or item i of it if that is.
func numberIn(c *eval.Call, item eval.Value, name string, i int) *big.Rat {
	record, ok := item.(*eval.Record)
	if !ok {
		return nil
	}
	member, _ := record.Attr(c.Env, name)
	member = eval.Adopt(member, "")
	if list, ok := member.(eval.List); ok && i < len(list) {
		member = list[i]
	}
	number, _ := eval.AsNumber(member)
	return number
}

// sweptParameter returns the parameter of the channel that varies, or else one that is given.
func sweptParameter(c *eval.Call, runs eval.List) string {
	given := ""
	for _, name := range append(channels.NoiseOptions(), "ebn0") {
		first, last := numberIn(c, runs[0], name, 0), numberIn(c, runs[len(runs)-1], name, 0)
		if first != nil && last != nil && (given == "" || first.Cmp(last) != 0) {
			given = name
		}
	}
	return given
}

func simulationFigure(c *eval.Call, runs eval.List) (plot.Figure, error) {
	parameter, rate := sweptParameter(c, runs), textArg(c, "rate", "wer")
	var series plot.Series
	for i, run := range runs {
		p := plot.Point{X: numberIn(c, run, parameter, 0), Y: numberIn(c, run, rate, 0)}
		if p.X == nil || p.Y == nil {
			return plot.Figure{}, report.Errorf("item %d is not one run of a simulation on the same channel as the others", i)
		}
		if low, high := numberIn(c, run, rate+"_interval", 0), numberIn(c, run, rate+"_interval", 1); low != nil && high != nil {
			p.Low, p.High = low, high
		}
		series.Points = append(series.Points, p)
	}
	if name, _ := runs[0].(*eval.Record).Attr(c.Env, "code"); name != nil {
		series.Name = display.Brief(c.Tree(name), c.Style()) + ", simulated"
	}
	return rateFigure(series, parameter, rate), nil
}
