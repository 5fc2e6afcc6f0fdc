package attack

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/random"
	"gfrepl/mceliece"
)

// systematic returns a seeded binary matrix (I | A) that checks an [n, k] code.
func systematic(n, k int) *matrix.Matrix {
	a := must(matrix.Random(context.Background(), field.Binary(), n-k, k, random.Seeded(int64(n))))
	return must(matrix.Beside(must(matrix.Identity(field.Binary(), n-k)), a))
}

// uniformChallenge has rate 1/2 and a uniform syndrome, so w must pass the Gilbert-Varshamov weight.
func uniformChallenge(n, w int) Challenge {
	return Challenge{systematic(n, n/2), field.Binary().RandomVec(n/2, random.Seeded(0)), w}
}

func plantedPositions() []int { return []int{7, 38, 39, 120, 196} }

// goppaSized has the size of a small Goppa-McEliece instance. There are 2^31 words of
// weight 5 and 2^39 syndromes, so the planted error is very likely the only one.
func goppaSized() Challenge {
	h, e := systematic(197, 158), field.Binary().NewVec(197)
	for _, i := range plantedPositions() {
		e.Set(i, field.One())
	}
	return Challenge{h, h.MulVec(e), 5}
}

func bitLine(w field.Vec) string {
	var line []byte
	for _, bit := range w.Elems() {
		line = append(line, '0'+byte(bit.Uint64()))
	}
	return string(line) + "\n"
}

// challengeText writes c as a file. One of rate 1/2 gives a seed in place of k.
func challengeText(c Challenge) string {
	var text strings.Builder
	n, checks := c.H.Cols(), c.H.Rows()
	second := fmt.Sprint("# k\n", n-checks)
	if n == 2*checks {
		second = "# seed\n0"
	}
	fmt.Fprintf(&text, "# n\n%d\n%s\n# w\n%d\n# H^transpose (a column to a line, with the identity omitted)\n", n, second, c.Weight)
	for j := checks; j < n; j++ {
		text.WriteString(bitLine(c.H.Column(j)))
	}
	text.WriteString("# s^transpose\n" + bitLine(c.Syndrome))
	return text.String()
}

func challenges() []Challenge {
	return []Challenge{uniformChallenge(100, 14), goppaSized(), uniformChallenge(200, 27)}
}

func TestChallengesAreReadAndSolved(t *testing.T) {
	for _, c := range challenges() {
		read := must(ParseChallenge(challengeText(c)))
		if !read.H.Equal(c.H) || !read.Syndrome.Equal(c.Syndrome) || read.Weight != c.Weight {
			t.Errorf("the instance of length %d was read as another", c.H.Cols())
		}
		solve(t, read, Options{Random: random.Seeded(1)})
	}
	for _, method := range Methods() {
		opt := Options{Tuning: Tuning{Method: method}, Random: random.Seeded(1)}
		solve(t, uniformChallenge(100, 14), opt)
		if got := solve(t, goppaSized(), opt).Error.Support(); !slices.Equal(got, plantedPositions()) {
			t.Errorf("%s finds %v", method, got)
		}
	}
}

func TestQuasiCyclicChallenge(t *testing.T) {
	// A[i][j] = h[(i - j) mod k].
	small := must(ParseInstance("# n\n8\n# w\n2\n# h\n1101\n# s\n1000\n"))
	if want := keyOver(field.Binary(), mceliece.Niederreiter, 1, "10001101", "01001110", "00100111", "00011011").Matrix(); !small.H.Equal(want) || small.Cyclic != 4 {
		t.Errorf("got %+v", small)
	}
	const w, k = 16, (16*16 + 2) / 2
	f, src := field.Binary(), random.Seeded(1)
	h, e, s := f.RandomVec(k, src), randomError(f, 2*k, w, src), f.NewVec(k)
	for i := range k {
		s.Set(i, e.At(i))
		for j := range k {
			s.Set(i, f.Add(s.At(i), f.Mul(h.At((i-j+k)%k), e.At(k+j))))
		}
	}
	in := must(ParseInstance(fmt.Sprintf("# n\n%d\n# w\n%d\n# h\n%s# s\n%s", 2*k, w, bitLine(h), bitLine(s))))
	if got := solve(t, in.Challenge, Options{Cyclic: in.Cyclic, Random: src}).Error; !got.Equal(e) {
		t.Errorf("got %v, want %v", got, e)
	}
}

func TestLowWeightChallenge(t *testing.T) {
	full := challengeText(uniformChallenge(100, 14))
	text := strings.Replace(full[:strings.Index(full, "# s^")], "# w\n14\n", "", 1)
	in := must(ParseInstance(text))
	if !in.Codeword || !in.H.Equal(systematic(100, 50)) {
		t.Fatalf("got %+v", in)
	}
	lighten(t, in.H, 14, Options{Random: random.Seeded(1)})
	checkRefusals(t, map[string]error{
		"asks for a light codeword": failure(ParseChallenge(text)),
		"2 line(s), and has 1":      failure(ParseInstance("# n\n4\n# w\n1\n# H^transpose\n10\n# s^transpose\n11")),
		"has 2 bits":                failure(ParseInstance("# n\n6\n# w\n1\n# h\n10\n# s\n111")),
	})
}

func FuzzParseChallenge(f *testing.F) {
	f.Add("# n\n4\n# seed\n0\n# w\n1\n# H^transpose\n10\n11\n# s^transpose\n11\n")
	f.Add("# n\n3\n# k\n1\n# w\n1\n# H^transpose (columns)\n11\n# s^transpose\n01")
	f.Add("# n\n6\n# w\n2\n# h\n110\n# s\n101")
	f.Add("# n\n4\n# seed\n0\n# H^transpose\n10\n11")
	f.Fuzz(func(t *testing.T, text string) {
		c, err := ParseInstance(text)
		if err != nil {
			return
		}
		if c.H.Rows() != c.Syndrome.Len() || c.H.Cols() <= c.H.Rows() {
			t.Errorf("H is %d x %d, and the syndrome has %d symbols", c.H.Rows(), c.H.Cols(), c.Syndrome.Len())
		}
		if c.Cyclic > 0 {
			if err := must(newForm(t.Context(), c.H, c.Syndrome)).checkCyclic(t.Context(), c.Cyclic); err != nil {
				t.Error(err)
			}
		}
	})
}

func BenchmarkChallenge(b *testing.B) {
	for _, c := range challenges() {
		b.Run(fmt.Sprint(c.H.Cols()), func(b *testing.B) {
			text, src := challengeText(c), random.Seeded(1)
			var iterations int64
			for b.Loop() {
				iterations += solve(b, must(ParseChallenge(text)), Options{Random: src}).Iterations
			}
			b.ReportMetric(float64(iterations)/float64(b.N), "iterations/op")
		})
	}
}
