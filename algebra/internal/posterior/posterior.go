// Package posterior is the passes of a turbo decoder on several frames at once, one in each lane of a vector.
package posterior

import (
	"math"

	"gfrepl/algebra/internal/lanes"
)

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg posterior

// A Vector has one logarithm of each frame, as a multiple of 1/Unit. Sums of them saturate.
type Vector = lanes.Vector

// Unit is the logarithm 1.
const Unit = 32

const (
	vectorBytes = 2 * lanes.Count
	// impossible is the logarithm of a state that no path is in.
	impossible = math.MinInt16
	// ln(1 + e^-d) is taken as ln 2 · max(0, 1 - d/5.9)^4, which is within 0.03 of it after rounding.
	// So reach is 5.9·Unit, and slope·reach is (Unit·ln 2/2^15)^(1/4) as a fraction of 2^15.
	reach, slope = 188, 28
)

// Largest returns the bound on the ratios, of the channel and extrinsic, under which no likely path's metric saturates.
// Any two states are joined in memory steps, each with a ratio for each output and an extrinsic one, and alpha and beta are added.
func Largest(memory, outputs int) int16 {
	return int16(math.MaxInt16 / (2 * (memory + 1) * (outputs + 1)))
}

// Fraction returns a weight from 0 to 1 as Inform takes it.
func Fraction(weight float64) int16 { return int16(math.Round(weight * math.MaxInt16)) }

func saturated(x int32) int16 { return int16(max(min(x, math.MaxInt16), math.MinInt16)) }

func plus(x, y int16) int16 { return saturated(int32(x) + int32(y)) }

func minus(x, y int16) int16 { return saturated(int32(x) - int32(y)) }

// times multiplies by a fraction of 2^15, and rounds.
func times(x, fraction int16) int16 { return int16((int32(x)*int32(fraction) + 1<<14) >> 15) }

// Edges lists branches as seen from one end. Each is the offsets in bytes of the other state's metric and of its gamma.
type Edges []int32

// Add appends the branch to or from a state that has an input bit and one of a step's parity blocks.
func (e *Edges) Add(state, input, parity int) {
	*e = append(*e, int32(state*vectorBytes), int32((2*parity+input)*vectorBytes))
}

func (e Edges) states() int { return len(e) / 4 }

// A Pass is one component decoder's run over its trellis.
type Pass struct {
	In, Out Edges // two for each state s of S; In is from s/2 and then (s + S)/2, and the first of Out has the input 0
	Exact   bool  // sum the paths; else take the likeliest

	Input     []Vector // for each step, the ratio of its input bit
	Parity    []Vector // for each step, the logarithm of each parity block
	Posterior []Vector // for each step, set to the ratio of its input bit given everything

	alpha, beta, gamma []Vector
}

// Run sets Posterior, for paths from state 0 that end in it if terminated, or else anywhere.
func (p *Pass) Run(terminated bool) {
	if p.start(terminated); !p.runVectors() {
		p.runPortable()
	}
}

// NewPair returns the two passes of a turbo decoder. They share their metrics, which would crowd each other out of the cache.
func NewPair(in, out Edges, steps, parities int) (pair [2]Pass) {
	vectors := func(n int) []Vector { return make([]Vector, n) }
	alpha, beta, gamma := vectors((steps+1)*in.states()), vectors(2*in.states()), vectors(2*parities)
	for i := range pair {
		pair[i] = Pass{In: in, Out: out, Input: vectors(steps), Parity: vectors(steps * parities), Posterior: vectors(steps), alpha: alpha, beta: beta, gamma: gamma}
	}
	return pair
}

func (p *Pass) start(terminated bool) {
	states := p.In.states()
	clear(p.beta)
	for state := 1; state < states; state++ {
		for lane := range lanes.Count {
			if p.alpha[state][lane] = impossible; terminated {
				p.beta[state][lane] = impossible
			}
		}
	}
}

// add is ln(e^x + e^y).
func (p *Pass) add(x, y int16) int16 {
	if !p.Exact {
		return max(x, y)
	}
	t := max(reach-minus(max(x, y), min(x, y)), 0) * slope
	t = times(t, t)
	return plus(max(x, y), times(t, t))
}

// prepare sets gamma for a step, less the metric of state 0, which keeps the metrics small.
func (p *Pass) prepare(step int, zero *Vector) {
	blocks := len(p.gamma) / 2
	for i, parity := range p.Parity[step*blocks:][:blocks] {
		for lane := range lanes.Count {
			one := minus(parity[lane], zero[lane])
			p.gamma[2*i][lane], p.gamma[2*i+1][lane] = plus(one, p.Input[step][lane]), one
		}
	}
}

func (p *Pass) runPortable() {
	states := p.In.states()
	along := func(e Edges, metrics []Vector) (sum Vector) {
		metric, gamma := &metrics[e[0]/vectorBytes], &p.gamma[e[1]/vectorBytes]
		for lane := range sum {
			sum[lane] = plus(metric[lane], gamma[lane])
		}
		return sum
	}
	for step := range p.Input {
		alpha := p.alpha[step*states:]
		p.prepare(step, &alpha[0])
		for state := range states {
			first, second := along(p.In[4*state:], alpha), along(p.In[4*state+2:], alpha)
			for lane := range lanes.Count {
				alpha[states+state][lane] = p.add(first[lane], second[lane])
			}
		}
	}
	beta, earlier := p.beta[:states], p.beta[states:]
	for step := len(p.Input) - 1; step >= 0; step-- {
		p.prepare(step, &beta[0])
		var zeros, ones Vector
		for lane := range lanes.Count {
			zeros[lane], ones[lane] = impossible, impossible
		}
		// The paths are summed two states at a time, which halves the chain of sums.
		var twoZeros, twoOnes Vector
		for state, alpha := range p.alpha[step*states:][:states] {
			zero, one := along(p.Out[4*state:], beta), along(p.Out[4*state+2:], beta)
			for lane := range lanes.Count {
				earlier[state][lane] = p.add(zero[lane], one[lane])
				x, y := plus(zero[lane], alpha[lane]), plus(one[lane], alpha[lane])
				if state%2 == 1 {
					x, y = p.add(twoZeros[lane], x), p.add(twoOnes[lane], y)
				}
				if twoZeros[lane], twoOnes[lane] = x, y; state%2 == 1 || states == 1 {
					zeros[lane], ones[lane] = p.add(zeros[lane], x), p.add(ones[lane], y)
				}
			}
		}
		for lane := range lanes.Count {
			p.Posterior[step][lane] = minus(zeros[lane], ones[lane])
		}
		beta, earlier = earlier, beta
	}
}

// A Link carries extrinsic ratios to a pass, whose step i has the message bit of step Order[i] of the other.
type Link struct {
	Order   []int32
	Channel []Vector // the ratio of each step's input bit, as received
	Scale   Vector   // the Fraction that weighs an extrinsic ratio
	Largest int16    // its bound
}

// Inform gives another pass what p has learnt. It returns the lanes in which their posteriors differ in a sign.
func (p *Pass) Inform(other *Pass, link Link) (differ [lanes.Count]bool) {
	var signs Vector
	if !p.informVectors(other, link, &signs) {
		p.informPortable(other, link, &signs)
	}
	for lane, sign := range signs {
		differ[lane] = sign < 0
	}
	return differ
}

func (p *Pass) informPortable(other *Pass, link Link, signs *Vector) {
	for i, j := range link.Order {
		for lane, posterior := range p.Posterior[j] {
			extrinsic := max(min(times(minus(posterior, p.Input[j][lane]), link.Scale[lane]), link.Largest), -link.Largest)
			other.Input[i][lane] = plus(extrinsic, link.Channel[i][lane])
			signs[lane] |= posterior ^ other.Posterior[i][lane]
		}
	}
}
