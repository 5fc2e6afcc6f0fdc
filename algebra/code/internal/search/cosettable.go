package search

import (
	"context"
	"math"

	"gfrepl/algebra/code/internal/block"
	"gfrepl/algebra/field"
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
	// unseenCoset is the weight of a coset that has no leader yet.
	unseenCoset = math.MaxUint8
)

// cosetTable holds the lightest words of every coset of a linear code.
//
// A syndrome is numbered by its symbols as digits in base q. A single error is numbered
// position·(q-1) + value - 1. Each coset keeps only the last error of its first leader in the
// order of compareErrors, since the rest of that leader is the first leader of another coset.
type cosetTable struct {
	field  *field.Field
	h      *matrix.Matrix
	q, p   uint32
	steps  []uint32 // the syndrome of each single error
	order  []uint32 // the syndromes, in the order of their first leaders
	weight []uint8
	last   []uint32
	// arrivals counts the single errors that lead into a coset from a lighter one, up to one more than its
	// weight. Those are the errors of all its leaders, so it has one leader just when they number its weight.
	arrivals []uint8
}

// cosetWork bounds the steps in building the table: each of q^(n-k) cosets tries n(q - 1) single errors.
func cosetWork(c *block.Code) float64 {
	return math.Exp2(float64(c.N-c.K+1)*block.SymbolBits(c.Field)) * float64(c.N)
}

func newCosetTable(ctx context.Context, c *block.Code) (*cosetTable, error) {
	if err := c.NeedLinear("syndromes"); err != nil {
		return nil, err
	}
	q, _ := c.Field.SmallSize()
	if bits := float64(c.N-c.K) * block.SymbolBits(c.Field); bits > math.Log2(maxCosets) {
		return nil, report.Errorf("the syndrome table would have %s rows, and the limit is %d", c.PowerText(c.N-c.K), maxCosets).
			Hint(`method="nearest" decodes without a table`)
	} else if c.K < c.N && float64(c.N)*float64(q-1) > maxCosets {
		return nil, report.Errorf("the syndrome table would start from %d·%d single errors, and the limit is %d", c.N, q-1, maxCosets)
	}
	h, err := c.ParityCheck(ctx)
	if err != nil {
		return nil, err
	}
	t := &cosetTable{field: c.Field, h: h, q: uint32(q), p: uint32(c.Field.Char().Uint64())}
	for position := 0; position < c.N && c.K < c.N; position++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		column := h.Column(position)
		for value := 1; value < q; value++ {
			syndrome := column.Clone()
			syndrome.Scale(field.Label(uint64(value)))
			t.steps = append(t.steps, t.number(syndrome))
		}
	}
	return t, t.fill(ctx, int(math.Round(math.Pow(float64(q), float64(c.N-c.K)))))
}

// fill is a breadth-first search from the zero syndrome, one error at a time.
func (t *cosetTable) fill(ctx context.Context, size int) error {
	t.order, t.last = make([]uint32, 1, size), make([]uint32, size)
	t.weight, t.arrivals = make([]uint8, size), make([]uint8, size)
	for s := 1; s < size; s++ {
		t.weight[s] = unseenCoset
	}
	work := 0
	for done := 0; len(t.order) < size; {
		for layerEnd := len(t.order); done < layerEnd; done++ {
			from := t.order[done]
			weight := t.weight[from] + 1
			for step, syndrome := range t.steps {
				to := t.add(from, syndrome)
				if t.weight[to] == unseenCoset {
					t.weight[to], t.last[to], t.order = weight, uint32(step), append(t.order, to)
				}
				if t.weight[to] == weight && t.arrivals[to] <= weight {
					t.arrivals[to]++
				}
			}
			if work += len(t.steps); work >= cosetPoll {
				work = 0
				if err := report.Tell(ctx, report.Progress{Task: "building the syndrome table", Done: float64(done), Total: float64(size)}); err != nil {
					return err
				}
			}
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

// add adds two numbered syndromes, which is digit by digit in base p.
func (t *cosetTable) add(a, b uint32) uint32 {
	if t.p == 2 {
		return a ^ b
	}
	sum := a + b
	for place := t.p; a > 0 && b > 0; a, b, place = a/t.p, b/t.p, place*t.p {
		if a%t.p+b%t.p >= t.p {
			sum -= place
		}
	}
	return sum
}

// single returns the position and value of a numbered single error.
func (t *cosetTable) single(step uint32) (int, field.Elem) {
	return int(step / (t.q - 1)), field.Label(uint64(step%(t.q-1) + 1))
}

// remove returns the syndrome that is left when a single error is taken away.
func (t *cosetTable) remove(syndrome, step uint32) uint32 {
	position, value := t.single(step)
	return t.add(syndrome, t.steps[position*int(t.q-1)+int(t.field.Neg(value).Uint64())-1])
}

func (t *cosetTable) isTied(syndrome uint32) bool { return t.arrivals[syndrome] > t.weight[syndrome] }

// leaders returns the lightest words of a coset in order, up to maxTies of them.
func (t *cosetTable) leaders(syndrome uint32) []field.Vec {
	leader := t.field.NewVec(t.h.Cols())
	if t.isTied(syndrome) {
		return t.appendLeaders(nil, leader, syndrome, 0)
	}
	for ; syndrome != 0; syndrome = t.remove(syndrome, t.last[syndrome]) {
		leader.Set(t.single(t.last[syndrome]))
	}
	return []field.Vec{leader}
}

// appendLeaders completes a partial leader in every way that uses the single errors from first on.
func (t *cosetTable) appendLeaders(leaders []field.Vec, partial field.Vec, syndrome, first uint32) []field.Vec {
	if syndrome == 0 {
		return append(leaders, partial.Clone())
	}
	for step := first; int(step) < len(t.steps) && len(leaders) < block.MaxTies; step++ {
		if rest := t.remove(syndrome, step); t.weight[rest] < t.weight[syndrome] {
			position, value := t.single(step)
			partial.Set(position, value)
			leaders = t.appendLeaders(leaders, partial, rest, uint32(position+1)*(t.q-1))
			partial.Set(position, field.Elem{})
		}
	}
	return leaders
}
