package attack

import (
	"context"
	"math/rand/v2"

	"gfrepl/algebra/field"
)

// matcher searches information sets for a sum x from the stored list and a sum y from the
// streamed one, which includes s, such that y - x is zero in the window and light elsewhere.
// Then the terms of x - y and that remainder make up the error. Lee and Brickell's method
// is the case with no stored list and no window; Prange's has only the roots.
type matcher struct {
	*search
	terms               []digest
	leftSums, rightSums []digest
	merger              *merger // for MMT and BJMM
	chains              chains
	buckets             buckets
	picked              []pick
	remainder           field.Vec
}

// A pick is a multiple of a column of the form.
type pick struct {
	column int
	c      field.Elem
}

func newMatcher(s *search) *matcher {
	m := &matcher{search: s, leftSums: make([]digest, len(s.lefts)), rightSums: make([]digest, len(s.rights)), remainder: s.start.f.NewVec(s.start.r)}
	if s.P > 0 {
		m.terms = make([]digest, (s.left+s.right)*s.multiples)
	}
	if s.merges {
		m.merger = newMerger(s)
	}
	if s.bucketed {
		m.buckets = newBuckets(s.L - s.fixed)
	}
	return m
}

// match returns the error, if this information set shows it.
func (m *matcher) match(ctx context.Context, fm *form, rng *rand.Rand) (*success, error) {
	m.digestTerms(fm)
	m.addUp(m.leftSums, m.lefts, 1, m.left)
	m.addUp(m.rightSums, m.rights, m.roots(), m.left+m.right)
	stored, streamed := m.leftSums, m.rightSums
	if m.merges {
		stored, streamed = m.mergeLists(rng)
	}
	if m.bucketed {
		return m.joinBuckets(ctx, fm, stored, streamed)
	}
	return m.joinChains(ctx, fm, stored, streamed)
}

// joinChains tries every pair with equal keys.
func (m *matcher) joinChains(ctx context.Context, fm *form, stored, streamed []digest) (*success, error) {
	m.chains.fill(stored, ^uint64(0))
	for y, pairs := 0, []pair(nil); y < len(streamed) && ctx.Err() == nil; {
		pairs, y = m.chains.collisions(streamed, y, ^uint64(0))
		// A probe is part of the remainder, so its weight is a lower bound on the whole.
		for _, p := range pairs[:m.packing.KeepNear(pairs, stored, streamed, ^uint64(0), m.problem.w)] {
			if !m.merges && m.packing.Distance(stored[p.Left].Probe, streamed[p.Right].Probe)+int(m.lefts[p.Left].weight+m.rights[p.Right].weight) > m.problem.w {
				continue // no term cancels
			}
			if found := m.try(fm, p.Left, p.Right); found != nil || ctx.Err() != nil {
				return found, ctx.Err()
			}
		}
	}
	return nil, ctx.Err()
}

// pickTerms adds the terms of a sum to m.picked, and returns its root. It leaves out
// the pivots in the window, whose symbols are then those of the remainder.
func (m *matcher) pickTerms(nodes []node, i int32, negated bool) (root int) {
	for ; nodes[i].weight > 0; i = nodes[i].parent {
		if column, c := m.term(nodes[i].term); column < m.problem.k {
			if negated {
				c = m.start.f.Neg(c)
			}
			m.picked = append(m.picked, pick{column, c})
		}
	}
	return int(i)
}

// try returns the error that a stored sum and a streamed one give, if it is light enough.
func (m *matcher) try(fm *form, x, y int32) *success {
	m.picked = m.picked[:0]
	if m.merges {
		if m.problem.codeword && x == y { // the lists are the same
			return nil
		}
		first, second := m.merger.stored.pairs[x], m.merger.streamed.pairs[y]
		m.pickTerms(m.lefts, first.Left, false)
		m.pickTerms(m.plainRights, first.Right, true)
		x, y = second.Left, second.Right
	}
	m.pickTerms(m.lefts, x, true)
	root := m.firstRoot + m.pickTerms(m.rights, y, false)
	m.picked = append(m.picked, pick{root, field.One()})
	if m.remainderWeight(fm) > m.problem.w {
		return nil
	}
	e := m.assemble(fm)
	if weight := e.Weight(); weight > m.problem.w || weight == 0 && m.problem.codeword {
		return nil
	}
	return &success{form: fm, error: e, rotation: max(0, root-m.problem.k)}
}

// remainderWeight leaves the sum of the picked columns in m.remainder, and returns its weight.
func (m *matcher) remainderWeight(fm *form) int {
	sum := m.remainder.Words()
	clear(sum)
	for _, p := range m.picked {
		if !fm.f.IsBinary() {
			m.remainder.AddMul(p.c, fm.column(p.column))
			continue
		}
		for i, word := range fm.words(p.column)[:len(sum)] {
			sum[i] ^= word
		}
	}
	return m.remainder.Weight()
}

func (m *matcher) assemble(fm *form) field.Vec {
	e := fm.f.NewVec(m.problem.n)
	for _, row := range m.remainder.Support() {
		e.Set(fm.pivots[row], m.remainder.At(row))
	}
	for _, p := range m.picked {
		if p.column < len(fm.info) {
			e.Set(fm.info[p.column], fm.f.Sub(e.At(fm.info[p.column]), p.c))
		}
	}
	return e
}
