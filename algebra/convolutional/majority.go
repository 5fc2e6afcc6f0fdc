package convolutional

import (
	"context"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/vote"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// MajorityOptions are the choices of majority-logic decoding.
type MajorityOptions struct {
	Erasures []int // positions whose symbols are unknown; a vote that needs one is not cast
	Feedback bool  // use the symbols already decoded in place of the received ones
}

// check is a nonzero tap of a parity stream. The parity symbol sent delay steps after m_i gives one vote for m_i.
type check struct {
	stream, delay int
	others        []int // the stream's other delays
}

// Majority decodes a systematic, self-orthogonal code by threshold decoding. Each message symbol
// has its received value as one vote, and one more from each of the J parity symbols that it enters.
// No received symbol takes part in two votes, so the answer is right if at most J/2 of them are wrong.
// A tie goes to the earliest vote.
func (c *Code) Majority(ctx context.Context, received field.Vec, options MajorityOptions, rec *report.Recorder) (Result, error) {
	v, err := c.newVoting(received, options.Erasures)
	if err != nil {
		return Result{}, err
	}
	var table *report.Table
	if rec != nil {
		table = v.startWorking(options.Feedback, rec)
	}
	message, unique := c.field.NewVec(v.estimate.Len()), true
	for i := range message.Len() {
		if err := ctx.Err(); err != nil {
			return Result{}, err
		}
		votes := c.field.VecOf(v.votes(i)...)
		symbol, decisive := vote.Plurality(votes)
		message.Set(i, symbol)
		unique = unique && decisive
		if options.Feedback {
			v.estimate.Set(i, symbol)
			v.erased[i*c.Outputs()+v.systematic] = false
		}
		if rec != nil {
			table.Row(i, votes, c.field.Value(symbol))
		}
	}
	return c.result(ctx, message, unique)
}

// voting is the state of a majority-logic decoder.
type voting struct {
	*Code
	taps       []poly.Poly
	systematic int // the stream that carries the message
	checks     []check
	received   field.Vec
	erased     []bool
	estimate   field.Vec // the message as received, or as decoded so far
}

func (c *Code) newVoting(received field.Vec, erasures []int) (*voting, error) {
	if err := c.checkField(received); err != nil {
		return nil, err
	}
	if !c.isPlain() || c.biting {
		return nil, report.Errorf("majority-logic decoding needs a code of rate 1/n that is not recursive, punctured or tail-biting").
			Hint(`method="viterbi" decodes any convolutional code`)
	}
	steps, err := c.steps(received.Len())
	if err != nil {
		return nil, err
	}
	v := &voting{Code: c, taps: c.Taps(), received: received, estimate: c.field.NewVec(steps - c.tailLength())}
	if v.erased, err = erasureMask(received.Len(), erasures); err != nil {
		return nil, err
	}
	if v.systematic = slices.IndexFunc(v.taps, poly.One(c.field).Equal); v.systematic < 0 {
		return nil, report.Errorf("majority-logic decoding needs a systematic code, with 1 as one of its generators").
			Hint(`method="viterbi" decodes any convolutional code`)
	}
	for i := range v.estimate.Len() {
		v.estimate.Set(i, received.At(i*c.Outputs()+v.systematic))
	}
	return v, v.findChecks()
}

// findChecks lists the checks, which are orthogonal exactly when no gap between two taps of a stream occurs twice.
func (v *voting) findChecks() error {
	gaps := map[int]bool{}
	for stream, g := range v.taps {
		if stream == v.systematic {
			continue
		}
		delays := g.Coeffs().Support()
		for i, delay := range delays {
			for _, earlier := range delays[:i] {
				if gaps[delay-earlier] {
					return report.Errorf("majority-logic decoding needs a self-orthogonal code, but two pairs of taps are both %d apart, so one error could spoil two votes", delay-earlier).
						Hint(`method="viterbi" decodes any convolutional code`)
				}
				gaps[delay-earlier] = true
			}
			v.checks = append(v.checks, check{stream, delay, slices.Concat(delays[:i], delays[i+1:])})
		}
	}
	return nil
}

// votes returns the estimates of message symbol i, its received value first.
func (v *voting) votes(i int) []field.Elem {
	votes := make([]field.Elem, 0, len(v.checks)+1)
	if !v.erased[i*v.Outputs()+v.systematic] {
		votes = append(votes, v.estimate.At(i))
	}
	for _, c := range v.checks {
		if symbol, cast := v.vote(i, c); cast {
			votes = append(votes, symbol)
		}
	}
	return votes
}

// vote solves one parity symbol's equation for message symbol i, unless a symbol in it is missing.
func (v *voting) vote(i int, c check) (field.Elem, bool) {
	f, g, at := v.field, v.taps[c.stream], (i+c.delay)*v.Outputs()+c.stream
	if at >= v.received.Len() || v.erased[at] {
		return field.Elem{}, false
	}
	sum := v.received.At(at)
	for _, delay := range c.others {
		// Before the message and in the tail, the input is known to be 0.
		if j := i + c.delay - delay; j >= 0 && j < v.estimate.Len() {
			if v.erased[j*v.Outputs()+v.systematic] {
				return field.Elem{}, false
			}
			sum = f.Sub(sum, f.Mul(g.Coeff(delay), v.estimate.At(j)))
		}
	}
	return f.Div(sum, g.Coeff(c.delay)), true
}

func (v *voting) startWorking(feedback bool, rec *report.Recorder) *report.Table {
	rec.Heading("Majority logic")
	rec.Note("The first vote for $m_i$ is its received value, in stream {}. Each tap of another stream gives one more:", v.systematic+1)
	checks := rec.Table("stream", "at step", "other message symbols taken out")
	for _, c := range v.checks {
		others := make([]any, len(c.others))
		for k, delay := range c.others {
			others[k] = report.Math("m_({})", offset(c.delay-delay))
		}
		checks.Row(c.stream+1, offset(c.delay), others)
	}
	if feedback {
		rec.Note("With feedback, earlier message symbols are the decoded ones, and later ones are as received.")
	}
	return rec.Table(report.Math("i"), "votes", report.Math("m_i"))
}

// offset writes the step that is by after step i.
func offset(by int) report.Phrase {
	switch {
	case by < 0:
		return report.Math("i - {}", -by)
	case by > 0:
		return report.Math("i + {}", by)
	}
	return report.Math("i")
}
