package weight

import (
	"context"
	"fmt"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// Trials returns the lightest word that it meets on so many random information sets, by the method
// of Lee and Brickell. It stops at a word of weight enough, and tells improved of each lighter one.
// The trials are dealt to the shards in turn.
func Trials(ctx context.Context, g *matrix.Matrix, trials, enough int, shard parallel.Shard, src *random.Source, improved func(trial int, word field.Vec)) (field.Vec, error) {
	l := &Lister{f: g.Field(), n: g.Cols(), k: g.Rows(), sets: make([]listedSet, 1)}
	rows := 1
	// Pairs of rows are worth trying while they cost no more than a few eliminations.
	if q, small := l.f.SmallSize(); small && q <= 32 && l.k > 1 {
		rows = 2
	}
	var lightest field.Vec
	for trial, most, skipped := shard.Index+1, l.n, shard.Index; trial > 0 && trial <= trials && most >= enough; trial, skipped = trial+shard.Parts(), shard.Parts()-1 {
		var err error
		src.SkipPerms(int64(skipped), l.n)
		if l.sets[0], err = newListedSet(ctx, g, src.Perm(l.n)); err != nil {
			return lightest, err
		}
		p := l.newListing(report.WithProgress(ctx, func(report.Progress) {}), 1, most, 0)
		for count := 1; count <= rows && err == nil; count++ {
			err = p.encode(count)
		}
		if p.class.Weight > 0 {
			lightest, most = p.class.Words[0], p.class.Weight-1
			improved(trial, lightest)
		}
		progress := report.Progress{Task: "trying information sets", Done: float64(trial), Total: float64(trials), Detail: fmt.Sprintf("d <= %d", most+1)}
		if err := report.Tell(ctx, progress); err != nil {
			return lightest, err
		}
	}
	return lightest, nil
}

// SeemsEmpty reports whether random information sets make it all but sure that no nonzero word is as light as most.
// It gives up at once unless that is far quicker than so many steps of listing.
func (l *Lister) SeemsEmpty(ctx context.Context, most int, steps float64) (bool, error) {
	const doubt, stepsToAPair = 12, 32 // a lone word is missed with a chance of about e^-doubt
	if q, small := l.f.SmallSize(); !small || q > 32 || l.allMessages()*l.wordCost() <= steps {
		return false, nil
	}
	// A trial meets a word that has two nonzero symbols in the information set.
	chance := choose(most, 2) * float64(l.k) * float64(l.k-1) / float64(l.n) / float64(l.n-1)
	for i := range most - 2 {
		chance *= max(float64(l.n-l.k-i), 0) / float64(l.n-2-i)
	}
	trials := doubt / chance
	if most < 2 || !(trials*l.messages(2)*stepsToAPair*l.wordCost() < steps/4) {
		return false, nil
	}
	lightest, err := Trials(ctx, l.sets[0].g, max(int(trials), 64), most, parallel.Shard{}, random.Seeded(1), func(int, field.Vec) {})
	return err == nil && lightest.Weight() > most, err
}
