package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

const (
	// patience is how long the runs of one program may take before no more start.
	patience = 3 * time.Second
	// wholeRepeats multiplies the runs of a whole process, whose time is noisy.
	wholeRepeats = 10
	grownRuns    = 2
	timeoutExit  = 124 // of timeout(1)
)

var oneThread = []string{"GOMAXPROCS=1", "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1"}

type bench struct {
	gfrepl, scratch string
	runs            int
	growth          bool
}

// sample is the least time and the greatest memory of some runs of a program.
type sample struct {
	seconds, megabytes float64
	answer             string
	stopped            bool // by timeout(1)
}

type result struct {
	workload
	peer, oneThread, allCores, grown sample
}

// trial is a workload at one size, with its input in a folder.
type trial struct {
	workload
	input string
	size  int
}

// A contender is a command, and where its sample goes.
type contender struct {
	command, environment []string
	sample               *sample
	spent                time.Duration
}

func (b bench) measure(w workload) (r result, err error) {
	r.workload = w
	t, err := b.prepare(w, w.Size)
	if err != nil {
		return r, err
	}
	contenders := []*contender{
		{command: b.script(t), environment: oneThread, sample: &r.oneThread},
		{command: b.script(t), sample: &r.allCores},
	}
	if w.Peer != "" {
		command, err := w.peerCommand()
		if err != nil {
			return r, err
		}
		contenders = append(contenders, &contender{command: command, environment: oneThread, sample: &r.peer})
	}
	if err := t.race(b.runs, contenders...); err != nil {
		return r, err
	}
	for _, c := range contenders {
		if want := cmp.Or(w.Answer, r.oneThread.answer); c.sample.answer != want {
			return r, fmt.Errorf("%s answered %q, not %q", strings.Join(c.command, " "), c.sample.answer, want)
		}
	}
	if b.growth && w.Grown > 0 {
		if t, err = b.prepare(w, w.Grown); err == nil {
			err = t.race(min(b.runs, grownRuns), &contender{command: b.script(t), environment: oneThread, sample: &r.grown})
		}
	}
	return r, err
}

func (b bench) prepare(w workload, size int) (trial, error) {
	t := trial{w, filepath.Join(b.scratch, "input"), size}
	if err := t.clearInput(); err != nil {
		return t, err
	}
	if script := w.file("input.gf"); script != "" {
		return t, execute(b.gfrepl, "--seed", "1", script, t.input, strconv.Itoa(size))
	}
	return t, nil
}

func (t trial) clearInput() error {
	return errors.Join(os.RemoveAll(t.input), os.Mkdir(t.input, 0o700))
}

func (b bench) script(t trial) []string {
	return []string{b.gfrepl, cmp.Or(t.file("run.gf"), filepath.Join(t.input, "run.gf")), t.input, strconv.Itoa(t.size)}
}

// race runs the contenders in turn, each time in a fresh process, so that a slow
// spell of the machine falls on them all.
func (t trial) race(runs int, contenders ...*contender) error {
	if t.Whole {
		runs *= wholeRepeats
	}
	for range runs {
		for _, c := range contenders {
			if c.spent > patience {
				continue
			}
			start := time.Now()
			if err := t.improve(c, c.spent == 0); err != nil {
				return err
			}
			c.spent += time.Since(start)
		}
	}
	return nil
}

// improve runs c once more. Only its first run is watched for memory, so that the
// watcher is not timed.
func (t trial) improve(c *contender, first bool) error {
	if !first {
		seconds, _, err := t.once(c.command, c.environment)
		c.sample.seconds = min(c.sample.seconds, seconds)
		return err
	}
	peakFile := filepath.Join(t.input, "peak-kilobytes")
	seconds, answer, err := t.once(slices.Concat([]string{"/usr/bin/time", "--format=%M", "--output=" + peakFile}, c.command), c.environment)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == timeoutExit {
		*c.sample = sample{stopped: true}
		return nil
	}
	if err != nil {
		return err
	}
	peak, err := os.ReadFile(peakFile)
	if err != nil {
		return err
	}
	kilobytes, err := strconv.ParseFloat(strings.TrimSpace(string(peak)), 64)
	*c.sample = sample{seconds: seconds, megabytes: kilobytes / 1024, answer: answer}
	return err
}

// once runs a command whose last line is its time and its answer.
func (t trial) once(line, environment []string) (seconds float64, answer string, err error) {
	var complaints bytes.Buffer
	command := exec.Command(line[0], line[1:]...)
	command.Dir, command.Stderr = t.dir, &complaints
	command.Env = slices.Concat(os.Environ(), environment, []string{"BENCH_DIR=" + t.input, "BENCH_SIZE=" + strconv.Itoa(t.size)})
	start := time.Now()
	output, err := command.Output()
	if err != nil {
		return 0, "", fmt.Errorf("%s: %w\n%s", strings.Join(line, " "), err, &complaints)
	}
	if t.Whole {
		return time.Since(start).Seconds(), "", nil
	}
	lines := strings.Split(strings.TrimSpace(string(output)), "\n")
	elapsed, answer, _ := strings.Cut(lines[len(lines)-1], " ")
	if seconds, err = strconv.ParseFloat(elapsed, 64); err != nil || answer == "" {
		return 0, "", fmt.Errorf("%s printed %.200q, not seconds and an answer\n%s", strings.Join(line, " "), output, &complaints)
	}
	return seconds, answer, nil
}
