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
func (c *Code) Decode(ctx context.Context, r Request, rec *report.Recorder) (Result, error) {
	result, err := c.Correct(ctx, r, rec)
	if s := len(r.Erasures); !result.OK && result.Distance > 0 && result.Distance <= s && s <= c.N-c.K {
		result.Reason += `; method="syndrome" may fill in more`
	}
	if err == nil && rec != nil {
		c.ExplainResult(result, rec)
	}
	return result, err
}

// Correct runs the request's method and verifies its answer. A decoder that works
// through another code calls it, so each step is verified.
func (c *Code) Correct(ctx context.Context, r Request, rec *report.Recorder) (Result, error) {
	a, err := c.attempt(ctx, r, rec)
	if err != nil {
		return Result{}, err
	}
	return c.verify(ctx, &r, a)
}

func (c *Code) attempt(ctx context.Context, r Request, rec *report.Recorder) (Answer, error) {
	if r.HasProbabilities() || r.Soft != nil { // they belong to this code's words and positions
		return c.DecodeDirectly(ctx, r, rec)
	}
	d, err := c.Decoder(ctx, r.Method)
	if err != nil {
		return Answer{}, err
	}
	if plain, ok := d.(ErrorsOnly); ok && len(r.Erasures) > 0 {
		return c.FillErasures(ctx, plain, r, rec)
	}
	return d.Decode(ctx, r, rec)
}

// verify is the one gate between the decoders and their users: it passes only a
// codeword, and only within the radius.
func (c *Code) verify(ctx context.Context, r *Request, a Answer) (Result, error) {
	if a.Reason != "" {
		return r.reject(a, a.Reason), nil
	}
	if err := c.CheckWord(a.Codeword); err != nil {
		return Result{}, fmt.Errorf("the %s method is at fault: %w", r.Method.Name, err)
	}
	message, ok, err := c.Form.Unencode(ctx, a.Codeword)
	if err != nil {
		return Result{}, err
	}
	if !ok {
		return r.reject(a, "the corrected word is not a codeword, so there are more errors than the decoder corrects"), nil
	}
	result := r.VerifyError(a, r.Word.Minus(a.Codeword))
	if result.OK {
		result.Message = message
	}
	return result, nil
}

// VerifyError is the half of the gate that needs no word: it passes an answer whose
// error e is within the radius.
func (r *Request) VerifyError(a Answer, e field.Vec) Result {
	if a.Reason != "" {
		return r.reject(a, a.Reason)
	}
	positions := index.Without(e.Support(), r.Erasures)
	switch errors, erasures := len(positions), len(r.Erasures); {
	case a.Distance > 0 && erasures >= a.Distance:
		return r.reject(a, TooManyErasures(erasures, a.Distance).Reason)
	case a.Distance > 0 && 2*errors+erasures >= a.Distance:
		return r.reject(a, NoCodewordWithin((a.Distance-1-erasures)/2).Reason)
	case r.Radius > 0 && !r.Method.Bursts && errors > r.Radius:
		return r.reject(a, NoCodewordWithin(r.Radius).Reason)
	case r.Radius > 0 && r.Method.Bursts && burstLength(positions, e.Len()) > r.Radius:
		return r.reject(a, NoBurstWithin(r.Radius).Reason)
	}
	return Result{Answer: a, OK: true, Method: r.Method, Error: e, Positions: positions, Erasures: r.Erasures}
}

func (r *Request) reject(a Answer, reason string) Result {
	a.Reason, a.Codeword = reason, field.Vec{}
	return Result{Answer: a, Method: r.Method, Erasures: r.Erasures}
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
