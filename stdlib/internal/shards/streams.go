package shards

import (
	"math/big"
	"sync"

	"gfrepl/algebra/random"
	"gfrepl/algebra/report"
)

// streamTerm names the term that holds the state of the random stream.
const streamTerm = "stream"

// Streams remembers where in the random stream a session began each job of which it has made some
// parts. The others then start there too, as they would in processes of their own.
type Streams struct {
	mu     sync.Mutex
	source *random.Source // the session's; a new seed replaces it
	begun  map[string]*begun
}

type begun struct {
	start *random.Source
	made  map[int]bool
}

// For returns the source from which a part draws, and adds it to the job, whose last term it must be.
// The first part of a job moves the session's stream on as the whole job would, and the rest leave it alone.
func (s *Streams) For(j *Job) *random.Source {
	c := j.call
	source := c.Random()
	if !source.IsSeeded() && j.Count > 1 {
		c.Warn(option, func() *report.Error {
			return report.Errorf("no seed is set, so this part draws from a stream of its own, and will not merge with parts from another process").
				Hint("start the script with seed(1), or give every process the same --seed")
		})
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.source != source {
		s.source, s.begun = source, map[string]*begun{}
	}
	key := identity(c.Name(), j.Count, j.terms)
	b := s.begun[key]
	switch {
	case b != nil && !b.made[j.Index]:
		source = b.start.Clone()
	case !source.IsSeeded():
		source = random.SeededBig(source.Below(new(big.Int).Lsh(big.NewInt(1), 256)))
		fallthrough
	default:
		b = &begun{source.Clone(), map[int]bool{}}
	}
	j.made = func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if b.made[j.Index], s.begun[key] = true, b; len(b.made) == j.Count {
			delete(s.begun, key)
		}
	}
	var first [32]byte
	source.Clone().Read(first[:])
	shown := "seeded"
	if !c.Random().IsSeeded() {
		shown = "not seeded"
	}
	j.terms = append(j.terms, term{streamTerm, shown, digest(first[:])})
	return source
}
