// Package channel damages words as noisy channels do, and measures how well a code
// withstands that: exactly where there is a formula, and otherwise by simulation.
package channel

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Noise describes a channel. It has at most one source of errors (P, Errors, Burst
// or Sigma) and one of erasures. The zero Noise changes nothing.
type Noise struct {
	P      float64 // each symbol becomes another, chosen uniformly, with this probability
	Errors int     // exactly this many symbols change
	Burst  int     // one burst of exactly this length: its ends change, and what lies between is random
	Sigma  float64 // each bit is sent as +1 (for 0) or -1, and meets Gaussian noise of this deviation

	ErasureP float64 // each symbol is erased with this probability
	Erasures int     // exactly this many symbols are erased, none of them among the Errors or in the Burst
}

// Received is what comes out of a channel.
type Received struct {
	Word     field.Vec // erased symbols are 0
	Erasures []int     // the erased positions, in increasing order
	Soft     []float64 // from a Gaussian channel, the sample of each bit, lowest bit of a symbol first

	weight float64 // the log-likelihood ratio of a sample of 1, or of a received 0
}

// Ratios returns ln(P(0)/P(1)) for each bit of a binary word that came from [Noise.Apply]. An
// erasure has 0, and a channel without errors gives infinities. Errors that are counted, or in
// a burst, are weighed as independent ones of the same frequency.
func (r Received) Ratios() []float64 {
	if r.Soft == nil {
		return tanner.Ratios(r.Word, r.Erasures, r.weight)
	}
	ratios := make([]float64, len(r.Soft))
	for i, sample := range r.Soft {
		ratios[i] = sample * r.weight
	}
	return ratios
}

// SampleWeight returns 2/sigma², which turns a sample into its log-likelihood ratio. It is finite.
func SampleWeight(sigma float64) float64 { return min(2/(sigma*sigma), math.MaxFloat64) }

func (noise Noise) weight(n int) float64 {
	if noise.Sigma > 0 {
		return SampleWeight(noise.Sigma)
	}
	wrong := float64(noise.Errors)
	if noise.Burst > 0 {
		wrong = min(float64(noise.Burst), float64(noise.Burst)/2+1)
	}
	p := noise.P + wrong/float64(max(n, 1))
	return math.Log((1 - p) / p)
}

// Sigma returns the deviation of the Gaussian noise at which a code of the given rate
// has the given ratio Eb/N0, in decibels, of energy a message bit to noise density.
func Sigma(decibels, rate float64) float64 {
	return math.Sqrt(1 / (2 * rate * math.Pow(10, decibels/10)))
}

// Apply returns a damaged copy of word.
func (noise Noise) Apply(word field.Vec, src *random.Source) (Received, error) {
	n := word.Len()
	if err := noise.check(word.Field(), n); err != nil {
		return Received{}, err
	}
	out := Received{Word: word.Clone(), weight: noise.weight(n)}
	hit := make(positions, (n+63)/64)
	switch {
	case noise.Errors > 0:
		for range noise.Errors {
			change(out.Word, hit.draw(n, src), src)
		}
	case noise.Burst > 0:
		burst(out.Word, noise.Burst, hit, src)
	case noise.P > 0:
		for i := gap(noise.P, n, src); i < n; i += 1 + gap(noise.P, n, src) {
			change(out.Word, i, src)
		}
	case noise.Sigma > 0:
		out.Soft = gaussian(out.Word, noise.Sigma, src)
	}
	if noise.Erasures > 0 || noise.ErasureP > 0 {
		noise.erase(&out, hit, src)
	}
	return out, nil
}

func (noise Noise) check(f *field.Field, n int) error {
	sources := 0
	for _, used := range [...]bool{noise.P != 0, noise.Errors != 0, noise.Burst != 0, noise.Sigma != 0} {
		if used {
			sources++
		}
	}
	switch {
	case sources > 1:
		return report.Errorf("a channel has one source of errors: a probability, a number of errors, a burst or Gaussian noise")
	case noise.Erasures != 0 && noise.ErasureP != 0:
		return report.Errorf("a channel has one source of erasures: a probability or a number")
	case !isProbability(noise.P) || !isProbability(noise.ErasureP):
		return report.Errorf("a probability is from 0 to 1")
	case noise.Errors < 0 || noise.Burst < 0 || noise.Erasures < 0:
		return report.Errorf("a number of symbols cannot be negative")
	case noise.Errors > n:
		return report.Errorf("a word of %d symbols cannot have %d errors", n, noise.Errors)
	case noise.Burst > n:
		return report.Errorf("a word of %d symbols cannot hold a burst of length %d", n, noise.Burst)
	case noise.Erasures > n-noise.Errors-noise.Burst:
		return report.Errorf("only %d of the word's %d symbols are left for %d erasures", n-noise.Errors-noise.Burst, n, noise.Erasures)
	case !(noise.Sigma >= 0) || math.IsInf(noise.Sigma, 1):
		return report.Errorf("the deviation of Gaussian noise must be finite and not negative")
	case noise.Sigma > 0 && (!f.CharTwo() || f.Degree() > 64):
		return report.Errorf("the Gaussian channel sends bits, so it needs GF(2^m) with m at most 64, not %v", f)
	}
	return nil
}

func isProbability(p float64) bool { return p >= 0 && p <= 1 }

// positions is a set of positions in a word.
type positions []uint64

func (s positions) has(i int) bool { return s[i/64]>>(i%64)&1 == 1 }
func (s positions) add(i int)      { s[i/64] |= 1 << (i % 64) }

// draw adds a uniformly random new position below n. Filling the set takes about n·ln n tries in all.
func (s positions) draw(n int, src *random.Source) int {
	for {
		if i := src.IntN(n); !s.has(i) {
			s.add(i)
			return i
		}
	}
}

// gap returns the number of symbols spared before the next is hit, or n if that is smaller.
// Drawing this geometric variable costs one random number an error, not one a symbol.
func gap(p float64, n int, src *random.Source) int {
	return int(min(math.Log(1-src.Float64())/math.Log1p(-p), float64(n)))
}

// change adds a uniformly random nonzero element to symbol i.
func change(word field.Vec, i int, src *random.Source) {
	f, e := word.Field(), field.One()
	if !f.IsBinary() {
		for e = f.Random(src); e.IsZero(); {
			e = f.Random(src)
		}
	}
	word.Set(i, f.Add(word.At(i), e))
}

func burst(word field.Vec, length int, hit positions, src *random.Source) {
	first := src.IntN(word.Len() - length + 1)
	last := first + length - 1
	for i := first; i <= last; i++ {
		hit.add(i)
		if i == first || i == last {
			change(word, i, src)
		} else {
			word.Set(i, word.Field().Random(src))
		}
	}
}

// gaussian replaces word by the hard decisions on its noisy bits, and returns their samples.
func gaussian(word field.Vec, sigma float64, src rand.Source) []float64 {
	normal, m := rand.New(src), word.Field().Degree()
	samples := make([]float64, m*word.Len())
	send := func(sent uint64, samples []float64) (decided uint64) {
		for bit := range samples {
			sample := float64(1-2*int(sent>>(bit&63)&1)) + sigma*normal.NormFloat64()
			decided |= math.Float64bits(sample) >> 63 << (bit & 63)
			samples[bit] = sample
		}
		return decided
	}
	if word.Field().IsBinary() {
		for i, sent := range word.Words() {
			word.Words()[i] = send(sent, samples[64*i:min(64*i+64, len(samples))])
		}
		return samples
	}
	for i := range word.Len() {
		word.Set(i, field.Label(send(word.At(i).Uint64(), samples[m*i:][:m])))
	}
	return samples
}

func (noise Noise) erase(out *Received, hit positions, src *random.Source) {
	n := out.Word.Len()
	erased := make(positions, len(hit))
	for range noise.Erasures {
		erased.add(hit.draw(n, src))
	}
	if p := noise.ErasureP; p > 0 {
		for i := gap(p, n, src); i < n; i += 1 + gap(p, n, src) {
			erased.add(i)
		}
	}
	count := 0
	for _, word := range erased {
		count += bits.OnesCount64(word)
	}
	out.Erasures = slices.Grow(out.Erasures, count) // growing by appends would take several times the room
	samples := len(out.Soft) / max(n, 1)
	for i := range n {
		if erased.has(i) {
			out.Erasures = append(out.Erasures, i)
			out.Word.Set(i, field.Elem{})
			clear(out.Soft[i*samples:][:samples])
		}
	}
}
