package main

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
)

const sweepDir = "bench/sweep"

// family is an entry of the sweep's families.json.
type family struct {
	Name   string  `json:"family"`
	Target float64 `json:"target"` // times faster than the best peer
	Grids  []grid  `json:"grids"`
}

// A grid has a case for every operation, field and size.
type grid struct {
	Folder string   `json:"folder"`
	Ops    []string `json:"ops"`    // as the folder's run.gf names them
	Fields []string `json:"fields"` // their sizes; none where the field plays no part
	Sizes  []int    `json:"sizes"`
	Peers  []string `json:"peers"`  // programs in the folder
	Growth bool     `json:"growth"` // whether -growth runs it at ten times the size
}

type sweepCase struct {
	family    *family
	grid      *grid
	dir       string
	op, field string
	size      int
}

func (c sweepCase) String() string {
	if c.field == "" {
		return fmt.Sprintf("%s %d", c.op, c.size)
	}
	return fmt.Sprintf("%s GF(%s) %d", c.op, c.field, c.size)
}

// loadCases returns those whose "family: operation field size" matches a pattern, or all of them.
func loadCases(patterns []string) ([]sweepCase, error) {
	wanted, err := regexp.Compile(strings.Join(patterns, "|"))
	if err != nil {
		return nil, err
	}
	root, err := filepath.Abs(sweepDir)
	if err != nil {
		return nil, err
	}
	var families []family
	if err := readJSON(filepath.Join(root, "families.json"), &families); err != nil {
		return nil, err
	}
	var cases []sweepCase
	for _, f := range families {
		for _, g := range f.Grids {
			for _, c := range g.cases() {
				c.family, c.dir = &f, filepath.Join(root, g.Folder)
				if wanted.MatchString(f.Name + ": " + c.String()) {
					cases = append(cases, c)
				}
			}
		}
	}
	if cases == nil {
		return nil, fmt.Errorf("no case in %s matches %q", sweepDir, patterns)
	}
	return cases, nil
}

func (g *grid) cases() (cases []sweepCase) {
	fields := g.Fields
	if fields == nil {
		fields = []string{""}
	}
	for _, op := range g.Ops {
		for _, field := range fields {
			for _, size := range g.Sizes {
				cases = append(cases, sweepCase{grid: g, op: op, field: field, size: size})
			}
		}
	}
	return cases
}
