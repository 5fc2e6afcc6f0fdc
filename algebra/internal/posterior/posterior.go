// Package posterior is the passes of a turbo decoder on several frames at once, one in each lane of a vector.
package posterior

import "math"

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg posterior

// Lanes is the number of frames in a vector.
const Lanes = 8

// A Vector has one logarithm of each frame.
type Vector = [Lanes]float32

const (
	vectorBytes = 4 * Lanes
	// Impossible is the logarithm of a state that no path is in.
	Impossible = -1e30
	// Largest bounds a ratio, so that a float32 keeps the small differences between sums of them.
	Largest = 1 << 13
	// ln(1 + e^-d) is taken as max(0, height - slope·d)^8. That is ln 2 at 0, and within 0.004 everywhere.
	height, slope = 0.955220, 0.955220 / 10.6
)

// Edges lists branches as seen from one end. Each is the offsets in bytes of the other state's metric and of its gamma.
type Edges []int32

// Add appends the branch to or from a state that has an input bit and one of a step's parity blocks.
func (e *Edges) Add(state, input, parity int) {
	*e = append(*e, int32(state*vectorBytes), int32((2*parity+input)*vectorBytes))
}

func (e Edges) states() int { return len(e) / 4 }

// A Pass is one component decoder's run over its trellis.
type Pass struct {
	In, Out Edges // two for each state; the first of Out has the input 0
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

func (p *Pass) start(terminated bool) {
	states, steps := p.In.states(), len(p.Input)
	if p.alpha == nil {
		p.alpha, p.beta, p.gamma = make([]Vector, (steps+1)*states), make([]Vector, 2*states), make([]Vector, 2*len(p.Parity)/steps)
	}
	clear(p.beta)
	for state := 1; state < states; state++ {
		for lane := range Lanes {
			if p.alpha[state][lane] = Impossible; terminated {
				p.beta[state][lane] = Impossible
			}
		}
	}
}

// add is ln(e^x + e^y). The conversions forbid fused operations, which would round unlike the kernels.
func (p *Pass) add(x, y float32) float32 {
	if !p.Exact {
		return max(x, y)
	}
	t := max(height-float32(slope*(max(x, y)-min(x, y))), 0)
	t *= t
	t *= t
	return max(x, y) + float32(t*t)
}

// prepare sets gamma for a step, less the metric of state 0, which keeps the metrics small.
func (p *Pass) prepare(step int, zero *Vector) {
	blocks := len(p.gamma) / 2
	for i, parity := range p.Parity[step*blocks:][:blocks] {
		for lane := range Lanes {
			one := parity[lane] - zero[lane]
			p.gamma[2*i][lane], p.gamma[2*i+1][lane] = one+p.Input[step][lane], one
		}
	}
}

func (p *Pass) runPortable() {
	states := p.In.states()
	along := func(e Edges, metrics []Vector) (sum Vector) {
		metric, gamma := &metrics[e[0]/vectorBytes], &p.gamma[e[1]/vectorBytes]
		for lane := range sum {
			sum[lane] = metric[lane] + gamma[lane]
		}
		return sum
	}
	for step := range p.Input {
		alpha := p.alpha[step*states:]
		p.prepare(step, &alpha[0])
		for state := range states {
			first, second := along(p.In[4*state:], alpha), along(p.In[4*state+2:], alpha)
			for lane := range Lanes {
				alpha[states+state][lane] = p.add(first[lane], second[lane])
			}
		}
	}
	beta, earlier := p.beta[:states], p.beta[states:]
	for step := len(p.Input) - 1; step >= 0; step-- {
		p.prepare(step, &beta[0])
		var zeros, ones Vector
		for lane := range Lanes {
			zeros[lane], ones[lane] = Impossible, Impossible
		}
		for state, alpha := range p.alpha[step*states:][:states] {
			zero, one := along(p.Out[4*state:], beta), along(p.Out[4*state+2:], beta)
			for lane := range Lanes {
				earlier[state][lane] = p.add(zero[lane], one[lane])
				zeros[lane], ones[lane] = p.add(zeros[lane], zero[lane]+alpha[lane]), p.add(ones[lane], one[lane]+alpha[lane])
			}
		}
		for lane := range Lanes {
			p.Posterior[step][lane] = zeros[lane] - ones[lane]
		}
		beta, earlier = earlier, beta
	}
}

// Inform gives another pass what p has learnt. Its step i has the message bit of p's step order[i], with
// the ratio channel[i]. The result has a bit for each lane in which their posteriors differ in a sign.
func (p *Pass) Inform(other *Pass, channel []Vector, order []int32, scale float32) (differ uint8) {
	if differ, done := p.informVectors(other, channel, order, scale); done {
		return differ
	}
	return p.informPortable(other, channel, order, scale)
}

func (p *Pass) informPortable(other *Pass, channel []Vector, order []int32, scale float32) (differ uint8) {
	for i, j := range order {
		for lane, posterior := range p.Posterior[j] {
			extrinsic := max(min(float32(scale*(posterior-p.Input[j][lane])), Largest), -Largest)
			other.Input[i][lane] = extrinsic + channel[i][lane]
			differ |= uint8((math.Float32bits(posterior)^math.Float32bits(other.Posterior[i][lane]))>>31) << lane
		}
	}
	return differ
}
