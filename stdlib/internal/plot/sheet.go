package plot

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/go-analyze/charts/chartdraw"
	"github.com/go-analyze/charts/chartdraw/drawing"

	"gfrepl/eval/display"
)

const (
	labelSize  = 11
	thinWidth  = 1.4
	boldWidth  = 5
	letterRoom = 9 // pixels that a character of a label may need
)

// A sheet is an image with a title above what is drawn on it, and notes below.
type sheet struct {
	chartdraw.Renderer
	top float64 // of the room for drawing
}

// newSheet leaves room of the given size for drawing.
func newSheet(format display.ImageFormat, width, height int, title string, notes ...string) sheet {
	const titleRoom, longest = 12, 200
	top := margin
	if title != "" {
		top += lineHeight * 3 / 2
	}
	width = max(width, min(len(title), longest)*titleRoom+2*margin)
	for _, note := range notes {
		width = max(width, len(note)*letterRoom+2*margin)
	}
	bottom := top + height + len(notes)*lineHeight + margin
	s := sheet{renderer(format)(width, bottom), float64(top)}
	s.SetDPI(drawing.DefaultDPI)
	fill(s, grey(math.MaxUint8), chartdraw.Box{Right: width, Bottom: bottom})
	write(s, title, margin, margin+lineHeight/2, 0, titleSize)
	for i, note := range notes {
		write(s, note, margin, top+height+(i+1)*lineHeight, 0, labelSize)
	}
	return s
}

func (s sheet) file() ([]byte, error) {
	var file bytes.Buffer
	err := s.Save(&file)
	return file.Bytes(), err
}

// A position is a point of the room for drawing, as x + iy with y downwards.
type position = complex128

func at(x, y int) position { return complex(float64(x), float64(y)) }

func (s sheet) pixel(p position) (x, y int) {
	return int(math.Round(real(p))), int(math.Round(imag(p) + s.top))
}

// A pen is how a line is drawn.
type pen struct {
	colour drawing.Color
	width  float64
	dashed bool
}

func (s sheet) hold(p pen) {
	s.ResetStyle()
	s.SetStrokeColor(p.colour)
	s.SetStrokeWidth(p.width)
	if p.dashed {
		s.SetStrokeDashArray([]float64{6, 4})
	}
}

func (s sheet) trace(points []position) {
	s.MoveTo(s.pixel(points[0]))
	for _, p := range points[1:] {
		s.LineTo(s.pixel(p))
	}
}

func (s sheet) line(p pen, points ...position) {
	s.hold(p)
	s.trace(points)
	s.Stroke()
}

// shape fills a polygon, and outlines it.
func (s sheet) shape(outline pen, paint drawing.Color, corners ...position) {
	s.hold(outline)
	s.SetFillColor(paint)
	s.trace(corners)
	s.Close()
	s.FillStroke()
}

func (s sheet) disc(outline pen, paint drawing.Color, centre position, radius float64) {
	s.hold(outline)
	s.SetFillColor(paint)
	x, y := s.pixel(centre)
	s.Circle(radius, x, y)
	s.FillStroke()
}

// label writes text at the height of p, starting before it by the given share of its width.
func (s sheet) label(text string, p position, before float64) {
	x, y := s.pixel(p)
	write(s, text, x, y+labelSize/2, before, labelSize)
}

// tag is a centred label that hides the lines behind it.
func (s sheet) tag(text string, p position) {
	x, y := s.pixel(p)
	half := chartdraw.Draw.MeasureText(s, text, lettering(labelSize)).Width()/2 + 2
	fill(s, grey(math.MaxUint8), chartdraw.Box{Left: x - half, Right: x + half, Top: y - labelSize*2/3, Bottom: y + labelSize*2/3})
	s.label(text, p, 0.5)
}

func ink() pen { return pen{colour: grey(40), width: thinWidth} }

// A slate is rows of characters, which grow as they are written on.
type slate [][]rune

func (s *slate) put(row, column int, text string) {
	for len(*s) <= row {
		*s = append(*s, nil)
	}
	runes, line := []rune(text), (*s)[row]
	line = append(line, slices.Repeat([]rune{' '}, max(0, column+len(runes)-len(line)))...)
	copy(line[column:], runes)
	(*s)[row] = line
}

func (s slate) rows() []string {
	rows := make([]string, len(s))
	for i, line := range s {
		rows[i] = strings.TrimRight(string(line), " ")
	}
	return rows
}

// framed puts a title above rows, and notes below them.
func framed(title string, rows, notes []string) string {
	if title != "" {
		rows = slices.Insert(rows, 0, title)
	}
	for _, note := range notes {
		rows = append(rows, "("+note+")")
	}
	return strings.Join(rows, "\n")
}

func widest(texts ...string) (width int) {
	for _, text := range texts {
		width = max(width, len([]rune(text)))
	}
	return width
}
