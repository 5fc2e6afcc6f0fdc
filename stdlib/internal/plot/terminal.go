package plot

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	gridColumns = 61
	gridRows    = 16 // about: the ticks are made to fall on rows
	barColumns  = 48
	// mostBars is the most bars that get a row each.
	mostBars = 64
	markers  = "*o+x#@%&"
	joiner   = '·'
)

// Text draws the chart in characters.
func (c *Chart) Text() string {
	var rows []string
	if c.Title != "" {
		rows = append(rows, c.Title)
	}
	if bars := c.visibleBars(); c.Bars && c.lines == nil && bars > 0 && bars <= mostBars {
		rows = append(rows, c.barRows()...)
	} else {
		rows = append(rows, c.gridText()...)
	}
	if caption := c.caption(); caption != "" {
		rows = append(rows, "("+caption+")")
	}
	for i, row := range rows {
		rows[i] = strings.TrimRight(row, " ")
	}
	return strings.Join(rows, "\n")
}

// visibleBars counts the bars of some height, or returns 0 if one points down.
func (c *Chart) visibleBars() int {
	count := 0
	for _, curve := range c.curves {
		for _, s := range curve {
			if s.point.Y.Sign() < 0 {
				return 0
			}
			count += s.point.Y.Sign()
		}
	}
	return count
}

func padLeft(text string, n int) string {
	return strings.Repeat(" ", max(n-uniseg.StringWidth(text), 0)) + text
}

func numberText(r *big.Rat) string {
	const exactBits, digits = 50, 4
	if r.IsInt() && r.Num().BitLen() <= exactBits {
		return r.Num().String()
	}
	return new(big.Float).SetPrec(64).SetRat(r).Text('g', digits)
}

// barRows gives each bar of some height a row, with its value at its end.
func (c *Chart) barRows() []string {
	labelWidth, tallest := uniseg.StringWidth(c.XLabel), 0.0
	for _, curve := range c.curves {
		for _, s := range curve {
			labelWidth, tallest = max(labelWidth, len(numberText(s.point.X))), max(tallest, c.y.share(s.y))
		}
	}
	var rows []string
	for i, curve := range c.curves {
		if name := c.Series[i].Name; name != "" {
			rows = append(rows, name)
		}
		if heading := c.yHeading(); heading != "" || c.XLabel != "" {
			rows = append(rows, padLeft(c.XLabel, labelWidth)+" │ "+heading)
		}
		for _, s := range curve {
			if s.point.Y.Sign() > 0 {
				bar := strings.Repeat("█", max(int(math.Round(c.y.share(s.y)/tallest*barColumns)), 1))
				rows = append(rows, padLeft(numberText(s.point.X), labelWidth)+" │ "+bar+" "+numberText(s.point.Y))
			}
		}
	}
	return rows
}

func (c *Chart) yHeading() string {
	if c.LogY {
		return strings.TrimSpace(c.YLabel + " (log scale)")
	}
	return c.YLabel
}

// A grid is the characters inside the axes, top row first.
type grid struct {
	cells [][]rune
	x, y  axis
}

func (g grid) column(x float64) int { return int(math.Round(g.x.share(x) * (gridColumns - 1))) }

func (g grid) row(y float64) int {
	return int(math.Round((1 - g.y.share(y)) * float64(len(g.cells)-1)))
}

func (g grid) put(x, y float64, mark rune) {
	row := min(max(g.row(y), 0), len(g.cells)-1)
	g.cells[row][min(max(g.column(x), 0), gridColumns-1)] = mark
}

func (g grid) join(a, b spot) {
	steps := max(abs(g.column(a.x)-g.column(b.x)), abs(g.row(a.y)-g.row(b.y)))
	for i := 1; i < steps; i++ {
		t := float64(i) / float64(steps)
		g.put(a.x+t*(b.x-a.x), a.y+t*(b.y-a.y), joiner)
	}
}

func abs(n int) int { return max(n, -n) }

func (c *Chart) marker(series int) rune {
	if c.Series[series].Upright != nil {
		return '|'
	}
	return rune(markers[series%len(markers)])
}

func (c *Chart) grid() grid {
	steps := max(len(c.y.ticks)-1, 1)
	g := grid{make([][]rune, steps*max(gridRows/steps, 2)+1), c.x, c.y}
	for i := range g.cells {
		g.cells[i] = slices.Repeat([]rune{' '}, gridColumns)
	}
	for _, line := range c.lines {
		for _, row := range g.cells {
			row[g.column(line.x)] = c.marker(line.series)
		}
	}
	for _, curve := range c.curves {
		for j := 1; j < len(curve) && !c.Bars; j++ {
			g.join(curve[j-1], curve[j])
		}
	}
	for i, curve := range c.curves {
		for _, s := range curve {
			g.put(s.x, s.y, c.marker(i))
		}
	}
	return g
}

func (c *Chart) gridText() []string {
	g := c.grid()
	labels, margin := make([]string, len(g.cells)), 0
	for _, t := range c.y.ticks {
		labels[g.row(t.at)], margin = t.label, max(margin, len(t.label))
	}
	var rows []string
	if c.YLabel != "" {
		rows = append(rows, c.YLabel)
	}
	for i, cells := range g.cells {
		edge := " │"
		if labels[i] != "" {
			edge = " ┤"
		}
		rows = append(rows, padLeft(labels[i], margin)+edge+string(cells))
	}
	left := margin + len(" |")
	rule, numbers := slices.Repeat([]rune{'─'}, gridColumns), ""
	for _, t := range c.x.ticks {
		rule[g.column(t.at)] = '┬'
		if start := left + g.column(t.at) - len(t.label)/2; start > len(numbers) {
			numbers += strings.Repeat(" ", start-len(numbers)) + t.label
		}
	}
	rows = append(rows, padLeft("└", left)+string(rule), numbers)
	if c.XLabel != "" {
		rows = append(rows, padLeft(c.XLabel, left+(gridColumns+len(c.XLabel))/2))
	}
	for i, series := range c.Series {
		if series.Name != "" {
			rows = append(rows, padLeft(string(c.marker(i)), left+1)+" "+series.Name)
		}
	}
	return rows
}
