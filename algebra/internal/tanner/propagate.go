package tanner

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/report"
)

// Options are the choices of belief propagation.
type Options struct {
	MinSum     bool    // a check sends the least magnitude, and not the exact belief
	Layered    bool    // each check hears what those before it sent in the same round
	Iterations int     // the most rounds
	Scale      float64 // multiplies what checks send; 0 stands for 1
	Persist    bool    // it runs every round, although the checks are met
}

// An Outcome is where an iterative decoder stopped.
type Outcome struct {
	Word       field.Vec // the last decisions, with 0 for an undecided bit
	LLR        []float64 // the last totals, from belief propagation
	Iterations int
	Converged  bool // every bit is decided, and every check is met
	Failing    int  // checks that Word does not meet
	Undecided  int  // bits with no leaning either way
}

func (g *Graph) judge(o *Outcome, syndrome field.Vec) {
	o.Failing = g.failing(o.Word, syndrome).Weight()
	o.Converged = o.Failing == 0 && o.Undecided == 0
}

// beliefs is the state of belief propagation on one word.
type beliefs struct {
	*Graph
	Options
	syndrome        field.Vec
	channel, totals []float64
	sent            []float64 // by the checks, along each edge
	heard, odds     []float64 // for the check in hand
}

// Propagate runs belief propagation. It tests the decisions after each round, so even a
// codeword gets one.
func (g *Graph) Propagate(ctx context.Context, ratios []float64, syndrome field.Vec, opt Options, rec *report.Recorder) (Outcome, error) {
	opt.Scale = cmp.Or(opt.Scale, 1)
	if rec == nil && !opt.MinSum && opt.Scale == 1 && opt.Iterations > 0 {
		if o, ok, err := g.propagateOdds(ctx, ratios, syndrome, opt, hasQuads()); ok || err != nil {
			return o, err
		}
	}
	b := beliefs{
		Graph: g, Options: opt, syndrome: syndrome, channel: Bounded(ratios), totals: Bounded(ratios),
		sent: make([]float64, g.Edges()), heard: make([]float64, g.widest), odds: make([]float64, g.widest),
	}
	b.explainRules(rec)
	o := b.outcome(0)
	for round := 1; round <= opt.Iterations && (round == 1 || !o.Converged || opt.Persist); round++ {
		if err := cmp.Or(ctx.Err(), checkWorking(round*(g.Rows()+g.Cols()), rec)); err != nil {
			return Outcome{}, err
		}
		rec.Heading("Round {}", round)
		b.round(rec.Table("check", "bits", "hears", "sends"))
		o = b.outcome(round)
		b.explainTotals(&o, rec)
	}
	return o, nil
}

func checkWorking(lines int, rec *report.Recorder) error {
	if rec == nil {
		return nil
	}
	return limit.Check("the number of lines in the working", lines, limit.Steps)
}

func (b *beliefs) outcome(rounds int) Outcome {
	o := Outcome{Word: Decide(b.binary, b.totals), LLR: b.totals, Iterations: rounds, Undecided: len(Zeros(b.totals))}
	b.judge(&o, b.syndrome)
	return o
}

func (b *beliefs) round(table *report.Table) {
	for i := range b.Rows() {
		bits, sent := b.rows.at(i), b.sent[b.rows.start[i]:b.rows.start[i+1]]
		heard := b.heard[:len(bits)]
		for e, j := range bits {
			heard[e] = b.totals[j] - sent[e]
		}
		b.answer(sent, heard, bit(b.syndrome, i))
		if b.Layered {
			for e, j := range bits {
				b.totals[j] = heard[e] + sent[e]
			}
		}
		if table != nil {
			table.Row(i, widen(bits), ShownAll(heard), ShownAll(sent))
		}
	}
	// Adding afresh also clears what a huge message rounded away in a layered round.
	copy(b.totals, b.channel)
	for e, j := range b.rows.items {
		b.totals[j] += b.sent[e]
	}
}

// answer works out what a check whose bits add up to sum sends to each of them.
func (b *beliefs) answer(sent, heard []float64, sum uint64) {
	// The bits of a float that is not negative are ordered as it is, and compare without branches.
	const sign = 1 << 63
	least, second, signs := math.Float64bits(Certain), math.Float64bits(Certain), sum<<63
	for _, x := range heard {
		size := math.Float64bits(x) &^ sign
		least, second, signs = min(least, size), min(second, max(least, size)), signs^math.Float64bits(x)
	}
	if !b.MinSum {
		b.exactSizes(sent, heard)
	}
	for e, x := range heard {
		size := least
		if math.Float64bits(x)&^sign == least {
			size = second
		}
		if !b.MinSum { // the least magnitude bounds the exact one, and stands in where e^-|x| underflows
			size = min(size, math.Float64bits(sent[e])&^sign)
		}
		size = min(math.Float64bits(math.Float64frombits(size)*b.Scale), math.Float64bits(Certain))
		sent[e] = math.Float64frombits(size | (signs^math.Float64bits(x))&sign)
	}
}

// exactSizes sets each size to 2·atanh of the product of tanh(|x|/2) over the other edges.
// For the odds u = e^-|x| that rule is (u + v)/(1 + uv), which loses no digits where tanh
// would round to 1.
func (b *beliefs) exactSizes(sizes, heard []float64) {
	odds, before, after := b.odds[:len(heard)], 0.0, 0.0
	for e, x := range heard {
		odds[e] = math.Exp(-math.Abs(x))
	}
	for e, u := range odds {
		sizes[e], before = before, (before+u)/(1+before*u)
	}
	for e, u := range slices.Backward(odds) {
		sizes[e], after = (sizes[e]+after)/(1+sizes[e]*after), (after+u)/(1+after*u)
	}
	for e, u := range sizes {
		sizes[e] = -math.Log(u)
	}
}

func (b *beliefs) explainRules(rec *report.Recorder) {
	if rec == nil {
		return
	}
	name, rule := "sum-product", "2 atanh of the product of tanh(m/2) over the messages m of its other bits"
	if b.MinSum {
		name, rule = "min-sum", "the product of the signs of its other bits' messages, times their least magnitude"
	}
	rec.Heading("Belief propagation, by the {} rule", name)
	rec.Note("A ratio is ln(P(0)/P(1)). A check hears from each bit its total, less what the check last sent it.")
	rec.Note("It sends each bit {}.", rule)
	if b.Scale != 1 {
		rec.Note("That is multiplied by {}.", b.Scale)
	}
	if b.syndrome.Len() > 0 {
		rec.Note("A check with a 1 in the syndrome {} changes the sign.", b.syndrome)
	}
	if b.Layered {
		rec.Note("The schedule is layered: the totals change after each check.")
	}
}

func (b *beliefs) explainTotals(o *Outcome, rec *report.Recorder) {
	if rec == nil {
		return
	}
	incoming := make([][]float64, b.Cols())
	for e, j := range b.rows.items {
		incoming[j] = append(incoming[j], b.sent[e])
	}
	table := rec.Table("bit", "channel", "from its checks", "total")
	for j, total := range b.totals {
		table.Row(j, Shown(b.channel[j]), ShownAll(incoming[j]), Shown(total))
	}
	switch {
	case o.Failing > 0:
		rec.Note("The signs give {}, which fails the checks {}.", o.Word, b.failing(o.Word, b.syndrome).Support())
	case o.Undecided > 0:
		rec.Note("A total of 0 decides nothing.")
	default:
		rec.Note("The signs give {}, which meets every check.", o.Word)
	}
}
