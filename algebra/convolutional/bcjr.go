package convolutional

import (
	"context"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// BCJROptions are the choices of BCJR decoding.
type BCJROptions struct {
	MaxLog bool      // take the likeliest path for each sum of paths
	Prior  []float64 // a ratio for each message bit; nil if both values are alike
}

// BCJR returns ln(P(0)/P(1)) for each message bit of a binary code, given that ratio for each bit received,
// and the message of their signs. A ratio of 0 is a tie, and is decided as 0.
func (c *Code) BCJR(ctx context.Context, ratios []float64, options BCJROptions, rec *report.Recorder) (Result, []float64, error) {
	if _, err := c.checkSoft(slices.Concat(ratios, options.Prior)); err != nil {
		return Result{}, nil, err
	}
	steps, err := c.steps(len(ratios))
	if err != nil {
		return Result{}, nil, err
	}
	b, err := c.newBCJR(ctx, steps, options.MaxLog)
	if err != nil {
		return Result{}, nil, err
	}
	posterior := make([]float64, b.inputs*c.Inputs())
	if options.Prior != nil && len(options.Prior) != len(posterior) {
		return Result{}, nil, report.Errorf("there are %d prior ratios, but the message has %d bits", len(options.Prior), len(posterior))
	}
	b.ratios, b.prior = c.puncture.restore(ratios, steps), options.Prior
	if err := b.run(ctx, posterior, rec); err != nil {
		return Result{}, nil, err
	}
	result, err := c.result(ctx, signsOf(posterior), !slices.Contains(posterior, 0))
	return result, posterior, err
}

// signsOf returns the word with 1 for each negative ratio. Signs are hard to predict, so it does not branch on them.
func signsOf(ratios []float64) field.Vec {
	word := field.Binary().NewVec(len(ratios))
	bits := word.Words()
	for i, ratio := range ratios {
		bits[i>>6] |= math.Float64bits(ratio+0) >> 63 << (i & 63) // adding 0 turns -0 into 0
	}
	return word
}

// A bcjr sums the likelihoods of paths, as logarithms. A branch is charged only for the ratios that it
// contradicts, and each step's best state is set to 0, so huge ratios do not round the others away.
type bcjr struct {
	*trellis
	code          *Code
	steps, inputs int // all the steps, and those before the tail
	maxLog        bool
	ratios, prior []float64

	alpha, beta, earlier []float64 // alpha at every step; beta after this one, and before it
	ofSent, ofInput      []float64 // this step's gamma, in two parts, for each distinct block
	byInput              []float64 // this step's paths, for each distinct input
	sums                 [][2]float64

	pollSteps int
	quick     *quickBCJR
}

func (c *Code) newBCJR(ctx context.Context, steps int, maxLog bool) (*bcjr, error) {
	t, err := c.trellis()
	if err != nil {
		return nil, err
	}
	if err := limit.CheckBytes("the table of alpha", float64(steps+1)*float64(t.states), 64); err != nil {
		return nil, err
	}
	floats := func(n int) []float64 { return make([]float64, n) }
	b := &bcjr{
		trellis: t, code: c, steps: steps, inputs: steps - c.tailLength(), maxLog: maxLog,
		alpha: floats((steps + 1) * t.states), beta: floats(t.states), earlier: floats(t.states),
		ofSent: floats(len(t.sent.blocks)), ofInput: floats(len(t.input.blocks)), byInput: floats(len(t.input.blocks)),
	}
	b.sums = make([][2]float64, b.inputs*c.Inputs())
	b.pollSteps, b.quick = max(1, pollStates/len(t.sent.block)), b.newQuick()
	return b, c.checkCircle(ctx, steps)
}

// add returns ln(e^x + e^y), or the larger for max-log.
func (b *bcjr) add(x, y float64) float64 {
	const negligible = -37 // e^this is below the precision of a float64
	if x < y {
		x, y = y, x
	}
	// The gap is NaN if neither is possible.
	if gap := y - x; !b.maxLog && gap > negligible {
		return x + math.Log(1+math.Exp(gap))
	}
	return x
}

// charge sets each block's logarithm to minus the sizes of the ratios that it contradicts.
func charge(logs []float64, blocks [][]int32, ratios []float64) {
	clear(logs)
	for j, ratio := range ratios {
		likelier, size := int32(0), min(math.Abs(ratio), certain)
		if ratio < 0 {
			likelier = 1
		}
		for i, block := range blocks {
			logs[i] -= size * float64(block[j]^likelier)
		}
	}
}

// prepare makes gamma ready for a step, and returns the number of exits from each state.
func (b *bcjr) prepare(step int) (exits int) {
	n, k := b.code.Outputs(), b.code.Inputs()
	charge(b.ofSent, b.sent.blocks, b.ratios[step*n:][:n])
	if step >= b.inputs {
		clear(b.ofInput)
		return 1
	}
	if b.prior != nil {
		charge(b.ofInput, b.input.blocks, b.prior[step*k:][:k])
	}
	return b.fan
}

func (b *bcjr) gamma(branch int) float64 {
	return b.ofSent[b.sent.block[branch]] + b.ofInput[b.input.block[branch]]
}

func (b *bcjr) alphaAt(step int) []float64 { return b.alpha[step*b.states:][:b.states] }

// level sets the largest logarithm to 0, and returns what it was.
func level(logs []float64) float64 {
	top := math.Inf(-1)
	for _, x := range logs {
		if x > top {
			top = x
		}
	}
	for i := range logs {
		logs[i] -= top
	}
	return top
}

func impossible(logs []float64) {
	for i := range logs {
		logs[i] = math.Inf(-1)
	}
}

// run sets the posterior ratio of each message bit. A tail-biting code's paths are summed over every state to start and end in.
func (b *bcjr) run(ctx context.Context, posterior []float64, rec *report.Recorder) error {
	if rec == nil && b.quick != nil {
		if ok, err := b.quick.run(ctx, posterior); ok || err != nil {
			return err
		}
	}
	for i := range b.sums {
		impossible(b.sums[i][:])
	}
	best, working := math.Inf(-1), b.startWorking(rec)
	for start := range b.starts() {
		total, err := b.forwards(ctx, start)
		if err != nil {
			return err
		}
		if math.IsInf(total, -1) {
			continue
		}
		// The sums are kept relative to the likeliest start so far.
		if total > best {
			for i := 0; i < len(b.sums) && start > 0; i++ {
				b.sums[i][0], b.sums[i][1] = b.sums[i][0]-(total-best), b.sums[i][1]-(total-best)
			}
			best = total
		}
		working.start(start, total)
		if err := b.backwards(ctx, start, total-best, working); err != nil {
			return err
		}
	}
	for i, sum := range b.sums {
		// What rounding leaves of an exact tie is a tie.
		const rounding = 1e-12
		if posterior[i] = sum[0] - sum[1]; math.Abs(posterior[i]) <= rounding*max(math.Abs(sum[0]), math.Abs(sum[1])) {
			posterior[i] = 0
		}
	}
	working.finish(posterior)
	return nil
}

// starts returns the number of states in which a path may start.
func (b *bcjr) starts() int {
	if b.code.biting {
		return b.states
	}
	return 1
}

func (b *bcjr) poll(ctx context.Context, step int) error {
	if step%b.pollSteps != 0 {
		return nil
	}
	return ctx.Err()
}

// forwards fills alpha, and returns the logarithm of the likelihood of all the paths from a state.
func (b *bcjr) forwards(ctx context.Context, start int) (total float64, err error) {
	impossible(b.alpha)
	b.alpha[start] = 0
	for step := range b.steps {
		if err := b.poll(ctx, step); err != nil {
			return 0, err
		}
		exits, next := b.prepare(step), b.alphaAt(step+1)
		for state, alpha := range b.alphaAt(step) {
			for exit := range exits {
				branch := b.exit(state, exit)
				to := b.to(branch)
				next[to] = b.add(next[to], alpha+b.gamma(branch))
			}
		}
		total += level(next)
	}
	if b.code.biting {
		total += b.alphaAt(b.steps)[start]
	}
	return total, nil
}

// backwards finds beta, and adds to the sums the paths from a state, whose share of all paths has the given logarithm.
func (b *bcjr) backwards(ctx context.Context, start int, share float64, working *bcjrWorking) error {
	if clear(b.beta); b.code.tail || b.code.biting {
		impossible(b.beta)
		b.beta[start] = 0
	}
	for step := b.steps - 1; step >= 0; step-- {
		if err := b.poll(ctx, step); err != nil {
			return err
		}
		exits := b.prepare(step)
		working.step(step, exits)
		impossible(b.earlier)
		impossible(b.byInput)
		for state, alpha := range b.alphaAt(step) {
			for exit := range exits {
				branch := b.exit(state, exit)
				onward, input := b.gamma(branch)+b.beta[b.to(branch)], b.input.block[branch]
				b.earlier[state] = b.add(b.earlier[state], onward)
				b.byInput[input] = b.add(b.byInput[input], alpha+onward)
			}
		}
		level(b.earlier)
		if b.beta, b.earlier = b.earlier, b.beta; step < b.inputs {
			b.collect(step, share)
		}
	}
	working.step(-1, 0)
	return nil
}

// collect adds byInput to the sums of a step's message bits, scaled to the share.
func (b *bcjr) collect(step int, share float64) {
	all := math.Inf(-1)
	for _, paths := range b.byInput {
		all = b.add(all, paths)
	}
	sums := b.sums[step*b.code.Inputs():]
	for i, paths := range b.byInput {
		for j, bit := range b.input.blocks[i] {
			sums[j][bit] = b.add(sums[j][bit], paths-all+share)
		}
	}
}
