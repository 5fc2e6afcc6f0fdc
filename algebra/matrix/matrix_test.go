package matrix

import (
	"context"
	"errors"
	"math/big"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func prime(decimal string) *field.Field {
	p, _ := new(big.Int).SetString(decimal, 10)
	return must(field.Prime(context.Background(), p))
}

func word(f *field.Field, labels ...uint64) field.Vec {
	v := f.NewVec(len(labels))
	for i, label := range labels {
		v.Set(i, field.Label(label))
	}
	return v
}

func literal(f *field.Field, rows ...[]uint64) *Matrix {
	m := zeros(f, len(rows), len(rows[0]))
	for i, row := range rows {
		m.Row(i).Add(word(f, row...))
	}
	return m
}

// binaryField has the modulus with the given exponents, highest first.
func binaryField(exponents ...int) *field.Field {
	modulus := field.Binary().NewVec(exponents[0] + 1)
	for _, e := range exponents {
		modulus.Set(e, field.One())
	}
	return field.Extend(field.Binary(), modulus)
}

// A sample is a field, and a side that reaches its fastest kernel.
type sample struct {
	f    *field.Field
	side int
}

func samples() []sample {
	three, four, large := prime("3"), binaryField(2, 1, 0), prime("2147483647")
	return []sample{
		{field.Binary(), 150}, {three, 50}, {prime("65521"), 40}, {prime("65537"), 40}, {large, 40},
		{prime("4294967291"), 40}, {prime("18446744073709551557"), 20}, {prime("170141183460469231731687303715884105727"), 9},
		{four, 40}, {binaryField(8, 4, 3, 2, 0), 40}, {binaryField(12, 6, 4, 1, 0), 40}, {binaryField(31, 3, 0), 30},
		{binaryField(64, 4, 3, 1, 0), 30}, {binaryField(127, 1, 0), 9}, {field.Extend(four, word(four, 2, 1, 1)), 30},
		{field.Extend(three, word(three, 1, 2, 0, 1)), 40}, {field.Extend(large, word(large, 1, 0, 1)), 14},
	}
}

func schoolProduct(a, b *Matrix) *Matrix {
	product, columns := zeros(a.f, a.rows, b.cols), make([]field.Vec, b.cols)
	for j := range columns {
		columns[j] = b.Column(j)
	}
	for i := range a.rows {
		for j, column := range columns {
			product.Set(i, j, a.Row(i).Dot(column))
		}
	}
	return product
}

// awkward returns a matrix with dependent rows, and zero and repeated columns.
func awkward(f *field.Field, rows, cols int, src *random.Source) *Matrix {
	inner := src.IntN(min(rows, cols) + 3)
	m := must(Mul(context.Background(), must(Random(context.Background(), f, rows, inner, src)), must(Random(context.Background(), f, inner, cols, src))))
	for i := range rows * src.IntN(2) {
		m.Row(i).CopyAt(0, f.NewVec(cols), 0, src.IntN(cols+1))
	}
	columns := make([]int, cols)
	for j := range columns {
		columns[j] = max(0, j-src.IntN(8)/7)
	}
	return m.PickColumns(columns)
}

func textbookForm(m *Matrix) (*Matrix, []int, field.Elem) {
	e, form := elimination{job: &job{ctx: context.Background()}, factor: field.One()}, m.Clone()
	pivots := must(e.textbook(form, m.cols, true))
	return form, pivots, e.factor
}

func TestProduct(t *testing.T) {
	src := random.Seeded(1)
	check := func(f *field.Field, rows, inner, cols int) {
		a, b := must(Random(context.Background(), f, rows, inner, src)), must(Random(context.Background(), f, inner, cols, src))
		if !must(Mul(t.Context(), a, b)).Equal(schoolProduct(a, b)) {
			t.Errorf("%v: wrong product of %s and %s", f, a.shape(), b.shape())
		}
	}
	for _, s := range samples() {
		for _, shape := range [][3]int{{0, 3, 2}, {3, 0, 2}, {2, 3, 0}, {1, 1, 1}, {s.side, s.side + 1, s.side - 1}, {650, 3, 3}} {
			check(s.f, shape[0], shape[1], shape[2])
		}
		if s.side >= 30 { // several tiles each way
			check(s.f, 24, 530, 2)
			check(s.f, 24, 3, 530)
		}
	}
	check(field.Binary(), 4100, 70, 3)
	check(field.Binary(), 50, 4200, 520)
}

// The largest entries make the largest unreduced sums.
func TestProductDoesNotOverflow(t *testing.T) {
	for _, p := range []string{"251", "65521", "268435399", "404035997", "536870909", "4294967291"} {
		f, n := prime(p), 260
		m := must(build(f, n, n, func(_ int, row field.Vec) {
			for j := range n {
				row.Set(j, f.FromInt(-1))
			}
		}))
		if !must(Mul(t.Context(), m, m)).Equal(m.Scaled(f.FromInt(int64(-n)))) {
			t.Errorf("wrong square of -J modulo %s", p)
		}
	}
}

func checkReduction(t *testing.T, m *Matrix) {
	t.Helper()
	before := m.Clone()
	want, wantPivots, det := textbookForm(m)
	got, pivots, err := RREF(t.Context(), m, nil)
	if err != nil || !got.Equal(want) || !slices.Equal(pivots, wantPivots) || !slices.Equal(must(Pivots(t.Context(), m, nil)), pivots) {
		t.Fatalf("%v, %s: the reduced form differs from the textbook's (%v)", m.f, m.shape(), err)
	}
	null := must(NullSpace(t.Context(), m, nil))
	if must(Rank(t.Context(), null)) != m.cols-len(pivots) || null.rows != m.cols-len(pivots) || !must(Mul(t.Context(), m, null.Transpose())).IsZero() {
		t.Fatalf("%v, %s: wrong null space", m.f, m.shape())
	}
	if m.rows == m.cols {
		inverse, err := Inverse(t.Context(), m, nil)
		if len(pivots) < m.rows {
			det = field.Elem{}
		}
		if must(Det(t.Context(), m, nil)) != det || det.IsZero() != (err != nil) {
			t.Fatalf("%v, %s: wrong determinant", m.f, m.shape())
		}
		if err == nil && !must(Mul(t.Context(), m, inverse)).Equal(must(Identity(m.f, m.rows))) {
			t.Fatalf("%v, %s: wrong inverse", m.f, m.shape())
		}
	}
	if !m.Equal(before) {
		t.Fatalf("%v, %s: the argument changed", m.f, m.shape())
	}
}

func TestReduction(t *testing.T) {
	src := random.Seeded(2)
	for _, s := range samples() {
		for _, shape := range [][2]int{{0, 0}, {0, 3}, {3, 0}, {1, 1}, {7, 7}, {s.side, s.side}, {s.side, 5}, {s.side - 1, 2 * s.side}} {
			checkReduction(t, must(Random(context.Background(), s.f, shape[0], shape[1], src)))
			checkReduction(t, awkward(s.f, shape[0], shape[1], src))
		}
		lower := must(Random(context.Background(), s.f, s.side, s.side, src))
		for i := range s.side {
			lower.Row(i).CopyAt(0, s.f.NewVec(i), 0, i)
			lower.Set(i, i, field.One())
		}
		checkReduction(t, lower.PickRows(src.Perm(s.side)))
	}
}

func TestLargeReductionOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	src := random.Seeded(3)
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		for _, shape := range [][2]int{{96, 1700}, {700, 700}, {1100, 513}, {600, 1600}} {
			checkReduction(t, must(Random(context.Background(), field.Binary(), shape[0], shape[1], src)))
			checkReduction(t, awkward(field.Binary(), shape[0], shape[1], src))
		}
		checkReduction(t, must(Circulant(word(field.Binary(), 1, 1, 0, 1).Resize(700), 700)))
		checkReduction(t, must(Random(context.Background(), binaryField(8, 4, 3, 2, 0), 400, 410, src)))
		checkReduction(t, awkward(prime("7"), 270, 200, src))
	}
}

// Every 3 by 3 matrix over GF(3), against the rule of Sarrus and a count of solutions.
func TestSmallSystemsExhaustively(t *testing.T) {
	f, b := prime("3"), []uint64{1, 0, 2}
	for n := range 19683 {
		var e [9]int64
		m := zeros(f, 3, 3)
		for i := range e {
			e[i], n = int64(n%3), n/3
			m.Set(i/3, i%3, f.FromInt(e[i]))
		}
		det := e[0]*e[4]*e[8] + e[1]*e[5]*e[6] + e[2]*e[3]*e[7] - e[2]*e[4]*e[6] - e[1]*e[3]*e[8] - e[0]*e[5]*e[7]
		if must(Det(t.Context(), m, nil)) != f.FromInt(det) {
			t.Fatalf("wrong determinant of %v", m)
		}
		solutions := 0
		for x := range uint64(27) {
			if m.MulVec(word(f, x%3, x/3%3, x/9)).Equal(word(f, b...)) {
				solutions++
			}
		}
		s := must(Solve(t.Context(), m, word(f, b...), nil))
		if s.Consistent != (solutions > 0) || s.Consistent && (solutions != []int{1, 3, 9, 27}[len(s.Free)] || !m.MulVec(s.X).Equal(word(f, b...))) {
			t.Fatalf("%v has %d solutions, but Solve says %v", m, solutions, s)
		}
	}
}

func TestRearranging(t *testing.T) {
	src := random.Seeded(4)
	for _, s := range samples() {
		shapes := [][2]int{{0, 2}, {2, 0}, {1, 70}, {33, 9}}
		if s.f.IsBinary() {
			shapes = append(shapes, [2]int{64, 64}, [2]int{130, 1100}, [2]int{600, 65})
		}
		for _, shape := range shapes {
			m, perm := must(Random(context.Background(), s.f, shape[0], shape[1], src)), src.Perm(shape[1])
			transposed, picked := m.Transpose(), m.PickColumns(perm)
			for j, from := range perm {
				if !transposed.Row(j).Equal(m.Column(j)) || !picked.Column(j).Equal(m.Column(from)) {
					t.Fatalf("%v, %s: column %d is misplaced", s.f, m.shape(), j)
				}
			}
			if !must(Mul(t.Context(), picked, must(Permutation(s.f, perm)))).Equal(m) {
				t.Errorf("%v, %s: the permutation matrix does not put the columns back", s.f, m.shape())
			}
			i, j := m.rows/3, m.cols/3
			if turned := slices.Sorted(slices.Values(perm)); !m.PickColumns(append(turned[j:], turned[:j]...)).Equal(must(Beside(m.Slice(0, m.rows, j, m.cols), m.Slice(0, m.rows, 0, j)))) {
				t.Errorf("%v, %s: two runs of columns are misplaced", s.f, m.shape())
			}
			upper := must(Beside(m.Slice(0, i, 0, j), m.Slice(0, i, j, m.cols)))
			if !must(Stack(upper, m.Slice(i, m.rows, 0, m.cols))).Equal(m) {
				t.Errorf("%v, %s: its blocks do not join to it", s.f, m.shape())
			}
			if w := s.f.RandomVec(m.rows, src); !m.VecMul(w).Equal(transposed.MulVec(w)) {
				t.Errorf("%v, %s: w·M is not Mᵀ·w", s.f, m.shape())
			}
		}
	}
}

func TestFamiliesAndPowers(t *testing.T) {
	f := prime("101")
	fibonacci := literal(f, []uint64{1, 1}, []uint64{1, 0})
	walsh := []int{1, 0, 1, 0, 0, 1, 1, 0}
	if err := Walsh(walsh); err != nil || !slices.Equal(walsh, []int{4, 2, 0, -2, 0, 2, 0, 2}) {
		t.Errorf("Walsh gives %v, %v", walsh, err)
	}
	for want, got := range map[string]*Matrix{
		"[89 55; 55 34]":        must(Pow(t.Context(), fibonacci, big.NewInt(10))),
		"[34 46; 46 89]":        must(Pow(t.Context(), fibonacci, big.NewInt(-10))),
		"[1 0; 0 1]":            must(Pow(t.Context(), fibonacci, big.NewInt(0))),
		"[2 2; 2 0]":            must(Add(fibonacci, fibonacci)),
		"[0 100; 100 1]":        must(Sub(must(Identity(f, 2)), fibonacci)),
		"[1 2 3; 3 1 2]":        must(Circulant(word(f, 1, 2, 3), 2)),
		"[1 1 1; 0 2 3; 0 4 9]": must(Vandermonde(t.Context(), word(f, 0, 2, 3), 3)),
		"['010'; '001'; '100']": must(Permutation(field.Binary(), []int{1, 2, 0})),
		"[99 1;]":               must(NullSpace(t.Context(), literal(f, []uint64{1, 2}), nil)),
		"zeros(0, 2)":           must(NullSpace(t.Context(), fibonacci, nil)),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestRefusals(t *testing.T) {
	ctx, f := t.Context(), field.Binary()
	wide := zeros(f, 2, 3)
	for want, err := range map[string]error{
		"would take":               failure(Identity(f, 10_000_000)),
		"a side is negative":       failure(New(f, -1, 2)),
		"3 columns meet 2 rows":    failure(Mul(ctx, wide, wide)),
		"different fields":         failure(Add(wide, zeros(prime("3"), 2, 3))),
		"one shape":                failure(Sub(wide, wide.Transpose())),
		"same number of rows":      failure(Beside(wide, wide.Transpose())),
		"same number of columns":   failure(Stack(wide, wide.Transpose())),
		"its rank is 1":            failure(Inverse(ctx, literal(f, []uint64{1, 1}, []uint64{1, 1}), nil)),
		"has a determinant":        failure(Det(ctx, wide, nil)),
		"has powers":               failure(Pow(ctx, wide, big.NewInt(2))),
		"right side has 3 symbols": failure(Solve(ctx, wide, f.NewVec(3), nil)),
		"repeats 1":                failure(Permutation(f, []int{1, 1})),
		"this one has 2":           failure(Permutation(f, []int{1, 2})),
		"power of 2, not 3":        Walsh([]int{1, 2, 3}),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestProgressAndInterruption(t *testing.T) {
	for _, f := range []*field.Field{field.Binary(), prime("7"), binaryField(12, 6, 4, 1, 0)} {
		m := must(Random(context.Background(), f, 300, 300, random.Seeded(5)))
		for _, run := range []func(context.Context) error{
			func(ctx context.Context) error { return failure(Mul(ctx, m, m)) },
			func(ctx context.Context) error { return failure(Rank(ctx, m)) },
			func(ctx context.Context) error { return failure(NullSpace(ctx, m, nil)) },
		} {
			ctx, cancel := context.WithCancel(t.Context())
			if err := run(report.WithProgress(ctx, func(report.Progress) { cancel() })); !errors.Is(err, context.Canceled) {
				t.Errorf("%v: got %v after cancelling at the first report", f, err)
			}
			cancel()
		}
	}
}

func TestRandomInvertibleIsUniform(t *testing.T) {
	f, src, counts := field.Binary(), random.Seeded(6), map[string]int{}
	for range 6000 {
		m, inverse, err := RandomInvertible(t.Context(), f, 2, src)
		if err != nil || !must(Mul(t.Context(), m, inverse)).Equal(must(Identity(f, 2))) {
			t.Fatalf("%v is not the inverse of %v (%v)", inverse, m, err)
		}
		counts[m.String()]++
	}
	for m, count := range counts {
		if count < 880 || count > 1120 { // four standard deviations from 6000/6
			t.Errorf("%s came %d times in 6000", m, count)
		}
	}
}

// A tall matrix is reduced in bands, so rows that matter are hidden in different ones.
func TestTallMatrixReducesLikeItsFewNonzeroRows(t *testing.T) {
	ctx, src := context.Background(), random.Seeded(11)
	places := []int{3, bandRows - 1, bandRows, bandRows + 9, 2 * bandRows, 2*bandRows + 4}
	for _, f := range []*field.Field{field.Binary(), prime("3"), binaryField(8, 4, 3, 2, 0), prime("2147483647")} {
		for _, cols := range []int{0, 1, 4, 9} {
			few := must(Random(ctx, f, len(places), cols, src))
			tall := zeros(f, 2*bandRows+5, cols)
			for i, place := range places {
				tall.Row(place).Add(few.Row(i))
			}
			want, wantPivots, _ := RREF(ctx, few, nil)
			got, pivots, err := RREF(ctx, tall, nil)
			if err != nil || !got.Equal(must(Stack(want, zeros(f, tall.rows-few.rows, cols)))) || !slices.Equal(pivots, wantPivots) {
				t.Errorf("%s, %d columns: pivots %v, want %v, or another form (%v)", f, cols, pivots, wantPivots, err)
			}
			if rows := must(IndependentRows(ctx, tall.Transpose())); !rows.Equal(tall.Transpose().PickRows(wantPivots)) {
				t.Errorf("%s, %d columns: the independent rows of the transpose are not rows %v", f, cols, wantPivots)
			}
		}
	}
}

func TestNewRefusesWhatTheMemoryLimitCannotHold(t *testing.T) {
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(100 << 20))
	if _, err := New(field.Binary(), 1<<15, 1<<15); err == nil || !strings.Contains(err.Error(), "128 MB") {
		t.Errorf("got %v, want a refusal of 128 MB", err)
	}
}
