package classical

import (
	"context"
	"math/bits"
	"slices"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/code/internal/index"
	"gfrepl/algebra/code/internal/search"
	"gfrepl/algebra/code/internal/vec"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/vote"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// Majority is the method of Reed-Muller codes of higher order.
var Majority = block.Method{
	Name: "majority", Summary: "decodes a Reed-Muller or repetition code by Reed's majority logic",
	Takes: block.Bounded, Prepare: newMajorityDecoder,
}

// majorityDecoder is Reed's algorithm. It finds the coefficients of the monomials from the top degree down,
// each as the majority of votes on disjoint sets of positions, and takes each degree out of the word in turn.
//
// A vote for x_1^e_1 ... x_m^e_m is a divided difference on a grid of e_i + 1 values of each x_i, which
// is 0 on every other monomial of no higher degree. Over GF(2) that is the sum over a subcube, and a monomial
// of degree r has 2^(m-r) = d votes. Over larger fields there are fewer than d.
type majorityDecoder struct {
	*reedMuller
	g      *matrix.Matrix
	q      int
	rows   []int          // the rows of G, by falling degree
	grids  [][]field.Elem // grids[e][a] is the weight of value a in the divided difference of order e that it is part of
	fewest int            // the least number of votes that a monomial has
}

func newMajorityDecoder(ctx context.Context, c *block.Code) (block.Decoder, error) {
	rm, ok := block.Structure[*reedMuller](c)
	if !ok && c.K == 1 {
		return search.Nearest.Prepare(ctx, c)
	}
	if !ok {
		return nil, report.Errorf("majority logic needs a Reed-Muller or repetition code").Hint("decode(C, r) chooses a method that suits the code")
	}
	g, err := c.Generator(ctx)
	if err != nil {
		return nil, err
	}
	q, _ := c.Field.SmallSize()
	d := &majorityDecoder{reedMuller: rm, g: g, q: q, rows: index.UpTo(c.K), fewest: c.N}
	slices.SortStableFunc(d.rows, func(a, b int) int { return d.degree(b) - d.degree(a) })
	for _, exponents := range rm.monomials {
		votes := 1
		for _, e := range exponents {
			votes *= q / (e + 1)
			for len(d.grids) <= e && ctx.Err() == nil {
				d.grids = append(d.grids, differenceWeights(c.Field, q, len(d.grids)+1))
			}
		}
		d.fewest = min(d.fewest, votes)
	}
	return d, ctx.Err()
}

func (d *majorityDecoder) degree(row int) (sum int) {
	for _, e := range d.monomials[row] {
		sum += e
	}
	return sum
}

// differenceWeights splits the labels into runs of the given length, and returns for each a
// the reciprocal of the product of a - b over the other b in its run.
func differenceWeights(f *field.Field, q, run int) []field.Elem {
	weights := make([]field.Elem, q-q%run)
	for a := range weights {
		product := field.One()
		for b := a - a%run; b < a-a%run+run; b++ {
			if b != a {
				product = f.Mul(product, f.Sub(field.Label(uint64(a)), field.Label(uint64(b))))
			}
		}
		weights[a] = f.Inv(product)
	}
	return weights
}

func (d *majorityDecoder) Decode(ctx context.Context, r block.Request, rec *report.Recorder) (block.Answer, error) {
	if len(r.Erasures) >= d.fewest {
		return block.TooManyErasures(len(r.Erasures), d.fewest), nil
	}
	f, rest := d.g.Field(), r.Word.Clone()
	rec.Heading("Reed's majority logic")
	var word field.Vec
	var table *report.Table
	for i, row := range d.rows {
		if err := report.Tell(ctx, report.Progress{Task: "majority logic", Done: float64(i), Total: float64(len(d.rows))}); err != nil {
			return block.Answer{}, err
		}
		if i == 0 || d.degree(row) < d.degree(d.rows[i-1]) {
			word = rest.Clone()
			if rec != nil {
				d.explainDegree(d.degree(row), word, r.Erasures, rec)
				table = rec.Table("row of G", "monomial", "votes", "majority")
			}
		}
		coeff, decisive := d.elect(word, r.Erasures, row, table)
		if !decisive {
			return block.Failure("the votes for message symbol %d are tied, so there are more than %s", row, block.Counted((d.fewest-1-len(r.Erasures))/2, "error")), nil
		}
		rest.AddMul(f.Neg(coeff), d.g.Row(row))
	}
	return block.Answer{Codeword: r.Word.Minus(rest), Distance: d.fewest}, nil
}

// explainDegree opens the round for one degree, and in a short code names the check sum behind each vote.
func (d *majorityDecoder) explainDegree(degree int, word field.Vec, erasures []int, rec *report.Recorder) {
	rec.Note("Degree {}: the votes come from disjoint parts of $w = {}$, which is the word less the terms found so far.", degree, word)
	f, n := word.Field(), word.Len()
	switch {
	case degree == 0:
		rec.Note("Each symbol $w_j$ is a check sum by itself.")
		return
	case n > block.MostShownLength:
		rec.Note("A check sum is over the positions that differ only in the monomial's variables.")
		return
	}
	table := rec.Table("monomial", "check sum", "vote")
	for _, row := range d.rows {
		if d.degree(row) != degree {
			continue
		}
		// The votes are linear in the word, so those of a unit word are one symbol's coefficients.
		exponents, columns := d.monomials[row], make([]field.Vec, n)
		for j := range columns {
			columns[j] = d.votes(vec.Unit(f, n, j), erasures, exponents)
		}
		votes := d.votes(word, erasures, exponents)
		sums := matrix.FromRows(f, votes.Len(), columns).Transpose()
		var name any = monomialName(exponents)
		for v := range votes.Len() {
			table.Row(name, block.DescribeSum("w", sums.Row(v), index.UpTo(n)), f.Value(votes.At(v)))
			name = nil
		}
	}
}

// elect returns the coefficient of a row of G, unless its votes are tied. It shows them in table, if there is one.
func (d *majorityDecoder) elect(word field.Vec, erasures []int, row int, table *report.Table) (coeff field.Elem, decisive bool) {
	exponents := d.monomials[row]
	if d.q == 2 && table == nil {
		lead := binaryLead(word, erasures, exponents)
		if lead > 0 {
			coeff = field.One()
		}
		return coeff, lead != 0
	}
	votes := d.votes(word, erasures, exponents)
	coeff, decisive = vote.Plurality(votes)
	var majority any = "a tie"
	if decisive {
		majority = word.Field().Value(coeff)
	}
	table.Row(row, monomialName(exponents), votes, majority)
	return coeff, decisive
}

// binaryLead returns the votes for 1 less the votes for 0, counting 64 positions at a time.
// The sum over each subcube gathers at its corner where the monomial's variables are 0, and cast marks those corners.
func binaryLead(word field.Vec, erasures, exponents []int) (lead int) {
	sums, cast := slices.Clone(word.Words()), slices.Repeat([]uint64{^uint64(0) >> (-word.Len() & 63)}, len(word.Words()))
	for _, i := range erasures {
		cast[i/64] &^= 1 << (i % 64)
	}
	for variable, e := range slices.Backward(exponents) {
		if stride := 1 << variable; e == 1 && stride < 64 {
			low := ^uint64(0) / (1<<stride + 1) // the positions where this variable is 0
			for i := range sums {
				sums[i], cast[i] = sums[i]^sums[i]>>stride, cast[i]&(cast[i]>>stride)&low
			}
		} else if e == 1 {
			stride /= 64
			for i := range len(sums) / 2 {
				from := i + i&-stride
				sums[i], cast[i] = sums[from]^sums[from+stride], cast[from]&cast[from+stride]
			}
			sums, cast = sums[:len(sums)/2], cast[:len(sums)/2]
		}
	}
	for i, sum := range sums {
		lead += bits.OnesCount64(cast[i]&sum) - bits.OnesCount64(cast[i]&^sum)
	}
	return lead
}

// votes returns the votes for one monomial, less those that need an erased symbol.
// It folds the word along one variable at a time, from the last.
func (d *majorityDecoder) votes(word field.Vec, erasures, exponents []int) field.Vec {
	f, spoilt := word.Field(), slices.Clone(erasures)
	stride := word.Len()
	for _, e := range slices.Backward(exponents) {
		if stride /= d.q; e == 0 {
			continue
		}
		run, blocks := e+1, word.Len()/(stride*d.q)
		runs := d.q / run
		folded := f.NewVec(blocks * runs * stride)
		for block := range blocks {
			for a, weight := range d.grids[e] {
				from := (block*d.q + a) * stride
				folded.AddMulAt((block*runs+a/run)*stride, weight, word, from, from+stride)
			}
		}
		spoilt = slices.DeleteFunc(spoilt, func(i int) bool { return i/stride%d.q >= runs*run })
		for k, i := range spoilt {
			spoilt[k] = (i/(stride*d.q)*runs+i/stride%d.q/run)*stride + i%stride
		}
		word = folded
	}
	if len(spoilt) == 0 {
		return word
	}
	slices.Sort(spoilt)
	return word.Pick(index.Complement(spoilt, word.Len()))
}

// monomialName writes a monomial in x_1, ..., x_m.
func monomialName(exponents []int) report.Phrase {
	name := report.Math("")
	for i, e := range exponents {
		if e > 0 && name.Template != "" {
			name.Template += " "
		}
		if e == 1 {
			name.Template, name.Values = name.Template+"x_{}", append(name.Values, i+1)
		} else if e > 1 {
			name.Template, name.Values = name.Template+"x_{}^{}", append(name.Values, i+1, e)
		}
	}
	if name.Template == "" {
		name.Template = "1"
	}
	return name
}
