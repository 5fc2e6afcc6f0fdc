package polar

import (
	"cmp"
	"context"
	"encoding/binary"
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

// size returns the number of paths to keep.
func (d decoder) size(opt *block.Options, rec *report.Recorder) (int, error) {
	n, size := d.mask.Len(), 1
	if d.isList {
		if size = opt.Setting(listSize).(int); size < 1 {
			return 0, report.Errorf("the size of the list must be at least 1")
		}
		size = min(size, 1<<min(len(d.Unfrozen), 30))
	}
	const bitsEach = 2 * (64 + 16) // ratios and words, over all levels
	return size, cmp.Or(limit.CheckBytes("the list of paths", float64(size)*float64(n+8), bitsEach), block.CheckWorking(d.mask.Field(), 2*n, size, rec))
}

func (d decoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	size, err := d.size(&r.Options, rec)
	if err != nil {
		return block.Answer{}, err
	}
	t := d.newTree(ctx, size)
	if !d.isList {
		t.leaves = make([]float64, 0, d.mask.Len())
	}
	return t.decode(&r, search.RatiosOf(&r), size, rec)
}

// decode keeps at most so many paths, for which the tree must have room.
func (t *tree) decode(r *block.Request, ratios []float64, size int, rec *report.Recorder) (block.Answer, error) {
	d, n, top := t.decoder, len(ratios), len(t.levels)-1
	t.size, t.costs, t.paid, t.guess = size, append(t.costs[:0], 0), 0, -1
	tanner.Bound(t.levels[top].ratios, ratios)
	t.explain(rec)
	t.takesShortCuts = t.leaves == nil && rec == nil
	if t.descend(top, 0); t.ctx.Err() != nil {
		return block.Answer{}, t.ctx.Err()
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
		a = search.SettleLikeliest(r, best.Words, rec)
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
	for len(symbols)%8 != 0 {
		symbols = append(slices.Clip(symbols), 0)
	}
	for i := 0; i < len(symbols); i += 8 {
		// The product gathers the low bit of each byte in the top one.
		words[i>>6] |= binary.LittleEndian.Uint64(symbols[i:]) * 0x0102040810204080 >> 56 << (i & 63)
	}
	return word
}

func (t *tree) explain(rec *report.Recorder) {
	if rec == nil {
		return
	}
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
	if height == 0 && t.leaves != nil {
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
