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
		for _, n := range []int{1, 2, 3, 4, 6} {
			count := 1 << n
			blocks, values, costs := make([][]int32, count), make([]int32, n), make([]int32, count)
			for j := range values {
				values[j] = src.Int32N(5) - 2
				for i := range blocks {
					blocks[i], costs[i] = append(blocks[i], int32(i>>j&1)), costs[i]+int32(i>>j&1)*values[j]
				}
			}
			// The metrics straddle the point where they wrap round, and start at an odd address.
			branches, metrics := make([]int32, 2*states), make([]int32, states+1)[1:]
			small := make([]int32, states)
			for b := range branches {
				branches[b], small[b/2] = src.Int32N(int32(count)), src.Int32N(6)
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
			b := New(blocks, branches)
			for i, step := range []func(next, metrics, values, costs []int32, row []uint64){b.Step, b.stepPortable} {
				next, row := make([]int32, states), make([]uint64, len(wantRow))
				if step(next, metrics, values, b.Costs(n), row); !slices.Equal(next, want) || !slices.Equal(row, wantRow) {
					t.Errorf("version %d, %d states, %d costs: got %v %x, want %v %x", i, states, count, next, row, want, wantRow)
				}
			}
		}
	}
}
