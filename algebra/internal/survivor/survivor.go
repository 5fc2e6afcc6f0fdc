// Package survivor is the inner step of the Viterbi algorithm on a binary trellis: add, compare and select.
package survivor

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg survivor

// lanes is the number of butterflies in a vector, and of costs that one shuffle chooses among.
const lanes = 8

// Butterflies holds a trellis of S states. Butterfly i leads from states i and i + S/2 to states 2i and 2i + 1.
type Butterflies struct {
	// blocks holds, for each run of lanes butterflies, four runs of indexes into the costs:
	// low to even, high to even, low to odd, and high to odd.
	blocks []int32
}

// New takes the index of the cost of each branch. Branch b leads from state b/2 to state b mod S.
func New(branches []int32) Butterflies {
	states := len(branches) / 2
	blocks := make([]int32, 4*max(lanes, states/2))
	for i := range states / 2 {
		for run, branch := range [4]int{2 * i, 2*i + states, 2*i + 1, 2*i + 1 + states} {
			blocks[(i/lanes*4+run)*lanes+i%lanes] = branches[branch]
		}
	}
	return Butterflies{blocks}
}

// Costs returns room for count costs, padded as Step needs.
func Costs(count int) []int32 { return make([]int32, max(count, lanes)) }

// Step sets next to the metrics after one more step. In row, which must be zero, each state gets two
// bits: the upper says that the high predecessor won, and the lower that they tied.
//
// Metrics may wrap round, so long as no two that are compared differ by 2^31 or more.
func (b Butterflies) Step(next, metrics, costs []int32, row []uint64) {
	if len(costs) != lanes || len(metrics) < 2*lanes || !stepVectors(next, metrics, b.blocks, costs, row) {
		b.stepPortable(next, metrics, costs, row)
	}
}

func (b Butterflies) stepPortable(next, metrics, costs []int32, row []uint64) {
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
