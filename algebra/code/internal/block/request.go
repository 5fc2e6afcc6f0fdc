package block

import (
	"fmt"
	"math"
	"slices"

	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// A Request is a word to decode. A decoder is given it with the erasures sorted and distinct,
// and the word zero there. If there are soft values, the word is their hard decisions.
type Request struct {
	Word field.Vec
	Options
}

// Normalise checks a request as a user gave it, and sorts and clears the erasures.
// It changes nothing that the request points to.
func (c *Code) Normalise(r *Request) (err error) {
	if err := c.CheckWord(r.Word); err != nil {
		return err
	}
	if len(r.Erasures) > 0 {
		if r.Erasures, err = index.Set(r.Erasures, c.N); err != nil {
			return err
		}
		r.Word, r.Soft = r.Word.Clone(), slices.Clone(r.Soft)
		for _, i := range r.Erasures {
			if r.Word.Set(i, field.Elem{}); r.Soft != nil {
				r.Soft[i] = 0
			}
		}
	}
	if r.Radius < 0 {
		return report.Errorf("a decoding radius cannot be negative")
	}
	return nil
}

// HardDecisions returns the likelier bit for each log-likelihood ratio, and 0 for a tie.
func (c *Code) HardDecisions(ratios []float64) (field.Vec, error) {
	if !c.Field.IsBinary() {
		return field.Vec{}, report.Errorf("soft values are for binary codes, and this code is over %s", c.Field)
	}
	word := c.Field.NewVec(len(ratios))
	for i, ratio := range ratios {
		if math.IsNaN(ratio) {
			return field.Vec{}, report.Errorf("the soft value at position %d is not a number", i)
		} else if ratio < 0 {
			word.Set(i, field.One())
		}
	}
	return word, nil
}

// An Answer is a decoder's claim, which the gate verifies.
type Answer struct {
	Reason   string // why there is no codeword; empty on success
	Codeword field.Vec
	// Distance promises that 2·errors + erasures < Distance. It is 0 from a decoder
	// whose radius is not a number of errors, such as nearest neighbour.
	Distance int
	Findings
}

// Findings are what a decoder reports besides a codeword, whether or not it has one.
type Findings struct {
	Candidates []field.Vec // all that list decoding found, or those that tie
	Radius     int         // within which list decoding looked
	Algebraic  *KeyEquation
	Iterations int
	LLR        []float64 // the ratios that a soft decoder ended with
}

// KeyEquation is what an algebraic decoder found on its way.
type KeyEquation struct {
	Syndromes field.Vec
	Locator   poly.Poly
}

// Failure returns the answer that no codeword was found, and why.
func Failure(format string, args ...any) Answer { return Answer{Reason: fmt.Sprintf(format, args...)} }

// NoCodewordWithin is the failure of a decoder that looked everywhere within a radius.
func NoCodewordWithin(radius int) Answer {
	return Failure("no codeword is within distance %d of the word", radius)
}

// NoBurstWithin is the same for the length of a burst.
func NoBurstWithin(length int) Answer {
	return Failure("no codeword differs from the word by a burst of length at most %d", length)
}

// TooManyErasures is the failure of a decoder that works to a distance, which they use up.
func TooManyErasures(erasures, distance int) Answer {
	return Failure("the word has %s, and the decoder fills in at most %d", Counted(erasures, "erasure"), distance-1)
}
