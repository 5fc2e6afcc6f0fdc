package attack

import "gfrepl/algebra/field"

// A node is a sum of multiples of columns: its parent's sum and one more term. A list starts
// with its roots, which have no terms. Term t is column t/(q-1) times the label t%(q-1) + 1.
// The columns from k on are those of the pivots in the window.
type node struct{ parent, term, weight int32 }

// listSums returns each root with up to p of the columns lo to hi-1, lightest first.
// The children of a node are adjacent, and have consecutive terms up to the last.
func listSums(roots, lo, hi, p, multiples int) []node {
	nodes := make([]node, roots)
	for i := 0; i < len(nodes) && int(nodes[i].weight) < p; i++ {
		first := lo
		if i >= roots {
			first = int(nodes[i].term)/multiples + 1
		}
		for term := first * multiples; term < hi*multiples; term++ {
			nodes = append(nodes, node{int32(i), int32(term), nodes[i].weight + 1})
		}
	}
	return nodes
}

// roots counts the columns from firstRoot on with which the right sums start.
func (s *search) roots() int {
	if s.firstRoot < s.problem.k {
		return s.problem.k
	}
	return s.problem.syndromes()
}

func (s *search) listSums() {
	depth, end := s.rootedDepth, s.left+s.right
	if s.firstRoot = s.problem.k; s.problem.codeword && s.Method == Prange {
		s.firstRoot, depth = 0, 0 // each column gives a codeword, and no multiple of it is lighter
	}
	s.lefts, s.rights = listSums(1, 0, s.left, s.depth, s.multiples), listSums(s.roots(), s.left, end, depth, s.multiples)
	if s.merges {
		s.plainRights = listSums(1, s.left, end, s.depth, s.multiples)
	}
}

func (s *search) term(t int32) (column int, c field.Elem) {
	if s.multiples == 1 {
		return int(t), field.One()
	}
	return int(t) / s.multiples, field.Label(uint64(int(t)%s.multiples + 1))
}

// digestTerms finds the digest of each term and each root.
func (m *matcher) digestTerms(fm *form) {
	pk := &m.packing
	// Labels add digit by digit, so only the multiples by powers of p need a product. Those that
	// lie between two such places are the earlier multiples plus that by the place.
	for j := 0; j*m.multiples < len(m.terms); j++ {
		terms := m.terms[j*m.multiples:][:m.multiples]
		for place := 1; place <= len(terms); place *= int(pk.P) {
			if c := field.Label(uint64(place)); j < len(fm.info) {
				terms[place-1] = pk.digest(c, fm, j, m.L)
			} else {
				terms[place-1] = digest{Key: pk.symbol(c) << ((j - len(fm.info)) * pk.symbolBits)}
			}
			for done, end := place, place*int(pk.P)-1; done < end; done *= 2 {
				pk.AddToEach(terms[done:], terms[:min(done, end-done)], &terms[done-1])
			}
		}
	}
	for i := range m.roots() {
		m.rightSums[i] = pk.digest(field.One(), fm, m.firstRoot+i, m.L)
	}
}

// addUp finds the digests of a list's sums from those of its roots. Its columns end before hi.
func (m *matcher) addUp(sums []digest, nodes []node, roots, hi int) {
	for i := roots; i < len(nodes); {
		terms := m.terms[nodes[i].term : hi*m.multiples]
		m.packing.AddToEach(sums[i:], terms, &sums[nodes[i].parent])
		i += len(terms)
	}
}
