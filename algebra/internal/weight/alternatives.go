package weight

import (
	"slices"

	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// fromDual takes d from the dual's weights. A word of that weight is still to
// be found.
func (s *Search) fromDual() error {
	h, err := s.H()
	if err != nil {
		return err
	}
	dual, err := Distribution(s.ctx, h)
	if err != nil {
		return err
	}
	counts, err := MacWilliams(s.ctx, h.Field().Size(), h.Rows(), dual, s.Word.Weight())
	if err != nil {
		return err
	}
	d := Least(counts)
	s.rec.Note("The weights of the dual code give, by the MacWilliams identities, $A_{} = {}$ and no lighter word.", d, counts[d])
	s.Lower, s.IsExact = d, true
	return nil
}

func (s *Search) columnsDealer(size int) dealer {
	f, n, k := s.G.Field(), s.G.Cols(), s.G.Rows()
	return setsDealer(s.shard, n, size-2, dependenceCost(f, n, n-k, size), nodeCost(f, n))
}

// fromColumns looks for Lower dependent columns of H.
func (s *Search) fromColumns() error {
	h, err := s.H()
	if err != nil {
		return err
	}
	rows, n, size := Rows(h), h.Cols(), s.Lower
	columns := parallelColumns(rows, n, 0)
	if size > 2 {
		firsts := n - size + 1
		if s.Cyclic {
			firsts = 1
		}
		// Batches keep the answer the same on any number of cores.
		const batch = 8
		deal := s.columnsDealer(size)
		for start := 0; start < firsts && columns == nil; start += batch {
			progress := s.progress("for dependent columns of H")
			progress.Done, progress.Total = float64(start), float64(firsts)
			if err := report.Tell(s.ctx, progress); err != nil {
				return err
			}
			found := make([][]int, min(batch, firsts-start))
			each(len(found), func(i int) {
				search := dependence{s.ctx, n, size, deal.within(start + i)}
				found[i] = search.through(rows, start+i, 0)
			})
			if i := slices.IndexFunc(found, func(set []int) bool { return set != nil }); i >= 0 {
				columns = found[i]
			}
		}
	}
	if err := s.ctx.Err(); err != nil {
		return err
	}
	if columns == nil {
		s.rec.Note("No {} columns of $H$ are dependent.", size)
		s.raise(size + 1)
		return nil
	}
	slices.Sort(columns)
	s.rec.Note("Columns {} of $H$ are dependent.", report.Set(columns))
	null, err := matrix.NullSpace(s.ctx, h.PickColumns(columns), nil)
	if err != nil {
		return err
	}
	s.Word = h.Field().NewVec(n)
	for i, j := range columns {
		s.Word.Set(j, null.At(0, i))
	}
	return nil
}

// fromZeros tries the word that is zero on each k - 1 independent positions.
func (s *Search) fromZeros() error {
	_, word, err := zeroSets(s.ctx, s.G, s.shard)
	if s.offer(word); err != nil {
		return err
	}
	s.rec.Note("A lightest word is zero on some $k - 1$ independent positions. Of all such words the lightest has weight {}.", word.Weight())
	s.raise(word.Weight())
	return nil
}
