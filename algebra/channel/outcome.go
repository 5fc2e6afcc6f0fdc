package channel

import (
	"math"

	"gfrepl/algebra/field"
)

// Outcome counts what happened in a simulation.
type Outcome struct {
	Trials         int64
	Failures       int64 // words that the decoder gave up on
	Miscorrections int64 // words that it decoded, to something other than what was sent
	Symbols        int64 // payload symbols sent
	SymbolErrors   int64 // of those, the ones wrong or unknown after decoding

	SquaredErrors float64 // the sum over words of the square of their symbol errors
}

// Rate is a measured proportion, with a confidence interval for the true one.
type Rate struct {
	Value, Low, High float64
}

// WordErrors returns the number of words that did not arrive.
func (o Outcome) WordErrors() int64 { return o.Failures + o.Miscorrections }

// WordErrorRate returns the share of words that did not arrive, with Wilson's interval
// at a confidence between 0 and 1, such as 0.95.
func (o Outcome) WordErrorRate(confidence float64) Rate {
	return wilson(float64(o.WordErrors())/float64(o.Trials), float64(o.Trials), confidence)
}

// SymbolErrorRate returns the share of payload symbols that did not arrive.
//
// Errors come several to a word, so the symbols are not independent samples. The interval is
// Wilson's for the number of independent samples that would have the variance seen between words.
func (o Outcome) SymbolErrorRate(confidence float64) Rate {
	words, symbols := float64(o.Trials), float64(max(o.Symbols, 1))
	rate, samples := float64(o.SymbolErrors)/symbols, words
	if length := symbols / words; rate > 0 && rate < 1 && o.Trials > 1 {
		variance := max(o.SquaredErrors/(length*length)/words-rate*rate, 0) / (words - 1)
		samples = max(words, min(rate*(1-rate)/variance, symbols))
	}
	return wilson(rate, samples, confidence)
}

func wilson(rate, samples, confidence float64) Rate {
	z := math.Sqrt2 * math.Erfinv(confidence)
	pull := z * z / samples
	centre := (rate + pull/2) / (1 + pull)
	radius := z * math.Sqrt(rate*(1-rate)/samples+pull/(4*samples)) / (1 + pull)
	interval := Rate{rate, max(centre-radius, 0), min(centre+radius, 1)}
	// The ends are exact there, which rounding would hide.
	if rate == 0 {
		interval.Low = 0
	} else if rate == 1 {
		interval.High = 1
	}
	return interval
}

// count adds one trial.
func (o *Outcome) count(payload field.Vec, estimate Estimate) {
	difference := estimate.Payload.Minus(payload)
	for _, i := range estimate.Unknown {
		difference.Set(i, field.One())
	}
	wrong := int64(difference.Weight())
	o.Trials++
	o.Symbols += int64(payload.Len())
	o.SymbolErrors += wrong
	o.SquaredErrors += float64(wrong * wrong)
	if estimate.Failed {
		o.Failures++
	} else if wrong > 0 {
		o.Miscorrections++
	}
}

func (o *Outcome) add(more Outcome) {
	o.Trials += more.Trials
	o.Failures += more.Failures
	o.Miscorrections += more.Miscorrections
	o.Symbols += more.Symbols
	o.SymbolErrors += more.SymbolErrors
	o.SquaredErrors += more.SquaredErrors
}
