package plot

import (
	"bytes"
	"math"
	"slices"

	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"

	"gfrepl/eval/display"
)

// Sizes in pixels, and type sizes in points.
const (
	imageWidth  = 1200
	imageHeight = 760
	margin      = 24
	lineHeight  = 30
	textSize    = 14
	titleSize   = 17
	curveWidth  = 2.5
	dotRadius   = 4.5
	// mostDots is the most points of a curve that are each marked.
	mostDots = 60
)

func renderer(f display.ImageFormat) chartdraw.RendererProvider {
	if f == display.SVG {
		return chartdraw.SVG
	}
	return chartdraw.PNG
}

func grey(level uint8) drawing.Color { return drawing.Color{R: level, G: level, B: level, A: 255} }

// colour returns one of the Okabe-Ito colours, which colour-blind readers can tell apart.
func colour(series int) drawing.Color {
	palette := [...]string{"0072b2", "d55e00", "009e73", "cc79a7", "e69f00", "56b4e9", "000000"}
	return drawing.ColorFromHex(palette[series%len(palette)])
}

func lettering(size float64) chartdraw.Style {
	const ink = 40
	return chartdraw.Style{FontStyle: chartdraw.FontStyle{FontSize: size, FontColor: grey(ink), Font: chartdraw.GetDefaultFont()}}
}

// write puts text on a baseline, starting at x less the given share of its width.
func write(r chartdraw.Renderer, text string, x, y int, before, size float64) {
	style := lettering(size)
	width := chartdraw.Draw.MeasureText(r, text, style).Width()
	chartdraw.Draw.Text(r, text, x-int(before*float64(width)), y, style)
}

// fill paints rectangles in one colour.
func fill(r chartdraw.Renderer, paint drawing.Color, boxes ...chartdraw.Box) {
	r.ResetStyle()
	r.SetFillColor(paint)
	for _, b := range boxes {
		r.MoveTo(b.Left, b.Top)
		r.LineTo(b.Right, b.Top)
		r.LineTo(b.Right, b.Bottom)
		r.LineTo(b.Left, b.Bottom)
		r.Close()
	}
	r.Fill()
}

// marks returns the ticks, with blank ones at the ends: the library takes its range from them.
func (a axis) marks() []chartdraw.Tick {
	var ticks []chartdraw.Tick
	for _, t := range a.ticks {
		ticks = append(ticks, chartdraw.Tick{Value: t.at, Label: t.label})
	}
	if len(ticks) == 0 || ticks[0].Value > a.least {
		ticks = slices.Insert(ticks, 0, chartdraw.Tick{Value: a.least})
	}
	if ticks[len(ticks)-1].Value < a.most {
		ticks = append(ticks, chartdraw.Tick{Value: a.most})
	}
	return ticks
}

// Image draws the chart as an SVG or PNG file.
func (c *Chart) Image(format display.ImageFormat) ([]byte, error) {
	notes := c.legendRows()
	chart := chartdraw.Chart{
		Width: imageWidth, Height: imageHeight + notes*lineHeight,
		Background: chartdraw.Style{Padding: chartdraw.Box{
			Top: margin + 2*lineHeight, Left: margin, Right: 2 * margin, Bottom: margin + notes*lineHeight,
		}},
		XAxis: chartdraw.XAxis{Name: c.XLabel, NameStyle: lettering(textSize), Style: lettering(textSize), Ticks: c.x.marks()},
		// The library's secondary axis is the one on the left.
		YAxis:          chartdraw.YAxis{Style: chartdraw.Hidden(), Ticks: c.y.marks()},
		YAxisSecondary: chartdraw.YAxis{Style: lettering(textSize), Ticks: c.y.marks()},
		Series:         []chartdraw.Series{gridLines{c}},
		Elements:       []chartdraw.Renderable{c.annotate},
	}
	for i := range c.curves {
		if len(c.curves[i]) > 0 {
			chart.Series = append(chart.Series, c.series(i)...)
		}
	}
	var file bytes.Buffer
	err := chart.Render(renderer(format), &file)
	return file.Bytes(), err
}

func (c *Chart) series(i int) []chartdraw.Series {
	if c.Bars {
		return []chartdraw.Series{uprights{gridLines{c}, i}}
	}
	curve := chartdraw.ContinuousSeries{
		YAxis: chartdraw.YAxisSecondary,
		Style: chartdraw.Style{StrokeColor: colour(i), StrokeWidth: curveWidth},
	}
	for _, s := range c.curves[i] {
		curve.XValues, curve.YValues = append(curve.XValues, s.x), append(curve.YValues, s.y)
	}
	if len(curve.XValues) <= mostDots {
		curve.Style.DotColor, curve.Style.DotWidth = colour(i), dotRadius
	}
	return []chartdraw.Series{curve, uprights{gridLines{c}, i}}
}

func (c *Chart) legendRows() int {
	rows := 0
	for _, series := range c.Series {
		if series.Name != "" {
			rows++
		}
	}
	if c.caption() != "" {
		rows++
	}
	return rows
}

// annotate writes the titles above the axes, and the legend below, where it hides no point.
func (c *Chart) annotate(r chartdraw.Renderer, canvas chartdraw.Box, _ chartdraw.Style) {
	const swatch = 16
	write(r, c.Title, (canvas.Left+canvas.Right)/2, margin+lineHeight/2, 0.5, titleSize)
	write(r, c.YLabel, margin, canvas.Top-lineHeight*2/3, 0, textSize)
	y := imageHeight + margin/2
	for i, series := range c.Series {
		if series.Name != "" {
			fill(r, colour(i), chartdraw.Box{Left: canvas.Left, Right: canvas.Left + swatch, Top: y - swatch, Bottom: y})
			write(r, series.Name, canvas.Left+swatch*3/2, y-1, 0, textSize)
			y += lineHeight
		}
	}
	write(r, c.caption(), canvas.Left, y, 0, textSize)
}

// gridLines is a series that rules the canvas at the ticks, and draws the upright lines.
type gridLines struct{ chart *Chart }

func (gridLines) GetName() string               { return "" }
func (gridLines) GetYAxis() chartdraw.YAxisType { return chartdraw.YAxisSecondary }
func (gridLines) GetStyle() chartdraw.Style     { return chartdraw.Style{} }
func (gridLines) Validate() error               { return nil }

func (g gridLines) Render(r chartdraw.Renderer, canvas chartdraw.Box, xs, ys chartdraw.Range, _ chartdraw.Style) {
	const pale = 225
	var lines []chartdraw.Box
	for _, t := range g.chart.y.ticks {
		y := canvas.Bottom - ys.Translate(t.at)
		lines = append(lines, chartdraw.Box{Left: canvas.Left, Right: canvas.Right, Top: y - 1, Bottom: y})
	}
	fill(r, grey(pale), lines...)
	for _, t := range g.chart.x.ticks {
		x := canvas.Left + xs.Translate(t.at)
		fill(r, grey(pale), chartdraw.Box{Left: x, Right: x + 1, Top: canvas.Top, Bottom: canvas.Bottom})
	}
	for _, line := range g.chart.lines {
		x := canvas.Left + xs.Translate(line.x)
		sheet{Renderer: r}.line(pen{colour: colour(line.series), width: curveWidth, dashed: true}, at(x, canvas.Top), at(x, canvas.Bottom))
	}
}

// uprights is a series that draws the bars of one curve, or its confidence intervals.
type uprights struct {
	gridLines
	index int
}

func (u uprights) Render(r chartdraw.Renderer, canvas chartdraw.Box, xs, ys chartdraw.Range, _ chartdraw.Style) {
	c := u.chart
	box := func(left, right, low, high float64) chartdraw.Box {
		return chartdraw.Box{
			Left: canvas.Left + xs.Translate(left), Right: canvas.Left + xs.Translate(right),
			Top: canvas.Bottom - ys.Translate(high), Bottom: canvas.Bottom - ys.Translate(low),
		}
	}
	room, base := c.barWidth(), 0.0
	if c.LogY {
		base = c.y.least
	}
	width := room / float64(len(c.curves))
	for _, s := range c.curves[u.index] {
		switch left := s.x - room/2 + float64(u.index)*width; {
		case c.Bars && s.point.Y.Sign() != 0:
			bar := box(left, left+width, math.Min(base, s.y), math.Max(base, s.y))
			bar.Right, bar.Top = max(bar.Right, bar.Left+1), min(bar.Top, bar.Bottom-2)
			fill(r, colour(u.index), bar)
		case s.low < s.high:
			whisker := box(s.x, s.x, s.low, s.high)
			whisker.Left, whisker.Right = whisker.Left-1, whisker.Right+1
			fill(r, colour(u.index), whisker)
		}
	}
}
