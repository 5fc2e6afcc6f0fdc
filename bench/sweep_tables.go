package main

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// worstShown is how many cases the table of the slowest has, unless more miss their targets.
const worstShown = 12

func (r sweepResult) line() string {
	text := fmt.Sprintf("%s: %s", r.sweepCase, duration(r.ours.seconds))
	if r.peer != "" {
		text += fmt.Sprintf(", %s %s, ratio %s%s", r.peer, duration(r.best.seconds), digits(r.ratio()), missed(r.misses()))
	}
	return text
}

func (r sweepResult) misses() bool { return r.ratio() < r.family.Target }

func sweepMarkdown(results []sweepResult, runs int) string {
	compared := slices.DeleteFunc(slices.Clone(results), func(r sweepResult) bool { return r.peer == "" })
	slices.SortStableFunc(compared, func(r, s sweepResult) int { return cmp.Compare(r.ratio(), s.ratio()) })
	var worst, growth [][]string
	slower, underHalf := 0, 0
	for i, r := range compared {
		if r.ratio() < 1 {
			slower++
		}
		if r.ratio() < 0.5 {
			underHalf++
		}
		if i < worstShown || r.misses() {
			worst = append(worst, []string{
				r.quoted(), r.peer, duration(r.best.seconds), duration(r.ours.seconds), digits(r.ratio()), fmt.Sprint(r.family.Target) + missed(r.misses()),
			})
		}
	}
	for _, r := range results {
		if r.grown.seconds > 0 {
			growth = append(growth, []string{
				r.quoted(), duration(r.ours.seconds), digits(r.grown.seconds/r.ours.seconds) + " times", memory(r.ours) + " to " + memory(r.grown),
			})
		}
	}
	return conditions(runs) + fmt.Sprintf("gfrepl is slower than the best peer in %d of %d cases, and under half its speed in %d.\n", slower, len(compared), underHalf) +
		table("The worst cases, and all that miss their targets", worst, "Operation, field and size", "Best peer", "Peer's time", "gfrepl", "Times faster", "Target") +
		table("Families, the worst first", familyRows(compared), "Family", "Cases", "Best peers", "Least ratio", "Median", "Target", "Cases that miss it") +
		table("At ten times the size", growth, "Operation, field and size", "Time", "Time grew", "Peak memory")
}

func (r sweepResult) quoted() string { return "`" + r.sweepCase.String() + "`" }

// familyRows takes results in order of ratio.
func familyRows(results []sweepResult) (rows [][]string) {
	var families []*family
	members := map[*family][]sweepResult{}
	for _, r := range results {
		if members[r.family] == nil {
			families = append(families, r.family)
		}
		members[r.family] = append(members[r.family], r)
	}
	for _, f := range families {
		var peers []string
		misses := 0
		for _, r := range members[f] {
			peers = append(peers, r.peer)
			if r.misses() {
				misses++
			}
		}
		slices.Sort(peers)
		cases := members[f]
		rows = append(rows, []string{
			f.Name, strconv.Itoa(len(cases)), strings.Join(slices.Compact(peers), ", "),
			digits(cases[0].ratio()), digits(cases[(len(cases)-1)/2].ratio()), fmt.Sprint(f.Target), strconv.Itoa(misses),
		})
	}
	return rows
}
