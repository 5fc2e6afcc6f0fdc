package survivor

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestStepAgainstItsDefinition(t *testing.T) {
	src := rand.New(rand.NewPCG(1, 1))
	for states := 2; states <= 512; states *= 2 {
		for _, count := range []int{1, 4, 8, 16} {
			// The metrics straddle the point where they wrap round, and start at an odd address.
			branches, metrics, costs := make([]int32, 2*states), make([]int32, states+1)[1:], Costs(count)
			small := make([]int32, states)
			for b := range branches {
				branches[b], costs[b%count], small[b/2] = src.Int32N(int32(count)), src.Int32N(4), src.Int32N(6)
				metrics[b/2] = math.MaxInt32 - 4 + small[b/2]
			}
			want, wantRow := make([]int32, states), make([]uint64, (states+31)/32)
			for s := range want {
				low, high := small[s/2]+costs[branches[s]], small[(s+states)/2]+costs[branches[s+states]]
				if want[s] = math.MaxInt32 - 4 + min(low, high); high < low {
					wantRow[s/32] |= 2 << (s % 32 * 2)
				} else if high == low {
					wantRow[s/32] |= 1 << (s % 32 * 2)
				}
			}
			b := New(branches)
			for i, step := range []func(next, metrics, costs []int32, row []uint64){b.Step, b.stepPortable} {
				next, row := make([]int32, states), make([]uint64, len(wantRow))
				if step(next, metrics, costs, row); !slices.Equal(next, want) || !slices.Equal(row, wantRow) {
					t.Errorf("version %d, %d states, %d costs: got %v %x, want %v %x", i, states, count, next, row, want, wantRow)
				}
			}
		}
	}
}
