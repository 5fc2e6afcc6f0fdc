package quantum

import "math/bits"

// wholeMove is the unit in which shares of a move are counted.
const wholeMove = 1 << 12

func (g *grower) isOpen(index int32) bool {
	site := g.moves[index].site
	return g.barredAt[index] == 0 && !g.occupied[site] && g.orbits[site] >= g.floor
}

// hardestCheck returns the violated check that fewest open moves change, or -1 if so many more moves cannot mend them all.
//
// A move that changes r of the violated checks spends 1/r of itself on each. So a check takes at least
// the least such share among its moves, and the sum of those is a bound on the moves that are needed.
func (g *grower) hardestCheck(moves int) int {
	open, ends := g.open[:0], g.ends[:0]
	hardest, fewest := -1, len(g.moves)+1
	for w, word := range g.violated {
		for ; word != 0; word &= word - 1 {
			check, before := 64*w+bits.TrailingZeros64(word), len(open)
			for _, index := range g.touching[check] {
				if g.isOpen(index) {
					open = append(open, index)
					g.reach[index]++
				}
			}
			if ends = append(ends, len(open)); len(open)-before < fewest {
				hardest, fewest = check, len(open)-before
			}
		}
	}
	needed, first := 0, 0
	for _, end := range ends {
		most := int32(1)
		for _, index := range open[first:end] {
			most = max(most, g.reach[index])
		}
		needed, first = needed+int(wholeMove/uint32(most)), end
	}
	for _, index := range open {
		g.reach[index] = 0
	}
	if g.open, g.ends = open, ends; fewest == 0 || needed > moves*wholeMove {
		return -1
	}
	return hardest
}
