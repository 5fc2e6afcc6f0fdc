package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// workload is a folder of bench/workloads, as its workload.json describes it.
type workload struct {
	name, dir string

	Title  string  `json:"title"`
	Peer   string  `json:"peer"`   // "" for a workload that has a budget instead
	Target float64 `json:"target"` // times faster than the peer
	Size   int     `json:"size"`
	Grown  int     `json:"grown"` // about ten times Size, or 0
	// Whole times the process from start to exit. Its output is not read.
	Whole bool `json:"whole"`
	// Answer is the known result, if there is one.
	Answer string `json:"answer"`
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
		if err := readJSON(path, &w); err != nil {
			return nil, err
		}
		workloads = append(workloads, w)
	}
	if workloads == nil {
		return nil, fmt.Errorf("no workload matches %q under bench/workloads", prefixes)
	}
	return workloads, nil
}

func readJSON[T any](path string, into *T) error {
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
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
func (w workload) peerCommand() ([]string, error) {
	if w.file("peer/main.go") != "" {
		return goPeer(filepath.Join(w.dir, "peer"))
	}
	return peerCommand(w.dir, "peer")
}
