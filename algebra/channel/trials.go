package channel

import (
	"context"
	"math/rand/v2"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

// Words wait for ReceiveAll until they have groupSymbols in all, and would fill a vector.
const (
	groupSymbols = 1 << 18
	groupWords   = 16
)

// run makes a number of trials, one after another.
func (link Link) run(ctx context.Context, noise Noise, trials int64, src *random.Source) (Outcome, error) {
	var outcome Outcome
	var waiting []Received
	var payloads []field.Vec
	var forSamples rand.Source = src
	if link.ReceiveAll != nil { // ChaCha20 would take longer than such a decoder does
		forSamples = rand.NewPCG(src.Uint64(), src.Uint64())
	}
	for trial := range trials {
		if err := ctx.Err(); err != nil {
			return outcome, err
		}
		word, payload, err := link.Send(ctx, src)
		if err != nil {
			return outcome, err
		}
		received, err := noise.apply(word, src, forSamples)
		if err != nil {
			return outcome, err
		}
		if link.ReceiveAll == nil {
			estimate, err := link.Receive(ctx, received)
			if err != nil {
				return outcome, err
			}
			outcome.count(payload, estimate)
			continue
		}
		waiting, payloads = append(waiting, received), append(payloads, payload)
		if symbols := len(waiting) * word.Len(); trial+1 < trials && (symbols < groupSymbols || len(waiting) < groupWords && symbols < groupWords*groupSymbols) {
			continue
		}
		estimates, err := link.ReceiveAll(ctx, waiting)
		if err != nil {
			return outcome, err
		}
		for i, estimate := range estimates {
			outcome.count(payloads[i], estimate)
		}
		waiting, payloads = waiting[:0], payloads[:0]
	}
	return outcome, nil
}
