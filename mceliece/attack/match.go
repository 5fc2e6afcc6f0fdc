package attack

import (
	"context"
	"math/bits"

	"gfrepl/algebra/field"
)

// A node is a sum of multiples of columns: its parent's sum and one more term.
// Node 0 is the empty sum. Term t is column t/(q-1) times the label t%(q-1) + 1.
type node struct{ parent, term, weight int32 }

// listSums returns the sums of up to p of the columns lo to hi-1, lightest first.
func listSums(lo, hi, p, multiples int) []node {
	nodes := []node{{}}
	for i := 0; i < len(nodes) && int(nodes[i].weight) < p; i++ {
		first := lo
		if i > 0 {
			first = int(nodes[i].term)/multiples + 1
		}
		for term := first * multiples; term < hi*multiples; term++ {
			nodes = append(nodes, node{int32(i), int32(term), nodes[i].weight + 1})
		}
	}
	return nodes
}

// matcher searches information sets for a sum x from the left list and a sum y
// from the right one such that s + y - x is zero in the window and light
// elsewhere. Then x - y and that remainder make up the error. Lee and Brickell's
// method is the case with no left list and no window; Prange's has no lists.
type matcher struct {
	*search
	terms         []digest
	stored, other []digest // of the left and the right sums
	heads, next   []int32  // a hash table of the stored sums by key; -1 ends a chain
	shift         uint
	remainder     field.Vec
}

func newMatcher(s *search) *matcher {
	slotBits := bits.Len(uint(len(s.left))) + 1 // so the table is under half full
	m := &matcher{
		search: s, stored: make([]digest, len(s.left)), other: make([]digest, len(s.right)),
		heads: make([]int32, 1<<slotBits), next: make([]int32, len(s.left)), shift: uint(64 - slotBits),
		remainder: s.start.f.NewVec(s.start.r),
	}
	if s.cost.P > 0 {
		m.terms = make([]digest, len(s.start.info)*s.multiples)
	}
	return m
}

func (m *matcher) slot(key uint64) uint64 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio, for Fibonacci hashing
	return key * golden >> (m.shift & 63)
}

func (m *matcher) sum(sums []digest, nodes []node, root digest) {
	pk, terms := &m.packing, m.terms
	sums[0] = root
	for i := 1; i < len(nodes); i++ {
		parent, term := sums[nodes[i].parent], terms[nodes[i].term]
		sums[i] = digest{pk.add(parent.key, term.key), pk.add(parent.probe, term.probe)}
	}
}

func (m *matcher) prepare(fm *form) {
	for t := range m.terms {
		j, c := m.term(int32(t))
		m.terms[t] = m.packing.digest(c, fm, j, m.cost.L)
	}
	m.sum(m.stored, m.left, digest{})
	m.sum(m.other, m.right, m.packing.digest(field.One(), fm, len(fm.info), m.cost.L))
	for i := range m.heads {
		m.heads[i] = -1
	}
	for i, sum := range m.stored {
		head := &m.heads[m.slot(sum.key)]
		m.next[i], *head = *head, int32(i)
	}
}

// match returns the error, if this information set shows it.
func (m *matcher) match(ctx context.Context, fm *form) (e field.Vec, found bool, err error) {
	const pollEvery = 64
	m.prepare(fm)
	for y, sum := range m.other {
		if y%pollEvery == 0 && ctx.Err() != nil {
			return e, false, ctx.Err()
		}
		spare := m.w - int(m.right[y].weight)
		for x := m.heads[m.slot(sum.key)]; x >= 0; x = m.next[x] {
			stored, budget := m.stored[x], spare-int(m.left[x].weight)
			// The probe is part of the remainder, so its weight is a lower bound on the whole.
			if m.packing.distance(stored.probe, sum.probe) > budget || stored.key != sum.key {
				continue
			}
			if m.remainderWeight(fm, x, int32(y)) <= budget {
				return m.assemble(fm, x, int32(y)), true, nil
			}
			if err := ctx.Err(); err != nil {
				return e, false, err
			}
		}
	}
	return e, false, nil
}

func (m *matcher) term(t int32) (column int, c field.Elem) {
	if m.multiples == 1 {
		return int(t), field.One()
	}
	return int(t) / m.multiples, field.Label(uint64(int(t)%m.multiples + 1))
}

// eachTerm visits the terms of y - x.
func (m *matcher) eachTerm(x, y int32, visit func(column int, c field.Elem)) {
	for ; x > 0; x = m.left[x].parent {
		column, c := m.term(m.left[x].term)
		visit(column, m.start.f.Neg(c))
	}
	for ; y > 0; y = m.right[y].parent {
		visit(m.term(m.right[y].term))
	}
}

// remainderWeight leaves s + y - x in m.remainder, and returns its weight.
func (m *matcher) remainderWeight(fm *form, x, y int32) int {
	sum := m.remainder.Words()
	copy(sum, fm.words(len(fm.info)))
	if fm.f.IsBinary() {
		m.eachTerm(x, y, func(column int, _ field.Elem) {
			for i, word := range fm.words(column) {
				sum[i] ^= word
			}
		})
	} else {
		m.eachTerm(x, y, func(column int, c field.Elem) { m.remainder.AddMul(c, fm.column(column)) })
	}
	return m.remainder.Weight()
}

func (m *matcher) assemble(fm *form, x, y int32) field.Vec {
	e := fm.f.NewVec(fm.r + len(fm.info))
	for row, position := range fm.pivots {
		e.Set(position, m.remainder.At(row))
	}
	m.eachTerm(x, y, func(column int, c field.Elem) { e.Set(fm.info[column], fm.f.Neg(c)) })
	return e
}
