// Package shards cuts the work of a built-in into parts that run apart, and merges them.
package shards

import (
	"crypto/sha256"
	"fmt"
	"slices"

	"gfrepl/algebra/parallel"
	"gfrepl/algebra/report"
	"gfrepl/eval"
	"gfrepl/eval/param"
	"gfrepl/stdlib/internal/kit"
	"gfrepl/stdlib/internal/store"
)

const option = "shard"

// Help describes [Param].
const Help = "shard=[i, n] does part i of n of the work, counting from 0, and returns it for merge."

// Param is the option that asks for a part.
func Param() param.Param { return param.Items(option).Named() }

// A Job is a call that has shard=, with all that its result depends on.
type Job struct {
	parallel.Shard
	call  *eval.Call
	terms []term
	made  func() // if not nil, told that the part is complete
}

// A term is one thing that every part of a job must agree on.
type term struct{ name, shown, digest string }

// Start returns the job of a call, or nil if it has no shard=.
func Start(c *eval.Call) *Job {
	if !c.Has(option) {
		return nil
	}
	const usage = "write shard=[i, n] for part i of n"
	if eval.IsNumber(c.Value(option)) || len(c.Items(option)) != 2 {
		c.Fail(option, report.Errorf("shard is a list of two integers").Hint(usage))
	}
	if slices.ContainsFunc(c.Items(option), kit.Is[string]) {
		c.Fail(option, report.Errorf("shard is a list of two integers, not of strings").Hint("the items of args are strings: write int(args[0])"))
	}
	numbers := c.Ints(option)
	j := &Job{Shard: parallel.Shard{Index: numbers[0], Count: numbers[1]}, call: c}
	if j.Count == 0 {
		c.Fail(option, report.Errorf("a job cannot be cut into 0 parts").Hint(usage))
	}
	c.Check(option, j.Check())
	return j
}

// DependsOn adds a value to the job. It is known by what save would write of it.
func (j *Job) DependsOn(name string, v eval.Value) {
	c := j.call
	data, _, err := store.Encode(c.Context(), v, func(v eval.Value) (store.Object, error) {
		storable, ok := v.(kit.Storable)
		if !ok {
			return store.Object{}, report.Errorf("%s cannot be saved, so there is no telling whether two parts have the same one", eval.Describe(v))
		}
		kind, parts := storable.Stored(c.Env)
		return store.Object{Kind: kind, Parts: parts}, nil
	})
	c.Check(option, err)
	j.terms = append(j.terms, term{name, c.Brief(v), digest(data)})
}

// DependsOnArguments adds those of the named arguments that were given.
func (j *Job) DependsOnArguments(names ...string) {
	for _, name := range names {
		if j.call.Has(name) {
			j.DependsOn(name, j.call.Value(name))
		}
	}
}

func digest(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data))[:32] }

// identity is the same just for the parts of one job.
func identity(call string, count int, terms []term) string {
	text := fmt.Appendf(nil, "%s %d", call, count)
	for _, t := range terms {
		text = fmt.Appendf(text, " %s %s", t.name, t.digest)
	}
	return digest(text)
}

// Part returns the job's part. summary is what a user may read of it, and data is for the [Merger] of that form.
func (j *Job) Part(summary *eval.Record, form string, data ...eval.Value) *Part {
	if j.made != nil {
		j.made()
	}
	j.call.Rec().Note("This is part {} of {}. The result comes from merging the parts.", j.Index, j.Count)
	// Lists of Go's own types become those of the language, as they would on being saved and loaded.
	return &Part{call: j.call.Name(), shard: j.Shard, terms: j.terms, summary: summary, form: form, data: adopted(data)}
}

func adopted(items eval.List) eval.List {
	return eval.ListOf(items, func(item eval.Value) eval.Value {
		item = eval.Adopt(item, "")
		if list, isList := item.(eval.List); isList {
			return adopted(list)
		}
		return item
	})
}
