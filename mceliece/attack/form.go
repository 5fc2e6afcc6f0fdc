package attack

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/mceliece/attack/internal/kernel"
)

// form is the system H·e = s in systematic form: the columns of H at the pivots
// are the identity, and the others are an information set. It is held by
// columns, which are what the search adds up.
type form struct {
	f       *field.Field
	r       int      // the rank of H
	stride  int      // words in a column; over GF(2), padded for the kernels
	columns []uint64 // those of the information set, and then the syndromes
	pivots  []int    // for each row, the position whose column is 1 there
	info    []int    // for each of the columns, its position
}

func newForm(ctx context.Context, h *matrix.Matrix, s field.Vec) (*form, error) {
	f, n := h.Field(), h.Cols()
	system, err := matrix.Beside(h, matrix.FromRows(s.Field(), s.Len(), []field.Vec{s}).Transpose())
	if err != nil {
		return nil, err
	}
	reduced, pivots, err := matrix.RREF(ctx, system, nil)
	if err != nil {
		return nil, err
	}
	if slices.Contains(pivots, n) {
		return nil, report.Errorf("no word has this syndrome: it is not a combination of the columns of H")
	}
	fm := &form{f: f, r: len(pivots), stride: max(1, f.Words(len(pivots))), pivots: pivots, info: complement(pivots, n)}
	if f.IsBinary() {
		fm.stride = (fm.stride + kernel.Lanes - 1) / kernel.Lanes * kernel.Lanes
	}
	columns := reduced.Slice(0, fm.r, 0, n+1).Transpose()
	for _, position := range slices.Concat(fm.info, []int{n}) {
		fm.appendColumn(columns.Row(position))
	}
	return fm, nil
}

func (fm *form) appendColumn(v field.Vec) {
	fm.columns = append(append(fm.columns, v.Words()...), make([]uint64, fm.stride-len(v.Words()))...)
}

// complement returns the positions below n that are not in the sorted list.
func complement(sorted []int, n int) []int {
	others := make([]int, 0, n-len(sorted))
	for i := range n {
		if _, found := slices.BinarySearch(sorted, i); !found {
			others = append(others, i)
		}
	}
	return others
}

func (fm *form) clone() *form {
	return &form{fm.f, fm.r, fm.stride, slices.Clone(fm.columns), slices.Clone(fm.pivots), slices.Clone(fm.info)}
}

func (fm *form) words(j int) []uint64 { return fm.columns[j*fm.stride:][:fm.stride] }

func (fm *form) column(j int) field.Vec { return fm.f.View(fm.words(j), fm.r) }

// width counts the columns, with the syndromes.
func (fm *form) width() int { return len(fm.columns) / fm.stride }

// withRows returns the form that has its rows in the given order.
func (fm *form) withRows(order []int) *form {
	columns := make([]field.Vec, fm.width())
	for j := range columns {
		columns[j] = fm.column(j)
	}
	moved, other := matrix.FromRows(fm.f, fm.r, columns).Transpose().PickRows(order).Transpose(), fm.clone()
	for j := range columns {
		copy(other.words(j), moved.Row(j).Words())
	}
	for row, from := range order {
		other.pivots[row] = fm.pivots[from]
	}
	return other
}

// shuffler moves a form from one information set to another, independent one.
type shuffler struct {
	*form
	rng      *rand.Rand
	order    []int    // the positions, in the order in which they may become pivots
	place    []int    // for each position, its column, or ^row if it is a pivot
	open     []uint64 // masks the rows whose pivot is not settled
	unwanted []uint64 // masks the rows whose pivot is late in the order
	scratch  []uint64 // a column
	// In a field of bytes: each multiple of that column, and the one that each column gains.
	multiples, gains []uint64
}

func newShuffler(start *form, rng *rand.Rand) *shuffler {
	n := start.r + len(start.info)
	column := func() []uint64 { return make([]uint64, start.stride) }
	s := &shuffler{form: start.clone(), rng: rng, order: make([]int, n), place: make([]int, n), open: column(), unwanted: column(), scratch: column()}
	if q, _ := s.f.SmallSize(); s.f.Width() == 8 && q <= 2*s.width() {
		s.multiples, s.gains = make([]uint64, q*s.stride), make([]uint64, len(s.columns))
	}
	for i := range s.order {
		s.order[i] = i
	}
	for row, position := range s.pivots {
		s.place[position] = ^row
	}
	for j, position := range s.info {
		s.place[position] = j
	}
	return s
}

// shuffle gives the form that elimination would, after a uniform permutation of
// the columns. Positions that stay pivots cost nothing.
func (s *shuffler) shuffle(ctx context.Context) error {
	s.rng.Shuffle(len(s.order), func(i, j int) { s.order[i], s.order[j] = s.order[j], s.order[i] })
	for i := range s.open {
		s.open[i], s.unwanted[i] = ^uint64(0), ^uint64(0)
	}
	for _, position := range s.order[:s.r] {
		if row := ^s.place[position]; row >= 0 {
			s.unmask(s.unwanted, row)
		}
	}
	for i, settled := 0, 0; settled < s.r; i++ {
		j := s.place[s.order[i]]
		row := ^j
		if j >= 0 {
			if row = s.rowFor(j); row < 0 {
				continue // it depends on the pivots so far
			}
			if err := ctx.Err(); err != nil {
				return err
			}
			s.exchange(row, j)
		}
		s.unmask(s.open, row)
		s.unmask(s.unwanted, row)
		settled++
	}
	s.mixInformationSet()
	return nil
}

// mixInformationSet lists its columns in their new order, so that Stern's halves are new too.
func (s *shuffler) mixInformationSet() {
	to := 0
	for _, position := range s.order {
		from := s.place[position]
		if from < 0 {
			continue
		}
		a, b := s.words(to), s.words(from)
		for i := range a {
			a[i], b[i] = b[i], a[i]
		}
		s.info[from], s.place[s.info[to]] = s.info[to], from
		s.info[to], s.place[position] = position, to
		to++
	}
}

func (s *shuffler) unmask(mask []uint64, row int) {
	width := s.f.Width()
	for bit := row * width; bit < (row+1)*width; bit += 64 {
		mask[bit/64] &^= (1<<min(width, 64) - 1) << (bit % 64)
	}
}

// rowFor returns an open row where column j is not zero, or -1.
func (s *shuffler) rowFor(j int) int {
	for _, mask := range [2][]uint64{s.unwanted, s.open} {
		for i, word := range s.words(j) {
			if word &= mask[i]; word != 0 {
				return (64*i + bits.TrailingZeros64(word)) / s.f.Width()
			}
		}
	}
	return -1
}

// exchange makes column j the pivot of a row, whose old pivot becomes column j.
// With v that column and u = v - e_row, each column c becomes c - (c_row/v_row)·u.
func (s *shuffler) exchange(row, j int) {
	leaving, entering := s.pivots[row], s.info[j]
	s.pivots[row], s.place[entering] = entering, ^row
	s.info[j], s.place[leaving] = leaving, j

	f, u := s.f, s.f.View(s.scratch, s.r)
	copy(s.scratch, s.words(j))
	clear(s.words(j))
	if f.IsBinary() {
		s.exchangeBits(row, j)
		return
	}
	pivot := u.At(row)
	s.column(j).Set(row, field.One())
	u.Set(row, f.Sub(pivot, field.One()))
	u.Scale(f.Neg(f.Inv(pivot)))
	if s.multiples != nil {
		s.addMultiples(row)
		return
	}
	for c := range s.width() {
		column := s.column(c)
		column.AddMul(column.At(row), u)
	}
}

// addMultiples adds c_row·u to each column c, in one long row: a call for each would cost more than its work.
func (s *shuffler) addMultiples(row int) {
	flat := func(words []uint64) field.Vec { return s.f.View(words, 8*len(words)) }
	stride, q, p := s.stride, len(s.multiples)/s.stride, int(s.f.Char().Uint64())
	// Labels add digit by digit, so the multiples from done on are the first ones plus that by done.
	for place := 1; place < q; place *= p {
		for done := place; done < place*p; done *= 2 {
			next := s.multiples[done*stride : min(2*done, place*p)*stride]
			for at := 0; at < len(next); at += stride {
				copy(next[at:], s.scratch)
			}
			flat(next).Scale(field.Label(uint64(done)))
			flat(next).Add(flat(s.multiples[:len(next)]))
		}
	}
	labels := field.Symbols[uint8](flat(s.columns))
	for at := 0; at < len(s.gains); at += stride {
		copy(s.gains[at:at+stride], s.multiples[int(labels[8*at+row])*stride:])
	}
	flat(s.columns).Add(flat(s.gains))
}

// exchangeBits is the rest of exchange over GF(2), where v_row is 1: c gains u if c_row is 1.
func (s *shuffler) exchangeBits(row, j int) {
	at, bit := row/64, uint64(1)<<(row%64)
	s.scratch[at] ^= bit
	s.words(j)[at] = bit
	kernel.AddWhereSet(s.columns, s.scratch, row)
}

// matrix returns the reduced H.
func (fm *form) matrix() *matrix.Matrix {
	columns := make([]field.Vec, fm.r+len(fm.info))
	for j, position := range fm.info {
		columns[position] = fm.column(j)
	}
	for row, position := range fm.pivots {
		columns[position] = fm.f.NewVec(fm.r)
		columns[position].Set(row, field.One())
	}
	return matrix.FromRows(fm.f, fm.r, columns).Transpose()
}
