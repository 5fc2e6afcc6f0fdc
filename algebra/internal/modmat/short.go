package modmat

import (
	"gfrepl/algebra/internal/modp"
	"gfrepl/algebra/internal/pages"
)

const (
	// largestPaired is the largest prime at which 32 bits hold the sum of 256 products.
	largestPaired = 4093
	// largestShort is the largest modulus at which 53 bits hold the sum of 32 products.
	largestShort = 1<<24 - 1
)

// mulAddShortPortable adds a·b to c, modulo one number or one for each row. With several, the
// entries of b need not be reduced.
func mulAddShortPortable[T Entry](w *Workspace, c, a, b Block[T], moduli []modp.Divisor) {
	sums := pages.Grown(&w.padded, c.Cols)
	for i := range c.Rows {
		clear(sums)
		for k, weight := range a.Row(i) {
			for j, x := range b.Row(k) {
				sums[j] += uint64(weight) * uint64(x)
			}
		}
		p, row := moduli[min(i, len(moduli)-1)], c.Row(i)
		for j, x := range row {
			row[j] = T(p.Mod(uint64(x) + sums[j]))
		}
	}
}
