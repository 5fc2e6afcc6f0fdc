package matrixtext

import (
	"bytes"
	"context"
	"encoding/binary"
	"math"
	"math/big"
	"strings"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

const numPyMark, matFileMark = "\x93NUMPY", "MATLAB "

// ReadBytes is Read for the bytes of a file, which may also be NumPy's .npy or MATLAB's .mat.
func ReadBytes(ctx context.Context, data []byte, opt Options) (*matrix.Matrix, error) {
	var read func(*reader, []byte) (*matrix.Matrix, error)
	switch {
	case bytes.HasPrefix(data, []byte(numPyMark)):
		read = (*reader).readNumPyFile
	case isMatFile(string(data[:min(len(data), matHeader)])):
		read = (*reader).readMatFile
	default:
		return Read(ctx, string(data), opt)
	}
	if opt.Skip != nil {
		return nil, report.Errorf("skip= counts lines, and this file is binary").Hint("leave it out")
	}
	return newReader(ctx, opt).readStructured(func(r *reader) (*matrix.Matrix, error) { return read(r, data) })
}

// numbers are packed as NumPy names them: of kind b, i, u or f, and of size bytes each.
type numbers struct {
	kind  byte
	size  int
	order binary.ByteOrder
	data  []byte
}

func (n numbers) count() int { return len(n.data) / n.size }

func (n numbers) bits(k int) uint64 {
	switch b := n.data[k*n.size:]; n.size {
	case 1:
		return uint64(b[0])
	case 2:
		return uint64(n.order.Uint16(b))
	case 4:
		return uint64(n.order.Uint32(b))
	default:
		return n.order.Uint64(b)
	}
}

func (n numbers) integer(k int) (*big.Int, error) {
	bits, unused := n.bits(k), 64-8*n.size
	switch n.kind {
	case 'i':
		return big.NewInt(int64(bits) << unused >> unused), nil
	case 'f':
		x := math.Float64frombits(bits)
		if n.size == 4 {
			x = float64(math.Float32frombits(uint32(bits)))
		}
		if x != math.Trunc(x) || math.Abs(x) > 1<<exactBits {
			return nil, report.Errorf("%v is not exactly a whole number", x)
		}
		return big.NewInt(int64(x)), nil
	}
	return new(big.Int).SetUint64(bits), nil
}

// setNumbers puts each number in the place that is given for it.
func (r *reader) setNumbers(m *matrix.Matrix, n numbers, place func(k int) (i, j int)) error {
	known := map[uint64]field.Elem{}
	for k := range n.count() {
		i, j := place(k)
		x, ok := known[n.bits(k)]
		if !ok {
			label, err := n.integer(k)
			if err == nil {
				x, err = r.Label(label)
			}
			if err != nil {
				return within(err, "row %d, column %d", i, j)
			}
			if len(known) < mostKnown {
				known[n.bits(k)] = x
			}
		}
		if m.Set(i, j, x); k%mostKnown == 0 && r.ctx.Err() != nil {
			break
		}
	}
	return r.ctx.Err()
}

// denseMatrix returns the matrix of the stated shape that has these numbers.
func (r *reader) denseMatrix(n numbers, byColumns bool) (*matrix.Matrix, error) {
	rows, cols := r.shape.rows, r.shape.cols
	if err := checkEntries(rows*cols, n.count()); err != nil {
		return nil, err
	}
	m, err := matrix.New(r.Field, rows, cols)
	if err != nil {
		return nil, err
	}
	return m, r.setNumbers(m, n, densePlaces(rows, cols, byColumns))
}

func densePlaces(rows, cols int, byColumns bool) func(k int) (i, j int) {
	if byColumns {
		return func(k int) (int, int) { return k % rows, k / rows }
	}
	return func(k int) (int, int) { return k / cols, k % cols }
}

// readNumPyFile reads a mark, a version, a dictionary that ends in a line feed, and the numbers.
func (r *reader) readNumPyFile(data []byte) (*matrix.Matrix, error) {
	start := len(numPyMark) + 4 // past the version and the dictionary's length, or the low half of that
	header, body, _ := bytes.Cut(data[min(len(data), start):], []byte("\n"))
	g := r.match(`\{'descr': '([<>|])(?:([iu])([1248])|(f)([48])|(b)(1))', 'fortran_order': (True|False), 'shape': \((?:(\d+), )?(\d+),?\),? *\}`, string(header[:min(len(header), 1000)]))
	if g == nil {
		return nil, report.Errorf("this NumPy file does not hold one or two dimensions of integers, booleans or floating-point numbers")
	}
	n := numbers{kind: (g[2] + g[4] + g[6])[0], size: int((g[3] + g[5] + g[7])[0] - '0'), order: binary.LittleEndian, data: body}
	if g[1] == ">" {
		n.order = binary.BigEndian
	}
	if g[9] == "" {
		g[9] = "1"
	}
	if err := r.stateShape(g[9], g[10], false); err != nil {
		return nil, err
	}
	return r.denseMatrix(n, g[8] == "True")
}

func isMatFile(start string) bool {
	return strings.HasPrefix(start, matFileMark) && strings.Contains(start[:min(len(start), 20)], "MAT-file")
}
