package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// workload is a folder of bench/workloads, as its workload.json describes it.
type workload struct {
	name, dir string

	Title  string   `json:"title"`
	Peer   string   `json:"peer"`   // "" for a workload that has a budget instead
	Target float64  `json:"target"` // times faster than the peer
	Size   int      `json:"size"`
	Grown  int      `json:"grown"` // about ten times Size, or 0
	Libs   []string `json:"libs"`  // for a peer in C or C++
	// Whole times the process from start to exit. Its output is not read.
	Whole bool `json:"whole"`
	// PeerLimit stops the peer after so many seconds; Answer is then the known result.
	PeerLimit float64 `json:"peer_limit"`
	Answer    string  `json:"answer"`
	// Seconds and Megabytes are budgets; 0 is none.
	Seconds   float64 `json:"seconds"`
	Megabytes float64 `json:"megabytes"`
}

// loadWorkloads returns those whose names start with a prefix, or all of them.
func loadWorkloads(prefixes []string) ([]workload, error) {
	paths, err := filepath.Glob("bench/workloads/*/workload.json")
	if err != nil {
		return nil, err
	}
	var workloads []workload
	for _, path := range paths {
		w := workload{name: filepath.Base(filepath.Dir(path))}
		if len(prefixes) > 0 && !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(w.name, prefix) }) {
			continue
		}
		if w.dir, err = filepath.Abs(filepath.Dir(path)); err != nil {
			return nil, err
		}
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		decoder := json.NewDecoder(bytes.NewReader(text))
		decoder.DisallowUnknownFields()
		if err := decoder.Decode(&w); err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		workloads = append(workloads, w)
	}
	if workloads == nil {
		return nil, fmt.Errorf("no workload matches %q under bench/workloads", prefixes)
	}
	return workloads, nil
}

// file returns the path of one of the workload's files, or "" if it has none.
func (w workload) file(name string) string {
	path := filepath.Join(w.dir, name)
	if _, err := os.Stat(path); err != nil {
		return ""
	}
	return path
}

// peerCommand returns the command that runs the peer, compiling it if need be.
func (w workload) peerCommand(scratch string) ([]string, error) {
	binary := filepath.Join(scratch, "peer")
	for name, compiler := range map[string]string{"peer.c": "gcc", "peer.cpp": "g++"} {
		if source := w.file(name); source != "" {
			flags := []string{"-O2", "-march=native", "-I", filepath.Dir(w.dir), "-o", binary, source}
			return []string{binary}, execute(compiler, append(flags, w.Libs...)...)
		}
	}
	if w.file("peer/main.go") != "" {
		return []string{binary}, execute("go", "build", "-o", binary, filepath.Join(w.dir, "peer"))
	}
	for name, interpreter := range map[string][]string{
		"peer.gp": {"gp", "-q", "-f"}, "peer.m": {"octave", "-q", "--norc"}, "peer.g": {"gap", "-q", "-b"}, "peer.sh": {"bash"},
	} {
		if script := w.file(name); script != "" {
			return append(interpreter, script), nil
		}
	}
	return nil, fmt.Errorf("no program for the peer %s", w.Peer)
}

// installPeers installs the Debian packages that are missing.
func installPeers() error {
	packages := strings.Fields(`time g++ pari-gp gap-core gap-guava libntl-dev libflint-dev libm4ri-dev libm4rie-dev
		libfec-dev libbotan-2-dev octave-communications`)
	if exec.Command("dpkg", append([]string{"--status"}, packages...)...).Run() == nil {
		return nil
	}
	apt := []string{"env", "DEBIAN_FRONTEND=noninteractive", "apt-get"}
	if os.Geteuid() != 0 {
		apt = append([]string{"sudo"}, apt...)
	}
	if err := execute(apt[0], slices.Concat(apt[1:], []string{"update"})...); err != nil {
		return err
	}
	return execute(apt[0], slices.Concat(apt[1:], []string{"install", "-y", "--no-install-recommends"}, packages)...)
}

// execute runs a command with its output on standard error.
func execute(name string, args ...string) error {
	command := exec.Command(name, args...)
	command.Stdout, command.Stderr = os.Stderr, os.Stderr
	if err := command.Run(); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	return nil
}
