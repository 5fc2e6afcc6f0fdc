package weight

import (
	"math"
	"sort"

	"gfrepl/algebra/parallel"
)

const (
	// dealCost is the price of passing over a node of a search tree, in comparisons.
	dealCost = 8
	// dealingShare of a shard's work may go on the top of the tree, which every shard walks.
	dealingShare = 0.03
	// No subtree that is dealt is more than 1/grain of a shard's work. There are about nodesPerGrain of them to each grain.
	coarsestGrain, finestGrain = 256, 4096
	nodesPerGrain              = 8
)

// A tree is a search that picks positions in ascending order.
type tree struct {
	positions, picks int
	work             float64
	// below is the work under a node that has so many positions after its own, and so many picks to come.
	below func(positions, picks int) float64
}

// A dealer shares out a tree. Every shard walks down until a subtree is small, and that goes to one
// of them. Subtrees shrink as their last position grows. The zero dealer takes all.
type dealer struct {
	shard     parallel.Shard
	smallFrom []int // for each depth, the position from which subtrees are small
	owned     int   // the depth of the shard's own subtree that the walk is in, if it is in one
	dealt     uint64
}

// newDealer deals subtrees whose roots have at most so many picks, and as small as a shard can
// afford to pass over, when its own work is that of passing so many nodes.
func newDealer(shard parallel.Shard, t tree, deepest int, nodes float64) dealer {
	d, parts := dealer{shard: shard, owned: math.MaxInt}, float64(shard.Parts())
	if parts == 1 {
		return d
	}
	small := t.work / parts / min(max(dealingShare*nodes/parts/nodesPerGrain, coarsestGrain), finestGrain)
	for depth := 0; depth < deepest-1; depth++ {
		from := sort.Search(t.positions, func(j int) bool { return t.below(t.positions-1-j, t.picks-1-depth) <= small })
		if from <= depth {
			break
		}
		d.smallFrom = append(d.smallFrom, from)
	}
	d.smallFrom = append(d.smallFrom, 0)
	return d
}

// takes reports whether the shard enters the next node, which picks a position after so many others.
func (d *dealer) takes(depth, position int) bool {
	return depth >= len(d.smallFrom) || depth > d.owned || d.deal(depth, position)
}

func (d *dealer) deal(depth, position int) bool {
	if position < d.smallFrom[depth] {
		d.owned = math.MaxInt
		return true
	}
	d.owned, d.dealt = depth, d.dealt+1
	return d.shard.Draws(d.dealt)
}

// counts reports whether the node just entered is this shard's to count. Those that all enter are the first shard's.
func (d *dealer) counts() bool { return d.owned < math.MaxInt || d.shard.Index == 0 }

// within returns a dealer for one branch at the root, which can be walked apart from the others.
func (d dealer) within(branch int) dealer {
	d.dealt = uint64(branch) * (1<<32 + 1)
	return d
}
