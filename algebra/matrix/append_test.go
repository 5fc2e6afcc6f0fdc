package matrix_test

import (
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
)

func TestAppendRowAgreesWithFromRows(t *testing.T) {
	f := field.Binary()
	for _, cols := range []int{0, 1, 64, 65} {
		var rows []field.Vec
		m := matrix.FromRows(f, cols, nil)
		for i := range 70 {
			row := f.NewVec(cols)
			if cols > 0 {
				row.Set(i%cols, field.One())
			}
			var err error
			if m, err = m.AppendRow(row); err != nil {
				t.Fatal(err)
			}
			if rows = append(rows, row); !m.Equal(matrix.FromRows(f, cols, rows)) {
				t.Fatalf("%d rows of length %d: got\n%v", i+1, cols, m)
			}
		}
	}
}
