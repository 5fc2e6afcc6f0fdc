package code

import (
	"context"
	"math/big"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/report"
)

const (
	// listedBits is log2 of the size up to which a working shows the distance to every codeword.
	listedBits = 6
	// searchFirstBits is log2 of the size above which a code's algebraic decoder is tried before any search.
	searchFirstBits = 16
)

// nearestDecoder finds the codewords nearest to a word, or the likeliest if it is given probabilities.
type nearestDecoder struct {
	code *Code
	sets lazy[*informationSets] // for words with no erasures
}

func (d *nearestDecoder) decode(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	c := d.code
	switch {
	case r.Priors != nil || r.P != nil:
		return c.likeliest(ctx, r, rec)
	case !c.IsLinear():
		return c.nearestInList(ctx, r, rec)
	}
	if float64(c.k)*symbolBits(c.field) > searchFirstBits && (c.method.isAlgebraic() || c.method == MethodPatterson) {
		rec.Note("A codeword within the radius of the {} method would be the only nearest one, so try that first.", string(c.method))
		result, _, err := c.run(ctx, request{r.word, DecodeOptions{Method: c.method, Erasures: r.Erasures}}, rec)
		if result.OK || err != nil {
			return answer{codeword: result.Codeword}, err
		}
	}
	switch {
	case len(r.Erasures) > 0:
		return c.decodeErasures(ctx, r, rec)
	case rec != nil && float64(c.k)*symbolBits(c.field) <= listedBits:
		return c.nearestInList(ctx, r, rec)
	}
	sets, err := d.sets.get(func() (*informationSets, error) { return c.informationSets(ctx, nil) })
	if err != nil {
		return answer{}, err
	}
	return sets.nearest(ctx, r, rec)
}

// distances returns the codewords, and how far each is from the word on the positions not erased.
func (c *Code) distances(ctx context.Context, r request) (words []field.Vec, distances []int, err error) {
	if words, err = c.Codewords(ctx); err != nil {
		return nil, nil, err
	}
	distances = make([]int, len(words))
	for i, word := range words {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		distances[i] = r.errorPattern(word).Weight()
	}
	return words, distances, nil
}

// nearestInList measures the distance to every codeword.
func (c *Code) nearestInList(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	words, distances, err := c.distances(ctx, r)
	if err != nil {
		return answer{}, err
	}
	rec.Heading("The distance to each codeword")
	table := rec.Table("codeword", "distance")
	var nearest []field.Vec
	least := c.n
	for i, word := range words {
		if rec != nil {
			table.Row(word, distances[i])
		}
		if distances[i] < least {
			least, nearest = distances[i], nil
		}
		if distances[i] == least && len(nearest) < maxTies {
			nearest = append(nearest, word)
		}
	}
	return r.settle(nearest, rec), nil
}

// likeliest is minimum-error decoding: it maximises P(r | c)·P(c) on the q-ary symmetric channel.
func (c *Code) likeliest(ctx context.Context, r request, rec *report.Recorder) (answer, error) {
	words, distances, err := c.distances(ctx, r)
	if err != nil {
		return answer{}, err
	}
	if err := r.checkProbabilities(len(words)); err != nil {
		return answer{}, err
	}
	rec.Heading("The chance of sending each codeword and receiving $r$")
	table := rec.Table(report.Math("c"), "distance", report.Math("P(c)"), report.Math("P(r | c)"), report.Math("P(r | c)·P(c)"))
	var best []field.Vec
	most, likelihoods := new(big.Rat), map[int]*big.Rat{}
	for i, word := range words {
		if err := ctx.Err(); err != nil {
			return answer{}, err
		}
		d, prior := distances[i], big.NewRat(1, int64(len(words)))
		if r.Priors != nil {
			prior = r.Priors[i]
		}
		if likelihoods[d] == nil {
			likelihoods[d] = likelihood(r.P, c.field.Size(), d, c.n-len(r.Erasures)-d)
		}
		joint := new(big.Rat).Mul(prior, likelihoods[d])
		table.Row(word, d, prior, likelihoods[d], joint)
		if joint.Cmp(most) > 0 {
			most, best = joint, nil
		}
		if joint.Cmp(most) == 0 && len(best) < maxTies {
			best = append(best, word)
		}
	}
	switch {
	case most.Sign() == 0:
		return failure("with these probabilities, the word cannot be received"), nil
	case len(best) > 1:
		return r.tie(best, "they are equally likely, and none is likelier", rec), nil
	}
	return answer{codeword: best[0]}, nil
}

func (r request) checkProbabilities(codewords int) error {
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
		return report.Errorf("there are %d priors for %s", len(r.Priors), counted(codewords, "codeword")).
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
