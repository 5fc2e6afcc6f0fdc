// Bench times gfrepl beside specialist programs on the same inputs, checks that
// their answers agree, and prints the ratios and peak memory as Markdown.
//
//	go run ./bench [-runs N] [-growth] [-write] [WORKLOAD...]
//	go run ./bench -sweep [-runs N] [-growth] [-write] [PATTERN...]
//
// The first runs the tuned workloads, and the second crosses operations with fields and sizes.
// Run it from the root of the repository on Debian. It installs the packages of
// the peers that are missing. docs/performance.md describes the files of both.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	var b bench
	flag.IntVar(&b.runs, "runs", 0, "keep the best of this many `runs` (default 30, or 5 in the sweep)")
	flag.BoolVar(&b.growth, "growth", false, "also run at about ten times the size")
	flag.StringVar(&b.gfrepl, "gfrepl", "", "time this `binary`, and not one built from the tree")
	sweep := flag.Bool("sweep", false, "run the sweep's cases whose names match a pattern, or all of them")
	write := flag.Bool("write", false, "put the tables into "+page)
	flag.Parse()
	if err := b.run(flag.Args(), *sweep, *write); err != nil {
		log.Fatal("bench: ", err)
	}
}

func (b bench) run(names []string, sweep, write bool) (err error) {
	if write && (len(names) > 0 || !b.growth) {
		return errors.New("-write replaces all the tables, so it needs -growth and no names")
	}
	if err := installPeers(); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "gfrepl-bench"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	if b.gfrepl == "" {
		b.gfrepl = filepath.Join(b.scratch, "gfrepl")
		err = execute("env", "CGO_ENABLED=0", "go", "build", "-o", b.gfrepl, "./cmd/gfrepl")
	} else {
		b.gfrepl, err = filepath.Abs(b.gfrepl)
	}
	if err != nil {
		return err
	}
	measure, flags, runs := bench.workloads, "-growth -write", 30
	if sweep {
		measure, flags, runs = bench.sweep, "-sweep -growth -write", 5
	}
	b.runs = cmp.Or(max(b.runs, 0), runs)
	tables, err := measure(b, names)
	fmt.Print(tables)
	if write && err == nil {
		return replaceTables(flags, tables)
	}
	return err
}

// workloads measures those whose names start with a prefix, and returns their tables.
func (b bench) workloads(prefixes []string) (string, error) {
	workloads, err := loadWorkloads(prefixes)
	if err != nil {
		return "", err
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
	return markdown(results, b.runs), errors.Join(failures...)
}
