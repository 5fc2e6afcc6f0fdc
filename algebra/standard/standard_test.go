package standard_test

import (
	"context"
	"fmt"
	"hash/crc32"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
	"gfrepl/algebra/standard"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func build(name standard.Name, opt standard.Options) *standard.Standard {
	return must(standard.New(context.Background(), name, opt))
}

func numbers(base int, text string) (list []int) {
	for _, number := range strings.Fields(text) {
		list = append(list, int(must(strconv.ParseInt(number, base, 32))))
	}
	return list
}

func series(n int, term func(i int) int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = term(i)
	}
	return list
}

func word(f *field.Field, labels []int) field.Vec {
	w := f.NewVec(len(labels))
	for i, label := range labels {
		w.Set(i, field.Label(uint64(label)))
	}
	return w
}

func labels(w field.Vec) []int {
	return series(w.Len(), func(i int) int { return int(w.At(i).Uint64()) })
}

func encode(s *standard.Standard, message []int) []int {
	return labels(must(s.Encode(context.Background(), word(s.Field(), message), nil)))
}

func TestPublishedParities(t *testing.T) {
	count := func(from int) func(int) int { return func(i int) int { return from + i } }
	for _, c := range []struct {
		name            standard.Name
		opt             standard.Options
		message, parity []int
	}{
		// ZXing (commit 7f129804), ReedSolomonTestCase, credited to ISO 18004 Annex I.
		{standard.QR, standard.Options{Version: 1, Level: "M"}, numbers(16, "10 20 0c 56 61 80 ec 11 ec 11 ec 11 ec 11 ec 11"), numbers(16, "a5 24 d4 c1 ed 36 c7 87 2c 55")},
		// ZXing, ErrorCorrectionTestCase, credited to ISO 16022.
		{standard.DataMatrix, standard.Options{N: 8, K: 3}, []int{142, 164, 186}, []int{114, 25, 5, 88, 102}},
		// Zint 2.11.1, for the text PDF417.
		{standard.PDF417, standard.Options{K: 6, Level: "1"}, []int{6, 453, 178, 121, 239, 900}, []int{21, 820, 818, 393}},
		// crozone/ReedSolomonCCSDS (commit b42dda3); libfec agrees.
		{standard.CCSDS, standard.Options{Basis: standard.Conventional}, series(223, count(0)),
			numbers(16, "2f bd 4f b4 74 84 94 b9 ac d5 54 62 72 12 ee b3 eb ed 41 19 1d e1 d3 63 20 ea 49 29 0b 25 ab cf")},
		{standard.CCSDS, standard.Options{}, series(223, count(0)),
			numbers(16, "4f fb 92 dd 55 7e c6 7f 27 fb 89 82 cf 58 f8 fd 02 8a d1 17 fc ef 6b 27 93 d0 41 88 26 57 86 51")},
		// xdsopl/reedsolomon (commit bbc64d4), testbench.cc.
		{standard.DVB, standard.Options{N: 255}, series(239, count(1)), numbers(10, "1 126 147 48 155 224 3 157 29 226 40 114 61 30 244 75")},
		// A null transport packet, as libfec encodes it.
		{standard.DVB, standard.Options{}, numbers(16, "47 1f ff 10"+strings.Repeat(" ff", 184)), numbers(16, "43 bf 42 c1 e1 18 f8 7f 23 90 ba 66 7d a8 62 6e")},
	} {
		if got := encode(build(c.name, c.opt), c.message); !slices.Equal(got, slices.Concat(c.message, c.parity)) {
			t.Errorf("%s %+v: parity %x, want %x", c.name, c.opt, got[len(c.message):], c.parity)
		}
	}
}

// generator returns the coefficients of g, highest first: they are the codeword of the message 1.
func generator(s *standard.Standard) []int {
	message := make([]int, s.Dim())
	message[s.Dim()-1] = 1
	return encode(s, message)[s.Dim()-1:]
}

// The sources are ZXing's PDF417ErrorCorrection, crozone/ReedSolomonCCSDS, and many DVB codecs.
func TestPublishedGenerators(t *testing.T) {
	for level, want := range []string{"1 917 27", "1 809 723 568 522", "1 379 428 653 646 284 436 308 237"} {
		if got := generator(build(standard.PDF417, standard.Options{K: 12, Level: strconv.Itoa(level)})); !slices.Equal(got, numbers(10, want)) {
			t.Errorf("PDF417 level %d: %v", level, got)
		}
	}
	if got := generator(build(standard.DVB, standard.Options{})); !slices.Equal(got, numbers(10, "1 59 13 104 189 68 209 30 8 163 65 41 229 98 50 36 59")) {
		t.Errorf("DVB: %v", got)
	}
	ccsds := build(standard.CCSDS, standard.Options{Basis: standard.Conventional})
	got, f := generator(ccsds), ccsds.Field()
	logs := numbers(10, "0 249 59 66 4 43 126 251 97 30 3 213 50 66 170 5 24")
	for i, want := range numbers(10, "1 91 127 86 16 30 13 235 97 165 8 42 54 86 171 32 113") {
		if got[i] != want || got[32-i] != want || f.Pow(f.Gen(), int64(logs[i])).Uint64() != uint64(want) {
			t.Errorf("CCSDS: coefficient %d of %v", i, got)
		}
	}
	light := generator(build(standard.CCSDS, standard.Options{K: 239, Basis: standard.Conventional}))
	if !word(f, light).Reversed().Equal(word(f, light)) {
		t.Errorf("the generator of CCSDS (255, 239) is not a palindrome: %v", light)
	}
}

// The images of 1, 2, 4, ..., 128 are from crozone/ReedSolomonCCSDS, Precomputed.cs.
func TestDualBasisIsThePublishedOne(t *testing.T) {
	images := numbers(16, "7b af 99 fa 86 ec ef 8d")
	toDual := func(labels []int) []int {
		return series(len(labels), func(i int) (sent int) {
			for bit, image := range images {
				sent ^= image * (labels[i] >> bit & 1)
			}
			return sent
		})
	}
	message := series(223, func(i int) int { return 255 - i })
	want := toDual(encode(build(standard.CCSDS, standard.Options{Basis: standard.Conventional}), message))
	if got := encode(build(standard.CCSDS, standard.Options{}), toDual(message)); !slices.Equal(got, want) {
		t.Errorf("got %x, want %x", got, want)
	}
}

// The sources are ZXing's FormatInformation and Version, and multimon-ng (commit 2e8ed02).
func TestPublishedBinaryWords(t *testing.T) {
	bits := func(number, n int) []int { return series(n, func(i int) int { return number >> (n - 1 - i) & 1 }) }
	for name, words := range map[standard.Name]map[int]int{
		standard.QRFormat:  {0: 0x5412, 1: 0x5125, 5: 0x40ce, 8: 0x77c4, 16: 0x1689, 31: 0x2bed},
		standard.QRVersion: {7: 0x07c94, 8: 0x085bc, 21: 0x15683, 40: 0x28c69},
		standard.POCSAG:    {0x0f9a42: 0x7cd215d8, 0x0f5138: 0x7a89c197},
	} {
		s := build(name, standard.Options{})
		for message, want := range words {
			if got := encode(s, bits(message, s.Dim())); !slices.Equal(got, bits(want, s.Len())) {
				t.Errorf("%s of %#x: got %v, want %#x", name, message, got, want)
			}
		}
	}
	if got := generator(build(standard.POCSAG, standard.Options{}))[:11]; !slices.Equal(got, bits(0x769, 11)) {
		t.Errorf("POCSAG's generator is %v", got)
	}
	if d := must(build(standard.QRVersion, standard.Options{}).Blocks()[0].Code.Distance(t.Context(), nil)); d != 8 {
		t.Errorf("the version code has d = %d", d)
	}
}

func recorded(name string) []string {
	return strings.Split(strings.TrimSpace(strings.ReplaceAll(string(must(os.ReadFile("testdata/"+name))), "\r", "")), "\n")[1:]
}

func summary(s *standard.Standard, listed int, term func(int) int) string {
	sent := field.Symbols[uint8](word(s.Field(), encode(s, series(s.Dim(), term))))
	return fmt.Sprintf(" %d %d %08x", s.Len(), s.Dim(), crc32.ChecksumIEEE(sent[:min(listed, len(sent))]))
}

func TestEverySymbolSize(t *testing.T) {
	for _, line := range recorded("qr.txt") {
		columns := strings.Fields(line)
		s := build(standard.QR, standard.Options{Version: must(strconv.Atoi(columns[0])), Level: columns[1]})
		if got := summary(s, s.Len(), func(i int) int { return (i*i + 7) % 256 }); !strings.HasSuffix(line, got) {
			t.Errorf("QR %s: got%s", line, got)
		}
	}
	for _, line := range recorded("datamatrix.txt") {
		s := build(standard.DataMatrix, standard.Options{Size: strings.Fields(line)[0]})
		if got := summary(s, 2116, func(i int) int { return 130 + (i*i+7)%100 }); !strings.HasSuffix(line, got) {
			t.Errorf("Data Matrix %s: got%s", line, got)
		}
	}
}

func TestEveryStandardRepairsItsWords(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(1)
	for _, c := range []struct {
		s        *standard.Standard
		distance int
	}{
		{build(standard.QR, standard.Options{Version: 5, Level: "q"}), 19}, {build(standard.QR, standard.Options{N: 15, K: 9}), 7},
		{build(standard.QRFormat, standard.Options{}), 7}, {build(standard.QRVersion, standard.Options{}), 8},
		{build(standard.DataMatrix, standard.Options{Size: "52"}), 43}, {build(standard.PDF417, standard.Options{N: 29, Level: "2"}), 9},
		{build(standard.CCSDS, standard.Options{K: 100, Depth: 3}), 33}, {build(standard.DVB, standard.Options{}), 17},
		{build(standard.POCSAG, standard.Options{}), 6},
	} {
		for errors := 0; 2*errors < c.distance; errors++ {
			message := c.s.Field().RandomVec(c.s.Dim(), src)
			sent := must(c.s.Encode(ctx, message, nil))
			received := must(channel.Noise{Errors: errors, Erasures: c.distance - 1 - 2*errors}.Apply(sent, src))
			got := must(c.s.Decode(ctx, received.Word, code.DecodeOptions{Erasures: received.Erasures}, nil))
			if !got.OK || !got.Message.Equal(message) || !got.Codeword.Equal(sent) || len(got.Positions) != errors {
				t.Fatalf("%s with %d errors: %+v", c.s.Title(), errors, got)
			}
			for _, i := range got.Positions {
				if received.Word.At(i) == sent.At(i) || c.s.Field().Add(sent.At(i), got.Error.At(i)) != received.Word.At(i) {
					t.Errorf("%s: the error at %d is wrong", c.s.Title(), i)
				}
			}
			if !must(c.s.Contains(ctx, sent)) || errors > 0 && must(c.s.Contains(ctx, received.Word)) {
				t.Errorf("%s: membership is wrong", c.s.Title())
			}
		}
	}
}

func TestFailureNamesItsBlock(t *testing.T) {
	s := build(standard.CCSDS, standard.Options{Depth: 2})
	received := s.Field().NewVec(s.Len())
	for i := range 17 {
		received.Set(2*i+1, field.Label(uint64(i+1)))
	}
	if got := must(s.Decode(t.Context(), received, code.DecodeOptions{}, nil)); got.OK || !strings.HasPrefix(got.Reason, "in block 1,") {
		t.Errorf("got %+v", got.Reason)
	}
}

func TestImpossibleVariantsAreRefused(t *testing.T) {
	for name, options := range map[standard.Name][]standard.Options{
		standard.QR:         {{}, {Version: 41, Level: "L"}, {Version: 1, Level: "LM"}, {N: 256, K: 200}, {N: 5, K: 5}, {Version: 1, Level: "L", N: 26}},
		standard.DataMatrix: {{}, {Size: "11"}, {N: 8}},
		standard.PDF417:     {{K: 5}, {N: 10, K: 5}, {K: 5, Level: "9"}, {K: 900, Level: "5"}},
		standard.CCSDS:      {{N: 255, K: 200}, {Depth: 9}, {Basis: "normal"}, {N: 20}, {K: 240}},
		standard.DVB:        {{N: 204, K: 180}, {Level: "L"}},
		standard.POCSAG:     {{N: 32}},
	} {
		for _, opt := range options {
			if _, err := standard.New(t.Context(), name, opt); err == nil {
				t.Errorf("%s %+v was accepted", name, opt)
			}
		}
	}
}

func TestIdentifyFindsEachStandard(t *testing.T) {
	src := random.Seeded(2)
	for _, s := range []*standard.Standard{
		build(standard.QR, standard.Options{N: 26, K: 16}), build(standard.DataMatrix, standard.Options{Size: "10"}),
		build(standard.PDF417, standard.Options{K: 20, Level: "2"}), build(standard.DVB, standard.Options{}),
		build(standard.CCSDS, standard.Options{}), build(standard.CCSDS, standard.Options{K: 40, Basis: standard.Conventional}),
	} {
		var samples [][]int
		for range 2 {
			samples = append(samples, encode(s, labels(s.Field().RandomVec(s.Dim(), src))))
		}
		fits := must(standard.Identify(t.Context(), samples, 0, nil))
		if len(fits) != 2 || fits[0].Call(fits[0].N, fits[0].K) != s.Blocks()[0].Call || fits[0].DualBasis != s.IsDualBasis() {
			t.Errorf("%s: %+v", s.Title(), fits)
		}
	}
}

func TestIdentifyFindsAnyConvention(t *testing.T) {
	ctx, src := t.Context(), random.Seeded(3)
	for _, modulus := range []string{"1 1 0 0 1", "1 1 1 1 1", "1 0 0 1 0 0 1", "1 1 0 1 1 0 0 0 1"} {
		f := field.Extend(field.Binary(), word(field.Binary(), numbers(2, modulus)))
		q, _ := f.SmallSize()
		for range 10 {
			made := standard.Convention{Field: f, Primitive: must(f.Primitive(ctx)), Step: 1 + src.IntN(q-2), First: src.IntN(q), HighFirst: src.IntN(2) == 0}
			c, err := made.Code(ctx, 13, 8)
			if err != nil {
				continue // the root's order is below 13
			}
			var samples [][]int
			for range 4 {
				samples = append(samples, labels(must(c.Encode(ctx, f.RandomVec(8, src), nil))))
			}
			fits := must(standard.Identify(ctx, samples, 0, nil))
			if len(fits) == 0 {
				t.Errorf("nothing fits %s", made.Call(13, 8))
			}
			for _, fit := range fits {
				if found := must(fit.Code(ctx, fit.N, fit.K)); fit.K != 8 || !must(found.Contains(ctx, must(c.Encode(ctx, f.RandomVec(8, src), nil)))) {
					t.Errorf("%s was identified as %s", made.Call(13, 8), fit.Call(fit.N, fit.K))
				}
			}
		}
	}
}

func TestRandomWordsFitNothing(t *testing.T) {
	src := random.Seeded(4)
	for trial := range 10 {
		samples := make([][]int, 1+trial%2)
		for i := range samples {
			samples[i] = series(40, func(int) int { return src.IntN(256) })
		}
		if fits := must(standard.Identify(t.Context(), samples, 0, nil)); len(fits) > 0 {
			t.Errorf("%v fits %+v", samples, fits[0])
		}
	}
}

func Example() {
	ctx := context.Background()
	s, _ := standard.New(ctx, standard.DataMatrix, standard.Options{Size: "10x10"})
	sent, _ := s.Encode(ctx, s.Field().VecOf(field.Label(142), field.Label(164), field.Label(186)), nil)
	fmt.Println(sent)
	// Output: [142 164 186 114 25 5 88 102]
}
