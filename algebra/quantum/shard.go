package quantum

import (
	"context"
	"fmt"
	"slices"

	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/random"
)

// firstSamples is the number of random information sets that a shard tries before it searches.
const firstSamples = 30

// DistanceShard does one part of the search for the distance, for [code.MergeDistance].
//
// A shard cannot know that another has found an operator. So it also looks for light ones on
// random information sets, and searches its part of each weight below the lightest that it has seen.
func (c *Code) DistanceShard(ctx context.Context, shard parallel.Shard) (share code.DistanceShare, err error) {
	if err := shard.Check(); err != nil {
		return share, err
	}
	if letters := c.cssFrame(); letters != nil {
		css, err := c.inFrame(ctx, letters)
		if err != nil {
			return share, err
		}
		return css.DistanceShard(ctx, shard)
	}
	hunts, err := c.hunts(ctx, Any, nil)
	if err != nil {
		return share, err
	}
	var parts []*huntShard
	for _, h := range hunts {
		h.bound, h.shard = bound{}, shard // what this process happens to know must not change the plan
		parts = append(parts, &huntShard{hunt: h, src: random.Seeded(0)})
	}
	share = code.DistanceShare{Lower: 1, Upper: c.n + 1}
	for {
		h := slices.MinFunc(parts, func(a, b *huntShard) int { return a.above - b.above })
		if h.above+1 >= share.Upper {
			break
		}
		if err := h.step(ctx, &share.Upper); err != nil {
			return share, err
		}
	}
	for _, h := range parts {
		share.Plans = append(share.Plans, h.plan)
	}
	return share, nil
}

// A huntShard is a hunt whose bound holds only for one shard's part of the operators.
type huntShard struct {
	*hunt
	plan    string
	src     *random.Source
	kernel  *matrix.Matrix // the sector's operators with syndrome 0
	samples int64
}

// step raises the bound, or lowers upper, which is the least weight of a logical operator seen.
func (h *huntShard) step(ctx context.Context, upper *int) (err error) {
	before := *upper
	if h.graph == nil {
		if err := h.sample(ctx, upper); err != nil || *upper < before {
			return err
		}
	}
	switch {
	case h.graph != nil:
		h.plan, err = "the shortest cycle", h.advance(ctx, nil)
	case h.isDense:
		h.isDense = false
		return h.searchPartClassically(ctx, upper)
	default:
		h.plan, err = fmt.Sprintf("clusters, in %d tasks or more to a shard", tasksPerShard), h.advance(ctx, nil)
	}
	if err == nil && h.isExact() {
		*upper = min(*upper, Weight(h.lightest))
	}
	return err
}

func (h *huntShard) searchPartClassically(ctx context.Context, upper *int) error {
	classical, err := h.classicalCode(ctx)
	if err != nil {
		return err
	}
	word, plan, err := classical.LightestShard(ctx, h.shard)
	if err != nil {
		return err
	}
	operator := h.code.operatorOf(h.errors, word)
	counts, err := h.code.counts(ctx, operator)
	if counts {
		*upper = min(*upper, Weight(operator))
	}
	if Weight(operator) >= *upper { // otherwise a light stabiliser may hide an operator, and clusters must be grown
		h.plan, h.above = plan, Weight(operator)-1
	}
	return err
}

// sample tries random information sets until they have cost about half of what the clusters have.
// The next weight costs several times all those.
func (h *huntShard) sample(ctx context.Context, upper *int) (err error) {
	c := h.code
	if h.kernel == nil {
		if h.kernel, err = c.kernel(ctx, h.sector); err != nil {
			return err
		}
	}
	wanted := int64(firstSamples)
	if h.clusters != nil {
		wanted += h.clusters.work / int64(h.kernel.Rows()) / int64(c.n) * 4
	}
	for order := make([]int, 2*c.n); h.samples < wanted; h.samples++ {
		for i, site := range h.src.Perm(c.n) {
			order[2*i], order[2*i+1] = site, c.n+site
		}
		reduced, _, err := matrix.RREF(ctx, h.kernel.PickColumns(order), nil)
		if err != nil {
			return err
		}
		for i := range reduced.Rows() {
			row := reduced.Row(i)
			if (row.Weight()+1)/2 >= *upper {
				continue
			}
			operator := c.Field().NewVec(2 * c.n)
			for _, j := range row.Support() {
				operator.Set(order[j], row.At(j))
			}
			if weight := Weight(operator); weight < *upper {
				if counts, err := c.counts(ctx, operator); err != nil {
					return err
				} else if counts {
					*upper = weight
				}
			}
		}
	}
	return nil
}

// kernel returns a basis of a sector's operators that have syndrome 0.
func (c *Code) kernel(ctx context.Context, s sector) (*matrix.Matrix, error) {
	if s.errors == Any {
		return c.normalizer(ctx)
	}
	halves, err := matrix.NullSpace(ctx, c.checkMatrix(s), nil)
	if err != nil {
		return nil, err
	}
	rows := make([]field.Vec, halves.Rows())
	for i := range rows {
		rows[i] = c.operatorOf(s.errors, halves.Row(i))
	}
	return matrix.FromRows(c.Field(), 2*c.n, rows), nil
}
