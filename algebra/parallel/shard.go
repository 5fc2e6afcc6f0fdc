package parallel

import (
	"math/bits"

	"gfrepl/algebra/report"
)

// MostShards is the most parts into which a job can be cut.
const MostShards = 1 << 20

// A Shard is part Index, counting from 0, of a job that is cut into Count parts, which
// need no communication. The zero Shard is the whole job.
type Shard struct{ Index, Count int }

// Check refuses a part that does not exist.
func (s Shard) Check() error {
	switch {
	case s == Shard{}:
	case s.Count < 1 || s.Count > MostShards:
		return report.Errorf("a job is cut into 1 to %d parts, not %d", MostShards, s.Count)
	case s.Index == s.Count:
		return report.Errorf("parts count from 0, so the last of %d is part %d", s.Count, s.Count-1).Hint("if your tasks count from 1, write shard=[i - 1, n]")
	case s.Index < 0 || s.Index > s.Count:
		return report.Errorf("there is no part %d of %d: they are numbered 0 to %d", s.Index, s.Count, s.Count-1)
	}
	return nil
}

// Parts returns the number of parts, which is 1 for the whole job.
func (s Shard) Parts() int { return max(1, s.Count) }

// Task returns the number of the part's i-th task, when tasks are dealt out in turn.
func (s Shard) Task(i int64) int64 { return i*int64(s.Parts()) + int64(s.Index) }

// Span returns the part's run [lo, hi) of so many tasks. No two runs differ in length by more than 1.
func (s Shard) Span(tasks int64) (lo, hi int64) {
	start := func(index int) int64 {
		high, low := bits.Mul64(uint64(tasks), uint64(index))
		quotient, _ := bits.Div64(high, low, uint64(s.Parts()))
		return int64(quotient)
	}
	return start(s.Index), start(s.Index + 1)
}

// Draws reports whether a task falls to this part when tasks are dealt out by a hash. That
// spreads a run of them about as evenly as dealing in turn, and falls in with no period in their sizes.
func (s Shard) Draws(task uint64) bool { return s.hash(task) == s.Index }

// Shuffled is [Shard.Task] with each round of the deal starting at a hashed place, to the same end.
func (s Shard) Shuffled(i int) int { return i*s.Parts() + (s.Index+s.hash(uint64(i)))%s.Parts() }

// hash is Fibonacci hashing on to the parts.
func (s Shard) hash(n uint64) int {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	index, _ := bits.Mul64(n*golden, uint64(s.Parts()))
	return int(index)
}
