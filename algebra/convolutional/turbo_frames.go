package convolutional

import (
	"context"
	"iter"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/lanes"
	"gfrepl/algebra/internal/posterior"
)

// DecideAll is Decode for measuring error rates, and leaves the ratios out of its results. It takes several frames to a vector,
// with logarithms rounded to 1/32 and bounded, so a frame on the edge may be decided otherwise. The values must be true ratios.
func (t *Turbo) DecideAll(ctx context.Context, frames iter.Seq[[]float64], options TurboOptions) ([]TurboResult, error) {
	if !t.suitsVectors() {
		return lanes.InTurn(frames, t.alone(ctx, options))
	}
	return t.inVectors(ctx, frames, options, false)
}

// DecodeAll is Decode for many frames. It takes as [Turbo.DecideAll] does those that lose next to nothing by the rounding.
func (t *Turbo) DecodeAll(ctx context.Context, frames [][]float64, options TurboOptions) ([]TurboResult, error) {
	suits := func(ratios []float64) bool { return t.suitsVectors() && t.scale().Suits(ratios) }
	together := func(frames iter.Seq[[]float64]) ([]TurboResult, error) {
		return t.inVectors(ctx, frames, options, true)
	}
	return lanes.Each(frames, suits, together, t.alone(ctx, options))
}

func (t *Turbo) alone(ctx context.Context, options TurboOptions) func([]float64) (TurboResult, error) {
	return func(ratios []float64) (TurboResult, error) { return t.Decode(ctx, ratios, options, nil) }
}

func (t *Turbo) inVectors(ctx context.Context, frames iter.Seq[[]float64], options TurboOptions, withRatios bool) ([]TurboResult, error) {
	d, isKept := t.frames.Get().(*frameDecoder)
	if !isKept {
		d = t.newFrameDecoder()
	}
	defer t.frames.Put(d)
	d.options, d.withRatios, d.running = options, withRatios, [lanes.Count]bool{}
	d.passes[0].Exact, d.passes[1].Exact = !options.MaxLog, !options.MaxLog
	return lanes.Run(ctx, d, frames)
}

func (t *Turbo) largestRatio() int16 {
	return posterior.Largest(t.component.memory, t.component.Outputs())
}

func (t *Turbo) scale() lanes.Scale {
	return lanes.Scale{Unit: posterior.Unit, Largest: float64(t.largestRatio())}
}

// suitsVectors reports whether 16 bits leave room for ratios that are as good as certain, and the tables take under 64 MB.
func (t *Turbo) suitsVectors() bool {
	const sure, mostVectors = 16 * posterior.Unit, 1 << 20
	return !t.component.biting && t.largestRatio() >= sure && (t.trellis.states+len(t.trellis.sent.blocks))*(t.Dim()+t.component.memory) <= mostVectors
}

// A frameDecoder has the tables for a vector of frames.
type frameDecoder struct {
	*Turbo
	parities [][]int32 // the distinct blocks, with 0 for the systematic bit
	inverse  []int32   // the second encoder's step for each message bit
	passes   [2]posterior.Pass
	channel  [2][]posterior.Vector // for each encoder, the ratio of each step's systematic bit
	rounded  []int16               // a 0 for what is not sent, and then the frame that is being loaded
	streams  [2][][]int32          // for each output of each encoder, where in rounded each step's ratio is

	options    TurboOptions
	withRatios bool
	// running marks the frames that the first decoder has run on. unsettled marks those in which the latest
	// iteration's decoders differed, and unstable those in which the first then changed a decision.
	running, unsettled, unstable [lanes.Count]bool
}

func (t *Turbo) newFrameDecoder() *frameDecoder {
	d := &frameDecoder{Turbo: t, inverse: make([]int32, t.Dim()), rounded: make([]int16, 1+t.Len())}
	for step, bit := range t.orders[1] {
		d.inverse[bit] = int32(step)
	}
	for e, places := range t.places {
		d.streams[e] = make([][]int32, t.component.Outputs())
		for i, place := range places {
			stream := &d.streams[e][i%len(d.streams[e])]
			*stream = append(*stream, 1+place)
		}
	}
	tr := t.trellis
	add := func(edges *posterior.Edges, state, branch int) {
		parity := slices.Clone(tr.sent.of(branch))
		parity[t.systematic] = 0
		index := slices.IndexFunc(d.parities, func(known []int32) bool { return slices.Equal(known, parity) })
		if index < 0 {
			index, d.parities = len(d.parities), append(d.parities, parity)
		}
		edges.Add(state, int(tr.input.block[branch]), index)
	}
	var in, out posterior.Edges
	for state := range tr.states {
		for i := range 2 {
			entry, exit := state+i*tr.states, tr.exit(state, i^int(tr.input.block[2*state]))
			add(&in, tr.from(entry), entry)
			add(&out, tr.to(exit), exit)
		}
	}
	steps := t.Dim() + t.component.tailLength()
	d.passes = posterior.NewPair(in, out, steps, len(d.parities))
	d.channel = [2][]posterior.Vector{make([]posterior.Vector, steps), make([]posterior.Vector, steps)}
	return d
}

// Load deals a frame's ratios to the two decoders.
func (d *frameDecoder) Load(lane int, ratios []float64) error {
	if err := d.check(len(ratios), d.options); err != nil {
		return err
	}
	d.scale().Round(d.rounded[1:], ratios)
	for e, channel := range d.channel {
		parity := d.passes[e].Parity
		lanes.Deal(channel, 1, lane, d.rounded, d.streams[e][d.systematic])
		for step := d.Dim(); step < len(channel); step++ {
			d.passes[e].Input[step][lane] = channel[step][lane]
		}
		// A block's logarithm is the sum of the ratios of its 0s.
		for i, block := range d.parities {
			deal := lanes.Deal
			for j, bit := range block {
				if bit == 0 && j != d.systematic {
					deal(parity[i:], len(d.parities), lane, d.rounded, d.streams[e][j])
					deal = lanes.DealMore
				}
			}
		}
	}
	d.running[lane] = false
	return nil
}

// Round runs the second decoder and then the first, as an iteration of Turbo.Decode does.
// A new frame's first round only starts it: the first decoder hears nothing from the second.
func (d *frameDecoder) Round() {
	first, second, tail := &d.passes[0], &d.passes[1], d.component.tail
	forth := posterior.Link{Order: d.orders[1], Channel: d.channel[1], Largest: d.largestRatio()}
	back := posterior.Link{Order: d.inverse, Channel: d.channel[0], Largest: d.largestRatio()}
	if slices.Contains(d.running[:], true) {
		second.Run(tail)
	}
	for lane, running := range d.running {
		if forth.Scale[lane] = posterior.Fraction(d.options.Scale); running {
			back.Scale[lane] = forth.Scale[lane]
		}
		d.running[lane] = true
	}
	d.unsettled = second.Inform(first, back)
	first.Run(tail)
	d.unstable = first.Inform(second, forth)
}

// Read returns a frame's result when Turbo.Decode would stop.
func (d *frameDecoder) Read(lane, rounds int) (result TurboResult, finished bool) {
	iteration := rounds - 1
	isLast := iteration == d.options.Iterations
	if iteration == 0 || !isLast && (d.unsettled[lane] || d.unstable[lane]) {
		return result, false
	}
	read, ratios := field.Binary().NewVec(d.Dim()), d.passes[1].Posterior[:d.Dim()]
	tied := lanes.Signs(read, ratios, lane)
	result = TurboResult{Message: lanes.Pick(read, d.inverse), Iterations: iteration, Converged: !tied && !d.unstable[lane]}
	if d.withRatios {
		result.Ratios = make([]float64, d.Dim())
		for step, ratio := range d.scale().Ratios(ratios, lane) {
			result.Ratios[d.orders[1][step]] = ratio
		}
	}
	return result, isLast || !tied
}
