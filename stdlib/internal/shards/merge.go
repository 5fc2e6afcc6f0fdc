package shards

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

// A Merger makes a job's result from the data of its parts, in their order. They may come from
// files, so it trusts nothing in them. They are all the parts, unless one of them suffices.
type Merger func(c *eval.Call, parts []*store.PartReader) (eval.Value, error)

// ReadAll reads each part's data for a [Merger], and ends the call unless that takes all of it and finds the right kinds.
func ReadAll[T any](c *eval.Call, parts []*store.PartReader, read func(*store.PartReader) T) []T {
	all := make([]T, len(parts))
	for i, r := range parts {
		if all[i] = read(r); r.Done() != nil {
			c.Fail("parts", report.Errorf("a part does not hold what its job would have put in it").Hint("make it again"))
		}
	}
	return all
}

// A Loader reads a file as load does.
type Loader func(c *eval.Call, path string) (eval.Value, error)

// Builtins returns merge, which knows this package's forms of data and those of mergers.
func Builtins(load Loader, mergers func() map[string]Merger) []eval.Builtin {
	return []eval.Builtin{{
		Name: "merge", Area: kit.AreaGeneral,
		Params:  param.List{param.Of("parts", "list of parts, or path")},
		Summary: "What one run would give, from the parts that simulate, isd, attack, mindist or weights made with shard=[i, n].",
		Help: `The parts may come in any order. A string stands for the part saved in that file, or for those in a folder,
or in the files that match a pattern such as "parts/rate-*".

It refuses parts that are missing, repeated or of another job: another code, option, seed or n. A search needs
only a part that found the answer. Processes that make parts must all have the same seed.`,
		Example: `GF(2)> parts = [weights(golay(24), shard=[i, 3]) for i in 0..2]
GF(2)> merge(parts) == weights(golay(24))
true
GF(2)> for i in 0..3 { save(isd(qr(47), w=11, shard=[i, 4]), "word-" + str(i)) }
GF(2)> weight(merge("word-*"))
11`,
		Run: func(c *eval.Call) (eval.Value, error) {
			all := map[string]Merger{formBest: mergeBest, formWeights: mergeWeights, formDistance: mergeDistance}
			maps.Copy(all, mergers())
			return merge(c, gather(c, load, c.Value("parts")), all)
		},
	}}
}

func merge(c *eval.Call, parts []gathered, mergers map[string]Merger) (eval.Value, error) {
	if len(parts) == 0 {
		c.Fail("parts", report.Errorf("there are no parts to merge"))
	}
	slices.SortStableFunc(parts, func(a, b gathered) int { return a.shard.Index - b.shard.Index })
	data := make([]*store.PartReader, len(parts))
	for i, p := range parts {
		c.Check("parts", checkSameJob(parts[0], p))
		data[i] = store.Reader(p.data)
	}
	c.Check("parts", checkComplete(parts))
	merger := mergers[parts[0].form]
	if merger == nil {
		c.Fail("parts", report.Errorf("there is no form of part called %q", eval.Clip(parts[0].form)).Hint("a newer gfrepl may have written it"))
	}
	return merger(c, data)
}

func checkSameJob(a, b gathered) error {
	differ := func(format string, args ...any) *report.Error {
		return report.Errorf("%s and %s are of different jobs: %s", a, b, fmt.Sprintf(format, args...))
	}
	switch {
	case a.call != b.call:
		return differ("one is of %s and the other of %s", a.call, b.call)
	case a.shard.Count != b.shard.Count:
		return differ("one was cut into %d parts and the other into %d", a.shard.Count, b.shard.Count).Hint("remove the parts of an earlier run")
	}
	const sameSeed = "every process needs the same seed, from seed(n) at the top of the script or from --seed"
	// The stream is last in each, and is blamed only if all else agrees.
	all := slices.Concat(a.terms, b.terms)
	for _, t := range slices.Concat(slices.DeleteFunc(slices.Clone(all), func(t term) bool { return t.name == streamTerm }), all) {
		switch x, y := a.term(t.name), b.term(t.name); {
		case x.digest == y.digest:
		case t.name == streamTerm:
			return differ("they drew from different random streams").Hint(sameSeed + ", and must draw the same from it before the call")
		case x.shown == y.shown:
			return differ("each has its own %s, though both print as %s", t.name, x.shown).Hint("if it is made at random, " + sameSeed)
		default:
			return differ("%s is %s in one and %s in the other", t.name, cmp.Or(x.shown, "not given"), cmp.Or(y.shown, "not given")).
				Hint("remove the parts of an earlier run; if anything is made at random, " + sameSeed)
		}
	}
	if a.form != b.form {
		return differ("they hold different kinds of result")
	}
	return nil
}

// term returns the zero term for a name that the job lacks.
func (p *Part) term(name string) term {
	if i := slices.IndexFunc(p.terms, func(t term) bool { return t.name == name }); i >= 0 {
		return p.terms[i]
	}
	return term{}
}

// checkComplete takes the parts of one job, in order.
func checkComplete(parts []gathered) error {
	count, next := parts[0].shard.Count, 0
	var gaps []string
	skipTo := func(index int) {
		if index == next+1 {
			gaps = append(gaps, fmt.Sprint(next))
		} else if index > next {
			gaps = append(gaps, fmt.Sprintf("%d-%d", next, index-1))
		}
		next = index + 1
	}
	for i, p := range parts {
		if p.shard.Index < next {
			refusal := report.Errorf("part %d of %d is repeated", p.shard.Index, count)
			if before := parts[i-1]; p.path != "" && before.path != "" {
				return refusal.Hint("it is in %q and in %q", before.path, p.path)
			}
			return refusal
		}
		skipTo(p.shard.Index)
	}
	if skipTo(count); gaps == nil || slices.ContainsFunc(parts, func(p gathered) bool { return p.suffices }) {
		return nil
	}
	// The list is written as sbatch --array takes it.
	cause, hint := fmt.Sprintf("parts %s of %d are missing", strings.Join(gaps, ","), count), "run them again"
	if len(parts) == count-1 {
		cause, hint = fmt.Sprintf("part %s of %d is missing", gaps[0], count), "run it again"
	}
	if parts[0].form == formBest {
		cause += ", and no other has found the answer"
	}
	if parts[0].shard.Index > 0 {
		hint += "; parts count from 0"
	}
	return report.Errorf("%s", cause).Hint("%s", hint)
}
