package plot

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"gfrepl/eval/display"
)

// The largest Tanner graph that is drawn.
const MostNodes, MostEdges = 2400, 1 << 14

// An Edge joins a check to a position.
type Edge struct {
	Position int
	Label    string // the entry of H, unless it is 1
}

// A Tanner graph joins each check to the positions that it adds up.
type Tanner struct {
	Title  string
	Length int
	Checks [][]Edge // each in ascending order
}

// Text wires the positions, along the top, to the checks, down the side. Wires meet only at a mark.
func (g *Tanner) Text() string {
	const mostBands = 4
	left, pitch := len(strconv.Itoa(len(g.Checks)-1))+4, len(strconv.Itoa(g.Length-1))+1
	for _, e := range slices.Concat(g.Checks...) {
		pitch = max(pitch, widest(e.Label)+1, 3)
	}
	across, notes := max(1, (textColumns-left)/pitch), []string{"o is a position and [+] a check; wires are joined at a mark, and cross at ┼"}
	var rows []string
	for first := 0; first < g.Length; first += across {
		if first == mostBands*across {
			notes = append(notes, fmt.Sprintf("these are the first %d of %d positions; a picture in a file has them all", first, g.Length))
			break
		} else if first > 0 {
			rows = append(rows, "")
		}
		rows = append(rows, g.band(first, min(first+across, g.Length), left+1, pitch)...)
	}
	return framed(g.Title, rows, notes)
}

// band draws some of the positions, with the checks that they are in.
func (g *Tanner) band(first, end, left, pitch int) []string {
	var s slate
	wired := make([]int, end-first) // the last row that each position's wire has reached
	for j := range wired {
		s.put(0, left+j*pitch, strconv.Itoa(first+j))
		s.put(1, left+j*pitch, "o")
		wired[j] = 1
	}
	for i, check := range g.Checks {
		row, reached := len(s), left-1
		for _, e := range check {
			j := e.Position - first
			if j < 0 || j >= len(wired) {
				continue
			}
			column, mark := left+j*pitch, e.Label
			if mark == "" {
				mark = "●"
			}
			s.put(row, 0, padLeft(strconv.Itoa(i)+" [+]", left-1))
			for ; reached < column; reached++ {
				s.put(row, reached, "─")
			}
			for above := wired[j] + 1; above < row; above++ {
				wire := "│"
				if column < len(s[above]) && s[above][column] == '─' {
					wire = "┼"
				}
				s.put(above, column, wire)
			}
			s.put(row, column, mark)
			wired[j], reached = row, column+widest(mark)
		}
	}
	return s.rows()
}

// Image sets the positions in a row of circles, above a row of squares for the checks.
func (g *Tanner) Image(format display.ImageFormat) ([]byte, error) {
	const widestImage, roomiest, numbered, mostLabelled = 4800, 80, 32, 64
	nodes := max(g.Length, len(g.Checks))
	pitch := max(min(roomiest, imageWidth/nodes), min(numbered, widestImage/nodes))
	width, size := pitch*nodes, max(min(float64(pitch)/3, 14), 1)
	height := min(max(width/3, 220), imageHeight)
	s := newSheet(format, width+2*margin, height+2*lineHeight+margin, g.Title, "circles are positions, and squares are checks")
	node := func(i, count, y int) position { return at(margin+(2*i+1)*width/(2*count), lineHeight+y) }
	edges, stride := len(slices.Concat(g.Checks...)), 1
	if pitch < numbered {
		stride = int(roundStep(2 * numbered / float64(pitch)))
	}
	for i, check := range g.Checks {
		for _, e := range check {
			s.line(pen{colour: colour(i), width: min(thinWidth, size/4)}, node(e.Position, g.Length, 0), node(i, len(g.Checks), height))
		}
	}
	for i, check := range g.Checks {
		p, corner := node(i, len(g.Checks), height), complex(size, size)
		for _, e := range check {
			if from := node(e.Position, g.Length, 0); e.Label != "" && edges <= mostLabelled {
				s.tag(e.Label, from+(p-from)/4)
			}
		}
		s.shape(ink(), colour(i), p+corner, p+corner*1i, p-corner, p-corner*1i)
		if i%stride == 0 {
			s.label(strconv.Itoa(i), p+complex(0, size+labelSize+2), 0.5)
		}
	}
	for j := range g.Length {
		s.disc(ink(), grey(math.MaxUint8), node(j, g.Length, 0), size)
		if j%stride == 0 {
			s.label(strconv.Itoa(j), node(j, g.Length, 0)-complex(0, size+labelSize+2), 0.5)
		}
	}
	return s.file()
}
