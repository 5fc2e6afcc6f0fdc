package quantum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync/atomic"

	"gfrepl/algebra/field"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
)

const (
	// mostLetters bounds the operators on one qudit, the identity too, that a cluster search tries.
	mostLetters   = 256
	tasksPerShard = 8000
	pollEvery     = 1 << 14
)

// A clusterSearch finds a lightest logical operator by growing its support one qudit at a time.
//
// No proper part of a lightest one has syndrome 0, for that part or the rest would be a lighter one. So every
// part violates a check, and the operator has another qudit in that check: only those need be tried.
type clusterSearch struct {
	code     *Code
	errors   Type
	moves    []move
	touching [][]int32 // for each check, the moves that change it
	starts   []int32
	orbits   []int
	sums     *[mostLetters][mostLetters]uint8 // the field's addition, on labels

	mostChecks, mostMoves int // that a move changes, and that change a check

	shard parallel.Shard // whose tasks are run
	work  int64          // the clusters grown so far
}

// A move is an operator on one qudit.
type move struct {
	site    int
	x, z    field.Elem
	changes []change
}

// A change is what a move adds to one symbol of the syndrome, and the negative of that.
type change struct {
	check    int32
	by, back uint8
}

func newClusterSearch(c *Code, s sector, orbits []int) (*clusterSearch, error) {
	f := c.Field()
	q, isSmall := f.SmallSize()
	if !isSmall || q > mostLetters || s.errors == Any && q*q > mostLetters {
		return nil, report.Errorf("%s is too large a field in which to search for this distance", f.Short()).
			Hint("the limit is GF(256) for a CSS code that may be degenerate, and GF(16) for a code that is not CSS")
	}
	search := &clusterSearch{code: c, errors: s.errors, orbits: orbits, touching: make([][]int32, len(s.checks)), sums: new([mostLetters][mostLetters]uint8)}
	var letters []move
	for a := range uint64(q) {
		for b := range uint64(q) {
			search.sums[a][b] = uint8(f.Add(field.Label(a), field.Label(b)).Uint64())
			if a+b > 0 && (s.errors != X || b == 0) && (s.errors != Z || a == 0) {
				letters = append(letters, move{x: field.Label(a), z: field.Label(b)})
			}
		}
	}
	checksOf, ones := make([][]int, c.n), 0
	for check, i := range s.checks {
		for _, site := range Support(c.generators.Row(i)) {
			checksOf[site] = append(checksOf[site], check)
			ones++
		}
	}
	if err := limit.CheckBytes("the table for the search", float64(ones+8*c.n)*float64(len(letters)), 96); err != nil {
		return nil, err
	}
	for site := range c.n {
		for _, m := range letters {
			m.site = site
			index := int32(len(search.moves))
			for _, check := range checksOf[site] {
				row := c.generators.Row(s.checks[check])
				if by := f.Sub(f.Mul(row.At(site), m.z), f.Mul(row.At(c.n+site), m.x)); !by.IsZero() {
					m.changes = append(m.changes, change{int32(check), uint8(by.Uint64()), uint8(f.Neg(by).Uint64())})
					search.touching[check] = append(search.touching[check], index)
					search.mostMoves = max(search.mostMoves, len(search.touching[check]))
				}
			}
			search.moves, search.mostChecks = append(search.moves, m), max(search.mostChecks, len(m.changes))
			// By a symmetry and a scalar, an operator starts with a 1 at the first qudit of its least orbit.
			if orbits[site] == site && (m.x.IsOne() || m.x.IsZero() && m.z.IsOne()) {
				search.starts = append(search.starts, index)
			}
		}
	}
	return search, nil
}

// found ends a search, and carries its answer. Of several, parallel.For returns that of the first task.
type found struct{ operator field.Vec }

func (found) Error() string { return "an operator was found" }

var errOvertaken = errors.New("an earlier task has found an operator")

// enoughTasks is how finely a search is cut, for the workers and for its progress. Shards
// cannot take over each other's tasks, so each needs many more to even out.
func (s *clusterSearch) enoughTasks() int {
	if s.shard.Parts() == 1 {
		return 1000
	}
	return int(min(tasksPerShard*int64(s.shard.Parts()), int64(math.MaxInt32/2/max(1, s.mostMoves))))
}

// find returns a logical operator of the weight, or the zero Vec if there is none. There must be none lighter in the shard's tasks.
func (s *clusterSearch) find(ctx context.Context, weight int) (field.Vec, error) {
	// A task is a start and one choice at each of the next few steps, as the digits of its number.
	tasks, perStart, parts := len(s.starts), 1, s.shard.Parts()
	for depth := 2; tasks < s.enoughTasks() && depth < weight-2 && s.mostMoves > 1; depth++ {
		tasks, perStart = tasks*s.mostMoves, perStart*s.mostMoves
	}
	var firstFinder atomic.Int64
	firstFinder.Store(math.MaxInt64)
	progress := report.Progress{Task: fmt.Sprintf("trying operators of %v type and weight %d", s.errors, weight), Total: float64(tasks)}
	workers := make([]*grower, parallel.Workers(tasks))
	err := parallel.For(len(workers), (tasks+parts-1)/parts, func(worker, round int) error {
		task := s.shard.Shuffled(round)
		if task >= tasks {
			return nil
		}
		if workers[worker] == nil {
			workers[worker] = s.newGrower(ctx)
		}
		g, start, progress := workers[worker], s.starts[task/perStart], progress
		progress.Done = float64(task)
		g.floor, g.poll = s.moves[start].site, func() error {
			if firstFinder.Load() < int64(task) {
				return errOvertaken
			}
			return report.Tell(ctx, progress)
		}
		if g.err = g.poll(); g.err == nil {
			g.take(start, weight-1, task%perStart, perStart)
		}
		if _, ok := g.err.(found); ok {
			firstFinder.Store(int64(task)) // if a later one overwrites an earlier, that costs only time
		}
		return g.err
	})
	for _, g := range workers {
		if g != nil {
			s.work += int64(g.visits)
		}
	}
	if answer, ok := err.(found); ok {
		return answer.operator, nil
	}
	return field.Vec{}, err
}

// A grower is one worker's cluster.
type grower struct {
	*clusterSearch
	ctx  context.Context
	poll func() error
	err  error

	floor    int // the orbits below it have been searched
	taken    []int32
	occupied []bool  // by qudit
	barredAt []int32 // by move: the size of the cluster at which it has been tried, or 0
	syndrome []uint8
	violated []uint64 // the checks at which the syndrome is not 0
	count    int      // of those
	visits   int

	// For hardestCheck: the open moves of each violated check, where each one's end, and by move how many it changes.
	open  []int32
	ends  []int
	reach []int32
}

func (s *clusterSearch) newGrower(ctx context.Context) *grower {
	checks := len(s.touching)
	return &grower{
		clusterSearch: s, ctx: ctx, occupied: make([]bool, s.code.n), barredAt: make([]int32, len(s.moves)),
		syndrome: make([]uint8, checks), violated: make([]uint64, (checks+63)/64), reach: make([]int32, len(s.moves)),
	}
}

// nonzero is 1 for a nonzero symbol and 0 for 0, without a branch.
func nonzero(symbol uint8) int { return (int(symbol) + 255) >> 8 }

func (g *grower) add(check int32, by uint8) {
	before := g.syndrome[check]
	after := g.sums[before][by]
	g.syndrome[check] = after
	rise := nonzero(after) - nonzero(before)
	g.count += rise
	g.violated[check>>6] ^= uint64(rise&1) << (check & 63)
}

// take makes a move, searches on with at most left more, and unmakes it. Of the
// subtrees below it, which number ways, only that numbered way is searched.
func (g *grower) take(index int32, left, way, ways int) {
	m := &g.moves[index]
	for _, c := range m.changes {
		g.add(c.check, c.by)
	}
	g.taken, g.occupied[m.site] = append(g.taken, index), true
	if g.visits++; g.visits%pollEvery == 0 {
		g.err = g.poll()
	}
	if g.count == 0 && g.err == nil {
		g.judge()
	} else if left > 0 {
		g.branch(left-1, way, ways)
	}
	g.taken, g.occupied[m.site] = g.taken[:len(g.taken)-1], false
	for _, c := range m.changes {
		g.add(c.check, c.back)
	}
}

// branch tries each move that changes one violated check, and bars it from those tried after it.
func (g *grower) branch(left, way, ways int) {
	if g.err != nil {
		return
	}
	check := g.hardestCheck(left + 1)
	if check < 0 {
		return
	}
	choices, size := g.touching[check], int32(len(g.taken))
	only := -1
	if ways > 1 {
		ways /= g.mostMoves
		only, way = way/ways, way%ways
	}
	for choice, index := range choices {
		m := &g.moves[index]
		if !g.isOpen(index) {
			continue
		}
		g.barredAt[index] = size
		count := g.count
		for _, c := range m.changes {
			before := g.syndrome[c.check]
			count += nonzero(g.sums[before][c.by]) - nonzero(before)
		}
		// Each further move mends at most mostChecks checks.
		if count <= left*g.mostChecks && (only < 0 || only == choice) && g.err == nil {
			g.take(index, left, way, ways)
		}
	}
	for _, index := range choices {
		if g.barredAt[index] == size {
			g.barredAt[index] = 0
		}
	}
}

// judge ends the search if the cluster, whose syndrome is 0, is no stabiliser.
func (g *grower) judge() {
	operator := g.code.Field().NewVec(2 * g.code.n)
	for _, index := range g.taken {
		m := &g.moves[index]
		operator.Set(m.site, m.x)
		operator.Set(g.code.n+m.site, m.z)
	}
	var counts bool
	if counts, g.err = g.code.counts(g.ctx, operator); counts {
		g.err = found{operator}
	}
}
