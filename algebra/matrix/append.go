package matrix

import "gfrepl/algebra/field"

// AppendRow returns m with a copy of row below it, or an error as [New] would. It is for building a matrix:
// like append, it may reuse m's storage and leaves room for more rows, so m must not be used afterwards.
func (m *Matrix) AppendRow(row field.Vec) (*Matrix, error) {
	if row.Len() != m.cols || !row.Field().Equal(m.f) {
		panic("matrix: a row has the wrong length or field")
	}
	if err := CheckSize(m.f, m.rows+1, m.cols); err != nil {
		return nil, err
	}
	if m.stride != len(row.Words()) {
		m = m.Clone()
	}
	words := m.words[:m.rows*m.stride]
	if len(words)+m.stride > cap(words) {
		if err := checkRoom(m.f, m.rows+1, m.cols); err != nil {
			return nil, err
		}
	}
	return &Matrix{m.f, m.rows + 1, m.cols, m.stride, append(words, row.Words()...)}, nil
}
