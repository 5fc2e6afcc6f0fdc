package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestEveryCaseHasItsOperationAndPeers(t *testing.T) {
	t.Chdir("..")
	cases, err := loadCases(nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range cases {
		script, err := os.ReadFile(filepath.Join(c.dir, "run.gf"))
		if err != nil || !regexp.MustCompile(`(?m)^`+c.op+` = `).Match(script) {
			t.Errorf("%s is not in its run.gf: %v", c, err)
		}
		for _, peer := range c.grid.Peers {
			if sources, _ := filepath.Glob(filepath.Join(c.dir, peer+".*")); len(sources) != 1 {
				t.Errorf("%s has %d programs for %s", c, len(sources), peer)
			}
		}
	}
}

func TestTheWorstCaseComesFirstAndNoMissIsLeftOut(t *testing.T) {
	easy, hard := &family{Name: "easy", Target: 0.5}, &family{Name: "hard", Target: 100}
	result := func(f *family, op string, ratio float64) sweepResult {
		return sweepResult{sweepCase: sweepCase{family: f, op: op}, peer: "peer", ours: sample{seconds: 1}, best: sample{seconds: ratio}}
	}
	results := []sweepResult{result(hard, "missing", 50), result(easy, "unlisted", 40)}
	for range worstShown {
		results = append(results, result(easy, "middling", 2))
	}
	tables := sweepMarkdown(append(results, result(easy, "worst", 0.75)), 1)
	if at := strings.Index(tables, "`worst"); at < 0 || at > strings.Index(tables, "`middling") ||
		!strings.Contains(tables, "| 50 | 100 **missed** |") || strings.Contains(tables, "unlisted") || !strings.Contains(tables, "in 1 of 15 cases") {
		t.Error(tables)
	}
}
