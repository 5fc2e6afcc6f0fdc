package channel

import (
	"cmp"
	"context"

	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/gauss"
	"gfrepl/algebra/internal/lanes"
	"gfrepl/algebra/random"
)

// groupWords is the number of words that ReceiveAll needs to fill a vector.
const groupWords = lanes.Count

// run makes a number of trials, one after another.
func (link Link) run(ctx context.Context, noise Noise, trials int64, src *random.Source) (Outcome, error) {
	if link.ReceiveAll != nil {
		return link.runTogether(ctx, noise, trials, src)
	}
	var outcome Outcome
	for range trials {
		if err := ctx.Err(); err != nil {
			return outcome, err
		}
		word, payload, err := link.Send(ctx, src)
		if err != nil {
			return outcome, err
		}
		received, err := noise.Apply(word, src)
		if err != nil {
			return outcome, err
		}
		estimate, err := link.Receive(ctx, received)
		if err != nil {
			return outcome, err
		}
		outcome.count(payload, estimate)
	}
	return outcome, nil
}

// runTogether sends each word when the receiver asks for it, so that only one's ratios are held.
func (link Link) runTogether(ctx context.Context, noise Noise, trials int64, src *random.Source) (outcome Outcome, err error) {
	payloads, through := make([]field.Vec, trials), noise.softChannel(link.Hard, src)
	send := func(trial int) (ratios []float64, err error) {
		var word field.Vec
		word, payloads[trial], err = link.Send(ctx, src)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		return through(word)
	}
	var sendErr error
	estimates, err := link.ReceiveAll(ctx, func(yield func([]float64) bool) {
		for trial := range payloads {
			var ratios []float64
			if ratios, sendErr = send(trial); sendErr != nil || !yield(ratios) {
				return
			}
		}
	})
	if err = cmp.Or(sendErr, err); err != nil {
		return outcome, err
	}
	for trial, estimate := range estimates {
		outcome.count(payloads[trial], estimate)
	}
	return outcome, nil
}

// softChannel returns what takes a binary word to its ratios, which last until the next word.
func (noise Noise) softChannel(hard bool, src *random.Source) func(field.Vec) ([]float64, error) {
	if hard || noise.Sigma == 0 || noise.Sigma > gauss.MostSigma || noise != (Noise{Sigma: noise.Sigma}) {
		return func(word field.Vec) ([]float64, error) {
			received, err := noise.Apply(word, src)
			if err != nil {
				return nil, err
			} else if hard {
				received = received.Hard()
			}
			return received.Ratios(), nil
		}
	}
	var ratios []float64
	return func(word field.Vec) ([]float64, error) {
		n := word.Len()
		if err := noise.check(word.Field(), n); err != nil {
			return nil, err
		}
		if padded := (n + gauss.Block - 1) / gauss.Block * gauss.Block; len(ratios) != padded {
			ratios = make([]float64, padded)
		}
		gauss.Send(ratios, word.Words(), noise.Sigma, SampleWeight(noise.Sigma), [2]uint64{src.Uint64(), src.Uint64()})
		return ratios[:n], nil
	}
}
