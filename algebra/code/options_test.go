package code_test

import (
	"fmt"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"gfrepl/algebra/channel"
	"gfrepl/algebra/code"
	"gfrepl/algebra/field"
	"gfrepl/algebra/random"
)

// A trial is one request, with the codewords by their distance from its word.
type trial struct {
	census
	least int // the distance to the code
	word  field.Vec
	opt   code.DecodeOptions
}

func (x trial) String() string { return fmt.Sprintf("%v with %+v", x.word, x.opt) }

// eachTrial damages words of a small code in every degree, up to erasing them altogether.
func eachTrial(c *code.Code, count int, visit func(x trial)) {
	if c.Size().Cmp(big.NewInt(1<<9)) > 0 || c.Len() > 24 {
		return
	}
	src, words := random.Seeded(int64(c.Len())), sure(c.Codewords(background))
	for i := range count {
		erased := []int{0, 1, 2, src.IntN(c.Len() + 1)}[i%4] % (c.Len() + 1)
		word, erasures := damage(words[src.IntN(len(words))], src.IntN(min(4, c.Len()-erased+1)), erased, src)
		slices.Sort(erasures)
		census := takeCensus(words, channel.Received{Word: word, Erasures: erasures})
		least, _ := census.nearest()
		visit(trial{census, least, word, code.DecodeOptions{Erasures: erasures, Radius: src.IntN(3)}})
	}
}

// hasSmallTable reports whether a syndrome table is quick to build.
func hasSmallTable(c *code.Code) bool {
	return (c.Len()-c.Dim())*(c.Field().Size().BitLen()-1) <= 8
}

func TestListsHoldEveryCodewordWithinTheRadius(t *testing.T) {
	eachCode(t, func(t *testing.T, c *code.Code) {
		eachTrial(c, 16, func(x trial) {
			x.opt.Method = code.MethodList
			got, err := c.Decode(background, x.word, x.opt, nil)
			if err != nil && x.opt.Radius == 0 {
				return // only a GRS code has a radius of its own
			}
			if err != nil || x.opt.Radius > 0 && got.Radius != x.opt.Radius || !sameWordSet(got.Candidates, x.within(min(got.Radius, c.Len()))) {
				t.Fatalf("%v: %d candidates within %d, not %d (%v)", x, len(got.Candidates), got.Radius, len(x.within(min(got.Radius, c.Len()))), err)
			}
			if unique := x.least <= got.Radius && len(x.within(x.least)) == 1; got.OK != unique {
				t.Fatalf("%v: ok is %v", x, got.OK)
			}
		})
	})
}

func TestAListWithMoreErasuresThanChecks(t *testing.T) {
	seven := sized(7)
	c, word := rsCode(7, 6, 4, 1, code.Layout{}), digits(seven, "120000")
	// Each two values in the known places leave 7 words, and 1 + 2·6 pairs are within distance 1.
	for radius, want := range []int{7, 91, 343} {
		got := sure(c.Decode(background, word, code.DecodeOptions{Method: code.MethodList, Erasures: []int{2, 3, 4, 5}, Radius: radius}, nil))
		if got.OK || len(got.Candidates) != want {
			t.Errorf("radius %d: ok is %v with %d candidates, not %d", radius, got.OK, len(got.Candidates), want)
		}
	}
}

func TestEveryMethodKeepsToItsOptionsAndGivesTrueReasons(t *testing.T) {
	claim := regexp.MustCompile(`^no codeword is within distance (\d+)`)
	eachCode(t, func(t *testing.T, c *code.Code) {
		for _, method := range append(code.Methods(), "") {
			if method == code.MethodSyndrome && !hasSmallTable(c) || method == code.MethodHadamard && c.Field().Size().BitLen() > 3 {
				continue
			}
			eachTrial(c, 8, func(x trial) {
				x.opt.Method = method
				got, err := c.Decode(background, x.word, x.opt, nil)
				if err != nil {
					return
				}
				if found := claim.FindStringSubmatch(got.Reason); found != nil && x.least <= sure(strconv.Atoi(found[1])) {
					t.Fatalf("%v: %q, but one is at distance %d", x, got.Reason, x.least)
				}
				if got.OK && x.opt.Radius > 0 && (len(got.Positions) > x.opt.Radius || got.Method == code.MethodBurst && !isBurst(got.Positions, x.opt.Radius, c.Len())) {
					t.Fatalf("%v: errors at %v", x, got.Positions)
				}
				if info, _ := got.Method.Info(); slices.Contains(info.Options, "complete") && !slices.Contains([]code.Method{code.MethodList, code.MethodOSD, code.MethodChase}, got.Method) {
					checkNearest(t, c, x, got)
				}
			})
		}
	})
}

// isBurst reports whether a window of that length, which may wrap, holds the positions.
func isBurst(positions []int, length, n int) bool {
	return len(positions) == 0 || slices.ContainsFunc(positions, func(start int) bool {
		return !slices.ContainsFunc(positions, func(i int) bool { return (i-start+n)%n >= length })
	})
}

// checkNearest holds a method that finds nearest words to listing its ties, and to settling them if asked.
func checkNearest(t *testing.T, c *code.Code, x trial, got code.Result) {
	nearest, inRange := x.within(x.least), x.opt.Radius == 0 || x.least <= x.opt.Radius
	if got.OK != (inRange && len(nearest) == 1) || got.OK && !got.Codeword.Equal(nearest[0]) {
		t.Fatalf("%v: got %+v, and the nearest are %v", x, got, nearest)
	}
	if inRange && len(nearest) > 1 && len(nearest) <= 256 && !sameWordSet(got.Candidates, nearest) {
		t.Fatalf("%v by %s: the candidates are %v, not %v", x, got.Method, got.Candidates, nearest)
	}
	x.opt.Complete = true
	settled := sure(c.Decode(background, x.word, x.opt, nil))
	if settled.OK != inRange || settled.OK && !slices.ContainsFunc(nearest, settled.Codeword.Equal) {
		t.Fatalf("%v: got %+v, and the nearest are %v", x, settled, nearest)
	}
	if inRange && len(nearest) > 1 && !settled.Codeword.Equal(got.Candidates[0]) {
		t.Fatalf("%v: took %v, and not the first of %v", x, settled.Codeword, got.Candidates)
	}
}

func TestSyndromesGiveTheErrorThatTheWordDoes(t *testing.T) {
	eachCode(t, func(t *testing.T, c *code.Code) {
		eachTrial(c, 8, func(x trial) {
			for _, i := range x.opt.Erasures {
				x.word.Set(i, field.Elem{})
			}
			sums, err := c.Syndromes(background, x.word, nil)
			if x.opt.Method = code.MethodNearest; err != nil {
				sums = sure(c.Syndrome(background, x.word, nil))
			} else {
				x.opt.Method = code.MethodEuclid
			}
			want, got := sure(c.Decode(background, x.word, x.opt, nil)), sure(c.DecodeSyndromes(background, sums, x.opt, nil))
			if want.Algebraic != nil && (want.Algebraic.Syndromes.Len() != sums.Len() || !want.Algebraic.Syndromes.Equal(sums)) {
				return // the word was decoded in a parent, with other checks
			}
			if want.OK && (!got.OK || !got.Error.Equal(want.Error)) || got.OK && x.opt.Radius > 0 && len(got.Positions) > x.opt.Radius {
				t.Fatalf("%v: got %+v, not %+v", x, got, want)
			}
		})
	})
}

func TestTheLikeliestWordIsSoughtWithinTheRadius(t *testing.T) {
	c := sure(code.Repetition(sized(2), 3))
	opt := code.DecodeOptions{Priors: []*big.Rat{big.NewRat(1, 10), big.NewRat(9, 10)}, P: big.NewRat(1, 4)}
	for radius, want := range []string{"'111'", "'000'", "'111'"} {
		opt.Radius = radius
		if got := sure(c.Decode(background, bits("100"), opt, nil)); !got.OK || got.Codeword.String() != want {
			t.Errorf("radius %d: got %+v, not %s", radius, got, want)
		}
	}
}
