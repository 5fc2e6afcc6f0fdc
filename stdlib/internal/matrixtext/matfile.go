package matrixtext

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"strconv"

	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
	"gfrepl/stdlib/internal/pasted"
)

// A MAT-file of level 5, which save -v6 and -v7 write, is a header and then elements:
// a type, a length, and data padded to 8 bytes. A variable is one element, perhaps
// compressed, that holds others: its class, its sides, its name and its numbers.

const (
	matHeader = 128 // bytes

	matVariable, matCompressed = 14, 15 // types of element
	matSparse, matLast         = 5, 15  // the classes that hold numbers
	matComplex                 = 0x800  // a flag beside the class
)

type matElements struct {
	order binary.ByteOrder
	rest  []byte
}

// next returns an element's type, its stated length, and as much of it as there is.
func (e *matElements) next() (kind, length uint32, data []byte) {
	if len(e.rest) < 8 {
		e.rest = nil
		return 0, 0, nil
	}
	kind, length = e.order.Uint32(e.rest), e.order.Uint32(e.rest[4:])
	start, padding := uint64(8), -length%8
	if kind>>16 != 0 { // up to 4 bytes share the 8 with their type and length
		kind, length, start, padding = kind&0xffff, min(kind>>16, 4), 4, 4-min(kind>>16, 4)
	} else if kind == matCompressed {
		padding = 0
	}
	end := min(start+uint64(length), uint64(len(e.rest)))
	data, e.rest = e.rest[start:end], e.rest[min(end+uint64(padding), uint64(len(e.rest))):]
	return kind, length, data
}

// numbers returns the next element, or no numbers if it is of another type.
func (e *matElements) numbers() numbers {
	const kinds, sizes = " iuiuiuf f  iu", " 1122444 8  88" // by type
	kind, _, data := e.next()
	if kind >= uint32(len(kinds)) || kinds[kind] == ' ' {
		return numbers{size: 1}
	}
	return numbers{kinds[kind], int(sizes[kind] - '0'), e.order, data}
}

// A matArray is a variable, read as far as its name.
type matArray struct {
	flags uint64
	sides numbers
	name  string
	matElements
}

// openMatArray reads at most so many bytes of a variable, and returns the length that it states.
func openMatArray(file matElements, most int64) (a matArray, length uint32, err error) {
	kind, length, data := file.next()
	if kind == matCompressed {
		var inflated io.Reader
		if inflated, err = zlib.NewReader(bytes.NewReader(data)); err == nil {
			file.rest, err = io.ReadAll(io.LimitReader(inflated, most))
		}
		kind, length, data = file.next()
	}
	a.matElements = matElements{file.order, data}
	flags := a.numbers()
	if a.sides = a.numbers(); err != nil || kind != matVariable || flags.count() == 0 {
		return a, 0, errDamaged()
	}
	_, _, name := a.next()
	a.flags, a.name = flags.bits(0), string(name)
	return a, length, nil
}

func errDamaged() error { return report.Errorf("the MAT-file is damaged, or has been cut short") }

func (r *reader) readMatFile(data []byte) (*matrix.Matrix, error) {
	const enoughForName = 512 // bytes
	if !bytes.HasPrefix(data, []byte(matFileMark+"5")) {
		return nil, report.Errorf("this MAT-file is of version 7.3, which is HDF5").Hint("save it with -v7")
	}
	file := matElements{binary.LittleEndian, data[min(len(data), matHeader):]}
	if bytes.HasSuffix(data[:min(len(data), matHeader)], []byte("MI")) {
		file.order = binary.BigEndian
	}
	var names []string
	var starts []matElements
	for ; len(file.rest) > 0 && r.ctx.Err() == nil; file.next() {
		a, _, err := openMatArray(file, enoughForName)
		if err != nil {
			return nil, err
		}
		if class := a.flags & 0xff; matSparse <= class && class <= matLast && a.name != "" {
			names, starts = append(names, a.name), append(starts, file)
		}
	}
	i, err := r.choose(names)
	if err != nil {
		return nil, err
	}
	_, length, _ := openMatArray(starts[i], enoughForName)
	if err := limit.CheckBytes("the variable", float64(length), 8); err != nil {
		return nil, err
	}
	a, _, err := openMatArray(starts[i], int64(length)+16) // past the end, so that zlib checks its sum
	if err != nil {
		return nil, err
	}
	m, err := r.readMatArray(a)
	return m, within(err, "in %q", pasted.Clip(a.name))
}

func (r *reader) readMatArray(a matArray) (*matrix.Matrix, error) {
	if a.sides.count() != 2 || a.flags&matComplex != 0 {
		return nil, report.Errorf("the array is complex, or has more than two dimensions")
	}
	if err := r.stateShape(strconv.FormatUint(a.sides.bits(0), 10), strconv.FormatUint(a.sides.bits(1), 10), false); err != nil {
		return nil, err
	}
	first := a.numbers()
	if len(a.rest) == 0 { // the class does not tell: Octave gives a sparse logical matrix that of a full one
		return r.denseMatrix(first, true)
	}
	// A sparse matrix has each entry's row, where each column's entries start, and their values.
	rows, starts, values := first, a.numbers(), a.numbers()
	if starts.count() != r.shape.cols+1 || starts.bits(0) != 0 {
		return nil, errDamaged()
	}
	count := starts.bits(r.shape.cols)
	if uint64(values.count()) < count { // MATLAB calls a logical matrix's bytes doubles
		values.kind, values.size = 'u', 1
	}
	if count > uint64(min(rows.count(), values.count())) {
		return nil, errDamaged()
	}
	for k := range int(count) {
		if rows.bits(k) >= uint64(r.shape.rows) {
			return nil, errDamaged()
		}
	}
	m, err := matrix.New(r.Field, r.shape.rows, r.shape.cols)
	if err != nil {
		return nil, err
	}
	values.data = values.data[:int(count)*values.size]
	j := 0
	return m, r.setNumbers(m, values, func(k int) (int, int) {
		for starts.bits(j+1) <= uint64(k) {
			j++
		}
		return int(rows.bits(k)), j
	})
}
