package quantum

import (
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// A frame gives for each qubit the two letters, by their labels, that stand for X and for Z.
// Renaming the letters of a qubit keeps every weight, and which operators commute.
type frame [][2]uint64

// cssFrame returns a frame in which each generator has only X or only Z, as the XZZX surface
// code has, or nil. Generators that share a qubit are of one type just if they share its letter.
func (c *Code) cssFrame() frame {
	if c.IsCSS() || !c.Field().IsBinary() {
		return nil
	}
	rows := c.generators.Rows()
	meeting := make([][]int, c.n)
	for i := range rows {
		for _, site := range Support(c.generators.Row(i)) {
			meeting[site] = append(meeting[site], i)
		}
	}
	letters, seen := make(frame, c.n), make([]bool, rows)
	type typed struct{ generator, half int }
	for first := range rows {
		for pending := []typed{{first, 0}}; len(pending) > 0; pending = pending[1:] {
			g := pending[0]
			if seen[g.generator] {
				continue
			}
			seen[g.generator] = true
			for _, site := range Support(c.generators.Row(g.generator)) {
				letter, named := letterAt(c.generators.Row(g.generator), site), &letters[site]
				if named[g.half] != 0 && named[g.half] != letter || named[1-g.half] == letter {
					return nil
				}
				named[g.half] = letter
				for _, other := range meeting[site] {
					if letterAt(c.generators.Row(other), site) == letter {
						pending = append(pending, typed{other, g.half})
					} else {
						pending = append(pending, typed{other, 1 - g.half})
					}
				}
				meeting[site] = nil
			}
		}
	}
	for site := range letters {
		for half := range 2 {
			if named := &letters[site]; named[half] == 0 {
				named[half] = named[1-half]%3 + 1 // any other letter
			}
		}
	}
	return letters
}

// inFrame returns the CSS code which a code is in a frame.
func (c *Code) inFrame(ctx context.Context, letters frame) (*Code, error) {
	renamed, err := matrix.New(c.Field(), c.generators.Rows(), 2*c.n)
	if err != nil {
		return nil, err
	}
	for i := range renamed.Rows() {
		for _, site := range Support(c.generators.Row(i)) {
			if letterAt(c.generators.Row(i), site) == letters[site][0] {
				renamed.Set(i, site, field.One())
			} else {
				renamed.Set(i, c.n+site, field.One())
			}
		}
	}
	return Stabilizer(ctx, renamed, nil)
}

// lightestInFrame finds the distance of a code as that of the CSS code which it is in a frame.
func (c *Code) lightestInFrame(ctx context.Context, letters frame, rec *report.Recorder) (field.Vec, error) {
	css, err := c.inFrame(ctx, letters)
	if err != nil {
		return field.Vec{}, err
	}
	rec.Note("Renaming the letters of some qubits keeps all weights, and makes this a CSS code.")
	found, err := css.Lightest(ctx, Any, rec)
	if err != nil {
		return field.Vec{}, err
	}
	operator := c.Field().NewVec(2 * c.n)
	for _, j := range found.Support() { // it is of one type, so no qubit comes twice
		SetLetter(operator, j%c.n, letters[j%c.n][j/c.n])
	}
	rec.Note("In the code's own letters it is {}.", Pauli(operator))
	c.learn(Any, bound{Weight(operator) - 1, operator})
	return operator, nil
}
