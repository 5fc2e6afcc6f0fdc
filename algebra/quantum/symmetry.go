package quantum

import (
	"encoding/binary"

	"gfrepl/algebra/field"
)

// rowSet holds the generators of a code, to test whether a map permutes them.
type rowSet struct {
	code *Code
	rows map[string]bool
}

func rowKey(row field.Vec) string {
	key, _ := binary.Append(nil, binary.LittleEndian, row.Words()) // words have a fixed size
	return string(key)
}

func (c *Code) rowSet() rowSet {
	set := rowSet{c, map[string]bool{}}
	for i := range c.generators.Rows() {
		set.rows[rowKey(c.generators.Row(i))] = true
	}
	return set
}

// keptBy reports whether a permutation of the 2n columns takes each generator to a generator.
func (set rowSet) keptBy(image func(column int) int) bool {
	generators := set.code.generators
	for i := range generators.Rows() {
		row, moved := generators.Row(i), generators.Field().NewVec(generators.Cols())
		for _, j := range row.Support() {
			moved.Set(image(j), row.At(j))
		}
		if !set.rows[rowKey(moved)] {
			return false
		}
	}
	return true
}

// orbits returns for each qudit the least one to which the code's symmetries take it. The symmetries tried
// are the rotations of every block of one length, as cyclic, quasi-cyclic, toric and bicycle codes have.
func (set rowSet) orbits() []int {
	n := set.code.n
	least := make([]int, n)
	for j := range least {
		least[j] = j
	}
	find := func(j int) int {
		for ; least[j] != j; j = least[j] {
			least[j] = least[least[j]]
		}
		return j
	}
	for block := 2; block <= n; block++ {
		for step := 1; n%block == 0 && step < block; step++ {
			rotate := func(j int) int { return j - j%block + (j+step)%block }
			if block%step != 0 || !set.keptBy(rotate) {
				continue
			}
			for j := range n {
				a, b := find(j), find(rotate(j))
				least[max(a, b)] = min(a, b)
			}
		}
	}
	for j := range least {
		least[j] = find(j)
	}
	return least
}

// swapsTypes reports whether exchanging X and Z keeps a CSS code, with its qudits in order or reversed.
// The two types then have one distance.
func (set rowSet) swapsTypes() bool {
	columns := 2 * set.code.n
	return set.keptBy(func(j int) int { return (j + columns/2) % columns }) || set.keptBy(func(j int) int { return columns - 1 - j })
}
