package plot

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gfrepl/eval/display"
)

// The largest trellis or state diagram that is drawn.
const MostStates, MostBranches, MostSteps = 64, 512, 128

// A Branch joins two states.
type Branch struct {
	From, To int
	Label    string
	IsZero   bool // its input is
}

// A Section is one step of a trellis.
type Section struct {
	Branches []Branch
	Taken    Branch   // by the path, if the trellis has one
	Captions []string // one for each of the trellis's Headings
}

// A Trellis shows the states at each step, and perhaps one path through them.
type Trellis struct {
	Title    string
	Notes    []string
	States   []string
	Sections []Section
	HasPath  bool
	Headings []string // of the rows of captions above the sections
	Legend   []Branch // the branches that are named beside their states in characters
}

// stroke draws a line between two nodes with marks for the upper, middle and lower part of a character.
func (s *slate) stroke(fromRow, toRow, left, width int, marks []rune) {
	count := max(width, abs(toRow-fromRow))
	for i := 1; i < count; i++ {
		share := float64(i) / float64(count)
		y := float64(fromRow) + share*float64(toRow-fromRow) + 0.5
		_, within := math.Modf(y)
		s.put(int(y), left+int(math.Round(share*float64(width))), string(marks[int(within*float64(len(marks)))]))
	}
}

// Text draws the sections in bands. Among many states it draws only the path, or one section's branches.
func (t *Trellis) Text() string {
	const crowded, roomy, narrowest = 16, 4, 12
	margins := slices.Clone(t.States)
	for _, b := range t.Legend {
		margins[b.From] += "  " + b.Label + "→" + t.States[b.To]
	}
	left, width, pitch, notes := widest(slices.Concat(margins, t.Headings)...)+2, narrowest, 2, t.Notes
	for _, section := range t.Sections {
		width = max(width, widest(section.Captions...)+2)
	}
	switch {
	case len(t.States) > crowded:
		pitch, notes = 1, append(slices.Clone(notes), "with so many states, only a picture in a file has every branch")
	case len(t.States) <= roomy:
		pitch = 3
	case t.Legend != nil:
		width = max(width, min(3*len(t.States), textColumns-left-2))
	}
	across, start := max(1, (textColumns-left-len(strconv.Itoa(len(t.Sections))))/width), 0
	if t.Legend != nil && len(t.States) > roomy {
		start = len(t.Sections) - 1 // the sections are wide, and the last has all that the others do
	}
	var rows []string
	for first := start; first < len(t.Sections); first += across {
		if first > start {
			rows = append(rows, "")
		}
		rows = append(rows, t.band(first, min(first+across, len(t.Sections)), margins, left, width, pitch)...)
	}
	return framed(t.Title, rows, notes)
}

func (t *Trellis) band(first, end int, margins []string, left, width, pitch int) []string {
	var s slate
	top := len(t.Headings) + 1
	row := func(state int) int { return top + state*pitch }
	for state, text := range margins {
		s.put(row(state), 0, text)
	}
	for i, heading := range t.Headings {
		s.put(i, 0, heading)
	}
	for step := first; step < end; step++ {
		section, column := t.Sections[step], left+(step-first)*width
		for i, caption := range section.Captions {
			s.put(i, column+(width+1-widest(caption))/2, caption)
		}
		s.put(top-1, column, strconv.Itoa(step))
		s.put(top-1, column+width, strconv.Itoa(step+1))
		for _, b := range section.Branches {
			if pitch > 1 && b.From == b.To {
				s.stroke(row(b.From), row(b.To), column, width, []rune("─"))
			}
		}
		for _, b := range section.Branches {
			if pitch > 1 && b.From != b.To {
				s.stroke(row(b.From), row(b.To), column, width, []rune("'·."))
			}
		}
		if taken := section.Taken; t.HasPath {
			s.stroke(row(taken.From), row(taken.To), column, width, []rune("▀█▄"))
		}
	}
	for step := first; step < end; step++ {
		for _, b := range t.Sections[step].Branches {
			s.put(row(b.From), left+(step-first)*width, "o")
			s.put(row(b.To), left+(step-first+1)*width, "o")
		}
	}
	return s.rows()
}

// Image draws every branch, dashed unless its input is 0, and the path in bold.
func (t *Trellis) Image(format display.ImageFormat) ([]byte, error) {
	const mostLabelled, widestImage, tallestImage, nodeRadius, labelGap = 16, 2400, 1500, 4, 20
	left, top := 2*margin+letterRoom*widest(slices.Concat(t.States, t.Headings)...), (len(t.Headings)+1)*lineHeight
	pitch, width := min(90, tallestImage/len(t.States)), max(min(190, widestImage/len(t.Sections)), 40)
	// More than two branches from a state need more room for their labels.
	if count := len(t.Sections[len(t.Sections)-1].Branches); count > 2*len(t.States) && count <= mostLabelled {
		pitch, width = 2*pitch, max(width, min(3*width, widestImage/len(t.Sections)))
	}
	for _, section := range t.Sections {
		width = max(width, letterRoom*(widest(section.Captions...)+2))
	}
	notes := append([]string{"a solid branch has the input 0, and a dashed one another"}, t.Notes...)
	s := newSheet(format, left+width*len(t.Sections)+2*margin, top+pitch*(len(t.States)-1)+margin, t.Title, notes...)
	node := func(step, state int) position { return at(left+step*width, top+state*pitch) }
	for state, name := range t.States {
		s.label(name, node(0, state)-margin, 1)
	}
	for i, heading := range t.Headings {
		s.label(heading, at(left-margin, i*lineHeight), 1)
	}
	for step := range len(t.Sections) + 1 {
		s.label(strconv.Itoa(step), node(step, 0)-at(0, margin), 0.5)
	}
	for step, section := range t.Sections {
		for i, caption := range section.Captions {
			s.label(caption, at(left+step*width+width/2, i*lineHeight), 0.5)
		}
		for _, b := range section.Branches {
			s.line(branchPen(b, t.HasPath), node(step, b.From), node(step+1, b.To))
		}
		if t.HasPath {
			s.line(pen{colour: colour(1), width: boldWidth}, node(step, section.Taken.From), node(step+1, section.Taken.To))
		}
	}
	for step, section := range t.Sections {
		for _, b := range merged(section.Branches) {
			from, to := node(step, b.From), node(step+1, b.To)
			s.disc(ink(), ink().colour, from, nodeRadius)
			s.disc(ink(), ink().colour, to, nodeRadius)
			if len(section.Branches) <= mostLabelled && len(t.States) <= mostLabelled && 2*letterRoom*len(b.Label) < width {
				s.tag(b.Label, from+(to-from)*complex(clearShare(b, section.Branches, labelGap/float64(pitch)), 0))
			}
		}
	}
	return s.file()
}

// clearShare returns how far along a branch its label is the gap, in states, from all others, or else furthest from them.
func clearShare(b Branch, all []Branch, gap float64) (best float64) {
	widest := -1.0
	for _, share := range [...]float64{0.18, 0.25, 0.38, 0.5, 0.62, 0.75, 0.82} {
		nearest := gap
		for _, other := range all {
			if other.From != b.From || other.To != b.To {
				nearest = min(nearest, math.Abs(float64(other.From-b.From)*(1-share)+float64(other.To-b.To)*share))
			}
		}
		if nearest > widest {
			best, widest = share, nearest
		}
	}
	return best
}

func branchPen(b Branch, isFaint bool) pen {
	const faint = 150
	p := pen{colour: colour(0), width: thinWidth, dashed: !b.IsZero}
	if isFaint {
		p.colour = grey(faint)
	} else if !b.IsZero {
		p.colour = colour(1)
	}
	return p
}

// merged makes one of the branches that join the same states, with all their labels.
func merged(branches []Branch) (joined []Branch) {
	for _, b := range branches {
		if i := slices.IndexFunc(joined, func(a Branch) bool { return a.From == b.From && a.To == b.To }); i >= 0 {
			joined[i].Label = strings.Join([]string{joined[i].Label, b.Label}, ", ")
		} else {
			joined = append(joined, b)
		}
	}
	return joined
}
