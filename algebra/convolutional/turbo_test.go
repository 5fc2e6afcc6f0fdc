package convolutional

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

func turboOf(t testing.TB, c *Code, k int, f1, f2 int64, puncture string) *Turbo {
	order, err := QPP(k, big.NewInt(f1), big.NewInt(f2))
	if err != nil {
		t.Fatal(err)
	}
	turbo, err := NewTurbo(t.Context(), c, order, marks(puncture))
	if err != nil {
		t.Fatal(err)
	}
	return turbo
}

func lte(t testing.TB) *Code { return built(t, Design{Tail: true}, 0o13, "", []int64{0o13, 0o15}) }

func numberOf(word field.Vec) (n uint64) {
	for _, bit := range word.Elems() {
		n = 2*n + bit.Uint64()
	}
	return n
}

func TestLTEVectors(t *testing.T) {
	turbo, message := turboOf(t, lte(t), 40, 3, 10, ""), field.Binary().NewVec(40)
	for i := range 40 {
		message.Set(i, field.Label(uint64(0x0123456789)>>(39-i)&1))
	}
	word, _ := turbo.Encode(t.Context(), message, nil)
	body := word.Slice(0, 120)
	impulse, _ := lte(t).Encode(t.Context(), field.Binary().VecOf(field.One()).Resize(12), nil)
	got := fmt.Sprintf("%v %010X %010X %010X %012b %012b", turbo.Interleaver()[:8], numberOf(dealt(body, 0, 3)), numberOf(dealt(body, 1, 3)),
		numberOf(dealt(body, 2, 3)), numberOf(word.Slice(120, word.Len())), numberOf(dealt(impulse, 1, 2).Slice(0, 12)))
	if want := "[0 13 6 19 12 25 18 31] 0123456789 01DB23F9FC 0640D03CB3 110111000000 111100101110"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for _, row := range [][3]int64{{64, 7, 16}, {128, 15, 32}, {256, 15, 32}, {512, 31, 64}, {1024, 31, 64}, {2048, 31, 64}, {6144, 263, 480}} {
		if k := int(row[0]); turboOf(t, lte(t), k, row[1], row[2], "").Len() != 3*k+12 {
			t.Errorf("K = %d has the wrong length", k)
		}
	}
}

func noisyFrames(t testing.TB, turbo *Turbo, count int, sigma float64) (messages []field.Vec, frames [][]float64) {
	src := random.Seeded(4)
	for range count {
		message := field.Binary().RandomVec(turbo.Dim(), src)
		word, err := turbo.Encode(t.Context(), message, nil)
		if err != nil {
			t.Fatal(err)
		}
		ratios := make([]float64, word.Len())
		for i := range ratios {
			ratios[i] = 2 * (1 - 2*float64(word.At(i).Uint64()) + sigma*rand.New(src).NormFloat64()) / (sigma * sigma)
		}
		messages, frames = append(messages, message), append(frames, ratios)
	}
	return messages, frames
}

func TestFramesInVectorsDecodeAsOneAtATime(t *testing.T) {
	for i, turbo := range []*Turbo{
		turboOf(t, lte(t), 40, 3, 10, ""),
		turboOf(t, built(t, Design{}, 7, "", []int64{5, 7}), 64, 7, 16, "11 10 01"),
		turboOf(t, built(t, Design{Tail: true}, 0o23, "", []int64{0o23, 0o33, 0o25}), 16, 3, 4, ""),
		turboOf(t, built(t, Design{Tail: true}, 0, "", []int64{4, 7}), 16, 3, 4, ""),
		turboOf(t, built(t, Design{Tail: true}, 0o14, "", []int64{0o14, 0o13}), 16, 3, 4, ""),
		turboOf(t, built(t, Design{Biting: true}, 7, "", []int64{7, 5}), 16, 3, 4, ""),
	} {
		messages, frames := noisyFrames(t, turbo, 43, math.Sqrt(float64(turbo.Len())/float64(turbo.Dim()))/2)
		for _, options := range []TurboOptions{{Iterations: 4, Scale: 1}, {Iterations: 3, MaxLog: true, Scale: 0.75}} {
			all, err := turbo.DecodeAll(t.Context(), frames, options)
			if err != nil {
				t.Fatal(err)
			}
			same, right := 0, 0
			for j, frame := range frames {
				one, _ := turbo.Decode(t.Context(), frame, options, nil)
				if one.Message.Equal(all[j].Message) && one.Converged == all[j].Converged && one.Iterations == all[j].Iterations {
					same++
				}
				if one.Converged && one.Message.Equal(messages[j]) {
					right++
				}
			}
			if same < len(frames)-3 || right < len(frames)*2/3 {
				t.Errorf("code %d, %+v: of %d frames, %d agree and %d are right", i, options, len(frames), same, right)
			}
		}
	}
}

func TestTurboOnCertainAndEmptyFrames(t *testing.T) {
	turbo := turboOf(t, lte(t), 40, 3, 10, "")
	messages, frames := noisyFrames(t, turbo, 1, 1e-200)
	contradictory := slices.Clone(frames[0])
	slices.Reverse(contradictory)
	frames = append(frames, make([]float64, turbo.Len()), contradictory)
	options := TurboOptions{Iterations: 20, Scale: 1}
	all, _ := turbo.DecideAll(t.Context(), slices.Values(frames), options)
	for i, frame := range frames {
		one, err := turbo.Decode(t.Context(), frame, options, nil)
		if err != nil || slices.ContainsFunc(one.Ratios, math.IsNaN) {
			t.Fatalf("frame %d: %v, %v", i, one, err)
		}
		for _, got := range []TurboResult{one, all[i]} {
			if i == 0 && !(got.Converged && got.Message.Equal(messages[0])) || i == 1 && got.Converged {
				t.Errorf("frame %d: %+v", i, got)
			}
		}
	}
}

func BenchmarkTurboFrames(b *testing.B) {
	turbo := turboOf(b, lte(b), 1024, 31, 64, "")
	_, frames := noisyFrames(b, turbo, 16, 1.125)
	for b.Loop() {
		if _, err := turbo.DecideAll(b.Context(), slices.Values(frames), TurboOptions{Iterations: 6, MaxLog: true, Scale: 0.75}); err != nil {
			b.Fatal(err)
		}
	}
}
