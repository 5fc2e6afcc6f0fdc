package code

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/alternant"
	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/decoding"
	"gfrepl/algebra/field"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/report"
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
	// Settings are values for the method's own options, by name: see [Method.Info].
	Settings map[string]any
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
	// Iterations and LLR are set by the decoders that refine soft values, even on failure.
	Iterations int
	LLR        []float64
}

// KeyEquation is what an algebraic decoder found on its way.
type KeyEquation struct {
	Syndromes field.Vec
	Locator   poly.Poly // the product of 1 - X·x over the errors, erasures apart
}

// Decode looks for the codeword that was sent. A word that it returns is always
// a codeword within the decoder's radius. The error is for a request that makes no
// sense or could not be finished, never for a word with too many errors.
func (c *Code) Decode(ctx context.Context, received field.Vec, opt DecodeOptions, rec *report.Recorder) (Result, error) {
	return c.decode(ctx, received, nil, &opt, rec)
}

// A Corrector is a short cut for a caller that decodes many words of a short code with no
// options, and wants only their codewords. It is safe for concurrent use.
type Corrector block.Corrector

// Corrector returns nil if the code has no such short cut. It does so at the first calls too, since
// the tables of one cost as much as decoding some words: ask for each word.
func (c *Code) Corrector(ctx context.Context) (*Corrector, error) {
	q, err := decoding.Corrector(ctx, c.inner)
	return (*Corrector)(q), err
}

// Correct returns the OK of [Code.Decode], and if it is true puts the Codeword in codeword. That and
// received are the [field.Vec.Words] of two words of the code's field and length.
func (q *Corrector) Correct(ctx context.Context, codeword, received []uint64) (ok bool, err error) {
	return (*block.Corrector)(q).Correct(ctx, codeword, received)
}

// DecodeSoft is [Code.Decode] for a binary code and a method that takes soft values: a
// log-likelihood ratio for each position, positive for 0. The received word of the
// result is their hard decisions. Unless the code has a soft decoder of its own, the default is
// MethodNearest where that is quick, and otherwise MethodOSD.
func (c *Code) DecodeSoft(ctx context.Context, llr []float64, opt DecodeOptions, rec *report.Recorder) (Result, error) {
	word, err := c.inner.HardDecisions(llr)
	if err != nil {
		return Result{}, err
	}
	return c.decode(ctx, word, llr, &opt, rec)
}

// DecodeSyndromes finds the error that has the given values of [Code.Syndromes],
// or of [Code.Syndrome] if the code has none of those. The result has no codeword
// and no message.
func (c *Code) DecodeSyndromes(ctx context.Context, syndromes field.Vec, opt DecodeOptions, rec *report.Recorder) (result Result, err error) {
	var options block.Options
	if err := opt.convert(&options); err != nil {
		return Result{}, err
	}
	found, err := decoding.Syndromes(ctx, c.inner, syndromes, options, rec)
	if err == nil {
		result.set(&found)
	}
	return result, err
}

// Syndromes returns the syndromes that the algebraic decoders use: the values of w
// at the consecutive zeros of the code, or the power sums of a GRS or Goppa code.
func (c *Code) Syndromes(ctx context.Context, w field.Vec, rec *report.Recorder) (field.Vec, error) {
	return alternant.Syndromes(ctx, c.inner, w, rec)
}

// SyndromeField returns the field of the syndromes that [Code.DecodeSyndromes] takes.
func (c *Code) SyndromeField(ctx context.Context) (*field.Field, error) {
	return decoding.SyndromeField(ctx, c.inner)
}

func (c *Code) decode(ctx context.Context, word field.Vec, llr []float64, opt *DecodeOptions, rec *report.Recorder) (result Result, err error) {
	r := block.Request{Word: word, Options: block.Options{Soft: llr}}
	if err := c.prepare(ctx, &r, opt); err != nil {
		return Result{}, err
	}
	found, err := c.inner.Decode(ctx, &r, rec)
	if err == nil {
		result.set(&found)
	}
	return result, err
}

func (c *Code) prepare(ctx context.Context, r *block.Request, opt *DecodeOptions) error {
	if err := opt.convert(&r.Options); err != nil {
		return err
	}
	return decoding.Prepare(ctx, c.inner, r)
}

// convert copies the options, and looks up the method in the table.
func (opt *DecodeOptions) convert(to *block.Options) (err error) {
	to.Erasures, to.Complete, to.Priors, to.P, to.Radius, to.Settings = opt.Erasures, opt.Complete, opt.Priors, opt.P, opt.Radius, opt.Settings
	if opt.Method != "" {
		to.Method, err = table.Method(string(opt.Method))
	}
	return err
}

func (r *Result) set(from *block.Result) {
	r.OK, r.Reason, r.Method = from.OK, from.Reason, Method(from.Method.Name)
	r.Codeword, r.Message, r.Error, r.Positions, r.Erasures = from.Codeword, from.Message, from.Error, from.Positions, from.Erasures
	r.Candidates, r.Radius, r.Algebraic = from.Candidates, from.Radius, (*KeyEquation)(from.Algebraic)
	r.Iterations, r.LLR = from.Iterations, from.LLR
}
