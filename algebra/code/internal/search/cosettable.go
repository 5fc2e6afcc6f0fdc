package search

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
	"gfrepl/algebra/internal/numbered"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

const (
	// maxCosets bounds the rows of a syndrome table, and also its single errors.
	maxCosets = 1 << 24
	// quickCosetWork is the cosetWork up to which a table is built without being asked for.
	quickCosetWork = 1 << 24
	// cosetPoll is the number of table look-ups between looks at the context.
	cosetPoll = 1 << 20
)

// cosetTable holds the lightest words of every coset of a linear code.
//
// A syndrome is numbered by its symbols as digits in base q. A single error is numbered
// position·(q-1) + value - 1. Each coset keeps only the last error of its first leader in the
// order of compareErrors, since the rest of that leader is the first leader of another coset.
type cosetTable struct {
	field  *field.Field
	h      *matrix.Matrix
	q      uint32
	steps  []uint64 // the syndrome of each single error, spread
	order  []uint32 // the syndromes, in the order of their first leaders
	weight []uint8
	last   []uint32
	numbered.Adder

	untiedWeight uint8           // every error up to this weight is the one leader of its coset
	untied       []atomic.Uint32 // a bit for each heavier coset that has been found to have one leader
}

// cosetWork bounds the steps in building the table: each of q^(n-k) cosets tries n(q - 1) single errors.
func cosetWork(c *block.Code) float64 {
	return math.Exp2(float64(c.N-c.K+1)*block.SymbolBits(c.Field)) * float64(c.N)
}

func checkCosetTable(c *block.Code) error {
	if err := c.NeedLinear("syndromes"); err != nil {
		return err
	}
	q, _ := c.Field.SmallSize()
	if bits := float64(c.N-c.K) * block.SymbolBits(c.Field); bits > math.Log2(maxCosets) {
		return report.Errorf("the syndrome table would have %s rows, and the limit is %d", c.PowerText(c.N-c.K), maxCosets).
			Hint(`method="nearest" decodes without a table`)
	} else if c.K < c.N && float64(c.N)*float64(q-1) > maxCosets {
		return report.Errorf("the syndrome table would start from %d·%d single errors, and the limit is %d", c.N, q-1, maxCosets)
	}
	return nil
}

func newCosetTable(ctx context.Context, c *block.Code) (*cosetTable, error) {
	if err := checkCosetTable(c); err != nil {
		return nil, err
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	q, _ := c.Field.SmallSize()
	size := int(math.Round(math.Pow(float64(q), float64(c.N-c.K))))
	t := &cosetTable{field: c.Field, h: h, q: uint32(q)}
	if c.K == c.N {
		return t, t.fill(ctx, 1)
	}
	t.Adder, t.steps = numbered.NewAdder(uint32(c.Field.Char().Uint64()), uint32(size)), make([]uint64, 0, c.N*(q-1))
	syndrome := c.Field.NewVec(h.Rows())
	for position := range c.N {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		column := h.Column(position)
		for value := 1; value < q; value++ {
			clear(syndrome.Words())
			syndrome.AddMul(field.Label(uint64(value)), column)
			t.steps = append(t.steps, t.Spread(t.number(syndrome)))
		}
	}
	return t, t.fill(ctx, size)
}

// fill is a breadth-first search from the zero syndrome. It adds to each first leader only the errors that come after its own.
func (t *cosetTable) fill(ctx context.Context, size int) error {
	t.order, t.last, t.weight = make([]uint32, 1, size), make([]uint32, size), make([]uint8, size)
	t.untied = make([]atomic.Uint32, size/32+1)
	seen, lasts := make([]uint64, size/64+1), make([]uint32, 1, size) // lasts is last in the order of the leaders
	seen[0] = 1
	errors, work := 1.0, 0 // those of the present weight
	for done, weight := 0, uint8(1); len(t.order) < size; weight++ {
		start := len(t.order)
		for ; done < start && len(t.order) < size; done++ {
			first := uint32(0)
			if done > 0 {
				first = t.after(lasts[done])
			}
			from := t.Spread(t.order[done])
			for i, step := range t.steps[first:] {
				if to := t.Sum(from, step); seen[to/64]>>(to%64)&1 == 0 {
					seen[to/64] |= 1 << (to % 64)
					t.order, lasts = append(t.order, to), append(lasts, first+uint32(i))
				}
			}
			if work += 1 + len(t.steps) - int(first); work >= cosetPoll {
				work = 0
				if err := report.Tell(ctx, report.Progress{Task: "building the syndrome table", Done: float64(len(t.order)), Total: float64(size)}); err != nil {
					return err
				}
			}
		}
		for i := start; i < len(t.order); i++ {
			t.weight[t.order[i]], t.last[t.order[i]] = weight, lasts[i]
		}
		errors = errors * float64(t.h.Cols()+1-int(weight)) * float64(t.q-1) / float64(weight)
		if t.untiedWeight == weight-1 && errors == float64(len(t.order)-start) {
			t.untiedWeight = weight
		}
	}
	return nil
}

func (t *cosetTable) number(syndrome field.Vec) uint32 {
	number := uint32(0)
	for i := syndrome.Len() - 1; i >= 0; i-- {
		number = number*t.q + uint32(syndrome.At(i).Uint64())
	}
	return number
}

// single returns the position and value of a numbered single error.
func (t *cosetTable) single(step uint32) (int, field.Elem) {
	return int(step / (t.q - 1)), field.Label(uint64(step%(t.q-1) + 1))
}

// after returns the first single error at a later position than this one.
func (t *cosetTable) after(step uint32) uint32 { return (step/(t.q-1) + 1) * (t.q - 1) }

// opposite returns the single error that cancels another.
func (t *cosetTable) opposite(step uint32) uint32 {
	if t.field.CharTwo() {
		return step
	}
	position, value := t.single(step)
	return uint32(position)*(t.q-1) + uint32(t.field.Neg(value).Uint64()) - 1
}

// remove returns the syndrome that is left when a single error is taken away.
func (t *cosetTable) remove(syndrome, step uint32) uint32 {
	return t.Sum(t.Spread(syndrome), t.steps[t.opposite(step)])
}

// leaders returns the lightest words of a coset in order, up to maxTies of them.
func (t *cosetTable) leaders(syndrome uint32) []field.Vec {
	leader, weight := t.field.NewVec(t.h.Cols()), t.weight[syndrome]
	if untied := &t.untied[syndrome/32]; weight > t.untiedWeight && untied.Load()>>(syndrome%32)&1 == 0 {
		if errors := t.errorsOfLeaders(syndrome); len(errors) > int(weight) {
			return t.appendLeaders(nil, leader, syndrome, errors)
		}
		untied.Or(1 << (syndrome % 32))
	}
	for ; syndrome != 0; syndrome = t.remove(syndrome, t.last[syndrome]) {
		leader.Set(t.single(t.last[syndrome]))
	}
	return []field.Vec{leader}
}

// errorsOfLeaders returns in order the single errors that are in some leader, which are those that lead in from a lighter coset.
func (t *cosetTable) errorsOfLeaders(syndrome uint32) (errors []uint32) {
	from, weight := t.Spread(syndrome), t.weight[syndrome]
	for i, step := range t.steps {
		if t.weight[t.Sum(from, step)] < weight {
			errors = append(errors, t.opposite(uint32(i)))
		}
	}
	slices.Sort(errors)
	return errors
}

// appendLeaders completes a partial leader in every way that uses some of these errors, each of which
// leads in from a lighter coset. The errors of that coset's leaders are among those of this one's.
func (t *cosetTable) appendLeaders(leaders []field.Vec, partial field.Vec, syndrome uint32, errors []uint32) []field.Vec {
	weight := int(t.weight[syndrome])
	if weight == 0 {
		return append(leaders, partial.Clone())
	}
	for ; len(errors) >= weight && len(leaders) < block.MaxTies; errors = errors[1:] {
		rest := t.remove(syndrome, errors[0])
		from, later := t.Spread(rest), make([]uint32, 0, 16)
		for _, step := range errors[1:] {
			if weight > 1 && int(t.weight[t.Sum(from, t.steps[t.opposite(step)])]) < weight-1 {
				later = append(later, step)
			}
		}
		position, value := t.single(errors[0])
		partial.Set(position, value)
		leaders = t.appendLeaders(leaders, partial, rest, later)
		partial.Set(position, field.Elem{})
	}
	return leaders
}
