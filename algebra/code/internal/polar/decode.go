package polar

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/matched"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/tanner"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

var listSize = block.Setting{Name: "size", Summary: "the number of paths that are kept", Default: 8}

// The decoders of polar codes.
var (
	Successive = block.Method{
		Name: "sc", Summary: "decides the bits of a polar code in turn, by successive cancellation",
		Takes: block.Soft | block.Erasures | block.Complete, Partial: true,
		Prepare: func(_ context.Context, c *block.Code) (block.Decoder, error) { return prepare(c, false) },
	}
	List = block.Method{
		Name: "sc-list", Summary: "is successive cancellation along several paths, among which a CRC chooses",
		Takes: block.Soft | block.Erasures | block.Complete, Settings: []block.Setting{listSize}, Partial: true,
		Prepare: func(_ context.Context, c *block.Code) (block.Decoder, error) { return prepare(c, true) },
	}
)

func prepare(c *block.Code, isList bool) (block.Decoder, error) {
	if d := matched.Decoder(c, false); d != nil {
		return d, nil
	}
	f, ok := c.Form.(*Form)
	if !ok {
		return nil, report.Errorf("successive cancellation is for polar codes, and this is a %s", c).Hint("polar(n, frozen=) makes one")
	}
	return decoder{f, isList}, nil
}

type decoder struct {
	*Form
	isList bool
}

func (d decoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	n, size := d.mask.Len(), 1
	if d.isList {
		if size = r.Setting(listSize).(int); size < 1 {
			return block.Answer{}, report.Errorf("the size of the list must be at least 1")
		}
		size = min(size, 1<<min(len(d.Unfrozen), 30))
	}
	const bitsEach = 2 * (64 + 16) // ratios and words, over all levels
	if err := cmp.Or(limit.CheckBytes("the list of paths", float64(size)*float64(n+8), bitsEach), block.CheckWorking(d.mask.Field(), 2*n, size, rec)); err != nil {
		return block.Answer{}, err
	}
	t := d.newTree(ctx, size, search.RatiosOf(&r))
	t.explain(rec)
	top := len(t.levels) - 1
	if t.descend(top, 0); ctx.Err() != nil {
		return block.Answer{}, ctx.Err()
	}
	rec.Heading("The words that are left")
	table := rec.Table("codeword", "message", "cost", "CRC")
	var best tanner.Likeliest
	for path, cost := range t.costs {
		if cost > best.Limit() && rec == nil {
			continue
		}
		word := d.pack(t.levels[top].words[path*n:][:n])
		message, ok := d.message(word)
		if ok {
			best.Offer(word, cost)
		}
		if rec != nil {
			table.Row(word, message, tanner.Shown(cost+t.paid), d.verdict(ok))
		}
	}
	var a block.Answer
	switch {
	case best.Words == nil:
		a = block.Failure("the CRC fails on every path that was kept")
	case t.guess >= 0 && d.crc.Degree() == 0 && !r.Complete:
		a = block.Failure("the paths tie at bit %d of u, so it would be a guess; complete=true makes one", t.guess)
	default:
		a = search.SettleLikeliest(&r, best.Words, rec)
	}
	a.LLR = t.leaves
	return a, nil
}

func (d decoder) verdict(ok bool) string {
	switch {
	case d.crc.Degree() == 0:
		return "none"
	case ok:
		return "passes"
	}
	return "fails"
}

func (d decoder) pack(symbols []uint8) field.Vec {
	word := d.mask.Field().NewVec(len(symbols))
	words := word.Words()
	for i, b := range symbols {
		words[i>>6] |= uint64(b) << (i & 63)
	}
	return word
}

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
	leaves []float64 // with one path
	table  *report.Table
}

type fork struct {
	cost float64
	from int32
	bit  uint8
}

func (d decoder) newTree(ctx context.Context, size int, ratios []float64) *tree {
	t := &tree{decoder: d, ctx: ctx, size: size, levels: make([]level, bits.Len(uint(len(ratios)))), costs: make([]float64, 1, size), guess: -1}
	for i := range t.levels {
		t.levels[i] = level{words: make([]uint8, size<<i), left: make([]uint8, size<<i/2), from: make([]int, size), viaLeft: make([]int, size)}
		if 1<<i < len(ratios) {
			t.levels[i].ratios = make([]float64, size<<i)
		} else {
			t.levels[i].ratios = tanner.Bounded(ratios)
		}
	}
	if !d.isList {
		t.leaves = make([]float64, 0, len(ratios))
	}
	return t
}

// descend decodes the node that covers 2^height bits of u from the first.
func (t *tree) descend(height, first int) {
	const pollHeight = 6
	node, width := &t.levels[height], 1<<height
	isFrozen := t.openBefore[first+width] == t.openBefore[first]
	switch {
	case height == pollHeight && t.ctx.Err() != nil:
		return
	case height == 0 && !isFrozen:
		t.branch(node)
		t.record(height, first)
		if len(t.forks) > t.size && t.forks[t.size].cost == t.forks[0].cost && t.guess < 0 {
			t.guess = first
		}
		return
	case isFrozen && (height == 0 || t.isList):
		t.freeze(node, width)
		t.record(height, first)
		return
	}
	t.record(height, first)
	child, half := &t.levels[height-1], width/2
	for path := range t.costs {
		in := node.ratios[path*width:][:width]
		across(child.ratios[path*half:][:half], in[:half], in[half:])
	}
	t.descend(height-1, first)
	copy(node.left, child.words[:len(t.costs)*half])
	copy(node.viaLeft, child.from)
	for path := range t.costs {
		in := node.ratios[node.viaLeft[path]*width:][:width]
		along(child.ratios[path*half:][:half], in[:half], in[half:], node.left[path*half:])
	}
	t.descend(height-1, first+half)
	for path := range t.costs {
		via := child.from[path]
		out, v, w := node.words[path*width:][:width], node.left[via*half:][:half], child.words[path*half:][:half]
		for i, b := range w {
			out[i], out[half+i] = v[i]^b, b
		}
		node.from[path] = node.viaLeft[via]
	}
}

const signBit = 1 << 63

// across sets out to sign(ab)·min(|a|, |b|).
func across(out, a, b []float64) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		x, y := math.Float64bits(a[i]), math.Float64bits(b[i])
		out[i] = math.Float64frombits(min(x&^signBit, y&^signBit) | (x^y)&signBit)
	}
}

// along sets out to b + (1 - 2v)·a.
func along(out, a, b []float64, v []uint8) {
	a, b, v = a[:len(out)], b[:len(out)], v[:len(out)]
	for i := range out {
		out[i] = b[i] + math.Float64frombits(math.Float64bits(a[i])^uint64(v[i])<<63)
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

// branch extends each path by both bits, and keeps the cheapest.
func (t *tree) branch(leaf *level) {
	least := slices.Min(t.costs)
	t.forks, t.paid = t.forks[:0], t.paid+least
	for path, cost := range t.costs {
		var likelier uint8
		if leaf.ratios[path] < 0 {
			likelier = 1
		}
		t.forks = append(t.forks, fork{cost - least, int32(path), likelier})
	}
	for _, f := range t.forks {
		t.forks = append(t.forks, fork{f.cost + math.Abs(leaf.ratios[f.from]), f.from, f.bit ^ 1})
	}
	slices.SortStableFunc(t.forks, func(a, b fork) int { return cmp.Compare(a.cost, b.cost) })
	t.costs = t.costs[:min(len(t.forks), t.size)]
	for path := range t.costs {
		f := t.forks[path]
		t.costs[path], leaf.from[path], leaf.words[path] = f.cost, int(f.from), f.bit
	}
}

func (t *tree) explain(rec *report.Recorder) {
	rec.Heading("Successive cancellation")
	rec.Note("Split the ratios into halves $a$ and $b$. Decode the left from sign($ab$) min(|$a$|, |$b$|), which gives a word $v$.")
	rec.Note("Decode the right from $b + (1 - 2v)a$, which gives $w$, and return $(v + w, w)$.")
	if !t.isList {
		t.table = rec.Table("bits of u", "ratios", "decision")
		return
	}
	rec.Note("A path pays |ratio| where its bit opposes the sign, at a frozen bit too. The cheapest {} are kept.", t.size)
	t.table = rec.Table("bits of u", "from path", "bit", "cost")
}

// record notes a node's ratios on the way down, or the paths after it is decided.
func (t *tree) record(height, first int) {
	node, width := &t.levels[height], 1<<height
	if height == 0 && !t.isList {
		t.leaves = append(t.leaves, node.ratios[0]+0)
	}
	if t.table == nil {
		return
	}
	var span, decision any = first, nil
	if height > 0 {
		span = report.Prose("{}..{}", first, first+width-1)
	}
	if t.openBefore[first+width] == t.openBefore[first] {
		decision = "frozen"
	} else if height == 0 {
		decision = t.pack(node.words[:len(t.costs)])
	}
	if !t.isList {
		t.table.Row(span, tanner.ShownAll(node.ratios[:width]), decision)
	} else if decision != nil {
		costs := make([]any, len(t.costs))
		for path, cost := range t.costs {
			costs[path] = tanner.Shown(cost + t.paid)
		}
		t.table.Row(span, slices.Clone(node.from[:len(costs)]), decision, costs)
	}
}
