// Package survivor is the inner step of the Viterbi algorithm on a binary trellis: add, compare and select.
package survivor

import "slices"

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg survivor

// lanes is the number of butterflies in a vector.
const lanes = 8

// Butterflies holds a trellis of S states. Butterfly i leads from states i and i + S/2 to states 2i and 2i + 1.
type Butterflies struct {
	// blocks holds, for each run of lanes butterflies, the numbers of the blocks that they send, in four runs:
	// low to even, high to even, low to odd, and high to odd.
	blocks []int32
	masks  []int32 // the bits of each block in turn, as 0 or -1

	// A linear code has few distinct runs, so a vector of costs is made for each.
	runs     []int32 // for each run, how many bytes into those vectors its own is
	runMasks []int32 // for each distinct run and each bit of a block, a vector of masks
}

// New takes the bits of the distinct blocks, and the number of each branch's. Branch b leads from state b/2 to state b mod S.
func New(blocks [][]int32, branches []int32) Butterflies {
	states := len(branches) / 2
	b := Butterflies{blocks: make([]int32, 4*max(lanes, states/2))}
	for i := range states / 2 {
		for run, branch := range [4]int{2 * i, 2*i + states, 2*i + 1, 2*i + 1 + states} {
			b.blocks[(i/lanes*4+run)*lanes+i%lanes] = branches[branch]
		}
	}
	for _, block := range blocks {
		for _, bit := range block {
			b.masks = append(b.masks, -bit)
		}
	}
	numbers := map[[lanes]int32]int{}
	for run := range slices.Chunk(b.blocks, lanes) {
		number, seen := numbers[[lanes]int32(run)]
		if !seen {
			number, numbers[[lanes]int32(run)] = len(numbers), len(numbers)
			for j := range blocks[0] {
				for _, block := range run {
					b.runMasks = append(b.runMasks, -blocks[block][j])
				}
			}
		}
		b.runs = append(b.runs, int32(4*lanes*number))
	}
	return b
}

// Costs returns the room that Step needs, for blocks of n bits.
func (b *Butterflies) Costs(n int) []int32 {
	return make([]int32, max(len(b.masks), len(b.runMasks))/n)
}

// Step sets next to the metrics after one more step, in which a block costs the sum of the values at its ones.
// In row, which must be zero, each state gets two bits: the upper says that the high predecessor won, and the lower that they tied.
//
// Metrics may wrap round, so long as no two that are compared differ by 2^31 or more.
func (b *Butterflies) Step(next, metrics, values, costs []int32, row []uint64) {
	if len(metrics) < 2*lanes || !b.stepVectors(next, metrics, values, costs, row) {
		b.stepPortable(next, metrics, values, costs, row)
	}
}

func (b *Butterflies) stepPortable(next, metrics, values, costs []int32, row []uint64) {
	for i, masks := 0, b.masks; len(masks) > 0; i, masks = i+1, masks[len(values):] {
		cost := int32(0)
		for j, value := range values {
			cost += value & masks[j]
		}
		costs[i] = cost
	}
	half := len(metrics) / 2
	for i, low := range metrics[:half] {
		high, blocks := metrics[half+i], b.blocks[i/lanes*4*lanes+i%lanes:]
		even, evenBits := choose(low+costs[blocks[0]], high+costs[blocks[lanes]])
		odd, oddBits := choose(low+costs[blocks[2*lanes]], high+costs[blocks[3*lanes]])
		next[2*i], next[2*i+1] = even, odd
		row[i>>4] |= uint64(evenBits|oddBits<<2) << (4 * (i & 15))
	}
}

// choose returns the smaller of two metrics and its two bits, without branching.
func choose(low, high int32) (int32, uint32) {
	gap := high - low
	return low + gap&(gap>>31), uint32(gap)>>31<<1 | ^uint32(gap|-gap)>>31
}
