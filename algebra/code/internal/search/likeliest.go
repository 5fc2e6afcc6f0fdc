package search

import (
	"context"
	"math/big"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

// likeliest is minimum-error decoding: it maximises P(r | c)·P(c) on the q-ary symmetric channel.
func likeliest(ctx context.Context, c *block.Code, r block.Request, rec *report.Recorder) (block.Answer, error) {
	words, distances, err := distances(ctx, c, r)
	if err != nil {
		return block.Answer{}, err
	}
	if err := checkProbabilities(r, len(words)); err != nil {
		return block.Answer{}, err
	}
	rec.Heading("The chance of sending each codeword and receiving $r$")
	if r.Radius > 0 {
		rec.Note("Only the codewords within distance {} count.", r.Radius)
	}
	table := rec.Table(report.Math("c"), "distance", report.Math("P(c)"), report.Math("P(r | c)"), report.Math("P(r | c)·P(c)"))
	var best []field.Vec
	most, likelihoods := new(big.Rat), map[int]*big.Rat{}
	for i, word := range words {
		if err := ctx.Err(); err != nil {
			return block.Answer{}, err
		}
		d, prior := distances[i], big.NewRat(1, int64(len(words)))
		if r.Radius > 0 && d > r.Radius {
			continue
		}
		if r.Priors != nil {
			prior = r.Priors[i]
		}
		if likelihoods[d] == nil {
			likelihoods[d] = likelihood(r.P, c.Field.Size(), d, c.N-len(r.Erasures)-d)
		}
		joint := new(big.Rat).Mul(prior, likelihoods[d])
		table.Row(word, d, prior, likelihoods[d], joint)
		if joint.Cmp(most) > 0 {
			most, best = joint, nil
		}
		if joint.Cmp(most) == 0 && len(best) < block.MaxTies {
			best = append(best, word)
		}
	}
	switch {
	case len(likelihoods) == 0:
		return block.NoCodewordWithin(r.Radius), nil
	case most.Sign() == 0 && r.Radius > 0:
		return block.Failure("with these probabilities, the word cannot come from a codeword within distance %d", r.Radius), nil
	case most.Sign() == 0:
		return block.Failure("with these probabilities, the word cannot be received"), nil
	case len(best) > 1:
		return r.Tie(best, "they are equally likely, and none is likelier", rec), nil
	}
	return block.Answer{Codeword: best[0]}, nil
}

func checkProbabilities(r block.Request, codewords int) error {
	one := big.NewRat(1, 1)
	switch {
	case r.P == nil:
		return report.Errorf("minimum-error decoding needs the channel as well as the priors").
			Hint("add p=, the chance that a symbol is changed")
	case r.P.Sign() < 0 || r.P.Cmp(one) > 0:
		return report.Errorf("a probability is from 0 to 1")
	case r.Priors == nil:
		return nil
	case len(r.Priors) != codewords:
		return report.Errorf("there are %d priors for %s", len(r.Priors), block.Counted(codewords, "codeword")).
			Hint("give one for each word of codewords(C), in that order")
	}
	sum := new(big.Rat)
	for _, prior := range r.Priors {
		if prior.Sign() < 0 {
			return report.Errorf("a prior probability cannot be negative")
		}
		sum.Add(sum, prior)
	}
	if sum.Cmp(one) != 0 {
		return report.Errorf("the priors add up to %.40s, not 1", sum.RatString())
	}
	return nil
}

// likelihood returns (p/(q-1))^wrong·(1-p)^right, the chance of one particular error pattern.
func likelihood(p *big.Rat, q *big.Int, wrong, right int) *big.Rat {
	numerator := integer.Pow(p.Num(), wrong)
	numerator.Mul(numerator, integer.Pow(new(big.Int).Sub(p.Denom(), p.Num()), right))
	denominator := integer.Pow(p.Denom(), wrong+right)
	denominator.Mul(denominator, integer.Pow(new(big.Int).Sub(q, big.NewInt(1)), wrong))
	return new(big.Rat).SetFrac(numerator, denominator)
}
