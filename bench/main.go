// Bench times gfrepl beside specialist programs on the same inputs, checks that
// their answers agree, and prints the ratios and peak memory as Markdown.
//
//	go run ./bench [-runs N] [-growth] [-write] [WORKLOAD...]
//
// Run it from the root of the repository on Debian. It installs the packages of
// the peers that are missing. docs/performance.md describes a workload's files.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	runs := flag.Int("runs", 30, "keep the best of this many `runs`")
	growth := flag.Bool("growth", false, "also run each workload at about ten times its size")
	write := flag.Bool("write", false, "put the tables into "+page)
	flag.Parse()
	if err := run(flag.Args(), max(*runs, 1), *growth, *write); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(prefixes []string, runs int, growth, write bool) error {
	if write && (len(prefixes) > 0 || !growth) {
		return errors.New("-write replaces all the tables, so it needs -growth and every workload")
	}
	workloads, err := loadWorkloads(prefixes)
	if err != nil {
		return err
	}
	if err := installPeers(); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "gfrepl-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b := bench{gfrepl: filepath.Join(scratch, "gfrepl"), scratch: scratch, runs: runs, growth: growth}
	if err := execute("env", "CGO_ENABLED=0", "go", "build", "-o", b.gfrepl, "./cmd/gfrepl"); err != nil {
		return err
	}
	var results []result
	var failures []error
	for _, w := range workloads {
		log.Print(w.name)
		if r, err := b.measure(w); err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", w.name, err))
		} else {
			results = append(results, r)
		}
	}
	tables := markdown(results, runs)
	fmt.Print(tables)
	if write && failures == nil {
		return replaceTables(tables)
	}
	return errors.Join(failures...)
}
