package code

import (
	"context"
	"fmt"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
)

// Method names a decoding algorithm.
type Method string

// The decoding methods. The empty Method asks for the code's default.
const (
	MethodNearest   Method = "nearest"
	MethodSyndrome  Method = "syndrome"
	MethodBerlekamp Method = "berlekamp"
	MethodEuclid    Method = "euclid"
	MethodPeterson  Method = "peterson"
	MethodPatterson Method = "patterson"
	MethodTrapping  Method = "trapping"
	MethodBurst     Method = "burst"
	MethodGolay     Method = "golay"
	MethodHadamard  Method = "hadamard"
	MethodMajority  Method = "majority"
	MethodList      Method = "list"
)

// DecodeOptions are the choices of [Code.Decode]. The zero value is the default.
type DecodeOptions struct {
	Method   Method
	Erasures []int // positions whose symbols are unknown; what the word holds there is ignored

	// Complete settles a tie between nearest codewords, where the default is to fail.
	Complete bool
	// Priors are the probabilities of the codewords, in the order of [Code.Codewords].
	// With P, the chance that the channel changes a symbol, they ask for the
	// codeword that was most probably sent.
	Priors []*big.Rat
	P      *big.Rat
	// Radius, if positive, is the most errors to correct, or for MethodBurst the
	// longest burst.
	Radius int
}

// Result is the outcome of decoding. Failure is an ordinary result.
type Result struct {
	OK     bool
	Reason string // why decoding failed
	Method Method // the method that ran

	// Set if OK. A word decoded from its syndromes alone has no Codeword or Message.
	Codeword  field.Vec
	Message   field.Vec
	Error     field.Vec // received - Codeword, with erased symbols read as 0
	Positions []int     // where Error is not 0, erasures apart
	Erasures  []int     // the erased positions, in increasing order

	// Candidates are all the codewords found by list decoding, or those that tie.
	Candidates []field.Vec
	Radius     int // the radius within which list decoding looked
	// Algebraic is set by the decoders that solve for an error locator.
	Algebraic *KeyEquation
}

// KeyEquation is what an algebraic decoder found on its way.
type KeyEquation struct {
	Syndromes field.Vec
	Locator   poly.Poly // the product of 1 - X·x over the errors, erasures apart
}

// A decoder is one method, prepared for one code. It is safe for concurrent use.
type decoder interface {
	// decode returns an error only if it could not run. It need not verify its
	// answer, and must not change the request.
	decode(ctx context.Context, r request, rec *report.Recorder) (answer, error)
}

// An errorsOnly decoder is never given erasures: they are filled in by trial. Its
// reach is that of its answers.
type errorsOnly interface {
	decoder
	reach() int
}

// A request is a word to decode. Its erasures are sorted and distinct, and the
// word is zero there.
type request struct {
	word field.Vec
	DecodeOptions
}

// An answer is a decoder's claim, which verify checks.
type answer struct {
	reason   string // why there is no codeword; empty on success
	codeword field.Vec
	// reach promises that 2·errors + erasures < reach. It is 0 from a decoder whose
	// radius is not a number of errors, such as nearest neighbour.
	reach      int
	candidates []field.Vec
	radius     int
	algebraic  *KeyEquation
}

// failure returns the answer that no codeword was found, and why.
func failure(format string, args ...any) answer { return answer{reason: fmt.Sprintf(format, args...)} }

// Decode looks for the codeword that was sent. A word that it returns is always
// a codeword within the decoder's radius. The error is for a request that makes no
// sense or could not be finished, never for a word with too many errors.
func (c *Code) Decode(ctx context.Context, received field.Vec, opt DecodeOptions, rec *report.Recorder) (Result, error) {
	if err := c.checkWord(received); err != nil {
		return Result{}, err
	}
	r, err := c.newRequest(ctx, received, opt)
	if err != nil {
		return Result{}, err
	}
	result, reach, err := c.run(ctx, r, rec)
	if s := len(r.Erasures); !result.OK && reach > 0 && reach <= s && s <= c.n-c.k {
		result.Reason += `; method="syndrome" may fill in more`
	}
	if err == nil && rec != nil {
		c.explainResult(r, result, rec)
	}
	return result, err
}

// newRequest checks the options, settles the method and clears the erased symbols.
func (c *Code) newRequest(ctx context.Context, received field.Vec, opt DecodeOptions) (r request, err error) {
	if len(opt.Erasures) > 0 {
		if opt.Erasures, err = positionSet(opt.Erasures, c.n); err != nil {
			return r, err
		}
		received = received.Clone()
		for _, i := range opt.Erasures {
			received.Set(i, field.Elem{})
		}
	}
	if opt.Radius < 0 {
		return r, report.Errorf("a decoding radius cannot be negative")
	}
	opt.Method, err = c.chooseMethod(ctx, opt)
	return request{received, opt}, err
}

// run decodes and verifies. It also returns the reach that the decoder promised.
func (c *Code) run(ctx context.Context, r request, rec *report.Recorder) (Result, int, error) {
	a, err := c.attempt(ctx, r, rec)
	if err != nil {
		return Result{}, 0, err
	}
	result, err := c.verify(ctx, r, a)
	return result, a.reach, err
}

func (c *Code) attempt(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	if r.Priors != nil || r.P != nil {
		return c.search(ctx, r, rec) // no special decoder weighs codewords
	}
	d, err := c.decoder(ctx, r.Method)
	if err != nil {
		return answer{}, err
	}
	if plain, ok := d.(errorsOnly); ok && len(r.Erasures) > 0 {
		return c.fillErasures(ctx, plain, r, rec)
	}
	return d.decode(ctx, r, rec)
}

// verify is the one gate between the decoders and their users: it passes only a
// codeword, and only within the radius.
func (c *Code) verify(ctx context.Context, r request, a answer) (Result, error) {
	result := Result{Reason: a.reason, Method: r.Method, Erasures: r.Erasures, Candidates: a.candidates, Radius: a.radius, Algebraic: a.algebraic}
	if a.reason != "" {
		return result, nil
	}
	message, ok, err := c.form.unencode(ctx, a.codeword)
	if err != nil {
		return Result{}, err
	}
	if !ok {
		result.Reason = "the corrected word is not a codeword, so there are more errors than the decoder corrects"
		return result, nil
	}
	e := r.word.Minus(a.codeword)
	positions := without(e.Support(), r.Erasures)
	if result.Reason = r.beyondRadius(len(positions), a.reach); result.Reason != "" {
		return result, nil
	}
	result.OK, result.Codeword, result.Message, result.Error, result.Positions = true, a.codeword, message, e, positions
	return result, nil
}

// beyondRadius says why this many errors are too many, or returns "".
func (r request) beyondRadius(errors, reach int) string {
	erasures := len(r.Erasures)
	switch {
	case reach > 0 && erasures >= reach:
		return tooManyErasures(erasures, reach).reason
	case reach > 0 && 2*errors+erasures >= reach:
		return noCodewordWithin((reach - 1 - erasures) / 2).reason
	case r.Radius > 0 && r.Method != MethodBurst && errors > r.Radius:
		return noCodewordWithin(r.Radius).reason
	}
	return ""
}

func noCodewordWithin(radius int) answer {
	return failure("no codeword is within distance %d of the word", radius)
}

func tooManyErasures(erasures, reach int) answer {
	return failure("the word has %s, and the decoder fills in at most %d", counted(erasures, "erasure"), reach-1)
}
