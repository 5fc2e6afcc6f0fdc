package crc_test

import (
	"context"
	"math/big"
	"slices"
	"strings"
	"testing"

	"gfrepl/algebra/crc"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func randomBytes(n int, src *random.Source) []byte {
	data := make([]byte, n)
	src.Read(data)
	return data
}

func randomBits(width int, src *random.Source) *big.Int {
	return src.Below(new(big.Int).Lsh(big.NewInt(1), uint(width)))
}

// sent returns the check as a reader who takes its first byte for the highest has it.
func sent(p crc.Params, swapped bool, data []byte) *big.Int {
	check := must(crc.New(p)).Sum(data).FillBytes(make([]byte, (p.Width+7)/8))
	if swapped {
		slices.Reverse(check)
	}
	return new(big.Int).SetBytes(check)
}

func samplesOf(p crc.Params, swapped bool, src *random.Source, lengths ...int) (samples []crc.Sample) {
	for _, n := range lengths {
		data := randomBytes(n, src)
		samples = append(samples, crc.Sample{Data: data, Check: sent(p, swapped, data)})
	}
	return samples
}

// ample returns enough lengths, from 8 to 10, to leave no doubt about a CRC of that width.
func ample(width int) (lengths []int) {
	for i := range 5 + 40/width {
		lengths = append(lengths, 8+i%3)
	}
	return lengths
}

func identify(t *testing.T, samples []crc.Sample, search crc.Search) crc.Identification {
	t.Helper()
	return must(crc.Identify(t.Context(), samples, search, nil))
}

// agrees reports whether a fit gives the checks of p on fresh data of those lengths.
func agrees(fit crc.Fit, p crc.Params, swapped bool, src *random.Source, lengths ...int) bool {
	return !slices.ContainsFunc(samplesOf(p, swapped, src, lengths...), func(s crc.Sample) bool {
		return sent(fit.Params, fit.Swapped, s.Data).Cmp(s.Check) != 0
	})
}

func TestEveryEntryIsIdentified(t *testing.T) {
	src := random.Seeded(1)
	for i, name := range crc.Names() {
		p := must(crc.Lookup(name))
		swapped, search := i%2 == 0 && p.Width > 8, crc.Search{CheckBytes: i % 3 / 2 * ((p.Width + 7) / 8)}
		found := identify(t, samplesOf(p, swapped, src, ample(p.Width)...), search)
		if len(found.Fits) != 1 || found.Fits[0].Name != name || found.Fits[0].Swapped != swapped || len(found.Notes) > 0 {
			t.Errorf("%s: %+v", name, found)
		}
	}
}

func randomCRC(width int, src *random.Source) crc.Params {
	poly := randomBits(width, src)
	return crc.Params{
		Width: width, Poly: poly.SetBit(poly, 0, 1), Init: randomBits(width, src), XorOut: randomBits(width, src),
		ReflectIn: src.IntN(2) == 0, ReflectOut: src.IntN(2) == 0,
	}
}

func TestRandomCRCsAreSolvedFor(t *testing.T) {
	src, doubted := random.Seeded(2), 0
	for trial := range 200 {
		p := randomCRC(1+trial%100, src)
		swapped, search := src.IntN(2) == 0, crc.Search{Width: src.IntN(2) * p.Width, CheckBytes: src.IntN(2) * ((p.Width + 7) / 8)}
		if trial%10 == 9 {
			p.Poly.SetBit(p.Poly, 0, 0)
		}
		lengths := ample(p.Width)
		for i := 0; trial%3 == 0 && i < len(lengths); i++ {
			lengths[i] = 4 + i // no two alike
		}
		found := identify(t, samplesOf(p, swapped, src, lengths...), search)
		isRight := func(fit crc.Fit) bool { return agrees(fit, p, swapped, src, 3, 5, 11, 12, 100, 1001) }
		asksForMore := func() bool { return strings.Contains(strings.Join(found.Notes, " "), "sample") }
		if asksForMore() {
			found = identify(t, samplesOf(p, swapped, src, slices.Repeat(lengths, 5)...), search)
			doubted++
		}
		if len(found.Fits) != 1 || asksForMore() || !isRight(found.Fits[0]) {
			t.Errorf("%+v, swapped %t, %+v: %+v", p, swapped, search, found)
		}
	}
	if doubted > 30 {
		t.Errorf("it asked for more samples %d times", doubted)
	}
}

// Free is checked by trying every init.
func TestWhatIsUndeterminedIsCounted(t *testing.T) {
	src := random.Seeded(3)
	for trial := range 40 {
		p, gap := randomCRC(6, src), []int{0, 1, 3, 7, 21}[trial%5]
		lengths := []int{5, 5, 5, 5, 5, 5, 5, 5 + gap}
		samples := samplesOf(p, false, src, lengths...)
		behaviours := map[int64]bool{}
		for init := range int64(64) {
			q := p
			q.Init, q.XorOut = big.NewInt(init), new(big.Int)
			q.XorOut.Xor(sent(q, false, samples[0].Data), samples[0].Check)
			if last := samples[len(samples)-1]; sent(q, false, last.Data).Cmp(last.Check) == 0 {
				behaviours[sent(q, false, make([]byte, 6)).Int64()] = true
			}
		}
		found := identify(t, samples, crc.Search{})
		if len(found.Fits) != 1 || 1<<found.Fits[0].Free != len(behaviours) || !agrees(found.Fits[0], p, false, src, lengths...) ||
			strings.Contains(strings.Join(found.Notes, " "), "A sample of 6 bytes would settle") != (len(behaviours) > 1) {
			t.Errorf("%+v with a gap of %d has %d behaviours: %+v", p, gap, len(behaviours), found)
		}
	}
}

func TestRandomChecksSeldomFit(t *testing.T) {
	const trials = 256
	src, fitted := random.Seeded(4), 0
	for trial := range trials {
		var samples []crc.Sample
		for range 1 + trial%5 {
			samples = append(samples, crc.Sample{Data: randomBytes(6+src.IntN(2), src), Check: randomBits([]int{4, 8, 16}[trial%3], src)})
		}
		found := identify(t, samples, crc.Search{})
		if fitted += min(len(found.Fits), 1); len(found.Notes) == 0 {
			t.Errorf("%+v passes without a word", found)
		}
	}
	if fitted > trials/128 {
		t.Errorf("%d of %d fitted", fitted, trials)
	}
}

func TestOtherChecksumsDoNotFit(t *testing.T) {
	src := random.Seeded(5)
	var samples []crc.Sample
	for range 8 {
		data, sum := randomBytes(10, src), 0
		for _, b := range data {
			sum += int(b)
		}
		samples = append(samples, crc.Sample{Data: data, Check: big.NewInt(int64(sum % 256))})
	}
	if found := identify(t, samples, crc.Search{}); len(found.Fits) > 0 || !strings.Contains(found.Notes[0], "of another kind") {
		t.Errorf("%+v", found)
	}
}

func TestTheSamplesAskedForAreEnough(t *testing.T) {
	src := random.Seeded(6)
	p := randomCRC(24, src)
	samples := samplesOf(p, false, src, 9, 9, 9)
	few := identify(t, slices.Concat(samples[:2], samples[:2]), crc.Search{})
	if len(few.Fits) > 0 || !strings.Contains(few.Notes[0], "Add 1 more sample ") || !strings.Contains(few.Notes[1], "2 did so") {
		t.Errorf("%+v", few)
	}
	if found := identify(t, samples, crc.Search{}); len(found.Fits) != 1 || found.Fits[0].Poly.Cmp(p.Poly) != 0 {
		t.Errorf("%+v", found)
	}
}

func TestDamagedSamplesAreNamed(t *testing.T) {
	src := random.Seeded(7)
	for want, damaged := range map[string][]int{"except sample 2,": {2}, "except samples 3, 20, 41,": {3, 20, 41}} {
		samples := samplesOf(randomCRC(16, src), false, src, slices.Repeat([]int{12}, 6+damaged[len(damaged)-1])...)
		for _, i := range damaged {
			samples[i].Data[0] ^= 4
		}
		if found := identify(t, samples, crc.Search{}); len(found.Fits) > 0 || !strings.Contains(found.Notes[0], want) {
			t.Errorf("%+v", found)
		}
	}
}

func TestMessagesOfBits(t *testing.T) {
	src := random.Seeded(8)
	p := randomCRC(15, src)
	p.ReflectIn, p.ReflectOut, p.XorOut = false, false, new(big.Int)
	var samples []crc.Sample
	for _, n := range []int{19, 27, 27, 35, 36, 83} {
		bits := field.Binary().RandomVec(n, src)
		samples = append(samples, crc.Sample{Bits: bits, Check: remainder(p, bits)})
	}
	if found := identify(t, samples, crc.Search{Width: 15, CheckBits: true}); len(found.Fits) != 1 || !found.Fits[0].Equal(p) {
		t.Errorf("%+v: %+v", p, found)
	}
}

func TestIdentifyObeysItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	src := random.Seeded(9)
	if _, err := crc.Identify(ctx, samplesOf(randomCRC(16, src), false, src, 5, 5, 5), crc.Search{}, nil); err != context.Canceled {
		t.Errorf("got %v", err)
	}
}
