package weight

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"gfrepl/algebra/field"
	"gfrepl/algebra/integer"
	"gfrepl/algebra/limit"
	"gfrepl/algebra/matrix"
	"gfrepl/algebra/report"
)

// CheckHierarchy refuses a code whose supports are too many to hold.
func CheckHierarchy(f *field.Field, n, k int) error {
	count := min(countOfWords(f, k), countOfHyperplanes(n, k))
	if count > limit.Items {
		return report.Errorf("the search is too large: the weight hierarchy needs the supports of about %.2g words, and the limit is %d", count, limit.Items)
	}
	return limit.CheckBytes("the list of supports", count, float64(n+63))
}

func countOfWords(f *field.Field, k int) float64 {
	q := math.Exp2(min(integer.Log2(f.Size()), 1000))
	return math.Pow(q, float64(k-1)) * (q - math.Pow(q, float64(1-k))) / (q - 1)
}

func countOfHyperplanes(n, k int) float64 {
	count := 1.0
	for i := 0; i < k-1 && count < math.MaxFloat32; i++ {
		count *= float64(n-i) / float64(i+1)
	}
	return count
}

// A subcodeSearch finds the least support of a subcode of some dimension. It builds one a word at
// a time, each adding as few positions as any word of the subcode does. The rest of the subcode
// then has that distance on the new positions, and Griesmer's bound says how many it needs.
type subcodeSearch struct {
	ctx       context.Context
	q, stride int
	supports  []uint64 // as sets of stride words each; they include all the minimal ones

	dimension   int
	least, best int // a lower bound, and the least support so far
	visited     map[string]bool
	key         []byte
	steps       int
	spent       float64 // the steps of the present dimension
	isDear      func() bool

	symmetries Symmetries // until they have been asked for
	generators [][]int
}

// Symmetries returns some permutations that keep the set of a code's supports. Item i is where position i goes.
type Symmetries func() ([][]int, error)

// Hierarchy returns d_1, ..., d_k for the code that g generates, which has passed CheckHierarchy.
// A search that proves long asks for the symmetries.
func Hierarchy(ctx context.Context, g *matrix.Matrix, symmetries Symmetries) ([]int, error) {
	n, k := g.Cols(), g.Rows()
	if k == 0 {
		return nil, nil
	}
	s := &subcodeSearch{ctx: ctx, q: n + 1, stride: (n + 63) / 64, symmetries: symmetries} // Griesmer's bound is the same for every q > n
	if q, small := g.Field().SmallSize(); small {
		s.q = min(q, s.q)
	}
	if err := s.listSupports(g); err != nil {
		return nil, err
	}
	dualDistance, err := dualDistanceAtLeast(ctx, g)
	if err != nil {
		return nil, err
	}
	all := make([]int32, len(s.supports)/s.stride)
	for i := range all {
		all[i] = int32(i)
	}
	var weights []int
	for r := 1; r <= k; r++ {
		// Singleton's bound is met once the k - r positions outside are too few to be dependent.
		s.dimension, s.least, s.best, s.visited = r, 1, n-k+r, map[string]bool{}
		if r > 1 {
			// A subcode's support is the mean of its hyperplanes' times (q^r - 1)/(q^r - q).
			last, hyperplanes := weights[r-2], 0
			for i := 1; i < r && hyperplanes < n; i++ {
				hyperplanes = (hyperplanes + 1) * s.q
			}
			s.least = max(last+(last+hyperplanes-1)/hyperplanes, s.griesmer(weights[0], r))
		}
		if k-r+1 >= dualDistance {
			if err := s.search(g, all); err != nil {
				return nil, err
			}
		}
		weights = append(weights, s.best)
	}
	return weights, nil
}

// errFlatsAreQuicker ends a search of the subcodes that has cost as much as one of the subspaces would.
var errFlatsAreQuicker = errors.New("the subspaces are quicker to search")

// search lowers best to the least support of the present dimension.
func (s *subcodeSearch) search(g *matrix.Matrix, all []int32) error {
	n, flat := g.Cols(), g.Rows()-s.dimension
	s.spent, s.isDear = 0, func() bool {
		return g.Field().IsBinary() && g.Rows() <= mostFlatBits && flat > 0 && s.spent > flatsCost(n, flat, len(orbitsOf(n, s.generators)))
	}
	err := s.grow(make([]uint64, s.stride), 0, 0, all)
	if err != errFlatsAreQuicker {
		return err
	}
	most, err := fullestFlat(s.ctx, g, flat, n-s.best, orbitsOf(n, s.generators))
	s.best = n - most
	return err
}

// dualDistanceAtLeast returns the distance of the dual if that is quick to find, and otherwise 1.
func dualDistanceAtLeast(ctx context.Context, g *matrix.Matrix) (int, error) {
	if countOfWords(g.Field(), g.Rows()) > limit.Items || g.Rows() == g.Cols() {
		return 1, nil
	}
	counts, err := Distribution(ctx, g)
	if err == nil {
		counts, err = MacWilliams(ctx, g.Field().Size(), g.Rows(), counts, g.Rows()+1)
	}
	if err != nil {
		return 0, err
	}
	return 1 + slices.IndexFunc(counts[1:], func(count *big.Int) bool { return count.Sign() > 0 }), nil
}

// listSupports takes every word up to scalars or, if they are fewer, those that are zero on k - 1 independent positions.
func (s *subcodeSearch) listSupports(g *matrix.Matrix) error {
	f, rows := g.Field(), Rows(g)
	if countOfHyperplanes(g.Cols(), g.Rows()) < countOfWords(f, g.Rows()) {
		return s.listVanishing(rows, 0)
	}
	for i, row := range rows {
		if err := s.listSums(row.Clone(), rows[:i]); err != nil {
			return err
		}
	}
	return nil
}

// listSums lists the word plus each combination of the rows.
func (s *subcodeSearch) listSums(word field.Vec, rows []field.Vec) error {
	if len(rows) == 0 {
		return s.list(word)
	}
	f := word.Field()
	q, _ := f.SmallSize()
	for label := range uint64(q) {
		if err := s.listSums(word, rows[1:]); err != nil {
			return err
		}
		word.AddMul(f.Sub(field.Label((label+1)%uint64(q)), field.Label(label)), rows[0])
	}
	return nil
}

func (s *subcodeSearch) listVanishing(rows []field.Vec, from int) error {
	if len(rows) == 1 {
		return s.list(rows[0])
	}
	for j := from; j <= rows[0].Len()-(len(rows)-1); j++ {
		if fewer, independent := vanishing(rows, j); independent {
			if err := s.listVanishing(fewer, j+1); err != nil {
				return err
			}
		}
	}
	return nil
}

func (s *subcodeSearch) list(word field.Vec) error {
	if word.Field().IsBinary() {
		s.supports = append(s.supports, word.Words()...)
		return s.ctx.Err()
	}
	start := len(s.supports)
	s.supports = append(s.supports, make([]uint64, s.stride)...)
	for _, j := range word.Support() {
		s.supports[start+j/64] |= 1 << (j % 64)
	}
	return s.ctx.Err()
}

// griesmer returns the least length of a code with distance d and dimension k.
func (s *subcodeSearch) griesmer(d, k int) (length int) {
	for ; k > 0 && d > 1; k-- {
		length, d = length+d, (d+s.q-1)/s.q
	}
	return length + k
}

// grow adds to the support of a subcode, of the given size and dimension, that of each candidate.
func (s *subcodeSearch) grow(union []uint64, size, dimension int, candidates []int32) error {
	if dimension == s.dimension {
		s.best = size
		return nil
	}
	if s.steps += len(candidates); s.steps > 1<<20 {
		s.spent, s.steps = s.spent+float64(s.steps), 0
		detail := fmt.Sprintf("%d <= d_%d <= %d", s.least, s.dimension, s.best)
		if err := report.Tell(s.ctx, report.Progress{Task: "searching the subcodes", Detail: detail}); err != nil {
			return err
		}
		if err := s.askForSymmetries(); err != nil {
			return err
		}
		if s.isDear() {
			return errFlatsAreQuicker
		}
	}
	var kept []int32
	var next []uint64 // how many positions a word adds, and then its number
	for _, i := range candidates {
		added := 0
		for j, word := range s.supports[int(i)*s.stride:][:s.stride] {
			added += bits.OnesCount64(word &^ union[j])
		}
		if added == 0 || size+added >= s.best {
			continue
		}
		if kept = append(kept, i); size+s.griesmer(added, s.dimension-dimension) < s.best {
			next = append(next, uint64(added)<<32|uint64(i))
		}
	}
	if len(kept) < s.dimension-dimension {
		return nil
	}
	slices.Sort(next)
	larger := make([]uint64, s.stride)
	for _, entry := range next {
		added := int(entry >> 32)
		if s.best <= s.least || size+s.griesmer(added, s.dimension-dimension) >= s.best {
			break
		}
		for j, word := range s.supports[int(uint32(entry))*s.stride:][:s.stride] {
			larger[j] = union[j] | word
		}
		if !s.visit(larger, dimension) {
			continue
		}
		if err := s.grow(larger, size+added, dimension+1, kept); err != nil {
			return err
		}
		if dimension < symmetricDepth {
			s.visitImages(larger, dimension)
		}
	}
	return nil
}

func (s *subcodeSearch) askForSymmetries() (err error) {
	if ask := s.symmetries; ask != nil {
		s.symmetries = nil
		s.generators, err = ask()
	}
	return err
}

// visit reports whether a union of so many supports and one more is new, and remembers it if there is room.
func (s *subcodeSearch) visit(union []uint64, dimension int) bool {
	s.key = binary.AppendUvarint(s.key[:0], uint64(dimension))
	for _, word := range union {
		s.key = binary.LittleEndian.AppendUint64(s.key, word)
	}
	if s.visited[string(s.key)] {
		return false
	}
	if len(s.visited)*(len(s.key)+64) < limit.Bytes {
		s.visited[string(s.key)] = true
	}
	return true
}

// Unions of more supports than symmetricDepth have too many images to be worth noting.
const symmetricDepth, mostImages = 2, 1 << 17

// visitImages notes the images of a union that has been searched, since they can do no better.
func (s *subcodeSearch) visitImages(union []uint64, dimension int) {
	images, image := slices.Clone(union), make([]uint64, s.stride)
	for at := 0; at < len(images) && len(images) < mostImages*s.stride; at += s.stride {
		for _, goesTo := range s.generators {
			clear(image)
			for i, word := range images[at : at+s.stride] {
				for ; word != 0; word &= word - 1 {
					j := goesTo[64*i+bits.TrailingZeros64(word)]
					image[j/64] |= 1 << (j % 64)
				}
			}
			if s.visit(image, dimension) {
				images = append(images, image...)
			}
		}
	}
}
