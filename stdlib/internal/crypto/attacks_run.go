package crypto

import (
	"errors"

	"gfrepl/eval"
	"gfrepl/mceliece/attack"
	"gfrepl/stdlib/internal/shards"
)

const searchShardHelp = shards.Help + " A part ends when it finds an answer, or else after its share of the iterations; its attribute found says which."

// A search is a call of isd or attack.
type search struct {
	// describe adds what is searched for to a job.
	describe func(*shards.Job)
	run      func(attack.Options) (attack.Result, error)
	// answer returns the word that the call is for, and the record that details=true begins with.
	answer func(attack.Result) (word eval.Value, details *eval.Record)
}

func runISD(c *eval.Call, streams *shards.Streams) (eval.Value, error) {
	in := instanceArgs(c)
	return search{
		describe: func(job *shards.Job) {
			if job.DependsOn("H", in.H); !in.Codeword {
				job.DependsOn("s", in.Syndrome)
			}
			if job.DependsOn("w", in.Weight); in.Cyclic > 0 {
				job.DependsOn("cyclic", in.Cyclic)
			}
		},
		run: func(opt attack.Options) (attack.Result, error) { return solveInstance(c, in, opt) },
		answer: func(found attack.Result) (eval.Value, *eval.Record) {
			return found.Error, &eval.Record{Name: "attack result"}
		},
	}.call(c, streams)
}

func runAttack(c *eval.Call, streams *shards.Streams) (eval.Value, error) {
	return search{
		describe: func(job *shards.Job) { job.DependsOnArguments("pub", "c", "resent") },
		run:      func(opt attack.Options) (attack.Result, error) { return chooseAttack(c, opt) },
		answer: func(found attack.Result) (eval.Value, *eval.Record) {
			return found.Message, (&eval.Record{Name: "attack result"}).Add("message", found.Message)
		},
	}.call(c, streams)
}

func (s search) call(c *eval.Call, streams *shards.Streams) (eval.Value, error) {
	opt, job := searchOptions(c), shards.Start(c)
	if job != nil {
		s.describe(job)
		if job.DependsOnArguments("method", "p", "l", "q", "iterations"); c.Bool("details") {
			job.DependsOnArguments("details")
		}
		opt.Shard, opt.Random = job.Shard, streams.For(job)
	}
	found, err := s.run(opt)
	if none, ok := errors.AsType[*attack.NotFound](err); ok {
		return job.NotFound(new(eval.Record).Add("found", false).Add("iterations", none.Tried), none.Whole), nil
	} else if err != nil {
		return nil, err
	}
	word, details := s.answer(found)
	result := word
	if c.Bool("details") {
		result = withDetails(details, found)
	}
	if job == nil {
		return result, nil
	}
	// An int may have only 32 bits.
	rank := []int{int(found.Iterations >> 31), int(found.Iterations & (1<<31 - 1))}
	return job.Found(new(eval.Record).Add("found", true).Add("iteration", found.Iterations).Add("answer", word), rank, result, true), nil
}
