package polar

import (
	"cmp"
	"context"
	"crypto/subtle"
	"math"
	"math/bits"
	"slices"

	"gfrepl/algebra/report"
)

//go:generate go run ./gen -out avx2_amd64.s -stubs avx2_amd64.go -pkg polar

// A level holds, for each path, the node of size 2^level that is in hand. No path's ratios
// are ever copied: a node tells its parent which of the paths that came in each survivor is from.
type level struct {
	ratios        []float64
	words, left   []uint8
	from, viaLeft []int
}

type tree struct {
	decoder
	ctx    context.Context
	size   int
	levels []level
	costs  []float64 // of each path, less paid
	paid   float64
	forks  []fork
	guess  int       // the first bit at which a path as cheap as any was dropped, or -1
	leaves []float64 // with one path, if they are wanted
	table  *report.Table

	takesShortCuts bool // nobody looks at the leaves
}

type fork struct {
	cost float64
	from int32
	bit  uint8
}

func (d decoder) newTree(ctx context.Context, size int) *tree {
	n := d.mask.Len()
	t := &tree{decoder: d, ctx: ctx, levels: make([]level, bits.Len(uint(n))), costs: make([]float64, 0, size)}
	for i := range t.levels {
		paths := size
		if 1<<i == n {
			paths = 1
		}
		t.levels[i] = level{ratios: make([]float64, paths<<i), words: make([]uint8, size<<i), left: make([]uint8, size<<i/2), from: make([]int, size), viaLeft: make([]int, size)}
	}
	return t
}

// descend decodes the node that covers 2^height bits of u from the first.
func (t *tree) descend(height, first int) {
	const pollHeight = 8
	node, width := &t.levels[height], 1<<height
	open := int(t.openBefore[first+width] - t.openBefore[first])
	switch {
	case height == pollHeight && t.ctx.Err() != nil:
		return
	case open == width && height > 0 && t.takesShortCuts && t.followSigns(node, width):
		return
	case height == 0 && open == 1:
		t.branch(node)
		t.record(height, first)
		if len(t.forks) > t.size && t.forks[t.size].cost == t.forks[0].cost && t.guess < 0 {
			t.guess = first
		}
		return
	case open == 0 && (height == 0 || t.leaves == nil):
		t.freeze(node, width)
		t.record(height, first)
		return
	}
	t.record(height, first)
	child, half := &t.levels[height-1], width/2
	if len(t.costs) == 1 && t.takesShortCuts && t.openBefore[first+half] == t.openBefore[first] {
		// What the only path pays, all that come from it pay.
		clear(node.left[:half])
		node.viaLeft[0] = 0
	} else {
		across(child.ratios, node.ratios, len(t.costs), half)
		t.descend(height-1, first)
		// The child's tables have the size of these, and it fills them afresh.
		node.left, child.words, node.viaLeft, child.from = child.words, node.left, child.from, node.viaLeft
	}
	along(child.ratios, node.ratios, node.left, node.viaLeft[:len(t.costs)], half)
	t.descend(height-1, first+half)
	for path, via := range child.from[:len(t.costs)] {
		join(node.words[path*width:][:width], node.left[via*half:][:half], child.words[path*half:][:half])
		node.from[path] = node.viaLeft[via]
	}
}

// join sets out to (v + w, w).
func join(out, v, w []uint8) {
	const worthCalls = 16
	if len(w) >= worthCalls {
		subtle.XORBytes(out, v, w)
		copy(out[len(w):], w)
		return
	}
	for i, b := range w {
		out[i], out[len(w)+i] = v[i]^b, b
	}
}

const signBit = 1 << 63

// acrossPortable sets out, for each path's halves a and b, to sign(ab)·min(|a|, |b|).
func acrossPortable(out, in []float64, paths, half int) {
	for path := range paths {
		a, b, out := in[2*path*half:][:half], in[(2*path+1)*half:][:half], out[path*half:][:half]
		for i := range out {
			x, y := math.Float64bits(a[i]), math.Float64bits(b[i])
			out[i] = math.Float64frombits(min(x&^signBit, y&^signBit) | (x^y)&signBit)
		}
	}
}

// alongPortable sets out, for each path's word v and the halves a and b of the path that it is from, to b + (1 - 2v)·a.
func alongPortable(out, in []float64, words []uint8, from []int, half int) {
	for path, via := range from {
		a, b, v, out := in[2*via*half:][:half], in[(2*via+1)*half:][:half], words[path*half:][:half], out[path*half:][:half]
		for i := range out {
			out[i] = b[i] + math.Float64frombits(math.Float64bits(a[i])^uint64(v[i])<<63)
		}
	}
}

// freeze makes a node all zeros. Its leaves would pay, in all, for each of its negative ratios.
func (t *tree) freeze(node *level, width int) {
	clear(node.words[:len(t.costs)*width])
	for path := range t.costs {
		twice := 0.0
		for _, x := range node.ratios[path*width:][:width] {
			twice += math.Abs(x) - x
		}
		t.costs[path], node.from[path] = t.costs[path]+twice/2, path
	}
}

// start lists the paths as forks, with the least cost set aside. It returns the most that a new fork may cost and be kept.
func (t *tree) start() (least, worst float64) {
	least, worst = slices.Min(t.costs), math.Inf(1)
	if len(t.costs) == t.size {
		worst = slices.Max(t.costs) - least
	}
	t.forks = t.forks[:0]
	for path, cost := range t.costs {
		t.forks = append(t.forks, fork{cost: cost - least, from: int32(path)})
	}
	return least, worst
}

// keep makes the cheapest forks the paths.
func (t *tree) keep(node *level, least float64) {
	if len(t.forks) > 1 {
		slices.SortStableFunc(t.forks, func(a, b fork) int { return cmp.Compare(math.Float64bits(a.cost), math.Float64bits(b.cost)) })
	}
	t.costs, t.paid = t.costs[:min(len(t.forks), t.size)], t.paid+least
	for path, f := range t.forks[:len(t.costs)] {
		t.costs[path], node.from[path] = f.cost, int(f.from)
	}
}

// branch extends each path by both bits, and keeps the cheapest.
func (t *tree) branch(leaf *level) {
	least, worst := t.start()
	for path, f := range t.forks {
		if leaf.ratios[path] < 0 {
			t.forks[path].bit = 1
		}
		if cost := f.cost + math.Abs(leaf.ratios[path]); cost <= worst {
			t.forks = append(t.forks, fork{cost, f.from, t.forks[path].bit ^ 1})
		}
	}
	t.keep(leaf, least)
	for path := range t.costs {
		leaf.words[path] = t.forks[path].bit
	}
}

// followSigns decides a node that has no frozen bit by the signs of its ratios, unless a path that opposes one may be kept.
// Its leaves would do the same, since none of their ratios is smaller than the node's least.
func (t *tree) followSigns(node *level, width int) bool {
	least, worst := t.start()
	for path, f := range t.forks {
		faintest := uint64(signBit)
		for _, x := range node.ratios[path*width:][:width] {
			faintest = min(faintest, math.Float64bits(x)&^signBit)
		}
		if f.cost+math.Float64frombits(faintest) <= worst {
			return false
		}
	}
	t.keep(node, least)
	for path, from := range node.from[:len(t.costs)] {
		word := node.words[path*width:][:width]
		for i, x := range node.ratios[from*width:][:width] {
			word[i] = uint8(math.Float64bits(x) >> 63)
		}
	}
	return true
}
