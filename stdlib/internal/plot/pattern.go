package plot

import (
	"bytes"
	"context"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"
	"github.com/rivo/uniseg"

	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/eval/display"
)

const (
	textColumns = 80
	textRows    = 64 // half-rows of characters
	textGap     = 3
	imageCells  = 384 // across all the patterns of an image, and down each
	largestCell = 32  // pixels
	greyLevels  = 16
	// MostPatterns is how many matrices fit side by side.
	MostPatterns = 6
)

// A Pattern is a named matrix.
type Pattern struct {
	Name   string
	Matrix *matrix.Matrix
}

// Patterns shows where matrices are not zero, side by side and at one scale.
type Patterns struct {
	title  string
	panels []panel
	block  int // entries along the side of a cell
}

// A panel has the darkness of each cell, from 0 to 1.
type panel struct {
	name, shape string
	cells       [][]float64
}

// NewPatterns reduces the matrices to as many cells as suit text, or an image. A
// cell that covers several entries is as dark as the share of them that is not zero.
func NewPatterns(ctx context.Context, title string, patterns []Pattern, forText bool) (*Patterns, error) {
	across, down := imageCells, imageCells
	if forText {
		across, down = textColumns-textGap*(len(patterns)-1), textRows
	}
	p, columns := &Patterns{title: title, block: 1}, 0
	for _, pattern := range patterns {
		m := pattern.Matrix
		if m.Rows() == 0 || m.Cols() == 0 {
			return nil, report.Errorf("a %d x %d matrix has no entries to plot", m.Rows(), m.Cols())
		}
		p.block, columns = max(p.block, cellsFor(m.Rows(), down)), columns+m.Cols()
	}
	if columns > across {
		p.block = max(p.block, cellsFor(columns, across-len(patterns))) // each may round up
	}
	height := p.block
	if forText && p.block > 1 {
		height *= 2 // a character is twice as tall as it is wide
	}
	for _, pattern := range patterns {
		m := pattern.Matrix
		cells, err := shade(ctx, m, height, p.block)
		if err != nil {
			return nil, err
		}
		p.panels = append(p.panels, panel{pattern.Name, fmt.Sprintf("%d x %d", m.Rows(), m.Cols()), cells})
	}
	return p, nil
}

func cellsFor(n, each int) int { return (n + each - 1) / each }

func shade(ctx context.Context, m *matrix.Matrix, height, width int) ([][]float64, error) {
	cells := make([][]float64, cellsFor(m.Rows(), height))
	for i := range cells {
		cells[i] = make([]float64, cellsFor(m.Cols(), width))
	}
	for i := range m.Rows() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		row, sums := m.Row(i), cells[i/height]
		rowsHere := min(height, m.Rows()-i/height*height)
		for j := range sums {
			if lo, hi := j*width, min((j+1)*width, m.Cols()); width > 1 {
				sums[j] += float64(row.Slice(lo, hi).Weight()) / float64(rowsHere*(hi-lo))
			} else {
				sums[j] = darkness(row.At(j).Big(), m.Field().Size())
			}
		}
	}
	return cells, nil
}

// darkness is 0 for 0, and grows with the label from a grey that cannot be taken for it.
func darkness(label, q *big.Int) float64 {
	const lightest = 0.3
	if label.Sign() == 0 {
		return 0
	}
	share, _ := new(big.Rat).SetFrac(new(big.Int).Add(label, big.NewInt(1)), q).Float64()
	return lightest + (1-lightest)*share
}

// level returns one of n steps of darkness. Only an empty cell gets step 0.
func level(darkness float64, n int) int {
	if darkness == 0 {
		return 0
	}
	return min(max(int(math.Round(darkness*float64(n-1))), 1), n-1)
}

func (p *Patterns) caption(height int) string {
	if p.block == 1 {
		return ""
	}
	return fmt.Sprintf("each cell is as dark as the share of its %d x %d entries that are not 0", height, p.block)
}

func (p panel) heading() string {
	if p.name == "" {
		return p.shape
	}
	return p.name + ", " + p.shape
}

// characters draws two rows of entries in each row of text, or one row of larger cells.
func (p panel) characters(exact bool) []string {
	halves, shades := []rune("·▀▄█"), []rune("·░▒▓█")
	var rows []string
	for i := 0; i < len(p.cells); i++ {
		row := make([]rune, len(p.cells[i]))
		for j, darkness := range p.cells[i] {
			if row[j] = shades[level(darkness, len(shades))]; !exact {
				continue
			}
			index := level(darkness, 2)
			if i+1 < len(p.cells) {
				index += 2 * level(p.cells[i+1][j], 2)
			}
			row[j] = halves[index]
		}
		if rows = append(rows, string(row)); exact {
			i++
		}
	}
	return rows
}

// Text draws the patterns in block characters.
func (p *Patterns) Text() string {
	var rows []string
	left := 0
	for _, panel := range p.panels {
		drawn, width := append([]string{panel.heading()}, panel.characters(p.block == 1)...), 0
		for i, row := range drawn {
			if i == len(rows) {
				rows = append(rows, "")
			}
			rows[i] += strings.Repeat(" ", left-uniseg.StringWidth(rows[i])) + row
			width = max(width, uniseg.StringWidth(row))
		}
		left += width + textGap
	}
	if p.title != "" {
		rows = append([]string{p.title}, rows...)
	}
	if caption := p.caption(2 * p.block); caption != "" {
		rows = append(rows, "("+caption+")")
	}
	return strings.Join(rows, "\n")
}

// Image draws the patterns as an SVG or PNG file.
func (p *Patterns) Image(format display.ImageFormat) ([]byte, error) {
	const narrowest, narrowestImage = 260, 760 // room for a heading, and for the caption
	across, down := 0, 0
	for _, panel := range p.panels {
		across, down = across+len(panel.cells[0]), max(down, len(panel.cells))
	}
	cell, top := min(imageWidth/max(across, down), largestCell), margin+lineHeight
	if p.title != "" {
		top += lineHeight * 3 / 2
	}
	lefts := []int{margin}
	for i, panel := range p.panels {
		lefts = append(lefts, lefts[i]+max(cell*len(panel.cells[0]), narrowest)+margin)
	}
	width, height := lefts[len(p.panels)], top+down*cell+margin
	if p.block > 1 {
		width, height = max(width, narrowestImage), height+lineHeight
	}
	r := renderer(format)(width, height)
	r.SetDPI(drawing.DefaultDPI)
	fill(r, grey(math.MaxUint8), chartdraw.Box{Right: width, Bottom: height})
	write(r, p.title, width/2, margin+lineHeight/2, 0.5, titleSize)
	write(r, p.caption(p.block), margin, height-margin, 0, textSize)
	for i, panel := range p.panels {
		write(r, panel.heading(), lefts[i], top-lineHeight/3, 0, textSize)
		panel.draw(r, lefts[i], top, cell)
	}
	var file bytes.Buffer
	err := r.Save(&file)
	return file.Bytes(), err
}

// draw paints a frame, and each run of like cells in a row as one rectangle.
func (p panel) draw(r chartdraw.Renderer, left, top, cell int) {
	const frame = 150
	right, bottom := left+cell*len(p.cells[0]), top+cell*len(p.cells)
	fill(r, grey(frame), chartdraw.Box{Left: left - 1, Top: top - 1, Right: right + 1, Bottom: bottom + 1})
	fill(r, grey(math.MaxUint8), chartdraw.Box{Left: left, Top: top, Right: right, Bottom: bottom})
	var runs [greyLevels][]chartdraw.Box
	shade := func(darkness float64) int { return level(math.Sqrt(darkness), greyLevels) } // a thin diagonal stays visible
	for i, row := range p.cells {
		for start, end := 0, 0; start < len(row); start = end {
			step := shade(row[start])
			for end < len(row) && shade(row[end]) == step {
				end++
			}
			runs[step] = append(runs[step], chartdraw.Box{Left: left + start*cell, Right: left + end*cell, Top: top + i*cell, Bottom: top + (i+1)*cell})
		}
	}
	for step, boxes := range runs {
		if step > 0 && len(boxes) > 0 {
			fill(r, grey(uint8(math.MaxUint8-step*math.MaxUint8/(greyLevels-1))), boxes...)
		}
	}
}
