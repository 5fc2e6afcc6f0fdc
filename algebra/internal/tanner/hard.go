package tanner

import (
	"cmp"
	"context"
	"math"

	"gfrepl/algebra/field"
	"gfrepl/algebra/report"
)

// FlipBits flips, in each round, the bits whose failing checks most outnumber their other
// checks. Where columns have one weight, those are the bits in most failing checks.
func (g *Graph) FlipBits(ctx context.Context, word, syndrome field.Vec, rounds int, rec *report.Recorder) (Outcome, error) {
	rec.Heading("Bit flipping")
	rec.Note("A bit's vote is its failing checks less its other checks. Each round flips the bits of a failing check with the highest vote.")
	table := rec.Table("round", "word", "failing checks", "votes", "flip")
	o, counts := Outcome{Word: word.Clone()}, make([]int, g.Cols())
	for g.judge(&o, syndrome); !o.Converged && o.Iterations < rounds; g.judge(&o, syndrome) {
		o.Iterations++
		if err := cmp.Or(ctx.Err(), checkWorking(o.Iterations*g.Rows(), rec)); err != nil {
			return Outcome{}, err
		}
		failing := g.failing(o.Word, syndrome).Support()
		clear(counts)
		for _, i := range failing {
			for _, j := range g.rows.at(i) {
				counts[j]++
			}
		}
		var chosen []int
		highest := math.MinInt
		for j, count := range counts {
			vote := 2*count - len(g.columns.at(j))
			if counts[j] = vote; count == 0 || vote < highest {
				continue
			}
			if vote > highest {
				highest, chosen = vote, chosen[:0]
			}
			chosen = append(chosen, j)
		}
		if table != nil {
			table.Row(o.Iterations, o.Word.Clone(), failing, append([]int(nil), counts...), chosen)
		}
		for _, j := range chosen {
			flip(o.Word, j)
		}
	}
	return o, nil
}

// Peel fills in erasures, at which the word is 0. In each round, every check with just
// one erased bit gives that bit. What is left undecided within the rounds is a stopping set.
func (g *Graph) Peel(ctx context.Context, word field.Vec, erasures []int, syndrome field.Vec, rounds int, rec *report.Recorder) (Outcome, error) {
	if err := checkWorking(len(erasures), rec); err != nil {
		return Outcome{}, err
	}
	rec.Heading("Peeling")
	rec.Note("A check with just one erased bit gives that bit.")
	table := rec.Table("round", "check", "bits", "erased bit", "value")
	o, p := Outcome{Word: word.Clone(), Undecided: len(erasures)}, g.newPeeler(erasures)
	for o.Iterations < rounds && len(p.ready) > 0 && o.Undecided > 0 {
		if err := ctx.Err(); err != nil {
			return Outcome{}, err
		}
		o.Iterations++
		ready := p.ready
		p.ready = nil
		for _, i := range ready {
			if p.unknowns[i] != 1 {
				continue
			}
			j := p.sums[i]
			if parity(o.Word.Words(), g.rows.at(int(i))) != bit(syndrome, int(i)) {
				flip(o.Word, int(j))
			}
			if table != nil {
				table.Row(o.Iterations, int(i), g.Row(int(i)), int(j), int(bit(o.Word, int(j))))
			}
			p.learn(j)
			o.Undecided--
		}
	}
	if rec != nil && o.Undecided > 0 {
		var left []int
		for _, j := range erasures {
			if p.isUnknown[j] {
				left = append(left, j)
			}
		}
		rec.Note("The bits {} are still erased.", left)
	}
	g.judge(&o, syndrome)
	return o, nil
}

// A peeler tracks which checks have just one unknown bit.
type peeler struct {
	*Graph
	isUnknown []bool
	unknowns  []int32 // how many each check has
	sums      []int32 // the XOR of their positions, which names the last one
	ready     []int32 // checks that have come down to one
}

func (g *Graph) newPeeler(unknown []int) *peeler {
	p := &peeler{Graph: g, isUnknown: make([]bool, g.Cols()), unknowns: make([]int32, g.Rows()), sums: make([]int32, g.Rows())}
	for _, j := range unknown {
		p.isUnknown[j] = true
		for _, i := range g.columns.at(j) {
			p.unknowns[i]++
			p.sums[i] ^= int32(j)
		}
	}
	for i, count := range p.unknowns {
		if count == 1 {
			p.ready = append(p.ready, int32(i))
		}
	}
	return p
}

func (p *peeler) learn(j int32) {
	p.isUnknown[j] = false
	for _, i := range p.columns.at(int(j)) {
		p.sums[i] ^= j
		if p.unknowns[i]--; p.unknowns[i] == 1 {
			p.ready = append(p.ready, i)
		}
	}
}

// FailingWithout counts the checks that have no erased bit, and those of them that the word fails.
func (g *Graph) FailingWithout(word field.Vec, erasures []int) (failing, checks int) {
	for i, unknowns := range g.newPeeler(erasures).unknowns {
		if unknowns == 0 {
			failing += int(parity(word.Words(), g.rows.at(i)))
			checks++
		}
	}
	return failing, checks
}
