package block

import (
	"context"
	"fmt"

	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// A Result is an answer that has been through the gate. If it is OK, Codeword is a
// codeword within the radius. If not, Reason says why, and there is no Codeword.
type Result struct {
	Answer
	OK        bool
	Method    *Method
	Message   field.Vec
	Error     field.Vec // the word less the Codeword
	Positions []int     // where Error is not 0, erasures apart
	Erasures  []int
}

// Decode is Correct for a user's own request: it advises, and ends the working.
func (c *Code) Decode(ctx context.Context, r *Request, rec *report.Recorder) (result Result, err error) {
	if err = c.correct(ctx, r, &result, rec); err != nil {
		return Result{}, err
	}
	if s := len(r.Erasures); !result.OK && result.Distance > 0 && result.Distance <= s && s <= c.N-c.K {
		result.Reason += `; method="syndrome" may fill in more`
	}
	if rec != nil {
		c.ExplainResult(&result, rec)
	}
	return result, nil
}

// Correct runs the request's method and verifies its answer. A decoder that works
// through another code calls it, so each step is verified.
func (c *Code) Correct(ctx context.Context, r Request, rec *report.Recorder) (result Result, err error) {
	if err = c.correct(ctx, &r, &result, rec); err != nil {
		return Result{}, err
	}
	return result, nil
}

// correct fills the result in place: for a short word, copying one costs as much as a step of decoding.
func (c *Code) correct(ctx context.Context, r *Request, result *Result, rec *report.Recorder) (err error) {
	var d Decoder
	if r.HasProbabilities() || r.Soft != nil { // they belong to this code's words and positions
		d, err = c.ownDecoder(ctx, r.Method)
	} else {
		d, err = c.Decoder(ctx, r.Method)
	}
	if err != nil {
		return err
	}
	if plain, ok := d.(ErrorsOnly); ok && len(r.Erasures) > 0 {
		result.Answer, err = c.FillErasures(ctx, plain, *r, rec)
	} else {
		result.Answer, err = d.Decode(ctx, *r, rec)
	}
	if err != nil {
		return err
	}
	return c.verify(ctx, r, result)
}

// verify is the one gate between the decoders and their users. It completes a result that
// holds only an answer, and passes only a codeword, and only within the radius.
func (c *Code) verify(ctx context.Context, r *Request, result *Result) error {
	var message, e field.Vec
	if result.Reason == "" {
		if err := c.CheckWord(result.Codeword); err != nil {
			return fmt.Errorf("the %s method is at fault: %w", r.Method.Name, err)
		}
		var ok bool
		var err error
		if message, ok, err = c.unencode(ctx, result.Codeword); err != nil {
			return err
		} else if !ok {
			result.Reason = "the corrected word is not a codeword, so there are more errors than the decoder corrects"
		}
		e = r.Word.Minus(result.Codeword)
	}
	if r.Method.Rank && c.RankMetric() != nil {
		return r.verifyRank(ctx, c.RankMetric(), result, message)
	}
	if r.VerifyError(result, e); result.OK {
		result.Message = message
	}
	return nil
}

// VerifyError is the half of the gate that needs no word: it passes an answer that has
// not failed, if its error e is within the radius.
func (r *Request) VerifyError(result *Result, e field.Vec) {
	result.Method, result.Erasures = r.Method, r.Erasures
	if result.Reason == "" {
		positions := index.Without(e.Support(), r.Erasures)
		if result.Reason = r.beyondRadius(positions, result.Distance); result.Reason == "" {
			result.OK, result.Error, result.Positions = true, e, positions
			return
		}
	}
	result.Codeword = field.Vec{}
}

// beyondRadius says why errors at these positions break the decoder's promise of a
// distance or the user's radius, or returns "".
func (r *Request) beyondRadius(positions []int, distance int) string {
	switch errors, erasures := len(positions), len(r.Erasures); {
	case distance > 0 && erasures >= distance:
		return TooManyErasures(erasures, distance).Reason
	case distance > 0 && 2*errors+erasures >= distance:
		return NoCodewordWithin((distance - 1 - erasures) / 2).Reason
	case r.Radius > 0 && !r.Method.Bursts && errors > r.Radius:
		return NoCodewordWithin(r.Radius).Reason
	case r.Radius > 0 && r.Method.Bursts && burstLength(positions, r.Word.Len()) > r.Radius:
		return NoBurstWithin(r.Radius).Reason
	}
	return ""
}

// burstLength returns that of the shortest window that holds the sorted positions. It may
// wrap round the end of the n, so it is what the longest gap between them leaves.
func burstLength(positions []int, n int) int {
	if len(positions) == 0 {
		return 0
	}
	gap, previous := 0, positions[len(positions)-1]-n
	for _, i := range positions {
		gap, previous = max(gap, i-previous-1), i
	}
	return n - gap
}
