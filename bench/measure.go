package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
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
	patience = 8 * time.Second
	// wholeRepeats multiplies the runs of a whole process, whose time is noisy.
	wholeRepeats = 20
	timeoutExit  = 124 // of timeout(1)
)

type bench struct {
	gfrepl, scratch string
	runs            int
	growth          bool
}

// sample is the least time and the greatest memory of some runs of a program.
type sample struct {
	seconds, megabytes float64
	answer             string
	stopped            bool // at the workload's limit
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

func (b bench) measure(w workload) (r result, err error) {
	r.workload = w
	t, err := b.prepare(w, w.Size)
	if err != nil {
		return r, err
	}
	if r.oneThread, err = t.best(b.runs, b.script(t), "GOMAXPROCS=1"); err != nil {
		return r, err
	}
	if r.allCores, err = t.best(b.runs, b.script(t)); err != nil {
		return r, err
	}
	want := r.oneThread.answer
	if w.Peer != "" {
		if r.peer, err = b.runPeer(t); err != nil {
			return r, err
		}
		want = r.peer.answer
	}
	if r.oneThread.answer != want || r.allCores.answer != want || w.Answer != "" && want != w.Answer {
		return r, fmt.Errorf("the answers differ: %q on one thread, %q on all cores, %q from the peer, %q expected",
			r.oneThread.answer, r.allCores.answer, r.peer.answer, w.Answer)
	}
	if b.growth && w.Grown > 0 {
		if t, err = b.prepare(w, w.Grown); err == nil {
			r.grown, err = t.best(1, b.script(t), "GOMAXPROCS=1")
		}
	}
	return r, err
}

func (b bench) prepare(w workload, size int) (trial, error) {
	t := trial{w, filepath.Join(b.scratch, "input"), size}
	if err := errors.Join(os.RemoveAll(t.input), os.Mkdir(t.input, 0o700)); err != nil {
		return t, err
	}
	if script := w.file("input.gf"); script != "" {
		return t, execute(b.gfrepl, "--seed", "1", script, t.input, strconv.Itoa(size))
	}
	return t, nil
}

func (b bench) script(t trial) []string {
	return []string{b.gfrepl, cmp.Or(t.file("run.gf"), filepath.Join(t.input, "run.gf")), t.input, strconv.Itoa(t.size)}
}

func (b bench) runPeer(t trial) (sample, error) {
	command, err := t.peerCommand(b.scratch)
	if err != nil {
		return sample{}, err
	}
	if t.PeerLimit > 0 {
		command = append([]string{"timeout", fmt.Sprint(t.PeerLimit)}, command...)
	}
	s, err := t.best(b.runs, command, "OMP_NUM_THREADS=1", "OPENBLAS_NUM_THREADS=1", "GOMAXPROCS=1")
	if exit, ok := errors.AsType[*exec.ExitError](err); ok && exit.ExitCode() == timeoutExit {
		return sample{seconds: t.PeerLimit, answer: t.Answer, stopped: true}, nil
	}
	return s, err
}

// best runs a command several times, each in a fresh process.
func (t trial) best(runs int, command []string, environment ...string) (sample, error) {
	best, start := sample{seconds: math.Inf(1)}, time.Now()
	peakFile := filepath.Join(t.input, "peak-kilobytes")
	if t.Whole {
		runs *= wholeRepeats
	}
	for run := 0; run < runs && time.Since(start) < patience; run++ {
		// Only the first run is watched for memory, so that the watcher is not timed.
		line := command
		if run == 0 {
			line = slices.Concat([]string{"/usr/bin/time", "--format=%M", "--output=" + peakFile}, command)
		}
		seconds, answer, err := t.once(line, environment)
		if err != nil {
			return best, err
		}
		best.seconds, best.answer = min(best.seconds, seconds), answer
	}
	peak, err := os.ReadFile(peakFile)
	if err != nil {
		return best, err
	}
	kilobytes, err := strconv.ParseFloat(strings.TrimSpace(string(peak)), 64)
	best.megabytes = kilobytes / 1024
	return best, err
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
