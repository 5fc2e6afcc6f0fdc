package equivalence

import (
	"context"
	"encoding/binary"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

// A normal form is the one generator matrix of a code whose positions are in a given order,
// whatever its basis was and, if scalars are allowed, however its columns were scaled.
type normal struct {
	columns *matrix.Matrix // a column to a row
	scalars []field.Elem   // by which each was multiplied; nil if they are not allowed
}

func (f normal) key() string {
	var key []byte
	for j := range f.columns.Rows() {
		for _, word := range f.columns.Row(j).Words() {
			key = binary.BigEndian.AppendUint64(key, word)
		}
	}
	return string(key)
}

func (f normal) scalar(j int) field.Elem {
	if f.scalars == nil {
		return field.One()
	}
	return f.scalars[j]
}

func (p problem) normalForm(ctx context.Context, order []int) (normal, error) {
	columns, _, _, err := p.reduce(ctx, order, len(order))
	if err != nil || !p.scales {
		return normal{columns: columns}, err
	}
	form := normal{columns, make([]field.Elem, len(order))}
	for j := range order {
		form.scalars[j] = makeMonic(columns.Row(j))
	}
	return form, nil
}

// makeMonic scales a column so that its last nonzero entry is 1, and returns the scalar.
func makeMonic(column field.Vec) field.Elem {
	last := column.Last()
	if last < 0 {
		return field.One()
	}
	scalar := column.Field().Inv(column.At(last))
	column.Scale(scalar)
	return scalar
}

// reduce returns the columns of the reduced row echelon form for the given order, and the rank
// of the leading ones. If scalars are allowed, it scales the rows as far as the leading columns
// determine: each in turn is made to agree in the rows that no earlier one links. Rows that
// are linked in the end keep a common factor, and share a number in linked.
func (p problem) reduce(ctx context.Context, order []int, leading int) (columns *matrix.Matrix, rank int, linked []int, err error) {
	rows, pivots, err := matrix.RREF(ctx, p.columns.PickRows(order).Transpose(), nil)
	if err != nil {
		return nil, 0, nil, err
	}
	rank, _ = slices.BinarySearch(pivots, leading)
	if !p.scales {
		return rows.Transpose(), rank, nil, nil
	}
	f, sets := rows.Field(), rank
	linked, scalars := upTo(rank), slices.Repeat([]field.Elem{field.One()}, rank)
	for j := 0; j < leading && sets > 1; j++ {
		top := -1
		for i := range rank {
			switch {
			case rows.At(i, j).IsZero():
			case top < 0:
				top = i
			case linked[i] != linked[top]:
				ratio, old := f.Div(f.Mul(rows.At(top, j), scalars[top]), f.Mul(rows.At(i, j), scalars[i])), linked[i]
				for r := range rank {
					if linked[r] == old {
						linked[r], scalars[r] = linked[top], f.Mul(scalars[r], ratio)
					}
				}
				sets--
			}
		}
	}
	for i, scalar := range scalars {
		rows.Row(i).Scale(scalar)
	}
	return rows.Transpose(), rank, linked, nil
}

func hashOf(x field.Elem) uint64 { return mix(1, x.Uint64()) }

// markColumns marks each position whose column depends on those that are alone in their cells, by how it does.
func (s *search) markColumns() error {
	var fixed, others []int
	for cell := range s.positionCells {
		if len(cell) == 1 {
			fixed = append(fixed, int(cell[0]))
			continue
		}
		for _, v := range cell {
			others = append(others, int(v))
		}
	}
	if len(fixed) == 1 && s.line != nil && s.n > shortLine {
		s.markFromInfinity(fixed[0], others)
	}
	if len(fixed) < 2 {
		return nil
	}
	if s.line != nil {
		s.markOnLine(fixed, others)
		return nil
	}
	columns, rank, linked, err := s.reduce(s.ctx, slices.Concat(fixed, others), len(fixed))
	if err != nil {
		return err
	}
	f, units := columns.Field(), make([]field.Elem, rank)
	for j, v := range others {
		column, key := columns.Row(len(fixed)+j), uint64(0)
		if column.Last() >= rank {
			continue
		}
		if s.scales {
			clear(units)
			for _, i := range column.Support() {
				if units[linked[i]].IsZero() {
					units[linked[i]] = f.Inv(column.At(i))
				}
				column.Set(i, f.Mul(column.At(i), units[linked[i]]))
			}
		}
		for _, word := range column.Words() {
			key = mix(key, word)
		}
		s.mark(int32(v), key|1)
	}
	return nil
}
