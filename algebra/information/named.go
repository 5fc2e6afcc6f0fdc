package information

import (
	"math"

	"gfrepl/algebra/report"
)

// A Kind is a family of channels with one number, their noise.
type Kind string

// The kinds of channel. A Gaussian one has signals of unit power, and noise of deviation sigma.
const (
	Symmetric Kind = "bsc"  // flips a bit with probability p
	Erasure   Kind = "bec"  // erases a bit with probability p
	BPSK      Kind = "bpsk" // Gaussian, with the inputs +1 and -1
	Gaussian  Kind = "awgn" // Gaussian, with any real input
)

// IsGaussian reports whether the noise is a deviation, and not a probability.
func (k Kind) IsGaussian() bool { return k == BPSK || k == Gaussian }

// Capacity returns the bits that one use of the channel can carry.
func (k Kind) Capacity(noise float64, rec *report.Recorder) (float64, error) {
	switch {
	case k.IsGaussian() && !(noise >= 0), k == Gaussian && noise == 0:
		return 0, report.Errorf("the deviation of the noise must be above 0, not %s", decimal(noise))
	case !k.IsGaussian() && !(noise >= 0 && noise <= 1):
		return 0, report.Errorf("a probability is from 0 to 1, not %s", decimal(noise))
	}
	capacity := k.capacity(noise)
	k.explain(noise, capacity, rec)
	return capacity, nil
}

func (k Kind) capacity(noise float64) float64 {
	switch k {
	case Symmetric:
		return max(1-surprise(noise)-surprise(1-noise), 0)
	case Erasure:
		return 1 - noise
	case Gaussian:
		return softplus(-2*math.Log(noise)) / (2 * math.Ln2)
	}
	return bpskCapacity(noise)
}

func (k Kind) explain(noise, capacity float64, rec *report.Recorder) {
	switch k {
	case Symmetric:
		rec.Equation("C = 1 - H(p) = 1 - H({}) = {}", decimal(noise), decimal(capacity))
	case Erasure:
		rec.Equation("C = 1 - p = 1 - {} = {}", decimal(noise), decimal(capacity))
	case Gaussian:
		rec.Note("With $σ = {}$, $C = log_2(1 + 1/σ^2)/2 = {}$.", decimal(noise), decimal(capacity))
	default:
		rec.Note("With $σ = {}$, the mean of $1 - log_2(1 + e^(-2y/σ^2))$ over the samples $y$ of +1 is $C = {}$.", decimal(noise), decimal(capacity))
	}
}

// softplus returns ln(1 + e^x) without overflow.
func softplus(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }

// bpskCapacity integrates by the trapezoid rule, whose error on a smooth Gaussian integrand falls exponentially with the step.
func bpskCapacity(sigma float64) float64 {
	const reach, steps = 12.0, 1200 // deviations each way, and points each way
	const clear, faint = 0.05, 1e-4
	snr := 1 / (sigma * sigma)
	switch {
	case sigma < clear: // the loss is below 1e-80
		return 1
	case snr < faint: // the sum would cancel, so this is its series
		return (snr/2 - snr*snr/4 + snr*snr*snr/6) / math.Ln2
	}
	loss := 0.0
	for i := -steps; i <= steps; i++ {
		z := float64(i) * reach / steps
		loss += math.Exp(-z*z/2) * softplus(-2*snr*(1+sigma*z))
	}
	return 1 - loss*reach/steps/math.Sqrt(2*math.Pi)/math.Ln2
}

// Limit returns the worst channel whose capacity is the rate: its probability, or for a Gaussian one its Eb/N0 in decibels.
func (k Kind) Limit(rate float64, rec *report.Recorder) (float64, error) {
	switch {
	case !(rate >= 0) || math.IsInf(rate, 0), rate > 1 && k != Gaussian:
		return 0, report.Errorf("a rate is from 0 to 1, not %s", decimal(rate))
	case rate == 1 && k == BPSK:
		return 0, report.Errorf("no Eb/N0 is enough for the rate 1: with any noise, the capacity is below 1")
	case rate == 0 && k.IsGaussian():
		rec.Note("As the rate falls to 0, $E_b/N_0$ falls to ln 2.")
		return 10 * math.Log10(math.Ln2), nil
	}
	noise := k.noiseAt(rate)
	if math.IsNaN(noise) || k.IsGaussian() && noise == 0 {
		return 0, report.Errorf("the rate %s is too large", decimal(rate))
	}
	rec.Heading("The noise at which the capacity is the rate")
	k.explain(noise, rate, rec)
	if !k.IsGaussian() {
		return noise, nil
	}
	const grain = 1e12 // so that 0 dB is not printed as its rounding error
	decibels := math.Round((-10*math.Log10(2*rate)-20*math.Log10(noise))*grain)/grain + 0
	rec.Note("Then $E_b/N_0 = 1/(2 R σ^2)$, which is {} dB.", decimal(decibels))
	return decibels, nil
}

// noiseAt inverts the capacity, which falls as the noise grows.
func (k Kind) noiseAt(rate float64) float64 {
	low, high := 0.0, 0.5
	switch {
	case k == Erasure, rate == 1 && k == Symmetric:
		return 1 - rate
	case rate == 0:
		return high
	case k == Gaussian:
		return 1 / math.Sqrt(math.Expm1(2*math.Ln2*rate))
	case k == BPSK:
		high = Gaussian.noiseAt(rate)
	}
	for middle := high / 2; low < middle && middle < high; middle = (low + high) / 2 {
		if k.capacity(middle) > rate {
			low = middle
		} else {
			high = middle
		}
	}
	return high
}
