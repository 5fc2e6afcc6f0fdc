package channel_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"runtime"
	"slices"
	"testing"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestCountsAreExact(t *testing.T) {
	src := random.Seeded(1)
	large := must(field.Prime(context.Background(), new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 127), big.NewInt(1))))
	for _, f := range []*field.Field{field.Binary(), must(field.Prime(context.Background(), big.NewInt(3))), large} {
		for n := 1; n < 140; n++ {
			word, count := f.RandomVec(n, src), src.IntN(n+1)
			noise := channel.Noise{Errors: count, Erasures: src.IntN(n - count + 1)}
			got := must(noise.Apply(word, src))
			got.Word.Sub(word)
			wrong := slices.DeleteFunc(got.Word.Support(), func(i int) bool { return slices.Contains(got.Erasures, i) })
			if len(wrong) != count || len(got.Erasures) != noise.Erasures || !slices.IsSorted(got.Erasures) {
				t.Fatalf("%+v: errors at %v, erasures at %v", noise, wrong, got.Erasures)
			}
			burst := must(channel.Noise{Burst: max(count, 1)}.Apply(word, src)).Word
			burst.Sub(word)
			if length := burst.Last() - burst.Support()[0] + 1; length != max(count, 1) {
				t.Fatalf("a burst of %d has length %d", count, length)
			}
		}
	}
}

func TestEveryPositionAndValueIsEquallyLikely(t *testing.T) {
	const n, trials, p = 5, 20000, 0.4
	f, src := must(field.Prime(context.Background(), big.NewInt(3))), random.Seeded(2)
	for _, noise := range []channel.Noise{{P: p}, {Errors: 2}, {ErasureP: p}, {Erasures: 2}} {
		var counts [n][3]float64
		for range trials {
			got := must(noise.Apply(f.NewVec(n), src))
			for _, i := range got.Erasures {
				got.Word.Set(i, field.Label(uint64(1+src.IntN(2))))
			}
			for i := range n {
				counts[i][got.Word.At(i).Uint64()]++
			}
		}
		for i, row := range counts {
			if math.Abs(row[1]/trials-p/2) > 0.012 || math.Abs(row[2]/trials-p/2) > 0.012 {
				t.Errorf("%+v: position %d has the counts %v", noise, i, row)
			}
		}
	}
	if got := must(channel.Noise{P: 1}.Apply(f.NewVec(70), src)).Word.Weight(); got != 70 {
		t.Errorf("p = 1 changed %d symbols of 70", got)
	}
}

// Uncoded antipodal signalling at 4 dB has the bit error rate Q(sqrt(2·10^0.4)) = 0.0125.
func TestGaussianErrorRate(t *testing.T) {
	const n = 200000
	got := must(channel.Noise{Sigma: channel.Sigma(4, 1)}.Apply(field.Binary().NewVec(n), random.Seeded(3)))
	if rate := float64(got.Word.Weight()) / n; math.Abs(rate-0.0125) > 0.001 || got.Soft[got.Word.Last()] >= 0 {
		t.Errorf("bit error rate %g", rate)
	}
}

func TestImpossibleNoiseIsRefused(t *testing.T) {
	word := must(field.Prime(context.Background(), big.NewInt(3))).NewVec(5)
	for _, noise := range []channel.Noise{
		{P: 1.5}, {P: math.NaN()}, {Errors: 6}, {Errors: -1}, {Burst: 6}, {Errors: 3, Erasures: 3},
		{Errors: 1, P: 0.1}, {Erasures: 1, ErasureP: 0.1}, {Sigma: 1},
	} {
		if _, err := noise.Apply(word, random.Seeded(1)); err == nil {
			t.Errorf("%+v was accepted", noise)
		}
	}
}

// The first four are from the reliability table in Roopnarine's CO 331 notes (2021), section 4.2.
func TestReliability(t *testing.T) {
	for _, c := range []struct {
		n, t    int
		p, want string
	}{
		{24, 3, "0.1", "0.785738"}, {24, 3, "0.01", "0.999909"}, {15, 1, "0.1", "0.549043"}, {12, 0, "0.01", "0.886385"},
		{5, 2, "1", "0.000000"}, {5, 5, "1", "1.000000"}, {5, 0, "0", "1.000000"}, {5, 9, "1/3", "1.000000"},
	} {
		p, _ := new(big.Rat).SetString(c.p)
		if got := must(channel.Reliability(t.Context(), c.n, c.t, p, nil)).FloatString(6); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

// fourfold repeats a bit four times, and gives up on a tie.
func fourfold() channel.Link {
	f := field.Binary()
	return channel.Link{
		Send: func(_ context.Context, src *random.Source) (field.Vec, field.Vec, error) {
			bit := f.Random(src)
			word := f.VecOf(bit, bit, bit, bit)
			return word, word, nil
		},
		Receive: func(_ context.Context, r channel.Received) (channel.Estimate, error) {
			if r.Word.Weight() == 2 {
				return channel.Estimate{Payload: r.Word, Failed: true}, nil
			}
			bit := field.Label(uint64(r.Word.Weight() / 3))
			return channel.Estimate{Payload: f.VecOf(bit, bit, bit, bit)}, nil
		},
	}
}

func TestIntervalsCoverTheTrueRates(t *testing.T) {
	// With p = 0.2, two errors have the chance 0.1536, and more than two 0.0272.
	const failure, wrong, runs = 0.1536, 0.0272, 300
	src, covered := random.Seeded(4), [2]int{}
	var failures, miscorrections float64
	for range runs {
		o := must(channel.Simulate(t.Context(), fourfold(), channel.Noise{P: 0.2}, channel.Plan{Trials: 500}, src))
		failures, miscorrections = failures+float64(o.Failures), miscorrections+float64(o.Miscorrections)
		truth := [2]float64{failure + wrong, failure/2 + wrong}
		for i, rate := range []channel.Rate{o.WordErrorRate(0.9), o.SymbolErrorRate(0.9)} {
			if rate.Low <= truth[i] && truth[i] <= rate.High {
				covered[i]++
			}
		}
	}
	if min(covered[0], covered[1]) < 0.85*runs || max(covered[0], covered[1]) > 0.95*runs {
		t.Errorf("90%% intervals covered the truth %v times in %d", covered, runs)
	}
	if math.Abs(failures/runs/500-failure) > 0.004 || math.Abs(miscorrections/runs/500-wrong) > 0.002 {
		t.Errorf("%g failures and %g miscorrections", failures, miscorrections)
	}
}

func TestOutcomeIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, plan := range []channel.Plan{{Trials: 5003}, {Trials: 1e12, Until: 200}} {
		var outcomes []string
		for _, cores := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(cores)
			src := random.Seeded(5)
			o := must(channel.Simulate(t.Context(), fourfold(), channel.Noise{P: 0.1}, plan, src))
			outcomes = append(outcomes, fmt.Sprint(o, src.Uint64()))
		}
		if len(slices.Compact(outcomes)) != 1 {
			t.Errorf("%+v: %v", plan, outcomes)
		}
	}
}

func TestSimulationStops(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	link := fourfold()
	link.Receive = func(_ context.Context, r channel.Received) (channel.Estimate, error) {
		stop()
		return channel.Estimate{Payload: r.Word}, nil
	}
	if _, err := channel.Simulate(ctx, link, channel.Noise{}, channel.Plan{Trials: 1e15}, random.Seeded(1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSixteenErrors(b *testing.B) {
	f, src := must(field.Prime(context.Background(), big.NewInt(251))), random.Seeded(1)
	word := f.RandomVec(255, src)
	for b.Loop() {
		must(channel.Noise{Errors: 16}.Apply(word, src))
	}
}

func Example() {
	received, _ := channel.Noise{Errors: 3}.Apply(field.Binary().NewVec(24), random.System())
	chance, _ := channel.Reliability(context.Background(), 24, 3, big.NewRat(1, 100), nil)
	fmt.Println(received.Word.Weight(), chance.FloatString(6))
	// Output: 3 0.999909
}
