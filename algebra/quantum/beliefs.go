package quantum

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

const (
	// mostSymbols is the largest field for belief propagation, in which an edge takes 3q² steps a round.
	mostSymbols = 16
	// forbidden is the cost of a value that a check cannot take. Beside it, sums of the other costs keep their digits.
	forbidden = 1e6
)

// A quditGraph joins checks to qudits. A letter is an error on one qudit: its unknowns' labels, as digits in base q.
type quditGraph struct {
	h          *matrix.Matrix
	n, q       int
	letters    int
	edges      []quditEdge
	starts     []int // of each check's edges, and then their end
	widest     int
	difference [mostSymbols][mostSymbols]uint8
}

type quditEdge struct {
	qudit int
	adds  []uint8 // what each letter adds to the check
}

// newQuditGraph returns nil if the field is too large.
func newQuditGraph(h *matrix.Matrix, n int) (*quditGraph, error) {
	f := h.Field()
	q, isSmall := f.SmallSize()
	if !isSmall || q > mostSymbols {
		return nil, nil
	}
	g := &quditGraph{h: h, n: n, q: q, letters: q, starts: []int{0}}
	if h.Cols() > n {
		g.letters *= q
	}
	label := func(a int) field.Elem { return field.Label(uint64(a)) }
	for ab := range q * q {
		g.difference[ab/q][ab%q] = uint8(f.Sub(label(ab/q), label(ab%q)).Uint64())
	}
	tables := make([][]uint8, g.letters) // for each pair of coefficients, written as a letter is
	for i := range h.Rows() {
		for _, j := range quditsOf(h.Row(i), n) {
			pair := int(h.At(i, j).Uint64())
			if h.Cols() > n {
				pair += q * int(h.At(i, n+j).Uint64())
			}
			for letter := len(tables[pair]); letter < g.letters; letter++ {
				tables[pair] = append(tables[pair], uint8(f.Add(f.Mul(label(pair%q), label(letter%q)), f.Mul(label(pair/q), label(letter/q))).Uint64()))
			}
			g.edges = append(g.edges, quditEdge{j, tables[pair]})
		}
		g.starts, g.widest = append(g.starts, len(g.edges)), max(g.widest, len(g.edges)-g.starts[i])
		if err := limit.CheckBytes("the messages", float64(len(g.edges))*float64(q+4), 64); err != nil {
			return nil, err
		}
	}
	return g, nil
}

// costs has one for each symbol of the field.
type costs = []float64

// quditBeliefs is the state of min-sum on one syndrome. Each letter but the identity costs 1.
type quditBeliefs struct {
	*quditGraph
	DecodeOptions
	totals                []float64 // of each letter of each qudit
	sent                  []float64 // by the checks: costs for each edge
	heard, earlier, spare []float64 // for the check in hand
}

// propagate also returns how much more each qudit's likeliest error costs than none.
func (g *quditGraph) propagate(ctx context.Context, syndrome field.Vec, o DecodeOptions, rec *report.Recorder) (found solution, doubts []float64, err error) {
	floats := func(n int) []float64 { return make([]float64, n) }
	o.Scale = cmp.Or(o.Scale, 1)
	b := quditBeliefs{g, o, floats(g.n * g.letters), floats(len(g.edges) * g.q), floats(g.widest * g.q), floats((g.widest + 1) * g.q), floats(3 * g.q)}
	rec.Heading("Belief propagation, by the min-sum rule")
	rec.Note("An error on a qudit costs 1. For each symbol that a qudit may add to it, a check sends {} times the least cost at which its other qudits make up the rest.", o.Scale)
	table := rec.Table("round", "cheapest errors", "checks that fail")
	for b.addUp(); found.iterations < o.Iterations && !found.converged; {
		if err := ctx.Err(); err != nil {
			return found, nil, err
		}
		for i := range g.h.Rows() {
			b.answer(i, int(syndrome.At(i).Uint64()))
		}
		b.addUp()
		word := b.decide()
		failing := g.h.MulVec(word).Minus(syndrome).Support()
		if found.iterations++; len(failing) == 0 {
			found.word, found.converged = word, true
		}
		if rec != nil && found.iterations <= limit.Steps {
			table.Row(found.iterations, word, failing)
		}
	}
	for totals := range slices.Chunk(b.totals, g.letters) {
		doubts = append(doubts, slices.Min(totals[1:])-totals[0])
	}
	return found, doubts, nil
}

func (b *quditBeliefs) totalsOf(qudit int) []float64 { return b.totals[qudit*b.letters:][:b.letters] }

func (b *quditBeliefs) at(all []float64, i int) costs { return all[i*b.q:][:b.q] }

// addUp sets the totals afresh.
func (b *quditBeliefs) addUp() {
	for i := range b.totals {
		b.totals[i] = 1
	}
	for j := range b.n {
		b.totalsOf(j)[0] = 0
	}
	for e, edge := range b.edges {
		b.tell(edge, b.at(b.sent, e))
	}
}

func (b *quditBeliefs) tell(edge quditEdge, message costs) {
	totals := b.totalsOf(edge.qudit)
	for letter, symbol := range edge.adds {
		totals[letter] += message[symbol]
	}
}

func (b *quditBeliefs) decide() field.Vec {
	word := b.h.Field().NewVec(b.h.Cols())
	for j := range b.n {
		totals := b.totalsOf(j)
		for letter, unknown := slices.Index(totals, slices.Min(totals)), j; letter > 0; letter, unknown = letter/b.q, unknown+b.n {
			word.Set(unknown, field.Label(uint64(letter%b.q)))
		}
	}
	return word
}

// only makes one symbol free, and forbids the rest.
func only(c costs, symbol int) {
	for i := range c {
		c[i] = forbidden
	}
	c[symbol] = 0
}

// convolve sets the least cost of each sum of two symbols.
func (b *quditBeliefs) convolve(sum, x, y costs) {
	for total := range sum {
		least, rests := float64(forbidden), &b.difference[total]
		for symbol, cost := range x {
			least = min(least, cost+y[rests[symbol]])
		}
		sum[total] = least
	}
}

// answer works out what a check whose qudits must add up to a symbol sends to each of them.
func (b *quditBeliefs) answer(check, symbol int) {
	first := b.starts[check]
	edges := b.edges[first:b.starts[check+1]]
	only(b.at(b.earlier, 0), 0)
	for e, edge := range edges {
		heard, sent, totals := b.at(b.heard, e), b.at(b.sent, first+e), b.totalsOf(edge.qudit)
		for i := range heard {
			heard[i] = math.Inf(1)
		}
		for letter, adds := range edge.adds {
			heard[adds] = min(heard[adds], totals[letter]-sent[adds])
		}
		least := slices.Min(heard)
		for i := range heard {
			heard[i] -= least
		}
		b.convolve(b.at(b.earlier, e+1), b.at(b.earlier, e), heard)
	}
	later, next, others := b.at(b.spare, 0), b.at(b.spare, 1), b.at(b.spare, 2)
	only(later, 0)
	for e, edge := range slices.Backward(edges) {
		b.convolve(others, b.at(b.earlier, e), later)
		sent, change := b.at(b.sent, first+e), next
		for adds, old := range sent {
			sent[adds] = float64(b.Scale * others[b.difference[symbol][adds]])
			change[adds] = sent[adds] - old
		}
		if b.Layered {
			b.tell(edge, change)
		}
		b.convolve(next, later, b.at(b.heard, e))
		later, next = next, later
	}
}
