// Package plot draws curves, bars, the patterns of matrices, trellises and graphs, as text for a
// terminal or as SVG or PNG.
package plot

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"gfrepl/algebra/report"
	"gfrepl/eval/display"
)

// A Picture is a *Chart, *Patterns, *Trellis, *StateDiagram or *Tanner.
type Picture interface {
	// Text draws it in characters, within 80 columns.
	Text() string
	// Image draws it as an SVG or PNG file.
	Image(format display.ImageFormat) ([]byte, error)
}

// A Point is exact, since counts of codewords and error rates go beyond a float64.
type Point struct {
	X, Y      *big.Rat
	Low, High *big.Rat // a confidence interval for Y, or nil
}

// A Series is one curve, one set of bars, or an upright line.
type Series struct {
	Name    string
	Points  []Point
	Upright *big.Rat // the x of the line, or nil
}

// A Figure is what a chart is to show.
type Figure struct {
	Title, XLabel, YLabel string
	LogX, LogY            bool
	Bars                  bool
	Series                []Series
}

// A Chart is a figure with its axes chosen and its points placed.
type Chart struct {
	Figure
	x, y    axis
	curves  [][]spot // for each series
	lines   []upright
	omitted int // points that a logarithmic axis has no place for
}

// An upright is the line of a series, in the units of the axis.
type upright struct {
	series int
	x      float64
}

// A spot is a point in the units of the axes.
type spot struct {
	x, y, low, high float64
	point           Point
}

// linearBits bounds the numbers on a linear axis, so that arithmetic on them stays finite.
const linearBits = 1000

// NewChart places the points. It leaves out those that are not positive on a
// logarithmic axis.
func NewChart(f Figure) (*Chart, error) {
	c := &Chart{Figure: f, curves: make([][]spot, len(f.Series))}
	xs, ys := emptyExtent(), emptyExtent()
	for i, series := range f.Series {
		if series.Upright != nil {
			if x := place(series.Upright, f.LogX); math.IsNaN(x) {
				c.omitted++
			} else {
				xs.add(x)
				c.lines = append(c.lines, upright{i, x})
			}
		}
		for _, p := range series.Points {
			s := spot{x: place(p.X, f.LogX), y: place(p.Y, f.LogY), point: p}
			if math.IsNaN(s.x) || math.IsNaN(s.y) {
				c.omitted++
				continue
			}
			if s.low, s.high = s.y, s.y; p.Low != nil {
				s.low, s.high = place(p.Low, f.LogY), place(p.High, f.LogY)
			}
			if math.IsNaN(s.low + s.high) {
				s.low, s.high = s.y, s.y
			}
			xs.add(s.x)
			ys.add(s.low, s.y, s.high)
			c.curves[i] = append(c.curves[i], s)
		}
	}
	switch {
	case ys.least > ys.most && c.omitted > 0:
		return nil, report.Errorf("no point is above 0, so none has a place on a logarithmic axis").Hint("use log=false")
	case ys.least > ys.most:
		return nil, report.Errorf("there are no points to plot")
	case max(-xs.least, xs.most, -ys.least, ys.most) > math.Ldexp(1, linearBits):
		return nil, report.Errorf("the numbers are too large for a linear axis").Hint("use log=true")
	}
	if f.Bars {
		c.makeRoomForBars(&xs, &ys)
	}
	c.x, c.y = newAxis(xs, f.LogX), newAxis(ys, f.LogY)
	return c, nil
}

func (c *Chart) makeRoomForBars(xs, ys *extent) {
	const belowLeast = 0.3 // decades, so that the least bar has some height
	xs.add(xs.least-c.barWidth(), xs.most+c.barWidth())
	if xs.tight = true; c.LogY {
		ys.add(ys.least - belowLeast)
		ys.tight = true
	} else {
		ys.add(0)
	}
}

// barWidth returns the room for the bars at one place: most of the least gap between places.
func (c *Chart) barWidth() float64 {
	const share = 0.8
	gap := math.Inf(1)
	for _, curve := range c.curves {
		for i := 1; i < len(curve); i++ {
			if d := math.Abs(curve[i].x - curve[i-1].x); d > 0 {
				gap = min(gap, d)
			}
		}
	}
	return share * min(gap, 1)
}

// place returns where r lies on an axis, or NaN if it has no place.
func place(r *big.Rat, logarithmic bool) float64 {
	if !logarithmic {
		x, _ := r.Float64()
		return x
	}
	if r.Sign() <= 0 {
		return math.NaN()
	}
	var mantissa big.Float
	exponent := new(big.Float).SetPrec(64).SetRat(r).MantExp(&mantissa)
	m, _ := mantissa.Float64()
	const grain = 1e9 // so that a power of ten lands on its tick
	return math.Round((math.Log10(m)+float64(exponent)*math.Log10(2))*grain) / grain
}

// caption says what was left out, if anything. Bars of no height are not missed.
func (c *Chart) caption() string {
	switch {
	case c.omitted == 0 || c.Bars:
		return ""
	case c.omitted == 1:
		return "1 point is not above 0, and is left out"
	}
	return fmt.Sprintf("%d points are not above 0, and are left out", c.omitted)
}

type extent struct {
	least, most float64
	tight       bool // the axis ends here, and not at the next tick
}

func emptyExtent() extent { return extent{least: math.Inf(1), most: math.Inf(-1)} }

func (e *extent) add(values ...float64) {
	for _, v := range values {
		e.least, e.most = min(e.least, v), max(e.most, v)
	}
}

// An axis runs from least to most, which are logarithms if it is logarithmic.
type axis struct {
	least, most float64
	ticks       []tick
}

type tick struct {
	at    float64
	label string
}

// The most intervals between ticks that the data may span, on each kind of axis.
const mostSteps, mostDecades = 7, 9

func newAxis(e extent, logarithmic bool) axis {
	const resolution = 1e-9
	if size := max(math.Abs(e.least), math.Abs(e.most)); e.most-e.least <= size*resolution || size < math.Ldexp(1, -linearBits) {
		margin := max(size/10, 0.5)
		e.add(e.least-margin, e.most+margin)
	}
	step := roundStep((e.most - e.least) / mostSteps)
	if logarithmic {
		step = max(roundStep((e.most-e.least)/mostDecades), 1)
	}
	first, last := math.Floor(e.least/step+resolution), math.Ceil(e.most/step-resolution)
	a := axis{least: first * step, most: last * step}
	if e.tight {
		if a.least = e.least; !logarithmic {
			a.most = e.most
		}
	}
	for i := first; i <= last; i++ {
		if at := i*step + 0; a.least <= at && at <= a.most {
			a.ticks = append(a.ticks, tick{at, tickLabel(at, logarithmic)})
		}
	}
	return a
}

// roundStep returns the least of 1, 2 or 5 times a power of ten that is at least x.
func roundStep(x float64) float64 {
	unit := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, factor := range [...]float64{1, 2, 5} {
		if factor*unit >= x {
			return factor * unit
		}
	}
	return 10 * unit
}

func tickLabel(at float64, logarithmic bool) string {
	const plainDecades, digits = 3, 12
	if logarithmic && math.Abs(at) > plainDecades {
		return fmt.Sprintf("1e%.0f", at)
	}
	if logarithmic {
		at = math.Pow10(int(at))
	}
	if at == 0 {
		return "0"
	}
	return strconv.FormatFloat(at, 'g', digits, 64)
}

// share returns how far along the axis x is, from 0 to 1.
func (a axis) share(x float64) float64 { return (x - a.least) / (a.most - a.least) }
