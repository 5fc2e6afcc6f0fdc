package matrixtext

import (
	"context"
	"math/big"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/galois"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/poly"
	"gfrepl/algebra/random"
)

func testFields(t *testing.T) map[string]*field.Field {
	ctx := t.Context()
	fields := map[string]*field.Field{}
	for _, size := range strings.Fields("2 3 7 65537 618970019642690137449562111 4 9 16 64 125 2^20 5^7 2^64 2^163") {
		fields[size] = must(galois.New(ctx, sizeOf(size)))
	}
	extend := func(base *field.Field, degree int, name string) *field.Field {
		modulus := must(poly.Irreducibles{Field: base, Degree: degree}.First(ctx, 1))[0]
		return must(galois.WithModulus(ctx, modulus)).WithName(name)
	}
	fields["aes"] = must(galois.WithModulus(ctx, must(poly.FromLabel(ctx, field.Binary(), big.NewInt(0x11b)))))
	fields["25"] = extend(must(galois.New(ctx, big.NewInt(5))), 2, "t")
	fields["tower"] = extend(fields["4"], 2, "b")
	fields["tower of 3"] = extend(fields["tower"], 3, "c")
	fields["tower on a binary modulus"] = extend(fields["4"], 3, "b")
	fields["odd tower"] = extend(fields["9"], 2, "b")
	fields["large tower"] = extend(fields["aes"], 5, "b")
	fields["subfield"] = must(galois.Subfields(ctx, fields["64"]))[2]
	return fields
}

func TestEverythingWrittenReadsBack(t *testing.T) {
	for fieldName, f := range testFields(t) {
		src := random.Seeded(1)
		counting := must(matrix.New(f, 2, 7))
		if q, small := f.SmallSize(); !small || q >= 7 {
			for j := range 7 {
				counting.Set(0, j, asLabel(j))
			}
		}
		values := []Value{{Kind: Matrix, Rows: counting}}
		for _, c := range []struct {
			kind       Kind
			rows, cols int
		}{{Matrix, 1, 1}, {Matrix, 2, 2}, {Matrix, 5, 1}, {Matrix, 5, 2}, {Matrix, 1, 3}, {Matrix, 3, 40}, {Matrix, 0, 3}, {Matrix, 3, 0}, {Word, 1, 5}, {Word, 1, 1}, {Word, 1, 0}, {Polynomial, 1, 4}, {Code, 2, 4}, {Code, 0, 4}} {
			values = append(values, Value{Kind: c.kind, Rows: must(matrix.Random(t.Context(), f, c.rows, c.cols, src))})
		}
		for i, v := range values {
			for _, format := range Formats() {
				isTable := format == "alist" || format == "mtx" || format == "csv"
				if v.Name = ""; i%2 == 1 && !isTable {
					v.Name = "G"
				}
				isEmpty := v.Rows.Rows() == 0 || v.Rows.Cols() == 0
				cannot := isEmpty && (format == "alist" || format == "csv") || v.Kind == Polynomial && (format == "alist" || format == "mtx")
				text, err := Write(t.Context(), format, v)
				if err != nil && format == "matlab" && f.Size().BitLen() > exactBits {
					continue
				}
				if (err != nil) != cannot {
					t.Errorf("%s of a %s over %s: %v", format, v.Kind, fieldName, err)
				} else if err == nil {
					readQuietly(t, text[:min(len(text), 300)], []byte(text), in(f), v.Rows)
				}
			}
		}
	}
}

// To export from a subfield and read in the larger field is to embed.
func TestConwayRootsAgreeWithEmbeddings(t *testing.T) {
	for _, sizes := range [][2]string{{"4", "16"}, {"4", "64"}, {"8", "64"}, {"64", "2^12"}, {"16", "2^12"}, {"4", "2^10"}, {"9", "81"}, {"27", "3^6"}, {"5", "25"}} {
		sub, super := must(galois.New(t.Context(), sizeOf(sizes[0]))), must(galois.New(t.Context(), sizeOf(sizes[1])))
		row := sub.RandomVec(8, random.Seeded(2))
		want := matrix.FromRows(super, 8, []field.Vec{must(galois.Embed(t.Context(), sub, super)).UpVec(row)})
		for _, format := range []string{"gap", "magma", "sage", "mtx", "alist", "numpy", "matlab"} {
			text := must(Write(t.Context(), format, Value{Kind: Matrix, Rows: matrix.FromRows(sub, 8, []field.Vec{row})}))
			readQuietly(t, text, []byte(text), in(super), want)
		}
	}
}

func TestAnotherFieldIsRefused(t *testing.T) {
	fields := testFields(t)
	for _, pair := range [][2]string{{"7", "3"}, {"2", "7"}, {"16", "64"}, {"16", "4"}, {"16", "2"}, {"9", "16"}, {"2^64", "2^20"}} {
		for _, format := range []string{"gap", "magma", "sage", "mtx", "numpy", "matlab"} {
			text := must(Write(t.Context(), format, Value{Kind: Matrix, Rows: must(matrix.Identity(fields[pair[0]], 2))}))
			if got := outcome(text, in(fields[pair[1]])); !strings.Contains(got, "but the current field is") {
				t.Errorf("%s over GF(%s) gives %s", text, pair[1], got)
			}
		}
	}
}

func TestWritingStopsWhenInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, format := range Formats() {
		if _, err := Write(ctx, format, Value{Kind: Matrix, Rows: must(matrix.Identity(field.Binary(), 3))}); err != context.Canceled {
			t.Errorf("%s: %v", format, err)
		}
	}
}
