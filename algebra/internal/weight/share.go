package weight

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
)

// commonShare of a shard's work may go on each of three things that narrow the bounds before the
// search is cut: its first steps, random information sets of its own, and ones that all shards try.
const commonShare = 0.03

// briefJob is a few seconds' work. However finely a job is cut, the share is of at least that much, or of the whole.
const briefJob = 1 << 32

// A Share is one shard's part in a search for the distance.
type Share struct {
	// Lower and Upper bound d, whatever the other shards find. Unless there is a Dual, d is the least Upper of them all.
	Lower, Upper int
	// Word is the lightest that the shard saw. It has the weight Upper if the search wants a word.
	Word field.Vec
	// Dual is a term of the dual's weight distribution, if d is to be read from that.
	Dual []*big.Int
	// Plan says how the work was cut, and is the same in every shard. It is empty
	// if this one met the lower bound by itself, and so needs no other.
	Plan string
}

// RunShard is Run for one shard. Shards cannot tell each other of a lighter word, and the work grows
// steeply with the lightest known. So all first look for one in the same way, and agree on what is left.
func (s *Search) RunShard(ctx context.Context, shard parallel.Shard) (Share, error) {
	err := s.begin(ctx, nil)
	own := *s
	own.src = random.Seeded(int64(1 + shard.Index))
	for spent, sampled := 0.0, 0; err == nil && !s.isSettled(); {
		rest := s.cheapestFinish(shard)
		next, budget, upper := s.nextCost(), commonShare*max(rest.cost, min(rest.cost*float64(shard.Parts()), briefJob)), s.Word.Weight()
		own.Lower = s.Lower
		own.offer(s.Word)
		switch {
		case own.isSettled():
			return Share{Lower: s.Lower, Upper: s.Lower, Word: own.Word}, nil
		case spent+next <= budget:
			if spent += next; s.sets != nil {
				err = own.sample(next)
			}
			if err == nil && !own.isSettled() {
				err = s.step()
			}
		case s.sets != nil && sampled != upper:
			sampled, err = upper, s.sample(budget)
		default:
			own.shard = shard
			share := Share{Lower: s.Lower, Plan: fmt.Sprintf("from %d <= d <= %d, ", s.Lower, upper)}
			err := rest.run(&own, &share)
			if share.Word, share.Upper = own.Word, own.Word.Weight(); share.Upper == share.Lower {
				share.Plan = ""
			}
			return share, err
		}
	}
	return Share{Lower: s.Lower, Upper: s.Lower, Word: s.Word, Plan: "nothing is left to search"}, err
}

// nextCost is the price of the next step that raises the lower bound.
func (s *Search) nextCost() float64 {
	cost := dependenceCost(s.G.Field(), s.G.Cols(), s.G.Cols()-s.G.Rows(), s.Lower)
	if s.sets != nil {
		_, l := s.nextLevel()
		cost = min(cost, l.plan())
	}
	return cost
}

// A finish is a way to settle a search, with its cost to each shard. run takes a shard's
// share of it, with the lightest word that the shard knows, and completes the plan.
type finish struct {
	cost float64
	run  func(own *Search, share *Share) error
}

func (s *Search) cheapestFinish(shard parallel.Shard) finish {
	f, n, k, parts := s.G.Field(), s.G.Cols(), s.G.Rows(), float64(shard.Parts())
	best, byDual := finish{cost: math.Inf(1)}, finish{distributionCost(f, n, n-k) / parts, finishByDual}
	if s.WantWord {
		byDual = best
	}
	for _, way := range []finish{
		s.finishByLevels(shard),
		s.finishByColumns(parts),
		byDual,
		{zeroSetsCost(f, n, k) / parts, func(own *Search, share *Share) error {
			share.Plan += zeroSetsPlan(f, n, k, shard)
			return own.fromZeros()
		}},
	} {
		if way.cost < best.cost && way.cost*parts <= mostCost(shard) {
			best = way
		}
	}
	return best
}

// finishByLevels plans every level that the present upper bound calls for.
func (s *Search) finishByLevels(shard parallel.Shard) finish {
	if s.sets == nil {
		return finish{cost: math.Inf(1)}
	}
	ahead := *s
	ahead.shard, ahead.sets = shard, nil
	for _, set := range s.sets {
		ahead.sets = append(ahead.sets, new(*set))
	}
	var levels []*level
	cost := 0.0
	for !ahead.isSettled() && cost <= mostCost(shard) {
		set, l := ahead.nextLevel()
		levels, cost = append(levels, l), cost+l.plan()
		set.done++
		ahead.raise(ahead.unseenBound())
	}
	return finish{cost, func(own *Search, share *Share) error {
		share.Plan += "messages by weight, tail and dealing:"
		for _, l := range levels {
			share.Plan += fmt.Sprintf(" %d %d %v", l.weight, l.tail, l.dealer.smallFrom)
			// A word lighter than l.enough is in an earlier level, where some shard has seen it.
			if own.Word.Weight() <= l.enough {
				continue
			}
			l.sought = min(l.sought, own.residues.atMost(own.Word.Weight()-1))
			if err := own.offerFrom(l, levelStage(l)); err != nil {
				return err
			}
		}
		return nil
	}}
}

func (s *Search) finishByColumns(parts float64) finish {
	n, cost := s.G.Cols(), 0.0
	var sizes []int
	for size := s.Lower; size < s.Word.Weight() && !math.IsInf(cost, 1); size = s.residues.atLeast(size + 1) {
		sizes, cost = append(sizes, size), cost+dependenceCost(s.G.Field(), n, n-s.G.Rows(), size)
	}
	return finish{cost / parts, func(own *Search, share *Share) (err error) {
		share.Plan += "columns of H by number and dealing:"
		for _, size := range sizes {
			if share.Plan += fmt.Sprintf(" %d %v", size, own.columnsDealer(size).smallFrom); err == nil && !own.isSettled() {
				err = own.fromColumns()
			}
		}
		return err
	}}
}

func finishByDual(own *Search, share *Share) error {
	h, err := own.H()
	if err != nil {
		return err
	}
	var plan string
	share.Dual, plan, err = DistributionShare(own.ctx, h, own.shard)
	share.Plan += "the dual's " + plan
	return err
}
