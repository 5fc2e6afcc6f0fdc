package plot

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"gfrepl/eval/display"
)

// A StateDiagram shows an encoder's states, and the branches out of each in turn.
type StateDiagram struct {
	Title    string
	Notes    []string
	States   []string
	Branches []Branch
}

// Text gives each branch a row.
func (d *StateDiagram) Text() string {
	var rows []string
	for i, b := range d.Branches {
		isFirst, isLast := i == 0 || d.Branches[i-1].From != b.From, i+1 == len(d.Branches) || d.Branches[i+1].From != b.From
		start := "(" + d.States[b.From] + ")─┬"
		if gap := strings.Repeat(" ", widest(start)-1); isLast && !isFirst {
			start = gap + "└"
		} else if !isFirst {
			start = gap + "├"
		}
		rows = append(rows, start+"─ "+b.Label+" ─→ ("+d.States[b.To]+")")
	}
	return framed(d.Title, rows, d.Notes)
}

// tour numbers the states along a walk that takes the last branch to a new state.
// For one register that visits them all, so many branches join neighbours on a circle.
func (d *StateDiagram) tour() []int {
	ranks := slices.Repeat([]int{-1}, len(d.States))
	for rank, state := 0, 0; state >= 0; rank++ {
		ranks[state] = rank
		next := slices.Index(ranks, -1)
		for _, b := range d.Branches {
			if b.From == state && ranks[b.To] < 0 {
				next = b.To
			}
		}
		state = next
	}
	return ranks
}

// Image sets the states on a circle.
func (d *StateDiagram) Image(format display.ImageFormat) ([]byte, error) {
	const mostLabelled, loopRoom, smallest = 64, 110, 190
	branches, labelRoom, notes := merged(d.Branches), 0, d.Notes
	for _, b := range branches {
		labelRoom = max(labelRoom, min(widest(b.Label), textColumns)*letterRoom)
	}
	if len(d.Branches) > mostLabelled {
		notes = []string{"a solid branch has the input 0, and a dashed one another"}
	}
	size := max(24, float64(widest(d.States...)*letterRoom)/2+8) // of a state
	radius := max(smallest, min(float64(len(branches))*16, 600), size*float64(len(d.States))/2.4)
	middle := complex(radius+size+loopRoom+float64(labelRoom), radius+size+loopRoom)
	s := newSheet(format, int(2*real(middle)), int(2*imag(middle)), d.Title, notes...)
	outwards := make([]position, len(d.States))
	for state, rank := range d.tour() {
		outwards[state] = -cmplx.Rect(1, 2*math.Pi*float64(rank)/float64(len(d.States)))
	}
	centre := func(state int) position { return middle + outwards[state]*complex(radius, 0) }
	tags := make([]position, len(branches))
	for i, b := range branches {
		from, to := centre(b.From), centre(b.To)
		// A branch bends to its left, so that the one back does not hide it.
		bend := (to - from) * -0.14i
		controls := [2]position{from + (to-from)/3 + bend, to - (to-from)/3 + bend}
		if b.From == b.To {
			reach := outwards[b.From] * complex(size+loopRoom*0.8, 0)
			controls = [2]position{from + reach*(1-0.6i), from + reach*(1+0.6i)}
		}
		curve := clippedCurve(from, controls, to, size)
		s.arrow(branchPen(b, false), curve)
		if tags[i] = curve[len(curve)*2/5]; b.From == b.To {
			tags[i] = curve[len(curve)/2] + complex(real(outwards[b.From])*float64(widest(b.Label)*letterRoom)/2, imag(outwards[b.From])*labelSize)
		}
	}
	for i := 0; i < len(branches) && len(d.Branches) <= mostLabelled; i++ {
		s.tag(branches[i].Label, tags[i])
	}
	for state, name := range d.States {
		s.disc(ink(), grey(math.MaxUint8), centre(state), size)
		s.label(name, centre(state), 0.5)
	}
	return s.file()
}

// clippedCurve returns the points of a cubic Bézier curve that are clear of its ends.
func clippedCurve(from position, controls [2]position, to position, clearance float64) (points []position) {
	const samples, spacing = 400, 10
	var last position
	for i := range samples {
		t := complex(float64(i)/samples, 0)
		p := (1-t)*(1-t)*((1-t)*from+3*t*controls[0]) + t*t*(3*(1-t)*controls[1]+t*to)
		if min(cmplx.Abs(p-from), cmplx.Abs(p-to)) < clearance {
			continue
		}
		// Points are rounded to pixels, so close ones would make the curve ragged.
		if last = p; points == nil || cmplx.Abs(p-points[len(points)-1]) > spacing {
			points = append(points, p)
		}
	}
	if len(points) > 1 {
		points = points[:len(points)-1]
	}
	return append(points, last)
}

func (s sheet) arrow(p pen, curve []position) {
	const head = 12
	s.line(p, curve...)
	tip := curve[len(curve)-1]
	back := cmplx.Rect(head, cmplx.Phase(curve[max(len(curve)-2, 0)]-tip))
	s.shape(pen{colour: p.colour, width: 1}, p.colour, tip, tip+back*(1+0.35i), tip+back*(1-0.35i))
}
