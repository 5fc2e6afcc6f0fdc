package main

import (
	"cmp"
	"errors"
	"fmt"
	"log"
	"path/filepath"
	"slices"
	"strconv"
)

const (
	// sweepLimit stops any program of a case after so many seconds.
	sweepLimit = 20
	// lacking is the answer of a peer that does not have an operation in a field.
	lacking      = "lacking"
	growthFactor = 10
)

var errStopped = fmt.Errorf("gfrepl was stopped after %d s", sweepLimit)

type sweepResult struct {
	sweepCase
	peer              string // the fastest, or "" in a case that shows only growth
	ours, best, grown sample
}

func (r sweepResult) ratio() float64 { return r.best.seconds / r.ours.seconds }

// sweep measures the cases that match a pattern, and returns their tables.
func (b bench) sweep(patterns []string) (string, error) {
	cases, err := loadCases(patterns)
	if err != nil {
		return "", err
	}
	var results []sweepResult
	var failures []error
	for _, c := range cases {
		if len(c.grid.Peers) == 0 && !b.growth {
			continue
		}
		r, err := b.measureCase(c)
		if err != nil {
			log.Print(c, ": failed")
			failures = append(failures, fmt.Errorf("%s: %w", c, err))
			continue
		}
		log.Print(r.line())
		results = append(results, r)
	}
	return sweepMarkdown(results, b.runs), errors.Join(failures...)
}

// measureCase runs every program once and compares their answers. Then it races gfrepl against the fastest peer.
func (b bench) measureCase(c sweepCase) (r sweepResult, err error) {
	r.sweepCase = c
	t, err := b.prepareCase(c, c.size)
	if err != nil {
		return r, err
	}
	environment := append([]string{"BENCH_OP=" + c.op}, oneThread...)
	ours := &contender{command: b.caseScript(c, t, "race(%s)"), environment: oneThread, sample: &r.ours}
	if err := t.race(1, ours); err != nil {
		return r, err
	}
	if r.ours.stopped {
		return r, errStopped
	}
	var best *contender
	for _, name := range c.grid.Peers {
		command, err := peerCommand(c.dir, name)
		if err != nil {
			return r, err
		}
		peer := &contender{command: limited(command), environment: environment, sample: new(sample)}
		if err := t.race(1, peer); err != nil {
			return r, err
		}
		switch answer := peer.sample.answer; {
		case answer == lacking || peer.sample.stopped:
		case answer != r.ours.answer:
			return r, fmt.Errorf("%s answered %s, and gfrepl %s", name, answer, r.ours.answer)
		case best == nil || peer.sample.seconds < best.sample.seconds:
			best, r.peer = peer, name
		}
	}
	ours.command = b.caseScript(c, t, "race(%s, check=false)")
	switch {
	case best != nil:
		err = t.race(b.runs-1, ours, best)
		r.best = *best.sample
	case len(c.grid.Peers) > 0:
		err = errors.New("no peer answered")
	default:
		err = t.race(b.runs-1, ours)
	}
	if err == nil && b.growth && c.grid.Growth {
		r.grown, err = b.measureGrown(c)
	}
	return r, err
}

func (b bench) measureGrown(c sweepCase) (grown sample, err error) {
	t, err := b.prepareCase(c, growthFactor*c.size)
	if err == nil {
		err = t.race(min(b.runs, grownRuns), &contender{command: b.caseScript(c, t, "race(%s, check=false)"), environment: oneThread, sample: &grown})
	}
	if grown.stopped {
		err = errStopped
	}
	return grown, err
}

func (b bench) prepareCase(c sweepCase, size int) (trial, error) {
	t := trial{workload{dir: c.dir}, filepath.Join(b.scratch, "input"), size}
	if err := t.clearInput(); err != nil {
		return t, err
	}
	command := b.caseScript(c, t, "prepare(%s, F)")
	return t, execute(command[0], command[1:]...)
}

// caseScript returns the command that makes a call of race.gf, whose format takes the operation.
func (b bench) caseScript(c sweepCase, t trial, call string) []string {
	script := fmt.Sprintf("F = GF(%s)\nuse F\nimport %q\n"+call, cmp.Or(c.field, "2"), filepath.Join(c.dir, "run.gf"), c.op)
	return limited([]string{b.gfrepl, "--seed", "1", "-e", script, t.input, strconv.Itoa(t.size)})
}

func limited(command []string) []string {
	return slices.Concat([]string{"timeout", strconv.Itoa(sweepLimit)}, command)
}
